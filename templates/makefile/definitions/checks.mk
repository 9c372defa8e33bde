# A check compiles a small source. make reads its answer, such as `is-NAME := yes`, and starts over.
define run-check
$(begin-check)
@printf '%s\n' $(check@$*.source) > $(@:.mk=.$(check@$*.language))
$(Q)if $(check@$*.compile) $(@:.mk=.$(check@$*.language)) -o $(@:.mk=.out) $(check@$*.link) > $(@:.mk=.log) 2>&1; \
    then found=yes; else test $$? -lt 128 || exit 1; found=; fi; echo "is-$* := $$found" > $@.part && mv $@.part $@
$(end-check)
endef
begin-check = @mkdir -p $(@D)
end-check =
