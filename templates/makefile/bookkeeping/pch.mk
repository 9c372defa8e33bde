# A precompiled header has a record of its own. Clang's holds whole paths, so it can't be moved.
.compile-hooks += .track-pch
define .track-pch
ifdef $(.unit).pch-$(.language)
.command/$(.key) += $($(.unit).pch-$(.language))
.forced/$(.key) := -include $(call .in-shell,$($(.unit).header))
ifdef $(.unit).gch
.command/$(.unit)/pch := $(.command/$(.key)) $(call relative-path,$(out),$($(.unit).header)) \
    $(if $(findstring clang version,$(.command/$(.key))),$(CURDIR))
.words/$(.unit)/pch := $(.words/$(.key))
.inputs/$(.unit)/pch = $(call .with-tool,$(.words/$*))
$(foreach .key,$(.unit)/pch,$(call .read,.record))
$(.record-file): | $(call .in-rule,$(call .get,$(.unit).generated))
$($(.unit).gch) $(basename $($(.unit).gch)): $(.record-file)
endif
endif
endef
