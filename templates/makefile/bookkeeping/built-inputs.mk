# A header that is made during the build can change after the survey. So the survey reports which outputs read such
# files, and make itself compares their times. Outside the build folder, those are the files where another build
# writes, or, since your own rules can write anywhere, all of the project's.
.built-folders := $(if $(value .make-includes),.) \
    $(filter-out $(out)/%,$(foreach .task,$(call .get,.externals),$(call .get,$(.task).header-folders)))
.survey-settings += built=$(call .quote,$(subst ?, ,$(subst $(.space),:,$(sort $(.built-folders)))))
