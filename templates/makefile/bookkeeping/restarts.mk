# An included file is made again and make starts over, but not for ever where an input changes each time.
.may-restart := $(filter-out 5,$(or $(value MAKE_RESTARTS),0))
