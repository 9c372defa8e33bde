# Unless you set it, WINDRES matches CC: x86_64-w64-mingw32-windres for x86_64-w64-mingw32-gcc.
matching-windres = $(or $(value CROSS_COMPILE),$(if $(findstring -mingw32-,$(mingw-prefix)),$(mingw-prefix)))windres
mingw-prefix = $(firstword $(subst -mingw32-,-mingw32- ,$(lastword $(filter-out -%,$(CC)))))
# Runs $1 on a resource script that the command $2 has preprocessed, as windres itself drops the quotes in a macro.
# Icons and manifests are looked for beside the script, and then in that command's include folders.
run-windres = set -- -I$(call in-shell,$(dir $(call in-list,$<))); \
    for word in $2; do case $$word in -I?*) set -- "$$@" "$$word" ;; esac; done; \
    $1 "$$@" -J rc -O coff -i $(call shell-quote,$@.rc) -o $(call shell-quote,$@)
