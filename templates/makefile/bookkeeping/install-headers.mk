# Only a project's own folder has a build folder to leave out.
.headers-in = (cd $(call .in-shell,$1) 2> /dev/null && find -L . \( -name '.?*' \
    $(if $(filter .,$1)$(wildcard $1/project.y*ml),-o -path ./$(BUILD_DIR) -o -path ./$(.default-build-dir)) \
    \) -prune \
    -o -type f \( $(.header-names) $(if $(filter include,$(notdir $1)),-o ! -name '*.*' ! -name Makefile) \) -print)
.place-headers = $(call show-step,$(if $(filter install,$@),INSTALL,REMOVE),headers from $1)@$(.headers-in) | \
    mark=$(foreach .package,$(firstword $(call .get,.packages)),$(call .staged,$(.package-place))) \
    INSTALL=$(call .quote,$(INSTALL)) \
    sh -ec $(call .script,.install-headers-sh) headers $@ $(call .in-shell,$1) \
    $(call .staged,$(includedir)) $(call .in-shell,$(sort $(.header-folders))) $(.source-folders)$(.newline)
