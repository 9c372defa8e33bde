# Runs the task or other build $1. The + hands make's job slots on.
define run-task
$(call begin-task,RUN,$1)
$(share-jobs)$(Q)$(call run-command,$1,$(same-make))
$(if $($1.files),@$(call check-outputs,$1,$1))
endef
# Different versions of GNU make can't share job slots, so under `gmake` the command's `make` is gmake too. The bundled
# make, which lacks the feature `archives`, does not stand in for GNU's.
same-make = $(if $(and $(filter archives,$(.FEATURES)),$(filter-out make,$(MAKE_COMMAND))), \
    make() { command $(call shell-quote,$(MAKE_COMMAND)) "$$@"; }; )
begin-task =
share-jobs := +
