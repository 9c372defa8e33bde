# A program or library depends on its command and its list of objects. A new C++ source needs the C++ driver.
.new-cxx := $(addprefix %/,$(addsuffix .o,$(notdir $(filter $(.cxx-files),$(.new)))))
.with-cxx = $(subst $$(CC$1) $$(CFLAGS$1),$$(CXX$1) $$(CXXFLAGS$1),$(value $(.product).link))
define .track-link
.key := $(.product)/link
.files := $(call .either,$(.product).linked,$(.product).objects)
$(if $(and $(.new-cxx),$(filter $(.new-cxx),$(.files) $(call .get,$(.product).inputs))), \
    $(eval .new-cxx += $($(.product).files))$(eval $(.product).link = $(call .with-cxx,$(value $(.product).machine))))
.words/$(.key) := $(call $(.product).link,$(out)/bin/X,$(call .get,$(.product).objects)) $(call .get,$(.product).libs)
.command := $(.words/$(.key)) $(filter L%,$(.environment))
$(foreach .hook,$(value .link-hooks) .record,$(call .read,$(.hook)))
$(call .in-rule,$(or $(value $(.product).real-file),$($(.product).files))): $(out)/state/$(.key).record \
    $(if $(strip $(.new)),$(call .in-rule,$(.files)))
.outputs += $($(.product).files)
endef
