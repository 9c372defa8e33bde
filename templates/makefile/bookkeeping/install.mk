# `install` and `uninstall` walk the same list. Each function for a kind of file takes its path below DESTDIR, and has
# a twin for `uninstall`.
INSTALL ?= install
# Packagers strip what is linked with INSTALL_PROGRAM='install -s'. A project's own option of that name is no command.
.install-linked = $(or $(if $(filter INSTALL_PROGRAM,$(call .get,.options)),,$(call .get,INSTALL_PROGRAM)),$(INSTALL))

.staged = $(call .quote,$(DESTDIR)$1)
.guard = @sh -ec $(call .script,.install-guard-sh) guard $@ $(call .staged,$1) $(call .in-shell,$2)$(.newline)
.prepare = $(call show-step,INSTALL,$(DESTDIR)$1)@umask 022 && mkdir -p "$$(dirname $(call .staged,$1))"$(.newline)
.install-file = $(.prepare)$(.guard)$(Q)$(if $(filter %.a,$2),$(INSTALL),$(.install-linked)) -m $3 \
    $(call .in-shell,$2) $(call .staged,$1)$(.newline)
.uninstall-file = $(call show-step,REMOVE,$(DESTDIR)$1)$(.guard)
# A link that has since been pointed elsewhere is someone else's.
.link-text = $(call .in-shell,$(notdir $2))
.is-itself = $(filter $(notdir $2),$(notdir $(call .listed,$1)))
.install-link = $(if $(.is-itself),,$(.guard)$(Q)ln -sf $(.link-text) $(call .staged,$1)$(.newline))
.uninstall-link = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)case $$(QUOTING_STYLE=literal ls -ld $(call .staged,$1) \
    2> /dev/null) in l*' -> '$(.link-text)) rm -f $(call .staged,$1) ;; esac$(.newline)
.install-text = $(.prepare)@umask 022 && rm -f $(call .staged,$1) && printf %s $(call .lines,$2) | sed 's/ *$$//' \
    > $(call .staged,$1)$(.newline)
.uninstall-text = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)rm -f $(call .staged,$1)$(.newline)

.home = $(or $(call .get,$(.product).install-to),$(.usual-home))
.usual-home = $(if $(filter program$(if $(is-windows), shared),$($(.product).kind)),$(bindir),$(libdir))
.place-of = $(.home)/$(subst ?, ,$(patsubst $(out)/lib/%,%,$(patsubst $(out)/bin/%,%,$(patsubst $(out)/test/%,%,$1))))
.real-file = $(or $(call .get,$(.product).real-file),$(.file))
.soname = $(or $(call .get,$(.product).soname),$(.file))
.mode = $(or $(call .get,$(.product).install-mode),$(if $(filter static,$($(.product).kind)),644,755))
.is-dll = $(and $(is-windows),$(filter shared,$($(.product).kind)))
define .place-file
$(call .$@-$(.way),$(call .place-of,$(.real-file)),$(.real-file),$(.mode))
$(if $(filter-out $(.real-file),$(.soname)),$(call .$@-link,$(call .place-of,$(.soname)),$(.real-file)))
$(if $(filter-out $(.soname),$(.file)),$(call .$@-link,$(call .place-of,$(.file)),$(.soname)))
$(if $(.is-dll),$(call .$@-file,$(libdir)/$(notdir $(.file)).a,$(.file).a,644))
$(foreach .link,$(call .get,$(.product).install-links),$(.place-link))

endef
.place-link = $(if $(.is-dll),$(call .$@-link,$(libdir)/$(.link).a,$(.file).a), \
    $(call .$@-link,$(call .place-of,$(dir $(.file))$(.link)),$(.file)))
.place-product = $(if $(value $(.product).own-unit),$(foreach .program,$(.programs/$(.product)), \
    $(foreach .file,$(call $(.product).file,$(.program)),$(.place-file))), \
    $(foreach .file,$($(.product).files),$(.place-file)))

.PHONY: install uninstall
install: $(call .in-rule,$(foreach .product,$(if $(.building),$(.installed)),$($(.product).files)) \
    $(call .get,.install-needs))
install uninstall:
	$(if $(filter install,$@),$(.last-build-note))$(foreach .product,$(sort $(call .get,.installed)),$(.place-product))
	$(if $(filter install,$@),$(.place-packages)$(.place-files),$(.place-files)$(.place-packages))
.place-packages =
.place-files ?=
