# A plain `make` that ends well says so in the journal, and leaves what a repeat needs: its circumstances, its
# questions to the tools and its outputs. A step other than a compile or a link may be due again at once.
ifneq ($(and $(.building),$(if $(strip $(.new) $(.gone) $(.unplaced)),,$(.circumstances))),)
.is-lasting = $(filter $(addprefix $(out)/,obj/% bin/% lib/%),$@)
show-step += $(eval $(if $(.is-lasting),.has-steps := yes,.circumstances :=))
$(foreach .name,questions answers has-steps,$(eval .$(.name) :=))
$(eval .ask-once = $(value ask-shell))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval $(value .note-question)))$(.ask-once)
define .note-question
.questions += $2$(.newline)echo$(.newline)
.answers += $(.ask-once)
endef
.full-note = $(.circumstances)$(call .findings,$(.answers))
.write-outputs = $(call .write,>$(.settled).outputs,set -- $(call .in-shell,$1))
.all-outputs = $(filter $(out)/%,$(subst :, ,$(.outputs)))
.unbuilt = $(shell . $(.settled).outputs; for file; do test -e "$$file" || printf '%s\n' "$$file"; done | tr ' ' '?')
# The note itself is emptied first and written last, so that it never stands beside parts of another.
.write-note = $(call .write,>$(.settled),) $(call .write,>$(.settled).questions,$(.questions)) \
    $(call .write,>$(.settled).names,$(.searched-names)) \
    $(call .write-outputs,$(.all-outputs)) $(call .write-outputs,$(filter-out $(.unbuilt),$(.all-outputs))) \
    $(call .write,>>$(.settled),$(.full-note))
.settle = $(if $(and $(.has-steps),$(findstring $(.full-note),$(.last-note))),,$(.write-note)) $(.mark-settled)
# Stale objects come first, so that the compiler runs while make looks at the other files.
.stale-objects := $(patsubst :stale:%,%,$(filter :stale:%.o,$(.notes)))
.compiled-first := $(filter $(addprefix $(out)/obj/,$(.always-built:=/%)),$(.stale-objects))
all: $(call .in-rule,$(.compiled-first)) ; $(if $(.circumstances),$(strip $(.settle)))
endif
