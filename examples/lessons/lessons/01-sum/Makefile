# Written by gen-make, to build just this folder. Change project.yaml, not this file.
# gen-make format 2, checksum 5c6c5645b1a69495

top := $(MAKE) --no-print-directory -C ../.. -f Makefile

.PHONY: all clean debug release forward
all: ; +@$(top) build-lessons/01-sum build-sum
clean: ; +@$(top) clean-lessons/01-sum clean-sum
debug release: ; +@$(top) CONFIG=$@ build-lessons/01-sum build-sum

# Any other goal is the project's.
.NOTPARALLEL:
.SUFFIXES:
Makefile forward: ;
%: forward ; +@$(top) '$@'
