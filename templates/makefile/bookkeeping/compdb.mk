# compile_commands.json is written before the compiles. Only the goal `compdb` links it in someone else's BUILD_DIR.
.c-keys := $(filter %/c %/cxx,$(.keys))
.command := $(subst <missing>,,$(CURDIR) $(foreach .key,$(.c-keys),$(.words/$(.key))) $(.new) $(.gone) $(.choices))
$(foreach .key,compdb,$(foreach .files,compdb,$(call .read,.record)))
compdb $(if $(.dry)$(value is-installing),,$(.c-keys:%=$(out)/state/%.record)): | $(BUILD_DIR)/compile_commands.json
$(BUILD_DIR)/compile_commands.json: $(out)/compile_commands.json .force
	$(if $(findstring <$(realpath $@)>,<$(realpath $<)>),,$(if $(filter compdb,$(.goals))$(realpath $(@D)/.gitignore), \
	@$(if $(filter compdb,$(.goals)),,$(.exit-if-foreign);) ln -sf $(CONFIG)/$(@F) $@ 2>&- || test -h $@ || cp $< $@))
$(out)/compile_commands.json: $(out)/state/compdb.record $(if $(wildcard $(.self)),$(.self))
	@pwd > $@.lines$(.newline)$(foreach .key,$(.c-keys),$(call .for-key,$(.key),.list-command))
	@LC_ALL=C awk $(call .script,.compdb-awk) $@.lines > $@.part && rm $@.lines && mv $@.part $@
.known = $(if $(findstring <missing>,$1),$(filter-out <missing>% '<missing>%,$1),$1) $(call .get,.forced/$(.key))
.list-command = @printf 'A%s\n' $(call .known,$(.words/$(.key))) >> $@.lines$(.newline) \
    $(call .in-batches,.list-sources,$(join $(.members:=:),$(call .objects-of,$(.unit),$(.members))))
.list-sources = @printf 'S%s\n' $(call .in-shell,$1) >> $@.lines$(.newline)
