# An output that is no longer declared is removed, as a compiler or a linker might still find it.
.remove-now = $(shell $(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -rf $(call .in-shell,$1); rmdir -p $(call .in-shell,$(dir $1)) 2> /dev/null)
$(.records): | $(out)/state/outputs.record
.files := $(.outputs)
$(foreach .key,outputs,$(foreach .command,outputs,$(call .read,.record)))
.departed := $(subst :, ,$(filter-out $(.files),$(.saved)) $(call .get,.regrouped))
$(if $(.building),$(if $(.dry),,$(call .in-batches,.remove-now,$(filter $(out)/%,$(.departed)))))
$(.records): $(out)/state/%.record: | $(if $(.dry),$(out)/.gen-make) ; $(.save-record)
$(if $(.dry),$(out)/.gen-make): ; @$(.make-folder); mkdir -p $(out)/state
