# make only asks whether an input is newer than its output. That misses a file that is saved during a step, replaced
# by an older one or hidden by a new one, and reading every .d file is slow. So a survey looks at all inputs first,
# removes the outputs that are stale, and reports those and the project's files. With $1, it changes nothing.
.searched := $(patsubst -I%,./%,$(filter-out -I/% -I %' %",$(filter -I%,$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS))))
.walk = set -- $(.source-folders); printf %s\\n "$$@" $(call .get,.loose-files); find -L /dev/null "$$@" $(.searched) \
    -name .gen-make -print -o \( -name '.?*' -o -path ./$(BUILD_DIR) $(call .get,.unscanned) \) -prune -o -print; \
    $(foreach .file,$(filter-out :%,$(subst :, :,$(.project-files))),$(call .sum,$(call .in-shell,$(.present))))
.present = $(firstword $(foreach .path,$(.file) $(.file:.yaml=.yml),$(if $(call .exists,$(.path)),$(.path))))
.sum = $(if $1,printf '%s\n:sum:%s:%s\n' $1 $1 "$$(tr -d '\000\r\357\273\277\376\377' < $1 | cksum)";)
.survey = $(shell export out=$(out) unreported='([.]h|[.]hpp|/)$$' $(call .get,.survey-settings) dry=$1 \
    task=$(call .quote,$(.walk) : $(call .get,.survey-settings)); waited= shortcut=; $(if $(.dry),,$(.lock);) \
    program=$(call .script,.shortcut-awk .built-inputs-awk .survey-awk); eval $(call .script,.shortcut-sh .survey-sh))
.take-survey = $(call .survey,$(if $(.dry)$(bad-setting),1))
