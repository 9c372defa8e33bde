$(foreach .unit,$(call .having,objects),$(foreach .language,$(.languages),$(call .read,$(if $(.members),.track-unit))))
$(foreach .product,$(call .having,link),$(call .read,.track-link))
