# Only a folder with the file .gen-make is the build's own, so no other is filled or removed.
.ignore-all = printf '$(.hash) Made by gen-make\n*\n'
.claim = test -n "$$(ls -A $1 2> /dev/null)" || { mkdir -p $1 && touch $2 && $(.ignore-all) > $1/.gitignore; }
.make-folder = $(call .claim,$(BUILD_DIR),$(BUILD_DIR)); $(call .claim,$(out),$(out)/.gen-make); \
    test -f $(out)/.gen-make || { echo "$(out) has files that this Makefile didn't make" >&2; exit 1; }
.lock = lock=$(out)/.lock; eval $(call .script,.lock-sh)
.unlock = $(if $(.dry),,@: > $(out)/.lock$(.newline))

# A script under copied/ takes back a file that the build put elsewhere.
.remove = for folder in $1; do test ! -f "$$folder/.gen-make" || { \
    test ! -d "$$folder/copied" || { $(call .get,.remove-old-copies) find "$$folder/copied" -name '*.sh' -exec sh {} \; ; }; rm -rf "$$folder"; }; done
.clean = $(call .remove,$(out))
.distclean = $(call .remove,$(BUILD_DIR)/*); \
    if test "$$(cat $(BUILD_DIR)/.gitignore 2> /dev/null)" = "$$($(.ignore-all))"; then \
    rm -f $(BUILD_DIR)/.gitignore $(BUILD_DIR)/compile_commands.json; rmdir $(BUILD_DIR) 2> /dev/null || true; fi

# `make clean all` cleans here, before make has looked at any file.
.cleaning := $(if $(.dry)$(.restarted),,$(filter clean distclean,$(.goals)))
.cleans-first := $(if $(.building),$(filter clean distclean,$(firstword $(.goals))))
$(if $(.cleaning),$(shell waits_only=yes; $(.lock); $(if $(.cleans-first),$(.$(.cleans-first))) ))
clean distclean: | $(if $(.cleans-first),,$(.building)) ; $(if $(.cleans-first),@:,$(Q)$(.$@))
