# For compile_commands.json, the shell splits each command into its arguments, and awk writes them as JSON.
.compdb := $(BUILD_DIR)/compile_commands.json
compdb: $(.compdb) $(call .in-rule,$(filter-out %@run,$(foreach .unit,$(if $(filter compdb,$(.goals)),$(.compiled)),$(call .get,$(.unit).generated))))
$(.compdb): $(out)/compile_commands.json .force ; @cmp -s $< $@ || cp $< $@
$(out)/compile_commands.json: $(out)/state/compdb.record
	$(call begin-step,GEN,$@)
	@pwd > $@.lines$(.newline)$(foreach .key,$(filter %/c %/cxx,$(.compile-keys)),$(.list-command))
	@LC_ALL=C awk $(call .script,.compdb-awk) $@.lines > $@ && rm $@.lines
	$(end-step)
.known-words = $(if $(findstring <missing>,$1),$(filter-out <missing>% '<missing>%,$1),$1) $(call .get,.forced/$(.key))
.list-command = @printf 'A%s\n' $(call .known-words,$(.words/$(.key))) >> $@.lines$(.newline) \
    $(call .in-batches,.list-sources,$(call .sources-of,$(.key)))
.list-sources = @printf 'S%s\n' $(call .in-shell,$(join $(1:=:),$(call .objects-of,$(patsubst %/,%,$(dir $(.key))),$1))) >> $@.lines$(.newline)
ifneq ($(filter compdb %/compile_commands.json,$(.goals)),)
.key := compdb
.command/compdb := $(CURDIR)
.files := $(foreach .key,$(.compile-keys),$(call .listed,$(.key) $(.words/$(.key))) $(addprefix $(.key):,$(call .sources-of,$(.key))))
$(call .read,.record)
endif
