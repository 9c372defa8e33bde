# An output depends on the built files that it read. A record is written after the files that its command may name.
$(eval $(call .in-rule,$(subst $(.space),$(.newline),$(patsubst :reads:%,%,$(filter :reads:%,$(.notes))))))
.built-inputs := $(patsubst :built:%,%,$(filter :built:%,$(.notes)))
$(call .in-rule,$(.built-inputs)):
.compile-hooks += .wait-to-compile
.link-hooks += .wait-to-link
define .wait-to-compile
$(out)/state/$(.key).record: | $(call .in-rule,$(call .get,$(.unit).generated))
endef
define .wait-to-link
$(out)/state/$(.key).record: | $(call .in-rule,$(call .get,$(.product).inputs) $(call .get,$(.product).generated))
endef
# The survey tells a header that was made before a step from one that was saved during it by the time of this file.
ifneq ($(strip $(.built-folders)),)
.begin += $(.newline)$(if $(filter $(out)/obj/% $(out)/state/% $(out)/checks/%,$@),@: > $(call .quote,$@.began))
endif
# An editor needs the generated headers too, but not so much as to run another build for them.
.all-generated = $(foreach .unit,$(.names),$(call .get,$(.unit).generated))
compdb: $(if $(filter compdb,$(.goals)),$(call .in-rule,$(filter-out %@run,$(.all-generated))))
