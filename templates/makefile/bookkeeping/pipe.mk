# With -pipe, GCC starts the assembler beside the compiler, which saves a few milliseconds on each of many sources.
# The object is the same, so the flag is in no record. GCC would warn of it beside -save-temps.
.compile-hooks += .add-pipe
.needs-files = $(filter -save-temps% --save-temps%,$(.words/$(.key)))
define .add-pipe
ifneq ($(if $(.needs-files),,$(and $(filter c cxx,$(.language)),$(findstring gcc version,$(.command)))),)
$(.unit).compile-$(.language) += -pipe
endif
endef
