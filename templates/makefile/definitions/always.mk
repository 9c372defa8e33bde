# Runs the generator $1 on every make. Its outputs are set aside, and each comes back, with its time, if the new one is
# the same. A run that fails leaves none.
define run-always
$(call begin-step,$2,$($1.label))
$(Q)mkdir -p $(call in-shell,$(sort $(dir $($1.files)))) && \
    $(call for-outputs,$1,rm -rf "$$old"; test ! -e "$$file" || mv "$$file" "$$old")
$(Q)$(call run-command,$1) && ($(call check-outputs,$1,$($1.label))) || \
    { status=$$?; rm -rf $(call in-shell,$($1.files)); exit $$status; }
$(Q)$(call for-outputs,$1,$(keep-if-same))
$(end-step)
endef
keep-if-same = if cmp -s "$$old" "$$file" 2> /dev/null; then mv -f "$$old" "$$file"; else touch "$$file"; fi
for-outputs = count=0; for file in $(call in-shell,$($1.files)); do old=$@.$$((count += 1)); $2 || exit; done
