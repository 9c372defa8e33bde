# Programs add to the counts that are there, so those are removed once all is built and before any test runs. All is
# built so that code which no test links shows as not covered.
ifneq ($(and $(.is-covered),$(strip $(call .get,.asked-tests))),)
.PHONY: .count-from-zero .coverage-report
.tested := $(sort $(foreach .log,$(.asked-logs),$(word 1,$(subst :, ,$(.case/$(.log))))))
.count-from-zero: all $(call .in-rule,$(foreach .test,$(.tested),$(call .get,$(.test).files) \
    $(filter-out %@run,$(call .get,$(.test).needs))))
	@find $(out)/obj -name '*.gcda' -exec rm -f {} + 2> /dev/null || true
$(.asked-logs): | .count-from-zero
$(call .in-rule,$(.asked-tests)): | .coverage-report
.untested = $(foreach .test,$(filter-out $(.tested),$(.tests)),$(.test) $(.test)@%)
.covered-objects = $(foreach .unit,$(filter-out $(.untested),$(.names)),$(call .get,$(.unit).objects))
.list-notes = @printf '%s\n' $(call .in-shell,$(1:.o=.gcno)) >> $(out)/coverage/notes$(.newline)
.own-gcov = $(if $(filter GCOV,$(call .get,.options) $(call .get,.checks)),,$(call .get,GCOV))
.coverage-report: $(.asked-logs)
	@rm -rf $(out)/coverage && mkdir -p $(out)/coverage/lines && : > $(out)/coverage/notes
	$(call .in-batches,.list-notes,$(sort $(.covered-objects)))
	@out=$(out) gcov=$(call .quote,$(.own-gcov)) compiler=$(call .quote,$(if $(filter %/c,$(.keys)),$(CC),$(CXX))) \
	    program=$(call .script,.coverage-awk) sh -c $(call .script,.coverage-sh)
endif
