# An output that is no longer declared is removed, as a compiler or a linker might still find it.
.remove-now = $(shell $(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -rf $(call .in-shell,$1); rmdir -p $(call .in-shell,$(dir $1)) 2> /dev/null)
ifneq ($(.building),)
$(.records): | $(out)/state/outputs.record
.key := outputs
.files := $(.outputs)
.command/outputs := outputs
$(call .read,.record)
.departed := $(foreach .entry,$(filter-out $(.files),$(value .saved-files)) $(call .get,.regrouped),$(lastword $(subst :, ,$(.entry))))
$(if $(.dry),,$(call .in-batches,.remove-now,$(filter $(out)/%,$(.departed))))
$(.records): $(out)/state/%.record: | $(if $(.dry),$(out)/.gen-make) ; $(.save-record)
endif
