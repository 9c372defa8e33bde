# `install` and `uninstall` walk the same list. Each function for a kind of file takes its path below DESTDIR, and has
# a twin for `uninstall`.
DESTDIR ?=
INSTALL ?= install

.staged = $(call .quote,$(DESTDIR)$1)
.guard = @sh -ec $(call .script,.install-guard-sh) guard $@ $(call .staged,$1) $(call .in-shell,$2)$(.newline)
.prepare = $(call show-step,INSTALL,$(DESTDIR)$1)@umask 022 && mkdir -p "$$(dirname $(call .staged,$1))"$(.newline)
.install-file = $(.prepare)$(.guard)$(Q)$(INSTALL) -m $3 $(call .in-shell,$2) $(call .staged,$1)$(.newline)
.uninstall-file = $(call show-step,REMOVE,$(DESTDIR)$1)$(.guard)
.install-link = $(Q)ln -sf $(notdir $2) $(call .staged,$1)$(.newline)
.uninstall-link = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)test ! -L $(call .staged,$1) || \
    rm -f $(call .staged,$1)$(.newline)

# What has run paths is linked again, to find its libraries from where it will lie.
.relinked = $(call .staged,$(subst ?, ,$(dir $(call .listed,$1))).gen-make-relinked)
$(eval .in-place = $(value run-paths))
run-paths = $(if $(value .place),$(call installed-run-paths,$(.place),$(call .listed,$(libdir)),$2),$(.in-place))
define .install-relinked
$(.prepare)$(.guard)$(Q)$(foreach .place,$(dir $(call .listed,$1)),$(call $(.product).link,$2,$(.its-objects))) \
    -o $(.relinked) $(.object-arguments) $(call .get,$(.product).libs)
$(Q)$(INSTALL) -m 755 $(.relinked) $(call .staged,$1); status=$$?; rm $(.relinked); exit $$status

endef
.uninstall-relinked = $(.uninstall-file)
.its-objects = $(if $(value $(.product).own-unit),$(.own-objects)) \
    $(call .either,$(.product).linked,$(.product).objects)
.has-argument-file = $(and $(value argument-file),$(word 201,$(.its-objects)))
.object-arguments = $(if $(.has-argument-file),@$(call .in-shell,$2.arguments),$(call .in-shell,$(.its-objects)))

.home = $(if $(filter program$(if $(is-windows), shared),$($(.product).kind)),$(bindir),$(libdir))
.place-of = $(.home)/$(subst ?, ,$(patsubst $(out)/lib/%,%,$(patsubst $(out)/bin/%,%,$(patsubst $(out)/test/%,%,$1))))
.real-file = $(or $(call .get,$(.product).real-file),$(.file))
.soname = $(or $(call .get,$(.product).soname),$(.file))
.own-libraries = $(strip $(filter-out /%,$(call .get,$(.product).run-folders)) $(call .get,$(.product).loads))
.way = $(if $(if $(is-windows),,$(.own-libraries)),relinked,file)
.mode = $(if $(filter static,$($(.product).kind)),644,755)
.is-dll = $(and $(is-windows),$(filter shared,$($(.product).kind)))
define .place-file
$(call .$@-$(.way),$(call .place-of,$(.real-file)),$(.real-file),$(.mode))
$(if $(filter-out $(.real-file),$(.soname)),$(call .$@-link,$(call .place-of,$(.soname)),$(.real-file)))
$(if $(filter-out $(.soname),$(.file)),$(call .$@-link,$(call .place-of,$(.file)),$(.soname)))
$(if $(.is-dll),$(call .$@-file,$(libdir)/$(notdir $(.file)).a,$(.file).a,644))

endef
.place-product = $(if $(value $(.product).own-unit),$(foreach .program,$(.programs/$(.product)), \
    $(foreach .file,$(call $(.product).file,$(.program)),$(.place-file))), \
    $(foreach .file,$($(.product).files),$(.place-file)))

.PHONY: install uninstall
install: $(call .in-rule,$(foreach .product,$(if $(.building),$(.installed)),$($(.product).files)) \
    $(call .get,.installed-headers))
install uninstall:
	$(if $(filter install,$@),$(.last-build-note))$(foreach .product,$(sort $(call .get,.installed)),$(.place-product))
	$(if $(filter install,$@),$(.place-packages)$(.place-header-folders),$(.place-header-folders)$(.place-packages))
.place-header-folders = $(foreach .path,$(sort $(call .get,.header-folders)),$(call .place-headers,$(.path)))
.place-packages = $(foreach .package,$(call .get,.packages),$(call .$@-package,$(.package-place)))
.package-place = $(pkgconfigdir)/$($(.package).pc-name).pc
