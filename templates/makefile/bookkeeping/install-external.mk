# What is installed would not start without the libraries that another build gave it. Only that build knows the
# versioned names of a shared one, so they are looked for beside it.
.external-place = $(libdir)/$(subst ?, ,$(notdir $1))$(if $(filter %.dll,$1),.a)
.external-home = $(if $(filter %.dll,$1),$(bindir),$(libdir))
.place-external = $(call show-step,$(if $(filter install,$@),INSTALL,REMOVE),$(subst ?, ,$1))$(Q) \
    INSTALL=$(call .quote,$(INSTALL)) sh -ec $(call .script,.install-external-sh) external $@ \
    $(call .in-shell,$1) $(call .staged,$(.external-home))$(.newline)
.with-import-library = $1 $(if $(filter %.dll,$1),$(if $(call .exists,$1.a),$1.a))
.place-files += $(foreach .path,$(sort $(call .get,.external-libraries)), \
    $(foreach .file,$(call .with-import-library,$(.path)),$(call .place-external,$(.file))))
install: $(call .in-rule,$(call .get,.external-libraries))
