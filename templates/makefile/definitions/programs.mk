# The files on PATH that have one of the names $2, or the name in the variable $1 if you set that.
programs-for = $(strip $(foreach program-name,$(if $(value $1),$(call in-list,$($1)),$2), \
    $(foreach program-path,$(places-of-program),$(if $(wildcard $(call in-rule,$(program-path))),$(program-path)))))
places-of-program = $(if $(findstring /,$(program-name)),$(program-name), \
    $(addsuffix /$(program-name),$(subst :, ,$(call in-list,$(value PATH)))))
# The first of them that can be run is the answer. make reads it and starts over.
define find-program
$(begin-check)
$(Q)found= value=; for file in $(call in-shell,$(check@$*.candidates)) ''; do \
    test -f "$$file" -a -x "$$file" || continue; \
    case $$file in /*) ;; *) file=$$PWD/$${file#./} ;; esac; \
    found=yes value=$$(printf '%s\n' "$$file" | sed 's/[$$]/&&/g; s/#/\\#/g'); break; done; $(save-answer)
$(end-search)
endef
end-search =
