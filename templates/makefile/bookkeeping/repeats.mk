# In a large project, most of a no-op is spent comparing records and file times. A plain `make` that had nothing to do
# notes its circumstances, and one that finds them all the same leaves that work out. Reading a file takes make 4.2,
# and seeing a flag such as -W takes /proc. Another makefile, or a $ in a setting, could depend on anything.
.settled := $(out)/state/.watch/settled
.contents = $(if $(filter 3.%,$(MAKE_VERSION))$(filter 4.0% 4.1 4.1.%,$(MAKE_VERSION)),,$(file <$1))
.own-file := $(filter-out $(out)/%,$(MAKEFILE_LIST))
.is-plain := $(if $(value MAKECMDGOALS)$(.dry)$(value MAKE_RESTARTS)$(bad-setting)$(word 2,$(.own-file)),,$(.own-file))
define .note-circumstances
.own-text := $(if $(realpath /proc/self/cmdline),$(call .contents,$(.own-file)))
.variables := $(foreach .name,$(sort $(filter-out .% %.objects MAKE% MFLAGS,$(.VARIABLES))), \
    $(firstword $(origin $(.name))):$(.name))
.settings := $(call .values-of,$(call .of-origin,command) \
    $(foreach .name,$(call .of-origin,environment),$(findstring $(.name),$(.own-text))))
ifeq ($(if $(value .own-text),$(findstring $$,$(.settings)),unknown),)
.circumstances := <$(.own-text) $(filter-out --jobserver%,$(value MAKEFLAGS)) $(.settings) \
    $(call .values-of,$(call .of-origin,file) $(call .of-origin,override)) $(.commands)>
endif
endef
.of-origin = $(patsubst $1:%,%,$(filter $1:%,$(.variables)))
.values-of = $(foreach .name,$1,$(.name)=$(value $(.name)))
# These variables may look at the disk each time that they are used.
.commands = $(foreach .name,$(filter $(addprefix %.,$(.languages:%=compile-%) link libs members linked candidates), \
    $(call .of-origin,file)),$($(.name)))
.circumstances :=
.last-no-op := $(if $(.is-plain),$(call .contents,$(.settled)))
.found = <found $(shell make=$$PPID out=$(out); eval $(call .script,.repeats-sh))>
ifneq ($(if $(.last-no-op),$(findstring $(.found),$(.last-no-op))),)
$(call .read,.note-circumstances)
ifneq ($(and $(.circumstances),$(findstring $(.circumstances),$(.last-no-op)),yes),)
$(call .get,.save-settings)
.building :=
.names :=
.DEFAULT_GOAL := .all
.PHONY: .all
endif
endif
# Otherwise the circumstances are needed only if the survey finds nothing stale.
ifeq ($(if $(.circumstances),,$(if $(.is-plain),yes)),yes)
$(eval .plain-survey = $(value .take-survey))
.and-note = $(if $(findstring :stale:,$1),,$(call .read,.note-circumstances))$1
.take-survey = $(call .and-note,$(.plain-survey))
endif
