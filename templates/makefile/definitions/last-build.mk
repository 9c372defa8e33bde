# `make install` alone takes the configuration, options and flags of the last build, unless it is given others.
is-installing := $(if $(filter-out install uninstall,$(or $(value MAKECMDGOALS),all)),,yes)
asked-config := $(if $(filter command environment,$(origin CONFIG)),$(call config-for,$(CONFIG)))
saved-builds := $(BUILD_DIR)/$(or $(asked-config),*)/state/.settings.mk
last-build := $(if $(is-installing),$(shell ls -t $(saved-builds) 2> /dev/null | sed q))
-include $(last-build)
