# A plain `make` in which no step ran writes down its circumstances, and a script that looks at its arguments, its
# tools and its outputs. A survey that finds any change wipes the note.
ifeq ($(and $(.is-plain),$(.building))$(strip $(.new) $(.gone) $(.unplaced)),all)
show-step += $(eval .circumstances :=)
.questions :=
$(eval .ask-once = $(value ask-shell))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval .questions += $$2$$(.newline)))$(.ask-once)
define .look
read -r arguments < /proc/$$make/cmdline; printf '%s\n' "$$arguments"
$(.questions) test $(BUILD_DIR)/compile_commands.json -ef $(out)/compile_commands.json && echo linked
for file in $(call .in-shell,$(subst :, ,$(.outputs))); do
    test -e "$$file" -a ! "$$file" -nt $(.settled).sh || printf '%s\n' "$$file"
done
endef
.write = $(if $(filter 3.%,$(MAKE_VERSION)),,$(file >>$1,$2))
.may-settle = $(if $(filter-out $(out)/%,$(MAKEFILE_LIST)),,$(shell test ! -s $(out)/state/.journal && \
    { true > $(.settled) > $(.settled).sh; } 2> /dev/null && echo yes))
.settle = $(call .write,$(.settled).sh,$(.look)) \
    $(call .write,$(.settled),$(.circumstances)<found $(shell make=$$PPID; . $(.settled).sh)>)
# Stale objects come first, so that the compiler runs while make looks at the other files.
.stale-objects := $(patsubst :stale:%,%,$(filter :stale:%.o,$(.notes)))
.compiled-first := $(filter $(addprefix $(out)/obj/,$(.always-built:=/%)),$(.stale-objects))
all: $(call .in-rule,$(.compiled-first)) ; $(if $(and $(.circumstances),$(.may-settle)),$(strip $(.settle)))
endif
