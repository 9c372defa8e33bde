# The answer of a check was read before the wait for another make, which may have changed it.
define .track-answer
$(call .read,.record)
.choices += $(.check)=$(call .get,is-$(.check))
$(out)/checks/$(.check).mk: $(if $(.may-restart),$(out)/state/$(.key).record) \
    $(if $(value MAKE_RESTARTS),,$(if $(filter :waited,$(.notes)),.force))
endef
begin-check = $(eval .answered := yes)$(.begin)
.show-answer = $(if $(.flags:i=),,printf 'CHECK %s: %s\n' $(call .quote,$(check@$*.label)) \
    "$$(sed -n 's/.*:= *$$/no/; $$s/^[^ ]* := //; $$p' $@)" && )$(call .note,ended)
