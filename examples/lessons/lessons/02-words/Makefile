# Written by gen-make, to build just this folder. Change project.yaml, not this file.
# gen-make format 2, checksum 19284781c1331215

top := $(MAKE) --no-print-directory -C ../.. -f Makefile

.PHONY: all clean run debug release forward
all: ; +@$(top) build-lessons/02-words
clean: ; +@$(top) clean-lessons/02-words
run: ; +@$(top) run-lessons/02-words
debug release: ; +@$(top) CONFIG=$@ build-lessons/02-words

# Any other goal is the project's.
.NOTPARALLEL:
.SUFFIXES:
Makefile forward: ;
%: forward ; +@$(top) '$@'
