# A check is run again when its command changes, or a header or library that it read or looked for in vain. A compiler
# that is missing accepts no optional flag, and stops only what needs it.
define .track-check
.key := check@$(.check)/run
.files :=
.asked := $(.$(check@$(.check).language)-tool)$(value check@$(.check).machine)
.flag := $(call .get,check@$(.check).flag)
.words/$(.key) := $(call .tidy,$(check@$(.check).compile) $(call .get,check@$(.check).link))
.command := $(.words/$(.key)) $(check@$(.check).source) $(value check@$(.check).test) \
    $(filter-out $(if $(.flag),<missing>%),$(call .identity,$(.asked),-v)) $(strip $(.environment))
.words/$(.key) += $(if $(filter -l%,$(.words/$(.key))), \
    "-L$$($(check@$(.check).compile) -print-search-dirs 2> /dev/null | sed -n 's/^libraries: =//p')")
check@$(.check).label := $(if $(.flag),$(.flag) for $(.asked),$(.check))
$(call .read,.track-answer)
endef
$(foreach .check,$(if $(.building),$(.checks)),$(call .read,.track-check))
define end-check
@$(if $(value check@$*.flag),:,LC_ALL=C $(check@$*.compile) -M -MG -v $(check-source) 2>&1 | \
    awk $(call .script,.checks-awk)) > $@.d
@$(.show-answer)
endef
