# Inline assembly can have .incbin too. Macros may spell it, so it is looked for in the compiler's output.
.step-hooks += .list-embedded-files
.list-embedded-files = $(if $(filter %/c %/cxx,$(.its-key)),@! grep -qi incbin $(.its-input) || $(.words/$(.its-key)) \
    $(call .get,.forced/$(.its-key)) -w -fno-lto \
    $(if $(findstring clang version,$(.text/$(.its-key))),-fno-integrated-as) \
    -S $(.its-input) -o - | $(.find-includes) >> $(call .quote,$@.d)$(.newline))
