# With gen-make at hand this file is written again, and touched, so that make starts over even if another make has
# just written it. Without gen-make, one line says so. A project file's sum leaves out its CRs and encoding marks.
.sums := $(patsubst %,:sum:%?%,$(.project-files) $(subst .yaml:,.yml:,$(.project-files)))
.unplaced += $(foreach .entry,$(filter-out $(.sums),$(filter :sum:%,$(.notes))),$(word 2,$(subst :, ,$(.entry))))
.some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
.self := $(call .in-rule,$(call .listed,$(strip $(filter-out local.mk %/.settings.mk $(out)/%,$(MAKEFILE_LIST)))))
ifeq ($(if $(value MAKE_RESTARTS),,$(and $(.building),$(strip $(.new) $(.gone) $(.unplaced)))),)
else ifneq ($(and $(if $(.dry),,$(GEN_MAKE)),$(wildcard project.y*ml),$(shell command -v $(GEN_MAKE) 2> /dev/null)),)
$(if $(wildcard $(.self)),$(.self),$(call .in-rule,$(or $(.makefile),Makefile))): .force
	$(.prefix)$(GEN_MAKE) configure $(if $(.makefile),--output $(call .in-shell,$(.makefile))) && touch $(call .quote,$@)
.restarts := yes
else
$(warning $(strip $(if $(strip $(.unplaced)),warning:) the Makefile is out of date: $(call .some,added,$(.new)) \
    $(call .some,dropped,$(.gone)) $(call .some,building without the change to,$(.unplaced)) run `gen-make configure`))
endif
$(if $(value .restarts),,$(if $(bad-setting),$(error $(bad-setting))))
