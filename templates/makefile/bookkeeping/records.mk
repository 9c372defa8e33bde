# A step depends on a record of its command and its list of files, which is written again when they change. The path
# with /./ hides the record's rule, which make would otherwise run first, and then start over.
define .record
.record-file := $(out)/state/$(.key).record
.saved-command :=
.saved-files :=
-include $(out)/./state/$(.key).record
MAKEFILE_LIST :=
.files/$(.key) := $(sort $(.files))
.saved := $(value .saved-command) $(strip $(value .saved-files))
ifneq ($(.saved),$(.command/$(.key)) . $(.files/$(.key)))
$(.record-file): .force
.why/$(.record-file) := $(if $(value .saved-command),$(call .difference,$(.saved),$(.command/$(.key)) . $(.files)))
endif
.records += $(.record-file)
endef
.records :=
.difference = the command changed from [$(wordlist 1,20,$(filter-out $2,$1))] to [$(wordlist 1,20,$(filter-out $1,$2))]
.its-key = $(patsubst $(out)/state/%.record,%,$(firstword $(filter $(out)/state/%.record,$^)))
# A tool or a package that isn't there leaves a word <missing>… in the command.
.require = $(if $1,$(error $(call .user-of,$(*D),$(*F)) needs $(subst ?, ,$(1:<missing>%=%)), which was not found))
.user-of = '$(or $(call .get,$1.label),$(firstword $(subst @, ,$(1:check@%=%))))'$(foreach .path,$(firstword $(call .members,$1,$2)), (for $(subst ?, ,$(.path))))
.save-files = @printf '%s\n' $(call .quote,$1) >> $(call .quote,$@.part)$(.newline)
define .save-record
$(call .require,$(firstword $(filter <missing>%,$(subst ', ,$(.command/$*)))))$(.begin)
@printf '%s\n' 'define .saved-command' $(call .quote,$(.command/$*) .) endef 'define .saved-files' > $(call .quote,$@.part)
$(call .in-batches,.save-files,$(.files/$*))
@record=$(call .quote,$@); echo endef >> "$$record.part" && mv -f "$$record.part" "$$record" && \
    out=$(out) awk $(call .script,.named-files-awk) $(call .get,.inputs/$*) > "$$record.d" && $(call .note,-)
endef
