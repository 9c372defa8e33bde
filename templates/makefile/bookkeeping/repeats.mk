# In a large project, most of a no-op is spent comparing records and file times. A plain `make` that had nothing to do
# notes its circumstances, and one that finds them all the same leaves that work out. Reading a file takes make 4.2,
# and seeing a flag such as -W takes /proc. Another makefile, or a $ in a setting, could depend on anything.
.settled := $(out)/state/.watch/settled
.contents = $(if $(filter 3.%,$(MAKE_VERSION))$(filter 4.0% 4.1 4.1.%,$(MAKE_VERSION)),,$(file <$1))
.is-unusual = $(value MAKECMDGOALS)$(.dry)$(value MAKE_RESTARTS)$(word 2,$(filter-out $(out)/%,$(MAKEFILE_LIST)))
.own-text := $(and $(if $(.is-unusual),,$(realpath /proc/self/cmdline)),$(call .contents,$(firstword $(MAKEFILE_LIST))))
.circumstances :=
ifdef .own-text
.variables := $(foreach .name,$(sort $(filter-out .% %.objects MAKE% MFLAGS,$(.VARIABLES))), \
    $(firstword $(origin $(.name))):$(.name))
.of-origin = $(patsubst $1:%,%,$(filter $1:%,$(.variables)))
.values-of = $(foreach .name,$1,$(.name)=$(value $(.name)))
.mentioned = $(foreach .name,$(call .of-origin,environment),$(findstring $(.name),$(.own-text)))
.settings := $(call .values-of,$(call .of-origin,command) $(.mentioned))
.values = $(call .values-of,$(call .of-origin,file) $(call .of-origin,override))
# These variables may look at the disk each time that they are used.
.commands = $(foreach .name,$(filter $(addprefix %.,$(.languages:%=compile-%) link libs members linked candidates), \
    $(call .of-origin,file)),$($(.name)))
ifeq ($(findstring $$,$(.settings))$(bad-setting),)
.circumstances := <$(.own-text) $(filter-out --jobserver%,$(value MAKEFLAGS)) $(.settings) $(.values) $(.commands)>
endif
.last-no-op := $(if $(.circumstances),$(call .contents,$(.settled)))
ifneq ($(and $(.last-no-op),$(findstring $(.circumstances),$(.last-no-op))),)
ifneq ($(findstring <found $(shell make=$$PPID out=$(out); eval $(call .script,.repeats-sh))>,$(.last-no-op)),)
.building := $(call .get,.save-settings)
.DEFAULT_GOAL := .all
.PHONY: .all
.circumstances :=
endif
endif
endif
ifdef .circumstances
# The questions that are put to tools from here on are kept, so that a repeat can ask them again.
.questions :=
$(eval .ask-once = $(value ask-shell))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval .questions += $$2$$(.newline)))$(.ask-once)
endif
