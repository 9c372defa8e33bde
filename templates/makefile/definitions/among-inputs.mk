# Those of the files $1 that are prerequisites of the rule.
among-inputs = $(foreach one-path,$1,$(if $(findstring ?$(one-path)?,?$(call in-list,$^)?),$(one-path)))
