# A plain `make` in which no step ran writes down its circumstances, and a script that looks at its arguments, its
# tools and its outputs. A survey that finds any change wipes the note.
ifeq ($(and $(.circumstances),$(.building))$(strip $(.new) $(.gone) $(.unplaced)),all)
show-step += $(eval .circumstances :=)
.questions :=
$(eval .ask-once = $(value ask-shell))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval .questions += $$2$$(.newline)))$(.ask-once)
.look = cksum < /proc/$$make/cmdline$(.newline)$(.questions) ls -diL -- $(BUILD_DIR)/compile_commands.json \
    $(call .in-shell,$(subst :, ,$(.outputs))) 2> /dev/null
.write = $(if $(filter 3.%,$(MAKE_VERSION)),,$(file >$1,$2))
.may-settle = $(if $(filter-out $(out)/%,$(MAKEFILE_LIST)),,$(shell test ! -s $(out)/state/.journal && \
    { true > $(.settled) > $(.settled).sh; } 2> /dev/null && echo yes))
.settle = $(call .write,$(.settled).sh,$(.look)) \
    $(call .write,$(.settled),$(.circumstances)<found $(shell make=$$PPID; . $(.settled).sh)>)
all: ; $(if $(and $(.circumstances),$(.may-settle)),$(strip $(.settle)))
endif
