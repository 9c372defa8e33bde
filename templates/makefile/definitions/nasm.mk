# NASM takes most of a C compiler's preprocessor flags.
for-nasm = $(subst -isystem,-I,$(filter-out -fPIC -pthread,$1))
