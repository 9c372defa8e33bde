# Only a folder with the file .gen-make is the build's own, so no other is filled or removed. A script under copied/
# takes back a file that the build put elsewhere. `make clean all` cleans before make has looked at any file.
.ignore-all = printf '$(.hash) Made by gen-make\n*\n'
.claim = test -n "$$(ls -A $1 2> /dev/null)" || { mkdir -p $1 && touch $2 && $(.ignore-all) > $1/.gitignore; }
.make-folder = $(call .claim,$(BUILD_DIR),$(BUILD_DIR)); $(call .claim,$(out),$(out)/.gen-make); \
    test -f $(out)/.gen-make || { echo "$(out) has files that this Makefile didn't make" >&2; exit 1; }
.lock = lock=$(out)/.lock; claim() { test -f $(out)/.gen-make || { $(.make-folder); } }; eval $(call .script,.lock-sh)
.remove = for folder in $1; do test ! -f "$$folder/.gen-make" || { $(call .get,.remove-old-copies) \
    find "$$folder/copied" -name '*.sh' -exec sh {} \; 2> /dev/null; rm -rf "$$folder"; }; done
.clean = $(call .remove,$(out))
.exit-if-foreign = $(.ignore-all) | cmp -s - $(BUILD_DIR)/.gitignore || exit 0
.distclean = $(call .remove,$(BUILD_DIR)/*); $(.exit-if-foreign); \
    rm -f $(BUILD_DIR)/.gitignore $(BUILD_DIR)/compile_commands.json; rmdir $(BUILD_DIR) 2> /dev/null || true
.first := $(if $(.building),$(filter clean distclean,$(firstword $(.goals))))
$(if $(.dry)$(value MAKE_RESTARTS),,$(if $(filter %clean,$(.goals)),$(shell dry=1; $(.lock); $(call .get,.$(.first)))))
clean distclean: | $(if $(.first),,$(subst :,\:,$(.building))) ; $(if $(.first),@:,$(.prefix)$(.$@))
