# A generator runs again when its command or its list of files changes, or when an output is missing. One whose
# command names an input that is gone is left as it is.
define .track-generator
.key := $(.generator)/run
.mark := $(out)/state/$(.generator)/done$(if $(value $(.generator).depfile),.scan)
.needs := $(call .get,$(.generator).needs)
.files := $(.needs) $($(.generator).files)
.translator := $(value $(.generator).tool)
.command := $(call run-command,$(.generator)) \
    $(if $(.translator),$(call .identity,$(.translator),$($(.generator).version-flag)))
.words/$(.key) := $(if $(.translator),$($(.translator)),:) $(call .in-shell,$(filter-out $(out)/%,$(.needs)))
$(call .read,.record)
$(out)/state/$(.key).record: | $(call .in-rule,$(.needs))
$(.mark): $(out)/state/$(.key).record \
    $(foreach .file,$($(.generator).files),$(if $(call .exists,$(.file)),,.output-missing))
.dropped += $(if $(filter $(.gone),$(.needs)),$(.mark))
.outputs += $($(.generator).files)
endef
.PHONY: .output-missing
.why/.output-missing := an output was not there
$(foreach .generator,$(filter $(.generators),$(call .having,command)),$(call .read,.track-generator))
