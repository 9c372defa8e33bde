# A task may run for long, as a server does. Where it is all that was asked for, other makes needn't wait for it.
begin-task = $(show-step)$(if $(filter-out $(all-configs) $2 $(notdir $2),$(.goals))$(filter $2,$(value .externals)),,$(.unlock))
share-jobs := $(if $(.dry),,+)
