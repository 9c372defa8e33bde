# A copy of a data file would miss a new mode, and an older file in the original's place. So each copy waits for a
# record that lists the original, which the survey removes after any change. A copy whose original is gone is removed.
.data-record := $(out)/state/.data/%.record
define .track-data
$(foreach .copy,$($(.name).copies),$(foreach .file,$($(.name).files),$(call .read,.wait-for-record)))
.originals += $($(.name).files)
.outputs += $(foreach .copy,$($(.name).copies),$($(.copy).files))
endef
define .wait-for-record
$(call .in-rule,$($(.copy).folder)/$(.file:$($(.name).below)%=%)): $(call .in-rule,$(.file:%=$(.data-record)))
endef
.originals :=
$(foreach .name,$(call .having,copies),$(call .read,.track-data))
$(call .in-rule,$(patsubst %,$(.data-record),$(sort $(.originals)))): | $(out)/state/outputs.record
	$(.begin)
	@LC_ALL=C QUOTING_STYLE=literal ls -diL -- $(.original) > $(call .quote,$@.d) && : > $(call .quote,$@) \
	    && $(call .note,ended)
.original = $(call .quote,$(subst ?, ,$(patsubst $(.data-record),%,$(call .listed,$@))))
