# gfortran writes a source's modules into one folder, and must be told the others. The scan tracks what the source
# includes, so the object's own list of inputs is empty.
.compile-hooks += .mark-fortran
.mark-fortran = .kind/$(.key) := $(filter fortran,$(.language))
.fortran-module-flags = -J$(call .in-shell,$(firstword $(.scopes))) \
    $(foreach .scope,$(wordlist 2,$(words $(.scopes)),$(.scopes)),-I$(call .in-shell,$(.scope)))
.preprocessed-files := %.F %.FOR %.FTN %.fpp %.F90 %.F95 %.F03 %.F08
.fortran-preprocess = $(if $(filter -cpp,$(.words/$(.its-key)))$(filter $(.preprocessed-files),$<),-E)
.fortran-scanner = $(call .script,.locate-awk)$(call .script,.fortran-awk)
.step-hooks += .list-no-inputs
.list-no-inputs = $(if $(filter %/fortran,$(.its-key)),@: > $(call .quote,$@.d)$(.newline))
# gfortran looks in the current folder and beside the source before it looks under mod/.
.refuse-stray = $(if $(wildcard $(.file)),.stray-module$(eval .strays += $$(wildcard $$(.file))))
.strays :=
.PHONY: .stray-module
.stray-module:
	$(error remove $(strip $(.strays)): the compiler would read that instead of the module that is built here)
