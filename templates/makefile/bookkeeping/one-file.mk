# `make src/a.c.o`, `.s` or `.i` compiles, translates or preprocesses one source.
define .one-file
.file := $(basename $(call .objects-of,$(patsubst %/,%,$(dir $(.key))),$(basename $(.goal))))$(suffix $(.goal))
.PHONY: $(call .in-rule,$(.goal))
$(call .in-rule,$(.goal)): $(call .in-rule,$(.file))
$(call .in-rule,$(filter-out %.o,$(.file))): $(call .in-rule,$(basename $(.goal))) $(out)/state/$(.key).record .force \
    | $(call .in-rule,$(call .get,$(patsubst %/,%,$(dir $(.key))).generated)) ; $(.translate)
endef
.translate = $(call show-step,$(.$(notdir $(.its-key))-tool),$@)@mkdir -p $(call .quote,$(@D))$(.newline) \
    $(Q)$(.words/$(.its-key)) $(.extra-flags) $(if $(filter %.s,$@),-S,-E) $(call .in-shell,$(call .listed,$<)) -o $(call .quote,$@)
.extra-flags = $(call .get,.forced/$(.its-key)) $(call .get,module-flags)
.sources-of = $(call .members,$(patsubst %/,%,$(dir $1)),$(notdir $1))
$(foreach .goal,$(filter %.o %.s %.i,$(sort $(.goals:./%=%) $(call .listed,$(.goals:./%=%)))),$(foreach .key,$(.compile-keys), \
    $(if $(filter $(basename $(.goal)),$(call .sources-of,$(.key))),$(call .read,.one-file))))
