# A program or library depends on its command, its list of objects, and the files that the command names.
.link-environment := $(call .settings-of,LIBRARY_PATH LD_RUN_PATH)
.link-hooks :=
.outputs :=
.has-new-cxx := $(filter $(.cxx-files:=.o),$(.new-objects))
define .track-link
.key := $(.product)/link
.files := $(call .get,$(.product).$(if $(filter undefined,$(origin $(.product).linked)),objects,linked))
.made := $(or $(call .get,$(.product).real-file),$($(.product).files))
ifneq ($(strip $(.new-objects)),)
$(call .in-rule,$(.made)): $(filter $(.new-objects),$(.files))
ifneq ($(filter $(.has-new-cxx),$(.files) $(call .get,$(.product).inputs)),)
.has-new-cxx += $($(.product).files)
$(eval $(.product).link = $(subst $$(CC,$$(CXX,$(subst $$(CFLAGS,$$(CXXFLAGS,$(value $(.product).link))))))))
endif
endif
.words/$(.key) := $(call .tidy,$(call $(.product).link,NAME,$(call .get,$(.product).objects)) $(call .get,$(.product).libs))
.command/$(.key) := $(.words/$(.key)) $(.link-environment)
.inputs/$(.key) = $(call .with-tool,$(.words/$*)) $(if $(value LIBRARY_PATH),$(call .quote,-L$(value LIBRARY_PATH)))
$(foreach .hook,$(.link-hooks),$(call .read,$(.hook)))
$(call .read,.record)
$(call .in-rule,$(.made)): $(.record-file)
.outputs += $($(.product).files)
endef
