# Written by gen-make, to build just this folder. Change project.yaml, not this file.
# gen-make format 2, checksum 1a94e3b1860be311

top := $(MAKE) --no-print-directory -C .. -f Makefile

.PHONY: all clean debug release forward
all: ; +@$(top) build-lessons
clean: ; +@$(top) clean-lessons
debug release: ; +@$(top) CONFIG=$@ build-lessons

# Any other goal is the project's.
.NOTPARALLEL:
.SUFFIXES:
Makefile forward: ;
%: forward ; +@$(top) '$@'
