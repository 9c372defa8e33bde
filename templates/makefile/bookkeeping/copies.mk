# A copy lies among your files. Its note under copied/ is a script that removes it if it is still as the build wrote
# it, and no other file is ever replaced. Only the configuration that made the copy last has the note.
.link-hooks += .track-copies
.note-of = $(patsubst $(out)/%,$(out)/copied/%.sh,$1)
.copy-of = $(patsubst $($(.product).folder)/%,$($(.product).copy-to)/%,$1)
define .track-copies
ifdef $(.product).copy-to
.command += $($(.product).copy-to)
$(foreach .file,$($(.product).files), \
    $(call .copy,$(.file),$(.file),$(call .copy-of,$(.file) $(filter-out $(.file),$(call .get,$(.product).soname)))))
$($(.product).goals): $(call .in-rule,$(call .note-of,$($(.product).files)))
endif
endef
# A test's script may look for the programs that it uses where copy_to puts them.
.copies-for-test = $(foreach .note,$(call .note-of,$(call .get,$(.test).needs)), \
    $(if $(value .copies/$(.note)),$(.note)))
# Copies the file $2 to each of $3, with the note of $1.
.copy = $(if $(value .copies/$(call .note-of,$1)),,$(eval $(value .copy-rule)))
define .copy-rule
.copies/$(call .note-of,$1) := $3
.outputs += $(call .note-of,$1)
$(call .in-rule,$(call .note-of,$1)): $(call .in-rule,$2) $(out)/state/$(.key).record \
    $(foreach .path,$3,$(if $(call .exists,$(.path)),,.force)) ; $(.copy-file)
endef
define .copy-file
$(call show-step,COPY,$(subst ?, ,$(patsubst ./%,%,$(firstword $(.copies/$(call .listed,$@))))))
@sh -ec $(call .script,.copies-sh) copy $(BUILD_DIR) $(call .quote,$(subst $(out)/copied/,,$@)) $(call .quote,$@) \
    $(call .in-shell,$(call .listed,$<) $(.copies/$(call .listed,$@)))
endef
