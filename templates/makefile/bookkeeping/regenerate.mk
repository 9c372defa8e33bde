# With gen-make at hand this file is written again, and make starts over. Without it, one line says so.
.some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
ifneq ($(if $(.restarted),,$(strip $(.new) $(.gone) $(.unplaced))),)
ifneq ($(and $(if $(.dry),,$(GEN_MAKE)),$(call .present,project.yaml),$(shell command -v $(GEN_MAKE) 2> /dev/null)),)
include $(out)/.gen-make
$(out)/.gen-make: .force ; $(Q)$(GEN_MAKE) configure $(if $(value .makefile),--output $(.makefile)) && touch $@
bad-setting :=
else
$(warning $(strip $(if $(strip $(.unplaced)),warning:) the Makefile is out of date: $(call .some,added,$(.new)) \
    $(call .some,dropped,$(.gone)) $(call .some,building without the change to,$(.unplaced)) run `gen-make configure`))
endif
endif
$(if $(value bad-setting),$(error $(bad-setting)))
