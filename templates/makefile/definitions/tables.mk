# A row of a target's table is PROGRAM:SOURCE.
programs-in = $(filter-out :%,$(subst :, :,$1))
sources-in = $(patsubst :%,%,$(filter :%,$(subst :, :,$1)))
