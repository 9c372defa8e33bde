.space := $(subst x, ,x)
.comma := ,
.hash := \#
define .newline


endef
.quote = '$(subst ','\'',$1)'
.get = $(if $(value $1),$($1))
.signs-in = $(strip $(foreach .sign,$1,$(findstring $(.sign),$2)))
# `.read` reads the block $1 as if it stood here. `.script` quotes it for the shell, whose IFS ends in a line break.
.read = $(eval $(value $1))
.script = $(subst $(.newline),'"$${IFS$(.hash)??}"',$(call .quote,$(foreach .block,$1,$(value $(.block)))))
.in-batches = $(if $(firstword $2),$(call $1,$(wordlist 1,200,$2))$(call $0,$1,$(wordlist 201,$(words $2),$2)))
# In a list of files, ? stands for a space.
.listed = $(subst $(.space),?,$1)
.in-rule = $(subst ?,\$(.space),$1)
.in-shell = $(foreach .path,$1,$(call .quote,$(if $(filter -% @%,$(.path)),./)$(subst ?, ,$(.path))))
.exists = $(wildcard $(call .in-rule,$1))
ask-shell = $(if $(filter undefined,$(origin answer-$1)),$(eval answer-$1 := $$(shell $$2)))$(answer-$1)
$(foreach .name,$(.flag-names) CROSS_COMPILE LAUNCHER EMULATOR ARGS V WHY .makefile bad-setting,$(eval $(.name) ?=))
$(foreach .name,kept new unplaced dropped records outputs keys choices,$(eval .$(.name) :=))
GEN_MAKE ?= $(firstword $(wildcard $(addsuffix node_modules/.bin/gen-make,./ ../ ../../)) gen-make)
.goals := $(or $(value MAKECMDGOALS),all)
.building := $(filter-out clean distclean help,$(.goals))
.flags := $(call .signs-in,n q t s i,$(filter-out --% -I% -O% -j% -l%,$(value MFLAGS)))
.dry := $(filter n q t,$(.flags))
# What a failed step leaves is deleted, and make's built-in rules, which would only cost time, are turned off.
.DELETE_ON_ERROR .SUFFIXES:
$(foreach .copy,%$(.comma)v RCS/%$(.comma)v RCS/% s.% SCCS/s.%,$(eval %:: $(.copy)))$(eval %.c: %.w %.ch)
# In the environment, CONFIG, out and Q may mean something else. Commands then see them as they were.
.given := $(subst environment:,,$(subst command line:,,$(given-config:file:%=%)))
.is-config := $(or $(filter $(all-configs),$(.goals)),$(findstring $$,$(.given)),$(call config-for,$(.given)))
.fault := $(if $(.is-config),,CONFIG is '$(.given)', but the configurations are: $(all-configs))
.kept := $(and $(.fault),$(filter environment:%,$(given-config)),CONFIG=$(call .quote,$(.given))$(warning $(.fault)))
bad-setting := $(or $(if $(.kept),,$(.fault)),$(bad-setting))
.kept := $(.kept) $(if $(given-out),out=$(call .quote,$(given-out))) $(if $(value Q),Q=$(call .quote,$(value Q)))
.prefix := $(if $(filter-out 0,$(V)),,@)$(if $(strip $(.kept)),export $(.kept); )
