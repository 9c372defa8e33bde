# A step notes its start and its end in a journal, so that the next survey removes what a failed or killed one left.
# Under -i, make goes on to the end of a step that failed. With -j, make 3.81 may wait for ever on a dropped file.
.note = printf '%s\t%s\n' $1 $(call .quote,$@) >> $(out)/state/.journal
.folder = $(dir $(call .listed,$@))
.begin = $(if $(.dry)$(filter 3.%,$(MAKE_VERSION)),@$(call .note,began),$(file >>$(out)/state/.journal,began	$@)) \
    $(.newline)$(if $(realpath $(.folder)),,@mkdir -p $(call .in-shell,$(.folder)))
.is-kept = $(filter-out $(.dropped),$(call .listed,$@))
begin-step = $(if $(.is-kept),$(show-step)$(.begin))
end-step = $(if $(.is-kept),$(foreach .hook,$(value .step-hooks),$($(.hook)))@$(call .note,ended))
.trap = $(if $(filter i,$(.flags)),trap $(call .quote,test $$? = 0 || $(call .note,failed)) EXIT; )
Q = $(if $(.gone)$(filter i,$(.flags)),$(if $(.is-kept),$(.prefix)$(.trap),@exit; ),$(.prefix))
$(call .in-rule,$(.gone)): ;
.SECONDARY $(if $(.gone),$(if $(MAKE_VERSION:3.81=),,.NOTPARALLEL)): .nothing $(call .in-rule,$(.gone) $(.dropped))
show-step = $(if $(.flags:i=)$(V:0=),,$(info $1 $2))$(if $(WHY:0=),$(info $(.space)   because $(.why)))
.why = $(or $(call .cause,$(call .listed,$@)),$(if $(wildcard $(call .listed,$@)),$(.causes),$@ was not there))
.causes = $(if $?,$(subst ; .,,$(foreach .input,$(wordlist 1,8,$?),$(or \
    $(call .cause,$(filter-out $(out)/obj/%,$(.input))),$(.input) changed);) .),it was asked for)
.cause = $(or $(call .get,.why/$1),$(subst ?, ,$(patsubst :why:$1:%,%,$(filter :why:$1:%,$(.notes)))))
