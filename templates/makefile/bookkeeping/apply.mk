# A target whose condition is false has no objects and no command.
.defined = $(foreach .name,$(if $(.building),$1),$(if $(filter undefined,$(origin $(.name).$2)),,$(.name)))
$(foreach .unit,$(call .defined,$(.compiled),objects),$(foreach .language,$(.languages),$(call .read,.track-language)))
$(foreach .product,$(call .defined,$(.linked),link),$(call .read,.track-link))
