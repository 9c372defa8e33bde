# make only asks whether an input is newer than its output. That misses a file that is saved during a step, replaced
# by an older one or hidden by a new one, and reading every .d file is slow. So a survey looks at all inputs first.
# It removes the outputs that are stale, and reports them and the project's files. A dry one changes nothing.
.walk = printf '%s\n' $(.source-folders) $(call .get,.loose-sources); find -L $(or $(strip $(.source-folders) $(.searched)),/dev/null) \
    -name .gen-make -print -o \( -name '.?*' -o -path ./$(BUILD_DIR) $(call .get,.unscanned) \) -prune -o -print
.searched = $(patsubst -I%,./%,$(filter-out -I/% -I,$(filter -I%,$(filter-out %' %",$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS)))))
.survey-settings := unreported='([.]h|[.]hpp|/)$$'
.survey = $(shell export out=$(out) $(.survey-settings); dry=$1 waits_only=$1 waited= walk=$(call .quote,$(.walk)); \
    make_folder() { $(.make-folder); }; $(if $(.dry),,$(.lock);) \
    program=$(call .script,.survey-awk)$(call .script,.built-inputs-awk); eval $(call .script,.survey-sh))
.take-survey = $(call .survey,$(if $(.dry),yes))
