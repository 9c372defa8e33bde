# GCC and Clang both take NAME.gch for `-include NAME`. NAME is one line that includes the real header, $1. The build
# folder may be a link, so the way there starts from where it really lies.
include-header = @mkdir -p $(@D) && printf '$(hash-sign)include "%s"\n' \
    $(call shell-quote,$(call relative-path,$(real-folder),$1)) \
    > $@.part && mv $@.part $@
real-folder = $(subst $(one-space),?,$(or $(realpath $(out)),$(out)))$(patsubst $(out)%,%,$(@D))
