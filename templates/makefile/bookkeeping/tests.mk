# One failing test must not stop the others. So each case, STEM:INPUT, has its log as a goal, and a file NAME.failed
# beside the log tells the summary of a failure. A task that uses a test waits for TEST@passed.
# A report covers all the cases that the goals lead to, `.asked-logs`, and the goals `.asked-tests` wait for it.
.needs-of = $(sort $(foreach .task,$(filter %@run,$1),$(call .get,$(.task:@run=).needs)))
.with-needs = $(if $1,$1 $(call .with-needs,$(call .needs-of,$1)))
.asked := $(.goals) $(call .with-needs,$(addsuffix @run,$(filter $(.goals) $(addprefix %/,$(.goals)),$(.names))))
.asked-tests := $(filter test check,$(.goals:check=test))
.asked-logs :=
define .test-rules
.cases := $(if $(value $(.test).each-program), \
    $(foreach .name,$(.programs/$(.test)),$(.name):$(call $(.test).file,$(.name))), \
    $(or $(call .get,$(.test).cases),:))
.logs/$(.test) :=
$(foreach .case,$(.cases),$(call .read,.case-rule))
$($(.test).test-goals): $(.logs/$(.test)) ; $(.sum-up)
test: $(.logs/$(.test))
.PHONY: $(.test)@passed
$(.test)@passed: $(.logs/$(.test)) ; $(if $(call .marked,failed),$(.sum-up),@:)
.asked-tests += $(filter $($(.test).test-goals) $(.test)@passed,$(.asked))
.asked-logs += $(if $(filter test $($(.test).test-goals) $(.test)@passed,$(.asked-tests)),$(.logs/$(.test)))
endef
define .case-rule
.log := $(out)/log/$(.test)$(addprefix /,$(subst ?,_,$(word 1,$(subst :, ,$(.case))))).log
.case/$(.log) := $(.test):$(.case)
.logs/$(.test) += $(.log)
.PHONY: $(.log)
.program := $(if $(value $(.test).each-program),$(word 2,$(subst :, ,$(.case))),$(call .get,$(.test).files))
$(.log): $(call .in-rule,$(.program) $(call .get,.copies-for-test) \
    $(call .get,$(.test).needs)) | $(if $(.dry),$(out)/.gen-make) ; $(.run-case)
endef
.case-part = $(word $1,$(subst :, ,$(.case/$@)))
.case-name = $(subst ?, ,$(call .case-part,2))
case-stem = $(or $(subst ?, ,$(call .case-part,4)),$(.case-name))
case-input = $(call .case-part,3)
.setting = $(or $(call .get,$(.test).$1),'')
.run-case = $(foreach .test,$(call .case-part,1),@$(if $(strip $(.kept)),export $(.kept); ) \
    PROJECT_ROOT="$$PWD" EMULATOR=$(call .quote,$(EMULATOR)) \
    sh -c $(call .script,.tests-sh) test $(call .quote,$(.test)$(if $(.case-name),/$(.case-name))) $(call .quote,$@) \
    $(call .setting,timeout) $(call .setting,stdin) $(call .setting,expected) $(call .lines,$($(.test).command)) \
    $(if $(.junit),timed))

.marked = $(strip $(foreach .log,$^,$(if $(realpath $(.log).$1),$(.log:$(out)/log/%.log=%))))
.passed = $(words $(filter-out $1 $2,$(^:$(out)/log/%.log=%)))
.tally = $(.passed) passed, $(words $1) failed$(if $2,$(.comma) $(words $2) skipped)$(if $1,: $(wordlist 1,50,$1))
.sum-up = @printf '%s\n' $(call .quote,$(call .tally,$(call .marked,failed),$(call .marked,skipped))) \
    $(if $(call .marked,failed),; exit 1)
$(foreach .test,$(filter $(.tests),$(call .having,command)),$(call .read,.test-rules))
test: ; $(.sum-up)
check: test
.PHONY: test check
