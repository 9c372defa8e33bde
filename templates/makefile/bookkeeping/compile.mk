# An object depends on its command, on what the compiler says of itself, and on the variables that compilers read.
# This folder's path is kept out of objects that are installed, or that a launcher may share between checkouts.
.identity = $(call .or-missing,$1,$(filter-out -%,$(call ask-shell,$1,LC_ALL=C $($1) $2 2>&1 || echo status:$$?)))
.or-missing = $2$(if $(filter status:126 status:127,$2), <missing>the?command?$(call .listed,$($1) ($1)))
.environment := $(foreach .name,CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH LD_RUN_PATH SDKROOT \
    MACOSX_DEPLOYMENT_TARGET,$(addprefix $(.name)=,$(value $(.name))))
.either = $($(if $(filter undefined,$(origin $1)),$2,$1))
.members = $(filter $(.$(.language)-files),$(call .either,$(.unit).members,$(.unit).sources))
.tool = $(.$(.language)-tool)$(if $(value $(.$(.language)-tool)$(value $(.unit).machine)),$(value $(.unit).machine))
.path-map := $(if $(LAUNCHER)$(value .installs),$(call .quote,-fdebug-prefix-map=$(CURDIR)=.))
define .track-unit
.key := $(.unit)/$(.language)
.keys += $(.key)
.files :=
.words/$(.key) := $(call .tidy,$($(.unit).compile-$(.language)))
.command := $(.words/$(.key)) $(call .identity,$(.tool),-v) $(filter-out L%,$(.environment))
$(.unit).compile-$(.language) := $(if $(filter c cxx,$(.language)),$(LAUNCHER) )$(.words/$(.key)) $(.path-map)
$(foreach .hook,$(value .compile-hooks) .record,$(call .read,$(.hook)))
$(call .in-rule,$(call .objects-of,$(.unit),$(.members))): $(out)/state/$(.key).record
endef
