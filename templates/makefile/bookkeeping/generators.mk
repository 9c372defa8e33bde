# A generator runs again when its command or its list of files changes, or when an output is missing. One whose
# command names an input that is gone is left as it is.
define .track-generator
.key := $(.generator)/run
.needs := $(call .get,$(.generator).needs)
.files := $(.needs) $($(.generator).files)
.tool := $(value $(.generator).tool)
.command/$(.key) := $(call run-command,$(.generator)) $(if $(.tool),$(call .identity,$(.tool),$($(.generator).version-flag)))
.inputs/$(.key) := $(call .in-shell,$(filter-out $(out)/%,$(.needs))) $(if $(.tool),$(call .with-tool,$($(.tool))))
$(call .read,.record)
$(.record-file): | $(call .in-rule,$(.needs))
$(out)/state/$(.generator)/done: $(.record-file) \
    $(foreach .file,$($(.generator).files),$(if $(realpath $(subst ?, ,$(.file))),,.output-missing))
.dropped += $(if $(filter $(.gone),$(.needs)),$(out)/state/$(.generator)/done)
.outputs += $($(.generator).files)
endef
.PHONY: .output-missing
.why/.output-missing := an output was not there
$(foreach .generator,$(call .defined,$(.generators),command),$(call .read,.track-generator))
