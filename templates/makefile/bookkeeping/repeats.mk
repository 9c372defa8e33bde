# In a large project, most of a no-op is spent comparing records and file times. A plain `make` that ends well notes
# its circumstances. One that finds them the same, and learns from the survey that nothing has happened since, leaves
# that work out. Reading a file takes make 4.2. Another makefile, or a $ in a setting, could depend on anything.
.settled := $(out)/state/.watch/settled
.contents = $(if $(filter 3.%,$(MAKE_VERSION)),,$(file <$1))
.write = $(if $(filter 3.%,$(MAKE_VERSION)),,$(file $1,$2))
.irregular := $(filter 3.% 4.0% 4.1 4.1.%,$(MAKE_VERSION)) $(filter-out $(CONFIG),$(value MAKECMDGOALS)) \
    $(.dry) $(filter i,$(.flags)) $(findstring B,$(filter-out --% -I%,$(value MFLAGS))) \
    $(findstring -eval-,$(value MAKEFLAGS)) $(value MAKE_RESTARTS) $(bad-setting) \
    $(filter-out $(.own-file) $(out)/%,$(MAKEFILE_LIST)) $(findstring /,$(.own-file))
.not-settings := _ MFLAGS $(addprefix MAKE,FLAGS OVERRIDES CMDGOALS LEVEL FILE_LIST _TERM%)
# Of the environment, only the variables that this file names are noted. Searching it for a name is slow, so the build
# folder keeps the names that were tried, with a + before those that were found. Commands are noted as they expand,
# since they may look at the disk.
define .note-circumstances
.last-note := $(call .contents,$(.settled))
.all-names := $(sort $(filter-out .% %.objects %.sources %.rows %.about %.match $(.not-settings),$(.VARIABLES)))
.command-names := $(filter $(addprefix %.,$(.languages:%=compile-%) link libs members linked candidates),$(.all-names))
.variables := $(foreach .name,$(filter-out $(.command-names),$(.all-names)),$(firstword $(origin $(.name))):$(.name))
.searched-names := $(if $(.last-note),$(call .contents,$(.settled).names))
.unsearched := $(filter-out $(.searched-names:+%=%),$(call .of-origin,environment))
.own-text := $(if $(.unsearched),$(call .contents,$(.own-file)))
.searched-names += $(foreach .name,$(.unsearched),$(if $(findstring $(.name),$(.own-text)),+)$(.name))
.settings := $(call .get,MAKEOVERRIDES) \
    $(call .values-of,$(filter $(patsubst +%,%,$(filter +%,$(.searched-names))),$(call .of-origin,environment)))
ifeq ($(findstring $$,$(.settings)),)
.circumstances := <$(CURDIR) $(filter-out -j% --jobserver%,$(value MAKEFLAGS)) $(.settings) \
    $(call .values-of,$(call .of-origin,file) $(call .of-origin,override)) \
    $(foreach .name,$(.command-names),$(.name)=$(call $(.name),,))>
endif
endef
.of-origin = $(patsubst $1:%,%,$(filter $1:%,$(.variables)))
.values-of = $(foreach .name,$1,$(.name)=$(value $(.name)))
# What is learnt only as the records are compared: the tools' answers $1, and where compile_commands.json leads.
.findings = <found $(strip $1) $(realpath $(BUILD_DIR)/compile_commands.json $(out)/compile_commands.json)>
.answers-now = $(if $(strip $(call .contents,$(.settled).questions)),$(shell . $(.settled).questions))
.is-repeat = $(and $(.circumstances),$(.report-file),$(findstring $(.circumstances),$(.last-note)), \
    $(findstring $(call .findings,$(.answers-now)),$(.last-note)))
.mark-settled = $(call .write,>>$(out)/state/.journal,settled)
.circumstances :=
ifeq ($(strip $(.irregular)),)
.lock += ; eval $(call .script,.repeats-sh)
.early-report := $(.take-survey)
.report-file := $(patsubst :settled:%,%,$(filter :settled:%,$(.early-report)))
.take-survey = $(.early-report) $(if $(.report-file),$(call .contents,$(.report-file)))
$(if $(filter :may-repeat,$(firstword $(.early-report))),$(call .read,.note-circumstances))
# With nothing to build and no targets, the rest of this file writes no rules. The configuration's goal is then empty.
ifneq ($(.is-repeat),)
$(if $(strip $(call .contents,$(out)/state/.journal)),,$(.mark-settled))
.building :=
.names :=
.DEFAULT_GOAL := $(CONFIG)
endif
endif
