# Fetches the sources of $1 with the script $2. That fills the folder `tree` in a scratch folder, and only what has
# passed its check is moved into place or kept in FETCH_DIR. The files all get one new time, so that their users are
# rebuilt.
FETCH_DIR ?= $(BUILD_DIR)/_fetched
define run-fetch
$(call begin-step,FETCH,$1)
$(Q)rm -rf $($1.source-dir) $(@D)/scratch && mkdir -p $(@D)/scratch/tree $(dir $($1.source-dir)) \
    $(if $(filter $(BUILD_DIR)/_fetched,$(FETCH_DIR)),$(FETCH_DIR) && touch $(FETCH_DIR)/.gen-make)
$(Q)scratch=$$(cd $(@D)/scratch && pwd) store=$(call shell-quote,$(FETCH_DIR)) \
    sh -ec $(subst $(line-break),'"$${IFS$(hash-sign)??}"',$(call shell-quote,$(value $2))) fetch $($1.fetch) || \
    { rm -rf $(@D)/scratch; exit 1; }
$(Q)touch $@ && find $(@D)/scratch/tree ! -type l -exec touch -r $@ {} + && \
    mv $(@D)/scratch/tree $($1.source-dir) && rm -rf $(@D)/scratch
$(end-step)
endef
