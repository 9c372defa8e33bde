# Sources come and go between runs of gen-make. One that is gone is dropped: its steps do nothing. A new one in C or
# C++ is built like its neighbours. Any other change is `.unplaced`, as only gen-make can follow it.
.sources := $(filter-out $(out)/%,$(foreach .unit,$(.names),$(call .get,$(.unit).sources)))
$(if $(and $(.building),$(findstring /,$(firstword $(MAKEFILE_LIST))),$(firstword $(.sources))), \
    $(if $(wildcard $(wordlist 1,9,$(.sources))),,$(error the sources aren't here: run `make -C PROJECT_FOLDER`)))
.report := $(if $(.building),$(.take-survey),:surveyed $(.sources))
.notes := $(filter :%,$(.report))
$(if $(filter :surveyed,$(.notes)),,$(error $(out) can't be used: choose another BUILD_DIR))
$(call .in-rule,$(patsubst :stale:%,%,$(filter :stale:%,$(.notes)))): .force
.gone := $(filter-out $(.report),$(.sources))
.unlisted := $(filter $(.c-files) $(.cxx-files) $(addprefix %.,$(.endings)),$(filter-out $(.sources),$(.report)))
.objects-of = $(patsubst %,$(out)/obj/$(or $(value $1.of),$1)/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(2:$(out)/%=_%))))
.if-plain = $(if $(call .signs-in,: ; = % | \ * [ $(if $(value .quotes-names),,$(.odd-signs)),$1),,$1)
.odd-signs = ? $$ $(.hash) $(.comma) ( ) ' " ` & < > { } ! ~ ^
define .follow-sources
.arrived := $(if $(value $(.unit).match),$(call $(.unit).match,$(.unlisted)))
.placed := $(foreach .path,$(filter $(.c-files) $(.cxx-files),$(.arrived)),$(call .if-plain,$(.path)))
.placed := $(filter-out $(if $(value $(.unit).special),$(call $(.unit).special,$(.placed))),$(.placed))
.new += $(.placed)
.unplaced += $(filter-out $(.placed),$(.arrived))
.dropped += $(call .objects-of,$(.unit),$(filter $(.gone),$($(.unit).sources)))
$(.unit).sources := $(filter-out $(.gone),$($(.unit).sources)) $(.placed)
ifneq ($(origin $(.unit).objects),undefined)
$(.unit).objects := $(filter-out $(.dropped),$($(.unit).objects)) $(call .objects-of,$(.unit),$(.placed))
$(foreach .source,$(.placed),$(foreach .object,$(call .objects-of,$(.unit),$(.source)),$(call .read,.new-rule)))
endif
endef
.new-rule = $(call .in-rule,$(.object)): $(call .in-rule,$(.source) | $(call .get,$(.unit).generated)) ; \
    $(call .for-key,$(.its-key),.compile-new)
.compile-new = $(call begin-step,$(.$(.language)-tool),$<)$(.newline)$(Q)$($(.unit).compile-$(.language)) \
    $(.extra-flags) -MD -MF $(call .quote,$@.d) -c $(.its-input) -o $(call .quote,$@)$(.newline)$(end-step)
.having = $(foreach .name,$(if $(.building),$(.names)),$(if $(filter undefined,$(origin $(.name).$1)),,$(.name)))
$(if $(.gone)$(.unlisted),$(foreach .unit,$(call .having,sources),$(call .read,.follow-sources)))
