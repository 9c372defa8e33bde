# A configuration header is written again only when its text would differ.
define .track-header
.key := $(.header)/write
.files :=
.command := $($(.header).lines)
$(call .read,.record)
$(call .in-rule,$($(.header).files)): $(out)/state/$(.key).record
.outputs += $($(.header).files)
endef
$(foreach .header,$(if $(.building),$(.config-headers)),$(call .read,.track-header))
