# Makes whole paths of the folder variables $1, as installed files may hold them. zsh leaves the ~ in PREFIX=~/x.
make-whole = $(foreach folder-name,$1,$(foreach folder-start,$(firstword $($(folder-name))),$(if \
    $(filter ~ ~/%,$(folder-start)),$(call set-folder,$$(HOME)$$(subst <~,,<$$($(folder-name)))),$(if \
    $(filter DESTDIR,$(folder-name))$(filter /%,$(folder-start))$(findstring :,$(folder-start)),,$(relative-folder)))))
set-folder = $(eval $(if $(filter file,$(origin $(folder-name))),,override) $(folder-name) := $1)
relative-folder = $(if $(value DESTDIR),$(if $(filter %/,$(lastword $(DESTDIR))),,$(beside-destdir)),$(call \
    set-folder,$$(subst ?,$$(one-space),$$(abspath $$(subst $$(one-space),?,$$($(folder-name)))))))
beside-destdir = $(if $(filter install uninstall,$(value MAKECMDGOALS)),$(error \
    $(folder-name) is '$($(folder-name))', which would lie outside DESTDIR: give its whole path, from /))
