# Windows has no run paths: a program finds the libraries that lie beside it. A DLL comes with an import library.
.link-hooks += .track-dlls
define .track-dlls
ifdef is-windows$(value $(.product).machine)
ifeq ($($(.product).kind),shared)
$(call .in-rule,$(foreach .file,$($(.product).files),$(if $(call .exists,$(.file).a),,$(.file)))): .force
.outputs += $($(.product).files:=.a)
endif
ifeq ($($(.product).kind),program)
$(foreach .file,$($(.product).files),$(foreach .library,$(call .get,$(.product).loads),$(call .read,.dll-rule)))
endif
endif
endef
define .dll-rule
.dll := $(dir $(.file))$(notdir $(.library))
$(call .in-rule,$(.file)): | $(call .in-rule,$(.dll))
ifeq ($(filter $(.dll),$(.outputs)),)
.outputs += $(.dll)
$(call .in-rule,$(.dll)): $(.library) ; $(.begin)$(.newline)@cp $< $(call .quote,$@)$(.newline)$(end-step)
endif
ifdef $(.product).copy-to
$(call .in-rule,$(call .note-of,$(.file))): | $(call .in-rule,$(call .note-of,$(out)/$(.product)@/$(.dll:$(out)/%=%)))
$(call .copy,$(out)/$(.product)@/$(.dll:$(out)/%=%),$(.library),$(call .copy-of,$(.dll)))
endif
endef
