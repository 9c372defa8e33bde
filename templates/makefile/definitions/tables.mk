# An `each` target has rows of PROGRAM:SOURCE. `programs` holds all, and `rows` those that are built here.
programs-in = $(filter-out :%,$(subst :, :,$1))
sources-in = $(patsubst :%,%,$(filter :%,$(subst :, :,$1)))
