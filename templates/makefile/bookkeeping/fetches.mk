# What was fetched is fetched again when its address or hash changes, or when its folder is gone.
define .track-fetch
.key := $(.name)/fetch
.files :=
.command := $($(.name).fetch)
$(call .read,.record)
$(out)/state/$(.name)/fetched: $(out)/state/$(.key).record $(if $(call .exists,$($(.name).source-dir)),,.force)
.outputs += $($(.name).source-dir)
endef
$(foreach .name,$(call .having,fetch),$(call .read,.track-fetch))
