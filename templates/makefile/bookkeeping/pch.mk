# A precompiled header has a record of its own. Clang's holds whole paths, so it can't be moved.
.compile-hooks += .track-pch
define .track-pch
ifdef $(.unit).pch-$(.language)
.forced/$(.key) := -include $(call .in-shell,$($(.unit).header))
.unit-command := $(.command) $($(.unit).pch-$(.language))
ifdef $(.unit).gch
.command += $(call relative-path,$(out),$($(.unit).header)) $(if $(findstring clang version,$(.command)),$(CURDIR))
.words/$(.unit)/pch := $(.words/$(.key))
$(foreach .key,$(.unit)/pch,$(call .read,.record))
$(out)/state/$(.unit)/pch.record: | $(call .in-rule,$(call .get,$(.unit).generated))
$($(.unit).gch) $(basename $($(.unit).gch)): $(out)/state/$(.unit)/pch.record
$(call .in-rule,$(call .objects-of,$(.unit),$(filter $(.new),$(.members)))): $($(.unit).gch)
endif
.command := $(.unit-command)
endif
endef
