# An installed program or library must not look for libraries in the build folder, so it is linked again. Its run path
# is INSTALL_RPATH where that is set. Otherwise it leads to the folders of the libraries that it loads, less those
# that the loader searches anyway: distributions refuse a package with such a run path.
.has-run-path = $(if $(filter undefined,$(origin INSTALL_RPATH)),,yes)
# A lone $ORIGIN is the loader's word, and not make's variable O.
.given-run-path = $(if $(findstring $$ORIGIN,$(subst $$$$,,$(value INSTALL_RPATH))),$(value INSTALL_RPATH), \
    $(INSTALL_RPATH))
.loader-folders := $(foreach .top,/lib /usr/lib,$(.top) $(.top)32 $(.top)64 $(.top)x32)
.is-multiarch = $(and $(filter /lib/ /usr/lib/,$(dir $1)),$(findstring -linux-,$1)$(findstring -gnu,$1))
.is-searched = $(if $(is-macos),,$(filter $(.loader-folders),$1)$(.is-multiarch))
.unless-searched = $(foreach .path,$(sort $1),$(if $(call .is-searched,$(abspath $(.path))),,$(.path)))
.is-among = $(if $(filter shared,$($(.product).kind)),$(filter $1,$($(.product).files)))
.homes-of = $(foreach .product,$(.installed),$(foreach .file,$(.is-among),$(.its-folder)))
.its-folder = $(patsubst %/,%,$(dir $(call .listed,$(call .place-of,$(.file)))))
.other-folders = $(filter-out $(patsubst %/,%,$(dir $(.loaded))),$(call .get,$(.product).run-folders))
.loaded = $(call .get,$(.product).loads)
.fixed-folders = $(filter /%,$(filter-out $(out)/%,$(.other-folders)))
.moving-folders = $(call .homes-of,$(.loaded)) \
    $(if $(filter-out $(.fixed-folders),$(.other-folders)),$(call .listed,$(libdir)))
.installed-run-paths = $(if $(.has-run-path), \
    $(foreach .path,$(subst :, ,$(call .listed,$(strip $(.given-run-path)))),$(call run-path,$(subst ?, ,$(.path)))), \
    $(foreach .path,$(call .unless-searched,$(.moving-folders)),$(call run-path-from,$(.place),$(.path))) \
    $(foreach .path,$(call .unless-searched,$(.fixed-folders)),$(call run-path,$(subst ?, ,$(.path)))))
$(eval .in-place = $(value run-paths))
run-paths = $(if $(value .place),,$(.in-place))

.has-run-paths = $(strip $(call .get,$(.product).run-folders) $(value INSTALL_RPATH))
.way = $(if $(if $(is-windows)$(filter static,$($(.product).kind)),,$(.has-run-paths)),relinked,file)
.relinked = $(call .staged,$(subst ?, ,$(dir $(call .listed,$1))).gen-make-relinked)
.relink = $(foreach .place,$(dir $(call .listed,$1)), \
    $(call $(.product).link,$2,$(.its-objects)) $(.installed-run-paths))
define .install-relinked
$(.prepare)$(.guard)$(Q)$(.relink) -o $(.relinked) $(.object-arguments) $(call .get,$(.product).libs)
$(Q)$(.install-linked) -m $3 $(.relinked) $(call .staged,$1); status=$$?; rm $(.relinked); exit $$status

endef
.uninstall-relinked = $(.uninstall-file)
.its-objects = $(if $(value $(.product).own-unit),$(.own-objects)) \
    $(call .either,$(.product).linked,$(.product).objects)
.has-argument-file = $(and $(value argument-file),$(word 201,$(.its-objects)))
.object-arguments = $(if $(.has-argument-file),@$(call .in-shell,$2.arguments),$(call .in-shell,$(.its-objects)))
