# Headers come and go without a new Makefile, so a task's ${sources} looks for them as it starts. `.headers-below`
# searches the folders $1, less what the tests $2 of find skip. `.headers-among` takes from the files $1.
.headers-among = $(shell find $1 -prune -type f \( $(.own-header-names) \) -print 2> /dev/null | $(.as-list))
.headers-below = $(shell find -H $1 \( -name '.?*' -o -path ./$(BUILD_DIR) $2 \) -prune \
    -o -type f \( $(.own-header-names) \) -print 2> /dev/null | $(.as-list))
.as-list = sed 's|/\./|/|g; s|^\./||; s/ /?/g'
# Linux limits one argument to 128 KB, so a longer script reaches the shell in a file.
$(eval .run-as-argument = $(value run-command))
.script-file = $(out)/state/$(subst /,@,$1).sh
.run-as-file = $(if $(filter 3.%,$(MAKE_VERSION)),$(.run-as-argument),\
    $(file >$(.script-file),$(value 2)$($1.command))PROJECT_ROOT="$$PWD" sh -e $(.script-file))
.is-long = $(and $(if $(.dry),,yes),$(value $1.own-files),$(word 500,$($1.own-files)))
run-command = $(if $(.is-long),$(.run-as-file),$(.run-as-argument))
