# Runs the generator $1, shown as $2. One run makes all its outputs, and a run that fails leaves none.
define run-generator
$(call begin-step,$2,$($1.label))
$(Q)$(remove-outputs) && mkdir -p $(call in-shell,$(sort $(dir $($1.files))))
$(Q)$(call run-command,$1) && ($(call check-outputs,$1,$($1.label))) || \
    { status=$$?; $(remove-outputs); exit $$status; }
$(Q)touch $@ $(call in-shell,$($1.files))
$(end-step)
endef
remove-outputs = rm -rf $@ $(call in-shell,$($1.files))
