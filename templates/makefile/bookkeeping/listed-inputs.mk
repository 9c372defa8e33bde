# A generator runs again when a file changes that its command listed in ${depfile}.
.step-hooks += .read-depfile
.read-depfile = $(foreach .generator,$(patsubst $(out)/state/%/done.scan,%,$(filter $(out)/state/%/done.scan,$@)), \
    $(if $(value $(.generator).depfile),$(call .take-depfile,$(call .in-shell,$($(.generator).depfile)))))
define .take-depfile
@test -f $1 || { printf "the command of '%s' didn't write its depfile\n" $(call .quote,$($(.generator).label)) >&2; \
    $(call .note,failed); rm -rf $@ $(call .in-shell,$($(.generator).files)); exit 1; }
@< $1 $(call .list-inputs,$(call .in-shell,$(or $(call .get,$(.generator).runs-in),.)), \
    $(call .in-shell,$(firstword $($(.generator).writes))/)) > $@.d && rm $1

endef
