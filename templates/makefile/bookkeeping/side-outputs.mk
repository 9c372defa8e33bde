# A command may write headers that it doesn't declare. Each waits for the commands that write into its folder.
# After a recipe of + alone, make looks at the file again to see if it changed.
.declared := $(.outputs) $(foreach .task,$(call .get,.externals),$(call .get,$(.task).files))
.undeclared := $(filter-out $(.declared),$(.built-inputs))
.in-folders = $(filter $(addsuffix /%,$1),$(.undeclared)) $(if $(filter .,$1),$(filter-out /% $(out)/%,$(.undeclared)))
define .wait-for-writer
.written := $(call .in-folders,$(.folders))
.side-outputs += $(.written)
$(call .in-rule,$(.written)): $(.writer)
endef
.side-outputs :=
.wait-for = $(eval .folders := $$1)$(foreach .writer,$2,$(call .read,.wait-for-writer))
ifneq ($(.undeclared),)
$(foreach .task,$(call .defined,$(call .get,.externals),command),$(call .wait-for,$($(.task).header-folders),$(.task)@run))
$(foreach .key,$(call .defined,$(call .get,.generators),command),$(if $(value $(.key).tool),, \
    $(call .wait-for,$(out)/gen/$(or $(value $(.key).target),$(.key)),$(out)/state/$(.key)/done)))
$(call .in-rule,$(sort $(.side-outputs))): ; +
endif
