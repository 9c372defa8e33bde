# Installed files may hold a folder's path, so it must be a whole one. zsh leaves the ~ in PREFIX=~/x.
.make-whole = $(if $(filter ~ ~/%,$1),$(call .set-folder,$$(HOME)$$(subst <~,,<$$($(.name)))), \
    $(if $(filter DESTDIR,$(.name))$(filter /%,$1)$(findstring :,$1),,$(.from-here)))
.set-folder = $(eval $(if $(filter file,$(origin $(.name))),,override) $(.name) := $1)
.from-here = $(if $(value DESTDIR),$(if $(filter %/,$(lastword $(DESTDIR))),,$(.refuse-relative)), \
    $(call .set-folder,$$(subst ?, ,$$(abspath $$(call .listed,$$($(.name)))))))
.refuse-relative = $(if $(filter install uninstall,$(.goals)), \
    $(error $(.name) is '$($(.name))', which would lie outside DESTDIR: give its whole path, from /))
$(foreach .name,$(folder-names),$(foreach .start,$(firstword $($(.name))),$(call .make-whole,$(.start))))
