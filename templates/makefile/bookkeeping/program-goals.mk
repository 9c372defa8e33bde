# Each program of an `each` target is a goal too. Those take time to define, so plain `make` does without.
define .program-goals
.file := $(call $(.product).file,$(.program))
.copy-note := $(if $(value $(.product).copy-to),$(call .note-of,$(.file)))
.aliases := $(.product)/$(.program) $(if $(value .is-taken/$(.program)),,$(filter-out $(.taken-goals),$(.program)))
.is-taken/$(.program) := yes
.other-names += $(.aliases)
.PHONY: $(call .in-rule,$(.aliases) $(.aliases:%=run-%) $(.aliases:%=test-%) \
    $(addsuffix -$(.product)/$(.program),build clean))
$(call .in-rule,$(.aliases) build-$(.product)/$(.program)): $(call .in-rule,$(.file) $(.copy-note))
ifeq ($($(.product).kind),program)
$(call .in-rule,$(.aliases:%=run-%)): $(call .in-rule,$(.file)) ; $(.run)
endif
ifdef $(.product).each-program
.log := $(out)/log/$(.product)/$(subst ?,_,$(.program)).log
$(call .in-rule,$(.aliases:%=test-%)): $(.log) ; $(.sum-up)
.asked-tests += $(filter $(.aliases:%=test-%),$(.goals))
.asked-logs += $(if $(filter $(.aliases:%=test-%),$(.goals)),$(.log))
endif
.removed/clean-$(.product)/$(.program) := $(.file) $(.own-objects) $(.copy-note)
$(call .in-rule,clean-$(.product)/$(.program)): ; $(call .remove-outputs,$(.removed/$(call .listed,$@)))
endef
.other-names := $(value .other-names)
.asked-by-name := $(if $(filter-out all $(all-configs),$(.goals)),$(.with-program-goals))
$(foreach .product,$(if $(.asked-by-name),$(filter $(.asked-by-name),$(call .having,link))), \
    $(foreach .program,$(.programs/$(.product)),$(call .read,.program-goals)))
