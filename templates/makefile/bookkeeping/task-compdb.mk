# A tool that reads compile_commands.json also needs the headers that the build generates.
.PHONY: compdb@ready
compdb@ready: $(out)/compile_commands.json $(call .in-rule,$(call .get,.all-generated))
