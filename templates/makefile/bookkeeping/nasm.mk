# NASM 2.16 leaves included files out of -MD, so they are listed in a pass of their own.
.compile-hooks += .without-path-map
define .without-path-map
$(.unit).compile-$(.language) := $(if $(filter nasm,$(.language)),$(.words/$(.key)),$($(.unit).compile-$(.language)))
endef
.step-hooks += .list-nasm-includes
.list-nasm-includes = $(if $(filter %/nasm,$(.its-key)),@$(.words/$(.its-key)) -w-all \
    -I$(call .in-shell,$(dir $(call .listed,$<))) -M -MT object -MF $(call .quote,$@.d) $(.its-input)$(.newline))
