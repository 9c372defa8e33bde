# A check is run again when its command changes, or a header or library that it read or looked for in vain.
# Its answer was read before the wait for another make, which may have changed it.
define .track-check
.key := check@$(.check)/run
.files :=
.words/$(.key) := $(call .tidy,$(check@$(.check).compile) $(call .get,check@$(.check).link))
.command/$(.key) := $(.words/$(.key)) $(check@$(.check).source) $(call .identity,$(.$(check@$(.check).language)-tool),-v) \
    $(.compiler-environment) $(.link-environment)
.inputs/$(.key) = $(call .with-tool,$(.words/$*)) $(if $(filter -l%,$(.words/$*)), \
    "-L$$($(.words/$*) -print-search-dirs 2> /dev/null | sed -n 's/^libraries: =//p')")
$(call .read,.record)
$(out)/checks/$(.check).mk: $(if $(.may-restart),$(.record-file)) $(if $(.restarted),,$(if $(filter :waited,$(.notes)),.force))
endef
$(foreach .check,$(if $(.building),$(.checks)),$(call .read,.track-check))
begin-check = $(.begin)
define end-check
@LC_ALL=C $(check@$*.compile) -M -MG -v $(@:.mk=.$(check@$*.language)) 2>&1 | awk $(call .script,.checks-awk) > $@.d
@$(if $(.quiet),,printf 'CHECK %s: %s\n' $* "$$(sed -n 's/.*:= *$$/no/p; s/.*:= yes/yes/p' $@)" && )$(call .note,-)
endef
