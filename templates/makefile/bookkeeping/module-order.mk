# Turns the scans into rules. Compiled interfaces that nothing provides any more are removed, as a compiler would
# still find them.
define .write-order
@mkdir -p $(@D) && : > $@.scans
$(call .in-batches,.join-scans,$(.earlier/$@) $(.scans/$@))
@LC_ALL=C awk -v kept=$@.kept -v ordered_before=$(words $(.earlier/$@)) \
    $(call .script,.depfile-names-awk)$(call .script,.module-order-awk) $@.scans > $@.part
@cd $(@D) && find $(if $(filter %/tools.mk,$@),$(.module-tools),*) -type f -path '*/*' 2> /dev/null | \
    sed 's|^|$(@D)/|' > $(@F).found
@LC_ALL=C grep -vxFf $@.kept $@.found | while IFS= read -r file; do rm -f "$$file"; done
@rm $@.scans $@.kept $@.found && touch $@.part && mv $@.part $@
endef
.join-scans = @cat $(call .in-shell,$1) >> $@.scans$(.newline)

define .order-rules
.order := $(out)/mod/$(.key).mk
.scans/$(.order) := $(strip $(.$(.key)-scans))
.earlier/$(.order) := $(if $(filter order,$(.key)),$(.tools-scans))
.files := $(.scans/$(.order))
.command := scans
$(call .read,.record)
.module-maps :=
-include $(.order)
$(.module-maps):
$(.order): $(if $(.may-restart),$(out)/state/$(.key).record $(call .in-rule,$(.earlier/$(.order)) $(.files)) \
    $(.module-maps)) ; $(.write-order)
endef

define .wait-for-unscanned
$(call .in-rule,$($(.unit).objects)): $(foreach .used,$(call .get,$(.unit).sees),$(value .unscanned/$(.used)))
endef
ifneq ($(.building),)
$(foreach .unit,$(call .having,objects),$(if $(value $(.unit).sees),$(call .read,.wait-for-unscanned)))
# The other scans wait for what the project's tools generate, so the tools are ordered first, and make starts over.
$(foreach .key,$(if $(value .module-tools),tools $(if $(value MAKE_RESTARTS),order),order),$(call .read,.order-rules))
$(out)/mod/tools.mk: $(if $(value MAKE_RESTARTS),,.force)
endif
