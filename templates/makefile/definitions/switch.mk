# Whether the option $1 is on.
yes-words := 1 y yes true on Y YES TRUE ON Yes True On
no-words := 0 n no false off N NO FALSE OFF No False Off
refuse-switch = $(if $(filter-out $(yes-words) $(no-words),$($1)),$(error $1 is '$($1)', but must be 1 or 0))
switched-on = $(refuse-switch)$(filter $(yes-words),$($1))
