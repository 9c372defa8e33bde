# A step notes its start and its end in a journal, so that the next survey removes what a failed or killed one left.
.note = printf '%s\n' $(call .quote,$1 $@) >> $(out)/state/.journal
.note-start = $(if $(.dry)$(filter 3.%,$(MAKE_VERSION)),@$(call .note,+),$(file >>$(out)/state/.journal,+ $@))
.begin = $(.note-start)$(.newline)$(if $(realpath $(@D)),,@mkdir -p $(call .quote,$(@D)))
.if-kept = $(if $(filter $(call .listed,$@),$(.dropped)),,$1)
begin-step = $(if $(call .if-kept,yes),$(show-step)$(.begin))
end-step = $(call .if-kept,$(foreach .hook,$(.step-hooks),$($(.hook)))@$(call .note,-))
.step-hooks :=
$(if $(.dry),$(eval $$(out)/.gen-make: ; @$$(.make-folder); mkdir -p $$(out)/state))
.prefix := $(Q)
ifneq ($(findstring i,$(.flags))$(strip $(.gone)),)
Q = $(if $(call .if-kept,yes),$(.prefix)$(if $(findstring i,$(.flags)),trap $(call .quote,test $$? = 0 || $(call .note,!)) EXIT; ),@exit; )
$(call .in-rule,$(.gone)): ;
.SECONDARY: .nothing $(call .in-rule,$(.gone) $(.dropped))
endif

# One line a step, and with WHY=1 a second one.
.quiet := $(.dry)$(findstring s,$(.flags))
show-step = $(if $(.quiet),,$(if $(filter @%,$(.prefix)),$(info $1 $2)))$(if $(filter-out 0,$(WHY)),$(info $(.why)))
.why = $(.space)   because $(or $(call .cause,$(call .listed,$@)),$(if $(realpath $@),$(.causes),$@ was not there))
.causes = $(or $(subst ; .,,$(if $?,$(foreach .input,$(wordlist 1,8,$?),$(or $(call .cause,$(.input)),$(.input) changed);) .)),it was asked for)
.cause = $(or $(call .get,.why/$1),$(subst ?, ,$(patsubst :why:$1:%,%,$(filter :why:$1:%,$(.notes)))))
