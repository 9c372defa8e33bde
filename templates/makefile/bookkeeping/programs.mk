# A program is looked for again when the files of its name on PATH are others, or have changed.
define .track-search
.key := check@$(.check)/find
.files :=
.command := $(check@$(.check).candidates) $(if $(filter-out /%,$(check@$(.check).candidates)),$(CURDIR))
.words/$(.key) := : $(call .in-shell,$(check@$(.check).candidates))
check@$(.check).label := $(.check)
$(call .read,.track-answer)
endef
$(foreach .check,$(if $(.building),$(.program-checks)),$(call .read,.track-search))
end-search = @: > $@.d && $(.show-answer)
