# `make test JUNIT=FILE` writes a report for a CI system. The last one goes first, or a failed build would show old
# results. In the environment, JUNIT often names Java's library, so there it counts only if it ends in .xml.
.junit := $(if $(filter JUNIT,$(call .get,.options) $(call .get,.checks)),,$(call .get,JUNIT))
.junit := $(if $(filter environment,$(origin JUNIT)),$(if $(filter %.xml,$(lastword $(.junit))),$(.junit)),$(.junit))
ifneq ($(and $(.junit),$(strip $(.asked-tests)),$(if $(.dry),,yes)),)
.junit-file := $(call .quote,$(if $(filter -%,$(firstword $(.junit))),./)$(.junit))
.junit-is-other := $(shell file=$(.junit-file); if test -d "$$file"; then echo yes; elif test -f "$$file"; then \
    if test -s "$$file" && ! head -n 5 "$$file" | grep -q '<testsuite'; then echo yes; else rm -f "$$file"; fi; fi)
$(if $(.junit-is-other),$(error JUNIT names $(.junit), which is there and is no test report))
.list-logs = @printf '%s\n' $(call .in-shell,$1) >> $(out)/log/.reported$(.newline)
.PHONY: .junit-report
$(call .in-rule,$(.asked-tests)): | .junit-report
.junit-report: $(.asked-logs)
	@mkdir -p $(out)/log "$$(dirname $(.junit-file))" && : > $(out)/log/.reported
	$(call .in-batches,.list-logs,$(sort $(.asked-logs)))
	@export LC_ALL=C title=$(call .quote,$(firstword $(subst :, ,$(.title)))); \
	    sh -c $(call .script,.junit-sh) < $(out)/log/.reported | awk $(call .script,.junit-awk) > $(.junit-file)
endif
