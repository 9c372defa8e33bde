# Headers and other files are looked for when `install` runs. Each function places files from below the folder $1 at
# the same paths below $2, with the mode $3 or else their own.
# `.found-files` takes those with names like $4 and paths like $5 but not like $6. It also knows of the files $7.
.found-files = $(call show-step,$(.verb),files from $(subst ?, ,$1))@{ $(.files-below); $(call .names-of,$1,$7); } | \
    folder=$(call .in-shell,$(filter-out ./ $(out)/%,$1/))'' names=$4 wanted=$5 unwanted=$6 \
    awk $(call .script,.choose-files-awk) | $(.copy-files)$(.newline)
# `.named-files` takes the file $4, and gives it the further names $5.
.named-files = $(call show-step,$(.verb),$(subst ?, ,$4))@$(call .names-of,$1,$4) | $(.copy-files)$(.newline) \
    $(foreach .link,$5,$(call .$@-link,$2/$(subst ?, ,$(dir $(patsubst $1/%,%,$4))$(.link)),$4))
.verb = $(if $(filter install,$@),INSTALL,REMOVE)
.names-of = printf '%s\n' $(foreach .path,$(patsubst $1/%,%,$2),$(call .quote,./$(subst ?, ,$(.path))))
# Only a project's own folder has a build folder to leave out.
.files-below = (cd $(call .in-shell,$1) 2> /dev/null && find -L . \( -name '.?*' \
    $(if $(filter .,$1)$(wildcard $1/project.y*ml),-o -path ./$(BUILD_DIR) -o -path ./$(.default-build-dir)) \
    \) -prune -o -type f -print)
.copy-files = goal=$@ from=$(call .in-shell,$1) to=$(call .staged,$2) mode=$3 INSTALL=$(call .quote,$(INSTALL)) \
    mark=$(if $(.mark),$(call .staged,$(.mark))) top=$(call .quote,$(DESTDIR))$(call .quote,$(call .top-of,$2)) \
    sh -ec $(call .script,.install-files-sh) files $(.own-folders) $(.source-folders)
.mark = $(foreach .package,$(firstword $(call .get,.packages)),$(.package-place))
# `uninstall` removes the folders that it empties, up to the nearest of these.
.top-of = $(subst ?, ,$(or $(lastword $(sort $(foreach .name,$(.lasting-folders),$(call .if-above,$1)))),$1))
.if-above = $(if $(filter $(call .listed,$($(.name)))/%,$(call .listed,$1)/),$(call .listed,$($(.name))))
