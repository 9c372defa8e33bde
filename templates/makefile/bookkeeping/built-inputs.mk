# A header that is made during the build can change after the survey. So the survey reports which outputs read such
# files, and make itself compares their times. Outside the build folder, those are the files where a command
# writes, or, since your own rules can write anywhere, all of the project's.
.built-folders := $(if $(value .make-includes),.) \
    $(filter-out $(out)/%,$(foreach .task,$(.names),$(call .get,$(.task).writes)))
.joined = $(call .quote,$(subst ?, ,$(subst $(.space),:,$(sort $1))))
.writers = $(call .get,.generators) $(call .get,.config-headers)
.generated-names = $(notdir $(foreach .name,$(.writers),$(call .get,$(.name).files)))
.survey-settings += built=$(call .joined,$(.built-folders)) \
    generated=$(call .joined,$(filter-out $(.c-files) $(.cxx-files),$(.generated-names)))
# The make that was waited for may have written a newer Makefile, whose headers this one must not take for gone.
.lock += $(foreach .ending,$(filter :%,$(subst :, :,$(.project-files))),; test -z "$$waited" || \
    grep -qF -e $(.ending) $(call .in-shell,$(or $(.makefile),Makefile)) 2> /dev/null || dry=1)
