# NASM 2.16 leaves included files out of -MD, so they are listed in a pass of their own.
.step-hooks += .list-nasm-includes
.list-nasm-includes = $(if $(filter %/nasm,$(.its-key)),@$(.words/$(.its-key)) -w-all \
    -I$(call .in-shell,$(dir $(call .listed,$<))) -M -MT object -MF $(.depfile) $(call .in-shell,$(call .listed,$<))$(.newline))
