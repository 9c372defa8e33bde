# An object depends on its command, on what the compiler says of itself, and on the variables that compilers read.
.identity = $(call .or-missing,$1,$(filter-out -%,$(call ask-shell,$1,LC_ALL=C $($1) $2 2>&1 || echo status:$$?)))
.or-missing = $2$(if $(filter status:126 status:127,$2), <missing>the?command?$(call .listed,$($1) ($1)))
.settings-of = $(strip $(foreach .name,$1,$(if $(value $(.name)),$(.name)=$(value $(.name)))))
.compiler-variables := CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH SDKROOT MACOSX_DEPLOYMENT_TARGET GCC_EXEC_PREFIX COMPILER_PATH
.compiler-environment := $(call .settings-of,$(.compiler-variables))
.tidy = $(if $(call .signs-in,' " \ ,$1),$1,$(strip $1))
.with-tool = "$$(command -v $(firstword $1))" $1
.members-of = $(filter-out $(call .get,$1.skipped),$(call .get,$1.sources)) $(call .get,$1.generated-sources)
.members = $(filter $(value .$2-files),$(filter-out $(call .get,$1.grouped),$(call .members-of,$1)))
# Keeps this folder's path out of objects, so that checkouts can share a cache.
.path-map = $(call .quote,-fdebug-prefix-map=$(CURDIR)=.)
.launch = $(LAUNCHER) $1 $(if $(LAUNCHER)$(value .installs),$(.path-map))
.compile-keys :=
.compile-hooks :=
define .track-compile
.key := $(.unit)/$(.language)
.files :=
.objects := $(call .objects-of,$(.unit),$(.sources))
.tool := $(.$(.language)-tool)$(if $(value $(.$(.language)-tool)_FOR_BUILD),$(value $(.unit).machine))
.words/$(.key) := $(call .tidy,$($(.unit).compile-$(.language)))
.command/$(.key) := $(.words/$(.key)) $(call .identity,$(.tool),-v) $(.compiler-environment)
.inputs/$(.key) = $(call .with-tool,$(.words/$*))
$(.unit).compile-$(.language) := $(call $(if $(filter c cxx,$(.language)),.launch,.tidy),$(.words/$(.key)))
$(foreach .hook,$(.compile-hooks),$(call .read,$(.hook)))
$(call .read,.record)
$(call .in-rule,$(.objects)): $(.record-file)
.compile-keys += $(.key)
endef
define .track-language
.sources := $(call .members,$(.unit),$(.language))
$(if $(.sources),$(call .read,.track-compile))
endef
