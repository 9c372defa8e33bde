# The compiler lists what #include reads, but not what .include and .incbin do.
.step-hooks += .list-assembly-includes
.list-assembly-includes = $(if $(filter %/assembly,$(.its-key)),@$(.assembly-text) | $(.find-includes) \
    $(.source-folder) $(if $(filter %.s,$<),>,>>) $(call .quote,$@.d)$(.newline))
.source-folder = -I$(call .in-shell,$(dir $(call .listed,$<)))
.assembly-text = $(if $(filter %.s,$<),cat,$(.words/$(.its-key)) -w -E $(.source-folder)) $(.its-input)
.assembly-reader = $(call .script,.depfile-names-awk)$(call .script,.locate-awk)$(call .script,.assembly-awk)
.find-includes = LC_ALL=C awk $(.assembly-reader) \
    $(call .quote,$<) -I. $(.words/$(.its-key))
