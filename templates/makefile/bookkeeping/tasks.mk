# A task may run for long, as a server does. Where it is all that was asked for, other makes needn't wait for it.
.has-more-work = $(filter-out $(all-configs) $2 $(notdir $2),$(.goals))$(filter $2,$(value .externals))
begin-task = $(show-step)$(if $(.has-more-work),,$(.unlock))
share-jobs := $(if $(.dry),,+)
