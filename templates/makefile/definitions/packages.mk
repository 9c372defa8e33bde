# The flags $1 of the package $2, as told by the pkg-config in the variable $3. A word <missing>… stops the step that
# would use it. Before make 4.4, a variable from the command line doesn't reach $(shell) by itself.
pkg-config = $(call ask-shell,$1-$3-$(subst =,eq,$(subst $(one-space),-,$2)),$(pkg-config-paths) $($3) --$1 \
    $(if $(links-statically),--static) $(call shell-quote,$2) 2> /dev/null || \
    { test $$? = 127 && tool=$(call shell-quote,$($3)?for?); \
    echo "<missing>$${tool}the?pkg-config?package?"$(call shell-quote,$2) | tr ' ' '?'; })
pkg-config-paths = $(foreach path-name,PKG_CONFIG_PATH PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR, \
    $(if $(value $(path-name)),$(path-name)=$(call shell-quote,$($(path-name)))))
ask-shell = $(shell $2)
