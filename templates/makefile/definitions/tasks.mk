# Runs the task or other build $1. The + hands make's job slots on.
define run-task
$(call begin-task,RUN,$1)
$(share-jobs)$(Q)$(call run-command,$1)
$(if $($1.files),@$(call check-outputs,$1,$1))
endef
begin-task =
share-jobs := +
