# The way from the folder $1 to $2.
relative-path = $(subst ?,$(one-space),$(or $(call way-between,$(call steps-to,$1),$(call steps-to,$2)),.))
steps-to = $(strip $(subst /, ,$(subst $(one-space),?,$(abspath $1))))
way-between = $(strip $(if $(and $1,$(filter $(firstword $1),$(firstword $2))), \
    $(call way-between,$(wordlist 2,999,$1),$(wordlist 2,999,$2)), \
    $(subst $(one-space),/,$(strip $(patsubst %,..,$1) $2))))
