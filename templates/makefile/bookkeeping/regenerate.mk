# With gen-make at hand this file is written again, and make starts over. Without it, one line says so. A project
# file is listed as PATH:SUM, where its CRs and encoding marks don't count.
.present = $(firstword $(foreach .path,$1 $(1:.yaml=.yml),$(if $(wildcard $(call .in-rule,$(.path))),$(.path))))
.differs = $(filter-out $(word 2,$1),$(firstword $(shell $2)))
.edited = $(foreach .file,$(call .present,$(word 1,$1)),$(and $(call .differs,$1,cksum $(call .in-shell,$(.file))),\
    $(call .differs,$1,LC_ALL=C tr -d '\0\r\357\273\277\376\377' < $(call .in-shell,$(.file)) | cksum),$(.file)))
.unplaced += $(foreach .entry,$(.project-files),$(call .edited,$(subst :, ,$(.entry))))
.some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
.self := $(call .in-rule,$(call .listed,$(strip $(filter-out local.mk %/.settings.mk $(out)/%,$(MAKEFILE_LIST)))))
ifneq ($(if $(value MAKE_RESTARTS),,$(and $(.building),$(strip $(.new) $(.gone) $(.unplaced)))),)
ifneq ($(and $(if $(.dry),,$(GEN_MAKE)),$(call .present,project.yaml),$(shell command -v $(GEN_MAKE) 2> /dev/null)),)
$(if $(wildcard $(.self)),$(.self),$(call .in-rule,$(.makefile))): .force
	$(.prefix)$(GEN_MAKE) configure $(if $(.makefile:Makefile=),--output $(call .in-shell,$(.makefile)))
bad-setting :=
else
$(warning $(strip $(if $(strip $(.unplaced)),warning:) the Makefile is out of date: $(call .some,added,$(.new)) \
    $(call .some,dropped,$(.gone)) $(call .some,building without the change to,$(.unplaced)) run `gen-make configure`))
endif
endif
$(if $(bad-setting),$(error $(bad-setting)))
