# For compile_commands.json, the shell splits each command into its arguments, and awk writes them as JSON.
compdb: $(BUILD_DIR)/compile_commands.json $(if $(filter compdb,$(.goals)), \
    $(call .in-rule,$(filter-out %@run,$(foreach .unit,$(.names),$(call .get,$(.unit).generated)))))
$(BUILD_DIR)/compile_commands.json: $(out)/compile_commands.json .force ; @cmp -s $< $@ || cp $< $@
$(out)/compile_commands.json: .force | $(out)/state/outputs.record
	@pwd > $@.lines$(.newline)$(foreach .key,$(filter %/c %/cxx,$(.keys)),$(call .for-key,$(.key),.list-command))
	@LC_ALL=C awk $(call .script,.compdb-awk) $@.lines > $@.part && rm $@.lines
	@if cmp -s $@.part $@; then rm $@.part; else $(if $(.quiet),,echo GEN $@;) mv $@.part $@; fi
.known = $(if $(findstring <missing>,$1),$(filter-out <missing>% '<missing>%,$1),$1) $(call .get,.forced/$(.key))
.list-command = @printf 'A%s\n' $(call .known,$(.words/$(.key))) >> $@.lines$(.newline) \
    $(call .in-batches,.list-sources,$(join $(.members:=:),$(call .objects-of,$(.unit),$(.members))))
.list-sources = @printf 'S%s\n' $(call .in-shell,$1) >> $@.lines$(.newline)
