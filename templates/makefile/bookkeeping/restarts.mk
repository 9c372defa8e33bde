# An included file is made again and make starts over, but not for ever where an input changes each time. A dry
# survey would also go on finding it stale.
.may-restart := $(filter-out 5,$(or $(value MAKE_RESTARTS),0))
ifdef MAKE_RESTARTS
$(eval .first-survey = $(value .take-survey))
.take-survey = $(filter-out :stale:$(out)/checks/% :stale:$(out)/state/check@% :stale:%.scan,$(.first-survey))
endif
