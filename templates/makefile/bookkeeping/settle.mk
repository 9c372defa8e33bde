# A plain `make` that ends well says so in the journal, and leaves what a repeat needs: its circumstances and its
# questions to the tools.
ifneq ($(and $(.building),$(if $(strip $(.new) $(.gone) $(.unplaced)),,$(.circumstances))),)
# Only a compile or a link is sure to stay done. An `always` generator, for one, is due again at once.
show-step += $(if $(filter $(addprefix $(out)/,obj/% bin/% lib/%),$@),,$(eval .circumstances :=))
.questions :=
.answers :=
$(eval .ask-once = $(value ask-shell))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval $(value .note-question)))$(.ask-once)
define .note-question
.questions += $2$(.newline)echo$(.newline)
.answers += $(.ask-once)
endef
.full-note = $(.circumstances)$(call .findings,$(.answers))
# The note itself is emptied first and written last, so that it never stands beside parts of another.
.write-note = $(call .write,>$(.settled),) $(call .write,>$(.settled).questions,$(.questions)) \
    $(call .write,>$(.settled).names,$(.searched-names)) $(call .write,>>$(.settled),$(.full-note))
.settle = $(if $(findstring $(.full-note),$(.last-note)),,$(.write-note)) $(.mark-settled)
# Stale objects come first, so that the compiler runs while make looks at the other files.
.stale-objects := $(patsubst :stale:%,%,$(filter :stale:%.o,$(.notes)))
.compiled-first := $(filter $(addprefix $(out)/obj/,$(.always-built:=/%)),$(.stale-objects))
all: $(call .in-rule,$(.compiled-first)) ; $(if $(.circumstances),$(strip $(.settle)))
endif
