# Without what follows the rules still build, but can go stale. It is the same in every project with these features,
# and its variables start with a dot, so that none can be yours. After a surprising rebuild, run `make WHY=1`.
.empty :=
.space := $(.empty) $(.empty)
.comma := ,
.hash := \#
define .newline


endef
.quote = '$(subst ','\'',$1)'
.get = $(if $(value $1),$($1))
.signs-in = $(strip $(foreach .sign,$1,$(findstring $(.sign),$2)))
# Reads the block $1 as if it stood here.
.read = $(eval $(value $1))
# The block $1 as one argument for the shell, whose IFS ends in a line break.
.script = $(call .text,$(value $1))
.text = $(subst $(.newline),'"$${IFS$(.hash)??}"',$(call .quote,$1))
# Calls $1 for every 200 words of $2, so that no command grows too long.
.in-batches = $(if $(firstword $2),$(call $1,$(wordlist 1,200,$2))$(call $0,$1,$(wordlist 201,$(words $2),$2)))
# In a list of files, ? stands for a space.
.listed = $(subst $(.space),?,$1)
.in-rule = $(subst ?,\$(.space),$1)
.in-shell = $(foreach .path,$1,$(call .quote,$(if $(filter -% @%,$(.path)),./)$(subst ?, ,$(.path))))
# Runs the shell command $2 only the first time that $1 is asked for.
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval answer-$1 := $$(shell $$2)))$(answer-$1)

$(foreach .name,$(.user-variables) LAUNCHER EMULATOR ARGS V WHY,$(eval $(.name) ?=))
GEN_MAKE ?= gen-make
.goals := $(or $(value MAKECMDGOALS),all)
.building := $(filter-out clean distclean help,$(.goals))
.flags := $(filter-out --% -I% -O% -j% -l%,$(value MFLAGS))
.dry := $(call .signs-in,n q t,$(.flags))
.restarted := $(value MAKE_RESTARTS)
.PHONY: .force

# make's built-in rules would only cost time.
.SUFFIXES:
.DELETE_ON_ERROR:
$(foreach .copy,%$(.comma)v RCS/%$(.comma)v RCS/% s.% SCCS/s.%,$(eval %:: $(.copy)))
%.c: %.w %.ch
