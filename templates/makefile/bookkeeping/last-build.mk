# `make install` should install what was built and tested, so each build saves the settings that it was given. After
# a full build it writes nothing in the build folder, which `sudo` would leave to root.
.remembered := $(sort $(call .get,last-settings) $(foreach .name,$(.flag-names) \
    $(call .get,.tools) $(call .get,.options) $(call .get,.folders) $(call .get,.program-checks) CROSS_COMPILE \
    PKG_CONFIG_PATH PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH \
    LIBRARY_TYPE STATIC INSTALL_RPATH LD_RUN_PATH SDKROOT MACOSX_DEPLOYMENT_TARGET, \
    $(if $(filter command environment $(if $(filter $(.name),$(call .get,.folders)),override), \
    $(origin $(.name))),$(.name))))
# With a new prefix, no folder that was saved with the old one holds.
.or-prefix = $(if $(filter $(.name),$(call .get,.folders)), $$(origin PREFIX) $$(origin prefix))
define .saved-setting

ifeq ($$(filter command environment,$$(origin $(.name))$(.or-prefix)),)
define $(.name)
$(value $(.name))
endef
export $(.name)
endif
endef
.saved-settings = $(foreach .name,$(.remembered),$(.saved-setting)$(.newline))
.last-build = CONFIG := $(CONFIG)$(.newline)last-settings := $(.remembered)$(.saved-settings)
.settings-file := $(out)/state/.settings.mk
.save-settings = $(if $(is-installing)$(filter 3.%,$(MAKE_VERSION)),$(shell text=$(call .lines,$(.last-build)); \
    test -n '$(is-installing)' -a "$$(cat $(.settings-file) 2> /dev/null)" = "$$(printf %s "$$text")" || \
    printf '%s\n' "$$text" > $(.settings-file)),$(file >$(.settings-file),$(.last-build)))
.unless-stale = $(if $(findstring :stale:,$1),$(call .survey,),$1)
ifneq ($(filter-out uninstall,$(.goals)),)
.only-installs = $(and $(is-installing),$(realpath $(.settings-file)))
.take-survey = $(if $(.dry)$(bad-setting),$(call .survey,1),$(if $(.only-installs), \
    $(call .unless-stale,$(call .survey,1)),$(call .survey,))$(.save-settings))
else
.take-survey = $(call .survey,1)
endif
.last-build-note = $(if $(if $(.flags:i=),,$(last-build)),$(info Installing the last build: $(strip CONFIG=$(CONFIG) \
    $(foreach .name,$(.remembered),$(.name)=$($(.name))))))
.installs := yes
