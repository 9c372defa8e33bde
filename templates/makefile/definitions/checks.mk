# A check compiles a small source. make reads its answer, such as `is-NAME := yes`, and starts over.
define run-check
$(begin-check)
@printf '%s\n' $(check@$*.source) > $(check-source)
$(Q)value=; if { $(if $(value check@$*.test),$(check@$*.test),$(try-check)); } > $(@:.mk=.log) 2>&1; \
    then found=yes; else test $$? -lt 128 || exit 1; found=; fi; $(save-answer)
$(end-check)
endef
check-source = $(@:.mk=.$(or $(value check@$*.extension),$(check@$*.language)))
try-check = $(check@$*.compile) $(check-source) -o $(@:.mk=.out) $(check@$*.link)
end-check =
