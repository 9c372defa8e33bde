# `make src/a.c.o`, `.s` or `.i` compiles, translates or preprocesses one source.
.for-key = $(foreach .unit,$(patsubst %/,%,$(dir $1)),$(foreach .language,$(notdir $1),$($2)))
define .one-file
.file := $(basename $(call .objects-of,$(.unit),$(basename $(.goal))))$(suffix $(.goal))
$(call .in-rule,$(.goal)): $(call .in-rule,$(.file))
$(call .in-rule,$(filter-out %.o,$(.file))): $(call .in-rule,$(basename $(.goal))) $(out)/state/$(.key).record .force \
    | $(call .in-rule,$(call .get,$(.unit).generated)) ; $(.translate)
endef
.translate = $(call show-step,$(.$(notdir $(.its-key))-tool),$@)@mkdir -p $(call .in-shell,$(.folder))$(.newline)$(Q) \
    $(.words/$(.its-key)) $(.extra-flags) $(if $(filter %.s,$@),-S,-E) $(.its-input) -o $(call .quote,$@)
.extra-flags ?= $(call .get,.forced/$(.its-key)) $(call .get,module-flags)
.its-input = $(call .in-shell,$(call .listed,$<))
.match-goal = $(if $(filter $(basename $(.goal)),$(.members)),$(call .read,.one-file))
$(foreach .goal,$(filter %.o %.s %.i,$(sort $(.goals:./%=%) $(call .listed,$(.goals:./%=%)))), \
    $(foreach .key,$(.keys),$(call .for-key,$(.key),.match-goal)))
