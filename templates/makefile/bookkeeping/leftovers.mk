# An output that is no longer declared is removed, as a compiler or a linker might still find it.
.rm = $(shell $(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -rf $(call .in-shell,$1); rmdir -p $(call .in-shell,$(dir $1)) 2> /dev/null)
$(.records): | $(out)/state/outputs.record
$(foreach .key,outputs,$(foreach .command,outputs,$(eval .files := $$(.outputs))$(call .read,.record)))
.stray = $(if $(value .why/$(out)/state/outputs.record),$(filter-out $(.files),$(.saved)) $(call .get,.regrouped))
$(call .in-batches,.rm,$(if $(.dry)$(value .restarts),,$(filter $(out)/%,$(subst :, ,$(and $(.building),$(.stray))))))
$(.records): $(out)/state/%.record: | $(if $(.dry),$(out)/.gen-make) ; $(.save-record)
$(if $(.dry),$(out)/.gen-make): ; @$(.make-folder); mkdir -p $(out)/state
