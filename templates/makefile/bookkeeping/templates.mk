# A template is filled in again when it or a value changes, or when its output is missing.
define .track-template
.key := $(.template)/fill
.files := $($(.template).needs) $($(.template).files)
.command := $($($(.template).template-of).syntax) $($($(.template).template-of).values) $(value template-awk)
.words/$(.key) := : $(call .in-shell,$(firstword $(.files)))
$(call .read,.record)
$(out)/state/$(.key).record: | $(call .in-rule,$($(.template).needs))
$(out)/state/$(.template)/done: $(out)/state/$(.key).record $(if $(call .exists,$($(.template).files)),,.not-filled)
.outputs += $($(.template).files)
$(if $(wildcard $(out)/state/$(.template)/no-folders),,$(call .read,.track-folders))
endef
# Most templates name no install folder, and `sudo make install PREFIX=/usr` must not fill those in again as root.
define .track-folders
.key := $(.template)/folders
.files :=
.command := $(folder-values)
$(call .read,.record)
$(out)/state/$(.template)/done: $(out)/state/$(.key).record
endef
.folder-pattern := '([@{]|(def|define|01)[[:space:]]+)(prefix|exec_prefix|[a-z]+dir|CMAKE_INSTALL_|PACKAGE_INIT)'
end-template = @state=$(call .in-shell,$(.folder)); \
    if ! LC_ALL=C grep -qE $(.folder-pattern) $(call .in-shell,$(firstword $($1.needs))); \
    then : > "$$state/no-folders"; \
    elif test -f "$$state/no-folders"; then rm -f "$$state/no-folders" "$$state/folders.record"; fi
.PHONY: .not-filled
.why/.not-filled := its output was not there
$(foreach .template,$(call .having,template-of),$(call .read,.track-template))
