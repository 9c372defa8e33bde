# Configurations share no file, so further ones are left to another make. A running program holds no lock.
.others := $(filter-out $(CONFIG),$(filter $(all-configs),$(.goals)))
$(CONFIG): all
$(.others): | $(filter-out $(.others) clean distclean,$(.goals)) ; @$(if $(filter $@,$(word 1,$(.others))),$(MAKE) -f \
    $(call .in-shell,$(or $(.makefile),Makefile)) --no-print-directory $(filter-out $(CONFIG) distclean,$(.goals)),:)
.unlock = $(if $(.dry),,@: > $(out)/.lock$(.newline))
.run = $(.unlock)$(Q)$(EMULATOR) $(.its-input) $(ARGS)
.PHONY: all clean distclean help compdb .force $(all-configs)
.row = @printf '  %-22s %s\n' $(call .quote,$(.name)$1) $(call .quote,$($(.name).$2))$(.newline)
help:
	@printf '%s\n\nGoals:\n' $(call .quote,$(.title)) && printf '  %-22s %s\n' $(.first-goals) $(.last-goals)
	@printf '\nTargets:\n'$(.newline)$(foreach .name,$(.names),$(if $(value $(.name).about),$(call .row,,about)))
	$(if $(value .options),@printf '\nOptions:\n'$(.newline)$(foreach .name,$(.options),$(call .row,=$($(.name)),help)))
	@printf '\n%s\n  %s\n  %s\n' $(call .quote,Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)) \
	    'CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.' \
	    'V=1 shows whole commands, and WHY=1 why each step runs.'
.first-goals = all 'everything but tests and tasks (the default)' '$(all-configs)' 'all, in that configuration'
.last-goals = $(call .get,.goal-help) 'SOURCE.o, .s, .i' 'one source: compiled, as assembly, preprocessed' \
    compdb 'write $(BUILD_DIR)/compile_commands.json' 'clean, distclean' 'remove this configuration; all of them'
