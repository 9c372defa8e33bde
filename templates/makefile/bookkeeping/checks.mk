# A check is run again when its command changes, or a header or library that it read or looked for in vain.
# Its answer was read before the wait for another make, which may have changed it.
define .track-check
.key := check@$(.check)/run
.files :=
.words/$(.key) := $(call .tidy,$(check@$(.check).compile) $(call .get,check@$(.check).link))
.command := $(.words/$(.key)) $(check@$(.check).source) $(call .identity,$(.$(check@$(.check).language)-tool),-v) \
    $(strip $(.environment))
.words/$(.key) += $(if $(filter -l%,$(.words/$(.key))), \
    "-L$$($(check@$(.check).compile) -print-search-dirs 2> /dev/null | sed -n 's/^libraries: =//p')")
check@$(.check).label := $(.check)
$(call .read,.record)
$(out)/checks/$(.check).mk: $(if $(.may-restart),$(out)/state/$(.key).record) \
    $(if $(value MAKE_RESTARTS),,$(if $(filter :waited,$(.notes)),.force))
endef
$(foreach .check,$(if $(.building),$(.checks)),$(call .read,.track-check))
begin-check = $(.begin)
define end-check
@LC_ALL=C $(check@$*.compile) -M -MG -v $(@:.mk=.$(check@$*.language)) 2>&1 | awk $(call .script,.checks-awk) > $@.d
@$(if $(.quiet),,printf 'CHECK %s: %s\n' $* "$$(sed -n 's/.*:= *$$/no/p; s/.*:= yes/yes/p' $@)" && )$(call .note,ended)
endef
