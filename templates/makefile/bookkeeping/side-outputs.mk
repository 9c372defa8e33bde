# A command may write headers that it doesn't declare. Each waits for the commands that write where it lies.
# After a recipe of + alone, make looks at the file again to see if it changed.
.declared := $(.outputs) $(foreach .task,$(call .get,.externals),$(call .get,$(.task).files))
.undeclared := $(filter-out $(.declared),$(.built-inputs))
.among = $(filter $1 $(1:=/%),$(.undeclared)) $(if $(filter .,$1),$(filter-out /% $(out)/%,$(.undeclared)))
define .wait-for-writer
.written := $(call .among,$(call .get,$(.name).writes))
.side-outputs += $(.written)
$(call .in-rule,$(.written)): $(if $(filter $(.name),$(value .externals)),$(.name)@run, \
    $(out)/state/$(.name)/done$(if $(value $(.name).depfile),.scan))
endef
.side-outputs :=
$(foreach .name,$(if $(.undeclared),$(call .having,command)),$(call .read,.wait-for-writer))
$(call .in-rule,$(sort $(.side-outputs))): ; +
