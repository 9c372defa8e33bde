# What a glob matches is decided by grep, with the expression that gen-make made of it.
.matching = $(call .in-batches,.grep,$(eval .expressions := $$1)$2)
.grep = $(shell printf '%s\n' $(foreach .path,$1,$(call .quote,$(.path))) | grep -E $(.expressions))$(.space)
.not-matching = $(filter-out $(call .matching,$1,$2),$2)
