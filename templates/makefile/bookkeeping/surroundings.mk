# In the environment, CONFIG, out and Q may mean something else. Commands then see them as they were.
.kept := $(if $(given-out),out=$(call .quote,$(given-out))) $(if $(filter environment,$(origin Q)),Q=$(call .quote,$(value Q)))
.given := $(subst environment:,,$(subst command line:,,$(patsubst file:%,%,$(given-config))))
ifeq ($(filter $(all-configs),$(.goals) $(.given) $(if $(findstring $$,$(.given)),$(CONFIG))),)
.unknown := CONFIG is '$(.given)', but the configurations are: $(all-configs)
.kept += $(if $(filter environment:%,$(given-config)),CONFIG=$(call .quote,$(.given))$(warning $(.unknown); using $(CONFIG)))
bad-setting := $(if $(filter environment:%,$(given-config)),$(value bad-setting),$(.unknown))
endif
.restore := $(if $(strip $(.kept)),export $(.kept); )
Q := $(if $(filter-out 0,$(V)),,@)$(.restore)

.listed-sources := $(foreach .unit,$(.compiled),$($(.unit).sources))
ifneq ($(and $(findstring /,$(firstword $(MAKEFILE_LIST))),$(.building),$(firstword $(.listed-sources))),)
$(if $(wildcard $(wordlist 1,9,$(.listed-sources))),,$(error the sources aren't here: run `make -C PROJECT_FOLDER`))
endif
