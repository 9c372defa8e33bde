.report := $(if $(.building),$(.take-survey),:surveyed $(.listed-sources))
.notes := $(filter :%,$(.report))
$(if $(filter :surveyed,$(.notes)),,$(error $(out) can't be used: choose another BUILD_DIR))
$(call .in-rule,$(patsubst :stale:%,%,$(filter :stale:%,$(.notes)))): .force

# Sources come and go between runs of gen-make. One that is gone is dropped: its steps do nothing. A new one in C or
# C++ is built like its neighbours. Any other change is `.unplaced`: only gen-make can follow it.
.gone := $(filter-out $(out)/%,$(filter-out $(.report),$(.listed-sources)))
.unlisted := $(sort $(filter $(.source-files),$(filter-out $(.listed-sources),$(.report))))
$(foreach .name,.new .new-objects .unplaced .dropped,$(eval $(.name) :=))
.objects-of = $(patsubst %,$(out)/obj/$(or $(value $1.unit),$1)/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(2:$(out)/%=_%))))
.odd-signs = : ; = % | \ * [ ? $$ $(.hash) $(.comma) ( ) ' " ` & < > { } ! ~ ^
define .follow-sources
.arrived := $(if $(value $(.unit).match),$(call $(.unit).match,$(.unlisted)))
.placed := $(foreach .path,$(filter $(.c-files) $(.cxx-files),$(.arrived)),$(if $(call .signs-in,$(.odd-signs),$(.path)),,$(.path)))
.placed := $(filter-out $(if $(value $(.unit).special),$(call $(.unit).special,$(.placed))),$(.placed))
.new += $(.placed)
.unplaced += $(filter-out $(.placed),$(.arrived))
.departed := $(call .objects-of,$(.unit),$(filter $(.gone),$($(.unit).sources)))
.dropped += $(.departed)
$(.unit).sources := $(filter-out $(.gone),$($(.unit).sources)) $(.placed)
ifneq ($(origin $(.unit).objects),undefined)
.new-objects += $(call .objects-of,$(.unit),$(.placed))
$(.unit).objects := $(filter-out $(.departed),$($(.unit).objects)) $(call .objects-of,$(.unit),$(.placed))
$(foreach .source,$(.placed),$(foreach .language,$(if $(filter $(.c-files),$(.source)),c,cxx),$(eval $(.new-rule))))
endif
endef
define .new-rule
$(call .objects-of,$(.unit),$(.source)): $(.source) $(value $(.unit).gch) | $(call .in-rule,$(call .get,$(.unit).generated))
	$$(call begin-step,$(.$(.language)-tool),$$<)
	$$(Q)$$($(.unit).compile-$(.language)) $$(call .get,$(.unit).pch-$(.language)) $$(call .get,module-flags) -MD -c $$< -o $$@
	$$(end-step)
endef
$(if $(.gone)$(.unlisted),$(foreach .unit,$(.compiled),$(call .read,.follow-sources)))

# Each project file is PATH:SUM. Its CRs and encoding marks don't count.
.edited = $(and $1,$(filter-out $2,$(firstword $(shell cksum $(call .in-shell,$1)))),$(filter-out $2,$(firstword \
    $(shell LC_ALL=C tr -d '\000\r\357\273\277\376\377' < $(call .in-shell,$1) | cksum))),$1)
.present = $(firstword $(foreach .path,$1 $(1:.yaml=.yml),$(if $(realpath $(subst ?, ,$(.path))),$(.path))))
.unplaced += $(foreach .entry,$(if $(.building),$(.project-files)),$(call .edited,$(call .present,$(firstword \
    $(subst :, ,$(.entry)))),$(lastword $(subst :, ,$(.entry)))))
