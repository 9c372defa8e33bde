# Configurations share no file, so further ones are left to another make. A running program holds no lock.
.others := $(filter-out $(CONFIG),$(filter $(all-configs),$(.goals)))
$(CONFIG): $(if $(.building),all)
$(.others): | $(filter-out $(.others) clean distclean,$(.goals)) ; @$(if $(filter $@,$(word 1,$(.others))),$(MAKE) -f \
    $(call .in-shell,$(or $(.makefile),Makefile)) --no-print-directory $(filter-out $(CONFIG) distclean,$(.goals)),:)
.unlock = $(if $(.dry),,@: > $(out)/.lock$(.newline))
.run = $(.unlock)$(Q)$(EMULATOR) $(.its-input) $(ARGS)
.PHONY: all clean distclean help compdb .force $(all-configs)
.row = @printf '  %-22s %s\n' $(call .quote,$(.name)$1) $(call .quote,$($(.name).$2))$(.newline)
help: ; @printf '%s\n\nGoals:\n' $(call .quote,$(.title)) && printf '  %-22s %s\n' \
	    all 'everything but tests and tasks (the default)' $(all-configs:%=% 'all, in that configuration') \
	    $(call .get,.goal-help) 'SOURCE.o, .s, .i' 'one source: compiled, as assembly, preprocessed' \
	    compdb 'write $(BUILD_DIR)/compile_commands.json' 'clean, distclean' 'remove this configuration; all of them'
	@printf '\nTargets:\n'$(.newline)$(foreach .name,$(.names),$(if $(value $(.name).about),$(call .row,,about)))
	$(call .get,.option-rows)@printf '\n%s\n  %s\n  V=1 shows whole commands, and WHY=1 why each step runs.\n' \
	    $(call .quote,Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)) \
	    'CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.'
# make's error for a mistyped goal names no right one. Only this file's goals are known, so other rules end the hint.
.usual = all $(all-configs) run test clean $(if $(value .installs),install uninstall )$(strip $(call .having,about))
.is-goal = $(filter $1 $(1:run-%=%) $(1:test-%=%),$(.usual) $(value .other-names))$(call .signs-in,/ . @,$1)
.hint = $(if $(call .is-goal,$1)$(wildcard $1),,$(warning there is no goal '$1'; try $(wordlist 1,20,$(.usual))))
$(if $(word 2,$(.self) $(wildcard local.mk) $(value .make-includes) $(value .restarts)),, \
    $(foreach .goal,$(filter-out all check compdb build-% clean-%,$(.building)),$(call .hint,$(.goal))))
