# A resource script's object also depends on windres, and on the icons and other files that the script names.
.compile-hooks += .track-windres
define .track-windres
ifeq ($(.language),rc)
.windres := WINDRES$(value $(.unit).machine)
.command += $($(.windres)) $(RCFLAGS$(value $(.unit).machine)) $(call .identity,$(.windres),--version)
endif
endef
.step-hooks += .list-resource-files
.resource-reader = $(call .script,.depfile-names-awk)$(call .script,.locate-awk)$(call .script,.resources-awk)
.list-resource-files = $(if $(filter %/rc,$(.its-key)),@LC_ALL=C awk $(.resource-reader) \
    -I. -I$(call .in-shell,$(dir $(call .listed,$<))) $(.words/$(.its-key)) \
    < $(call .quote,$@.rc) >> $(call .quote,$@.d)$(.newline))
