# An `each` target loses a program with its last source, and a program is linked again when one of its sources goes.
.link-hooks += .track-programs
.own-sources = $(call sources-in,$(filter $(.program):%,$(.rows/$(.product))))
.own-objects = $(call .objects-of,$($(.product).own-unit),$(.own-sources))
define .track-programs
ifdef $(.product).own-unit
.rows/$(.product) := $(filter-out $(addprefix %:,$(.gone)),$($($(.product).own-unit).rows))
$(eval .programs/$(.product) = $$(sort $$(call programs-in,$$(.rows/$(.product)))))
ifneq ($(.gone),)
.dropped += $(filter-out $(call $(.product).file,$(.programs/$(.product))),$($(.product).files))
$(.product).files := $(call $(.product).file,$(.programs/$(.product)))
endif
ifdef $(.product).by-folder
.link-command := $(.command)
$(foreach .program,$(.programs/$(.product)), \
    $(foreach .key,$(.product)/$(subst ?,@,$(.program))@objects,$(call .read,.track-program)))
.command := $(.link-command)
.files := $($(.product).linked)
endif
endif
endef
define .track-program
.files := $(.own-objects)
.command := objects
$(call .read,.record)
$(call .in-rule,$(call $(.product).file,$(.program))): $(out)/state/$(.key).record
endef
