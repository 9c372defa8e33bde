# A step depends on a record of its command and its files, which is written again when they change. The path with /./
# hides the record's rule, which make would otherwise run first. A missing tool or package leaves a word <missing>….
define .record
.saved :=
-include $(out)/./state/$(.key).record
MAKEFILE_LIST :=
.saved := $(filter-out @@,$(strip $(value .saved)))
.text/$(.key) := $(strip $(subst $(.space)$(.space), ?,$(call .tidy,$(.command))) $(sort $(.files)))
ifneq ($(.saved),$(.text/$(.key)))
$(out)/state/$(.key).record: .force
.why/$(out)/state/$(.key).record := $(call .difference,$(.saved),$(.text/$(.key)))
endif
.records += $(out)/state/$(.key).record
endef
.tidy = $(if $(findstring ',$1)$(findstring ",$1)$(findstring \,$1),$1,$(strip $1))
.difference = the command changed from [$(wordlist 1,20,$(filter-out $2,$1))] to [$(wordlist 1,20,$(filter-out $1,$2))]
.its-key = $(patsubst $(out)/state/%.record,%,$(firstword $(filter $(out)/state/%.record,$^)))
.require = $(if $1,$(error $(subst ?, ,'$(or $(call .get,$(*D).label),$(*D))'$(.for) needs $1), which was not found))
.for = $(if $(filter $*,$(.keys)), (for $(firstword $(call .get,.first/$*) $(call .for-key,$*,.members))))
.save-words = @printf '@@ %s @@\n' $(call .quote,$1) >> $(call .quote,$@.part)$(.newline)
.with-tool = $(if $1,"$$(command -v $(firstword $1))" $1 $(call .quote,-L$(value LIBRARY_PATH)))
define .save-record
$(call .require,$(firstword $(patsubst <missing>%,%,$(filter <missing>%,$(subst ', ,$(.text/$*))))))$(.begin)
@echo define .saved > $(call .quote,$@.part)$(.newline)$(call .in-batches,.save-words,$(.text/$*))
@file=$(call .quote,$@); echo endef >> "$$file.part" && mv -f "$$file.part" "$$file" && out=$(out)/ awk \
    $(call .script,.named-files-awk) $(call .with-tool,$(call .get,.words/$*)) > "$$file.d" && $(call .note,ended)
endef
