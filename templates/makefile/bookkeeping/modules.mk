# A source can only be compiled after the modules that it uses. Each is scanned for those that it provides and needs.
# The scans become mod/order.mk, which make reads before it compiles, and a map beside each object.
.its-unit = $(patsubst %/,%,$(dir $(.its-key)))
.its-kind = $(call .get,.kind/$(.its-key))
.its-owner = $(or $(value $(.its-unit).of),$(.its-unit))
.its-source = $(call .listed,$<)
.its-programs = $(patsubst %:$(.its-source),%,$(filter %:$(.its-source),$(call .get,$(.its-owner).rows)))
# The folders of compiled interfaces that a source can see. It writes its own into the first.
.scopes = $(addprefix $(out)/mod/,$(if $(word 2,$(.its-programs)),,$(.its-programs:%=$(.its-owner)/%)) \
    $(.its-owner) $(call .get,$(.its-owner).sees))
module-flags = $(if $(.its-kind),$(.$(.its-kind)-module-flags))
.make-scope = $(if $(realpath $(.scope)),,@mkdir -p $(call .in-shell,$(.scope))$(.newline))
.begin += $(.newline)$(if $(.its-kind),$(foreach .scope,$(.scopes),$(.make-scope)))

# A target that lacks a tool or a package is not scanned, so that the others can still be built.
.compile-hooks += .track-modules
define .track-modules
ifneq ($(value .kind/$(.key)),)
.owner := $(or $(value $(.unit).of),$(.unit))
.command += modules of $(.owner) $(call .get,$(.owner).sees)
ifeq ($(findstring <missing>,$(.command)),)
$(foreach .source,$(.members),$(call .read,.scan-rule))
.$(if $(filter $(.owner),$(value .module-tools)),tools,order)-scans += \
    $(patsubst %.o,%.scan,$(call .objects-of,$(.unit),$(.members)))
else
.unscanned/$(.owner) := $(out)/state/$(.key).record
endif
endif
endef
define .scan-rule
$(call .in-rule,$(basename $(call .objects-of,$(.unit),$(.source))).scan): $(call .in-rule,$(.source)) \
    $(out)/state/$(.key).record | $(call .in-rule,$(call .get,$(.unit).generated)) ; $(.scan)
endef
.order-scans :=
.tools-scans :=

# Where the preprocessor fails, the plain text is read, and the compile reports the fault.
.preprocess = $(.$(notdir $(.its-key))-preprocess)
define .scan
$(.begin)
@export scan=$(call .quote,$@); source=$(call .in-shell,$(.its-source)); text=$$source; exec > "$$scan"; \
    printf '%s\n' $(call .quote,unit $(basename $(call .listed,$@)) $(.its-source) $(.its-kind) $(.scopes)); \
    $(if $(.preprocess),$(.words/$(.its-key)) $(.preprocess) "$$source" > "$$scan.text" 2> /dev/null \
        && text=$$scan.text || echo lacks;) \
    LC_ALL=C awk $(call .script,.depfile-names-awk)$(call .script,.scan-awk)$(.$(notdir $(.its-key))-scanner) \
        "$$text" "$$source" -I$(call .in-shell,$(dir $(.its-source))) $(.words/$(.its-key)) \
    && rm -f "$$scan.text" && $(call .note,ended)
endef
# A scan that lacked a file is repeated by each make until its source has compiled.
.scan-again = $(if $(wildcard $(.file))$(filter-out $(if $(value .module-tools),1),$(value MAKE_RESTARTS)),,.force)
