# Those of the folders $1 that hold a shared library for a -l flag in $2.
holding-shared = $(foreach lib-folder,$1,$(if $(wildcard $(call in-rule,$(foreach lib-ending,so dylib, \
    $(patsubst -l%,$(lib-folder)/lib%.$(lib-ending),$(filter -l%,$2))))),$(lib-folder)))
