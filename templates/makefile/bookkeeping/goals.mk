# Configurations share no file, so each further one that is asked for is a make of its own, in turn.
.other-configs := $(filter-out $(CONFIG),$(filter $(all-configs),$(.goals)))
$(CONFIG): all
$(.other-configs): | $(filter-out $(.other-configs) clean distclean,$(.goals))
$(firstword $(.other-configs)): ; @$(MAKE) --no-print-directory -f $(or $(value .makefile),Makefile) $(filter-out $(CONFIG) distclean,$(.goals))
$(wordlist 2,99,$(.other-configs)): $(firstword $(.other-configs)) ; @:
.run = $(.unlock)$(Q)$(EMULATOR) $(call .in-shell,$(call .listed,$<)) $(ARGS)

.PHONY: all clean distclean help compdb $(all-configs)
.help-rows = @printf '  %-22s %s\n' $(foreach .name,$1,$(call .quote,$(.name)$(if $(filter help,$2),=$($(.name)))) \
    $(call .quote,$($(.name).$2)))$(.newline)
help:
	@printf '%s\n\nGoals:\n' $(call .quote,$(.title)) && printf '  %-22s %s\n' \
	    all 'everything but tests and tasks (the default)' '$(subst $(.space),$(.comma) ,$(all-configs))' 'all, in that configuration' \
	    $(call .get,.goal-help) 'SOURCE.o, .s, .i' 'one source: compiled, as assembly, preprocessed' \
	    compdb 'write $(.compdb)' 'clean, distclean' "remove this configuration's files; those of all"
	@printf '\nTargets:\n'$(.newline)$(foreach .target,$(.targets),$(call .help-rows,$(.target),about))
	$(if $(value .options),@printf '\nOptions:\n'$(.newline)$(call .help-rows,$(.options),help))
	@printf '\n%s\n  %s\n  %s\n' $(call .quote,Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)) \
	    'CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.' \
	    'V=1 shows whole commands, and WHY=1 why each step runs.'
