# calc: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 1, checksum 12c14a78181ed96b
#
# It needs GNU make 3.81 or later and a compiler. `make help` lists the goals and variables.

all:

# ---- Settings ------------------------------------------------------------------------------------
# Set these on the command line, in the environment, or in an untracked local.mk.

-include local.mk

CONFIG ?= debug
BUILD_DIR ?= build
GEN_MAKE ?= gen-make

# A configuration is also a goal.
configs := debug release
goals := $(or $(value MAKECMDGOALS),all)
asked-configs := $(filter $(configs),$(goals))
override CONFIG := $(firstword $(asked-configs) $(CONFIG))
$(foreach name,$(configs),$(eval is-config-$(name) := $(filter $(name),$(CONFIG))))

# ---- Helpers -------------------------------------------------------------------------------------

empty :=
space := $(empty) $(empty)
comma := ,
hash := \#
open := (
close := )
define newline


endef

quote = '$(subst ','\'',$1)'
# The variable $1, which may be undefined.
get = $(if $(value $1),$($1))
# The output of the shell command $2, which is run only the first time that $1 is asked for.
once = $(if $(filter undefined,$(origin $1)),$(eval $1 := $$(shell $$2)))$($1)
which = $(firstword $(wildcard $(if $(findstring /,$1),$1,$(addsuffix /$1,$(subst :, ,$(PATH))))))
# Those of the signs $1 that the text $2 has.
signs-in = $(strip $(foreach sign,$1,$(findstring $(sign),$2)))

# ---- This run ------------------------------------------------------------------------------------

$(foreach name,CPPFLAGS CFLAGS CXXFLAGS LDFLAGS LDLIBS CROSS_COMPILE LAUNCHER EMULATOR ARGS V WHY,$(eval $(name) ?=))
ifneq ($(words $(BUILD_DIR))$(call signs-in,: ; = % * ? [ ' " & ~ | \ ` $$,$(BUILD_DIR)),1)
$(error BUILD_DIR is '$(BUILD_DIR)', but must be a folder whose path has no space or punctuation)
endif
out := $(patsubst ./%,%,$(BUILD_DIR:/=)/$(CONFIG))

Q := $(if $(filter-out 0,$(V)),,@)
make-flags := $(filter-out --% -I% -O% -j% -l%,$(value MFLAGS))
dry-run := $(call signs-in,n q,$(make-flags))
building := $(if $(word 2,$(asked-configs)),,$(filter-out clean distclean help,$(goals)))

# A refusal waits until it is known whether a newer project.yaml allows the value.
refusal :=
refuse = $(if $(filter-out $(building),$(goals)),$(error $1),$(eval refusal := $$1))
$(if $(filter $(CONFIG),$(configs)),,$(call refuse,CONFIG is '$(CONFIG)'$(comma) but the configurations are: $(configs)))

# Only a folder with the file .gen-make was made by this Makefile, so no other is removed.
remove = for folder in $1; do if test -f "$$folder/.gen-make"; then rm -rf "$$folder"; fi; done
clean-command = $(call remove,$(out))
distclean-command = $(call remove,$(BUILD_DIR)/*); \
    if test "$$(cat $(BUILD_DIR)/.gitignore 2>/dev/null)" = "$$($(ignore-all))"; then \
    rm -f $(BUILD_DIR)/.gitignore $(BUILD_DIR)/compile_commands.json; rmdir $(BUILD_DIR) 2>/dev/null || true; fi
ignore-all = printf '$(hash) Made by gen-make\n*\n'

# `make clean all` cleans here, before make has looked at any file.
cleaned := $(if $(filter-out clean distclean help,$(goals)),$(filter clean distclean,$(firstword $(goals))))
$(if $(cleaned),$(if $(dry-run)$(value MAKE_RESTARTS),,$(shell $($(cleaned)-command))))

# ---- Tools ---------------------------------------------------------------------------------------

# make's own defaults give way to these. The C++ compiler matches CC: clang++ for clang, g++ for gcc.
default = $(if $(filter default undefined,$(origin $1)),$(eval $1 = $$($2)))
default-cc = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
default-cxx = $(if $(filter-out $(CC),$(matching-cxx)),$(matching-cxx),c++)
matching-cxx = $(foreach part,$(CC),$(if $(filter -%,$(part)),$(part),$(call cxx-beside,$(part),$(notdir $(part)))))
cxx-beside = $(patsubst %$2,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$2))),$1)
$(call default,CC,default-cc)
$(call default,CXX,default-cxx)
FLEX ?= flex
BISON ?= bison

# What the tool in the variable $1 says about itself. A word <missing>… stops the step that would use it.
identity = $(filter-out -%,$(call once,$1-identity,LC_ALL=C $($1) $(if $(filter FLEX BISON,$1),--version,-v) 2>&1; \
    test $$? -lt 126 || echo $(call quote,<missing>the?command?$(subst $(space),?,$($1) ($1)))))
system := $(filter Target:%,$(subst Target: ,Target:,$(call identity,CC)))
is-windows := $(strip $(foreach name,mingw windows cygwin msys,$(findstring $(name),$(system))))
exe := $(if $(is-windows),.exe)

# ---- Flags for every target ----------------------------------------------------------------------

common-c += -Wall
ifdef is-config-debug
common-c += -O0 -g
common-cxx += -O0 -g
common-ldflags += -O0 -g
endif
ifdef is-config-release
common-cpp += -DNDEBUG
common-c += -O2
common-cxx += -O2
common-ldflags += -O2
endif

scanned :=
compiled :=
linked :=
generators :=
tests :=

# ---- calc: program -------------------------------------------------------------------------------

calc.sources := \
    src/grammar.y \
    src/main.c \
    src/tokens.l
calc.match = $(filter src/%,$1)
scanned += calc
ifneq ($(wildcard src/grammar.y),)
calc.generated += \
    $(out)/gen/calc/src/grammar.tab.c
endif
ifneq ($(wildcard src/tokens.l),)
calc.generated += \
    $(out)/gen/calc/src/tokens.yy.c
endif
calc.includes += -I$(out)/gen/calc/src -iquotesrc -I$(out)/gen/calc/src -iquotesrc
ifneq ($(wildcard src/grammar.y),)
calc.waits += $(out)/gen/calc/src/grammar.tab.h
endif
ifneq ($(wildcard src/tokens.l),)
calc.waits += $(out)/gen/calc/src/tokens.yy.h
endif
compiled += calc
calc.files = $(out)/bin/calc$(exe)
calc.kind := program
calc.libs += -lm
linked += calc
ifneq ($(wildcard src/grammar.y),)
calc@src/grammar.tab.c.label := src/grammar.y
calc@src/grammar.tab.c.tool := BISON
calc@src/grammar.tab.c.command = $(call run-parser,BISON) $(out)/gen/calc/src/grammar.tab.h $(out)/gen/calc/src/grammar.tab.c src/grammar.y
calc@src/grammar.tab.c.needs += src/grammar.y
calc@src/grammar.tab.c.files += $(out)/gen/calc/src/grammar.tab.c $(out)/gen/calc/src/grammar.tab.h
generators += calc@src/grammar.tab.c
endif
ifneq ($(wildcard src/tokens.l),)
calc@src/tokens.yy.c.label := src/tokens.l
calc@src/tokens.yy.c.tool := FLEX
calc@src/tokens.yy.c.command = $(call run-parser,FLEX) $(out)/gen/calc/src/tokens.yy.h $(out)/gen/calc/src/tokens.yy.c src/tokens.l
calc@src/tokens.yy.c.needs += src/tokens.l
calc@src/tokens.yy.c.files += $(out)/gen/calc/src/tokens.yy.c $(out)/gen/calc/src/tokens.yy.h
generators += calc@src/tokens.yy.c
endif

# ---- sums: test ----------------------------------------------------------------------------------

sums.command = $$EMULATOR $(call rooted,$(calc.files))
sums.needs += $(calc.files)
sums.cases := \
    precedence:tests/precedence.in \
    variables:tests/variables.in
sums.stdin = $(input)
sums.expected = tests/$(call quote,$(stem)).out
tests += sums

# ---- How it is built -----------------------------------------------------------------------------
# The rest is much the same in every project. Four ideas keep a build from going stale:
#
#   1. A step's command is saved in a record under BUILD_DIR/CONFIG/state. The step depends on it.
#   2. So is each target's list of objects, which is checked against the sources on the disk.
#   3. The compiler lists each object's headers in a .d file.
#   4. Files are moved into place only when they are whole.
#
# `$(eval $(value NAME))` reads the block NAME as if it stood in that place; t is the target at hand.

ifdef building

# ---- Steps ---------------------------------------------------------------------------------------

# One line a step; with WHY=1 a second one, made from the inputs that are newer.
quiet := $(dry-run)$(findstring s,$(make-flags))
step = $(if $(quiet),,$(if $(Q),$(info $1 $2)))$(if $(filter-out 0,$(WHY)),$(info $(space)   because $(why)))
why = $(if $(realpath $@),$(or $(subst ; .,,$(causes)),it was asked for),$@ was not there)
causes = $(if $(newer),$(foreach input,$(wordlist 1,8,$(newer)),$(or $(call get,$(input).why),$(input) changed);) .)
newer = $(sort $? $(filter unfinished,$^) $(foreach input,$^,$(if $(value $(input).changed),$(input))))
unfinished.why := its last run left no record

folder-for = $(if $(realpath $(dir $1)),,@mkdir -p $(dir $1))
# Calls $1 for every 200 words of $2, a recipe line each, so that no command grows too long.
in-batches = $(if $(firstword $2),$(call $1,$(wordlist 1,200,$2))$(newline)$(call in-batches,$1,$(wordlist 201,$(words $2),$2)))
# The block $1 as one argument, for awk or sh.
script = $(call quote,$(strip $(value $1)))

# The build folder ignores itself in git, unless it held something before.
if-empty = test -n "$$(ls -A $1 2>/dev/null)" || { mkdir -p $1 && touch $2 && $(ignore-all) > $1/.gitignore; }
$(out)/.gen-make:
	@$(call if-empty,$(BUILD_DIR),$(BUILD_DIR))
	@$(call if-empty,$(out),$@)
	@test -f $@ || { echo "$(out) has files that this Makefile didn't make: choose another BUILD_DIR" >&2; exit 1; }

# make's built-in rules would only cost time.
.SUFFIXES:
.DELETE_ON_ERROR:
$(foreach copy,%$(comma)v RCS/%$(comma)v RCS/% s.% SCCS/s.%,$(eval %:: $(copy)))
%.c: %.w %.ch

# ---- Records -------------------------------------------------------------------------------------
# The record $1 is a file that holds the text of the variable of the same name. It is written again when they differ.
# Including it by a path with /./ hides its rule from make, which would otherwise run that first and start over.

record = $(eval $(value record-rules))
define record-rules
saved :=
-include $(1:$(out)/%=$(out)/./%)
saved := $(if $(filter %.list,$1),$(strip $(value saved)),$(value saved))
ifneq ($(saved),$($1))
$1.changed := yes
$1.was := $(saved)
$1.why := $(call difference,$(saved),$($1),$(if $(filter %.list,$1),the files,the command))
.PHONY: $1
else
$1.why := its tool or its command changed
endif
$1: | $(out)/.gen-make ; $(save-record)
endef
difference = $(if $1,$3 changed from [$(wordlist 1,20,$(filter-out $2,$1))] to [$(wordlist 1,20,$(filter-out $1,$2))],$3 had no record)

define save-record
$(call require,$(firstword $(filter <missing>%,$(subst ', ,$($@)))))
@mkdir -p $(dir $@) && echo 'define saved' > $@.part
$(if $(filter %.list,$@),$(call in-batches,save-text,$($@)),$(call save-text,$($@)))
$(call in-batches,remove-files,$(value $@.outdated))
@echo endef >> $@.part && mv $@.part $@
endef
save-text = @printf '%s\n' $(call quote,$1) >> $@.part
remove-files = @rm -f $1
require = $(if $1,$(error $($@.user) needs $(subst ?, ,$(1:<missing>%=%)), which was not found))
# In a recipe: the record among the step's inputs, under whose name its settings are kept.
its-record = $(firstword $(filter $(out)/state/%.command,$^))

# ---- Following the sources and project.yaml ------------------------------------------------------

c-files := %.c
cxx-files := %.cpp %.cc %.cxx %.c++ %.C
other-files := $(addprefix %.,cppm ccm cxxm c++m ixx mpp s S sx asm nasm f for ftn f90 f95 f03 f08 F FOR FTN fpp F90 F95 F03 F08 l ll y yy)

# The files (or folders, by $2) below $1, less hidden ones and build folders.
find = $(call outside-builds,$(subst /./,/,$(patsubst ./%,%,$(shell find -L $1 -name .gen-make -print \
    -o \( -name '.?*' \) -prune -o -type $2 -print 2>/dev/null | LC_ALL=C tr ' ' '?'))))
outside-builds = $(filter-out $(addsuffix %,$(dir $(filter %/.gen-make,$1))),$1)
matching = $(if $(firstword $2),$(shell printf '%s\n' $(foreach path,$(wordlist 1,500,$2),$(call quote,$(path))) | grep -E $1) \
    $(call matching,$1,$(wordlist 501,$(words $2),$2)))
not-matching = $(filter-out $(call matching,$1,$2),$2)

new :=
unplaced :=
found := $(call find,src,f)
listed := $(foreach t,$(scanned),$($(t).sources))
gone := $(filter-out $(found),$(listed))
unlisted := $(sort $(filter $(c-files) $(cxx-files) $(other-files),$(filter-out %.h %.hpp $(listed),$(found))))

# A source that is gone is dropped. A new one is built, unless it needs more than this Makefile knows.
odd-signs = : ; = % | \ * [ ? $$ $(hash) $(comma) $(open) $(close) ' " ` & < > { } ! ~ ^
define follow-sources
arrived := $(call $(t).match,$(unlisted))
placed := $(foreach path,$(filter $(c-files) $(cxx-files),$(arrived)),$(if $(call signs-in,$(odd-signs),$(path)),,$(path)))
$(t).sources := $(sort $(filter-out $(gone),$($(t).sources)) $(placed))
new += $(placed)
unplaced += $(filter-out $(placed),$(arrived))
endef
$(if $(gone)$(unlisted),$(foreach t,$(scanned),$(eval $(value follow-sources))))

globbed := \
    tests/precedence.in \
    tests/variables.in
found := $(call matching,-e '^tests/[^/]*\.in$$',$(call find,tests,f))
vanished := $(filter-out $(found),$(globbed))
gone += $(vanished)
unplaced += $(vanished) $(filter-out $(globbed) %~ %.swp %.swo %.orig %.rej %.bak %$(hash),$(found))

# The file $1 if its sum isn't $2, even without its CRs and encoding marks.
edited = $(and $1,$(filter-out $2,$(firstword $(shell cksum $1))), \
    $(filter-out $2,$(firstword $(shell LC_ALL=C tr -d '\000\r\357\273\277\376\377' < $1 | cksum))),$1)
unplaced += $(call edited,$(firstword $(wildcard project.yaml project.yml)),3319664059)

# With gen-make at hand this file is written again, and make starts over. Without it, one line says so.
some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
ifneq ($(if $(value MAKE_RESTARTS),,$(strip $(new) $(gone) $(unplaced))),)
ifneq ($(if $(dry-run),,$(if $(GEN_MAKE),$(shell command -v $(GEN_MAKE) 2>/dev/null | sed q))),)
Makefile: regenerate ; $(Q)$(GEN_MAKE) configure
refusal :=
else
$(warning $(strip $(if $(strip $(unplaced)),warning:) the Makefile is out of date: $(call some,added,$(new)) \
    $(call some,dropped,$(gone)) $(call some,building without the change to,$(unplaced)) run `gen-make configure`))
endif
endif
$(if $(refusal),$(error $(refusal)))

# ---- Compiling -----------------------------------------------------------------------------------

flags = $(call get,$(group).includes) $(call get,common-cpp) $(call get,common-$1) \
    $(call get,$(t).cpp) $(call get,$(t).$1)
c-command = $(CC) $(call flags,c) $(CPPFLAGS) $(CFLAGS)
cxx-command = $(CXX) $(call flags,cxx) $(CPPFLAGS) $(CXXFLAGS)
c-tool := CC
cxx-tool := CXX
# A generated source, or one from outside the project, still has its object inside the target's folder.
objects-of = $(patsubst %,$(out)/obj/$(t)/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(patsubst $(out)/%,_%,$1))))

define compile-rules
sources := $($(t).sources) $(call get,$(t).generated)
list := $(out)/state/$(t)/objects.list
summary := $(out)/state/$(t)/headers.d
$(t).objects :=
$(t).languages :=
$(foreach group,$(t),$(foreach language,c cxx,$(if $(language-sources),$(eval $(value language-rules)))))
objects := $(strip $($(t).objects))
$(list) := $(objects)
$(call record,$(list))
$(if $(value $(list).changed),$(eval $(value departure-rules)))
$(eval $(value header-rules))
endef

language-sources = $(filter $($(language)-files),$(sources))
define language-rules
members := $(language-sources)
objects := $(call objects-of,$(members))
command := $(out)/state/$(group)/$(language).command
$(command).words := $($(language)-command)
$(command).sources := $(members)
$(command).objects := $(objects)
$(command).summary := $(summary)
$(command).language := $(language)
$(command).label := $($(language)-tool)
$(command).user := '$(t)' (for $(firstword $(members)))
$(command) := $($(command).words) $(call identity,$($(language)-tool))
needs := $(command) | $(call get,$(t).waits)
$(call record,$(command))
$(command): $(call which,$(firstword $($($(language)-tool))))
apart := $(filter ../% /% $(out)/%,$(members))
$(call objects-of,$(filter-out $(apart),$(members))): $(out)/obj/$(t)/%.o: % $(needs) ; $(compile)
$(foreach source,$(sort $(apart)),$(eval $$(call objects-of,$$(source)): $$(source) $$(needs) ; $$(compile)))
$(t).objects += $(objects)
$(t).languages += $(language)
commands += $(command)
$(foreach goal,$(source-goals),$(if $(filter $(basename $(goal)),$(members)),$(eval $(value source-goal-rules))))
endef
commands :=
# make 3.81 misreads a source's path that is longer than every line it has expanded. This line is long, and blank.
$(if $(filter 3.81,$(MAKE_VERSION)),$(shell printf '%4096s' ''))

# An object that has left the list is removed, lest it pass for current when its name comes back.
define departure-rules
departed := $(filter-out $(objects),$($(list).was))
$(list).outdated := $(summary) $(call depfiles-of,$(departed)) $(departed)
$(objects): | $(list)
endef

# No line here needs a shell, so make starts each command itself. The .d file appears only after a whole compile.
define compile
$(call step,$($(its-record).label),$<)
$(call folder-for,$@)
$(if $(realpath $(depfile) $($(its-record).summary)),@rm -f $(depfile) $($(its-record).summary))
$(call compile-c,$($(its-record).words))
@mv $(depfile).part $(depfile)
endef
# distcc preprocesses without -o, so the .d file must be told the object's name.
for-launcher = $(if $(LAUNCHER),$(path-map) -MQ $@)
compile-c = $(Q)$(LAUNCHER) $1 $(for-launcher) $(track-headers) -c $< -o $@
track-headers = $(if $(findstring -isystem,$1),-MD,-MMD) -MP -MF $(depfile).part
depfile = $(basename $@).d
# Keeps this folder's path out of objects, so that checkouts can share a cache.
path-map = $(call quote,-fdebug-prefix-map=$(CURDIR)=.)

# ---- Headers -------------------------------------------------------------------------------------
# Reading every .d file is slow, so a target keeps a summary of them. A compile removes it. If one of its headers
# or object folders is newer, it is emptied, and make starts over and reads the .d files themselves.

depfiles-of = $(addsuffix .d,$(basename $1))
define header-rules
has-summary :=
ifeq ($(dry-run)$(value $(list).changed),)
-include $(out)/./state/$(t)/headers.d
endif
ifdef has-summary
$(out)/./state/$(t)/headers.d: ; @: > $@
else
finished := $(foreach file,$(objects),$(if $(wildcard $(basename $(file)).d),$(file)))
-include $(call depfiles-of,$(finished))
$(filter-out $(finished),$(objects)): unfinished
endif
ifeq ($(dry-run),)
$(summary).objects := $(objects)
$(summary): $(list) $(objects) $(if $(has-summary),,unfinished) ; $(summarise)
else
$(summary): $(objects)
endif
MAKEFILE_LIST :=
endef

define summarise
@echo 'has-summary := yes' > $@.part && : > $@.began
$(call in-batches,summarise-some,$(call depfiles-of,$($@.objects)))
@touch -r $@.began $@.part && mv $@.part $@
endef
summarise-some = @set -- $1; \
    ls -dtL "$$@" $$(awk '/^[A-Za-z0-9_.\/][-A-Za-z0-9_.\/+]*:$$/ && !seen[$$0]++ { print substr($$0, 1, length - 1) }' "$$@") 2>/dev/null | \
    awk -v out=$(out)/ -v summary=$(@:$(out)/%=$(out)/./%) $(call script,join-depfiles) by_age=1 - by_age=0 "$$@" >> $@.part

# A header that is older than all the .d files is named once. One that is newer, or is built, stays with its includers.
define join-depfiles
by_age && /\.d$/ { split("", old); sub(/[^\/]*$/, ""); folders[$0]; next; }
by_age { if (index($0, out) != 1) old[$0]; next; }
/:$/ { if (!(substr($0, 1, length - 1) in old) && !seen[$0]++) print; next; }
{
    goes_on = sub(/\\$/, ""); gsub(/\\ /, "\001");
    for (at = 1; at <= NF; at++) if (!($at in old)) rule = rule " " $at;
    if (!goes_on) { gsub(/\001/, "\\ ", rule); if (split(rule, words) > 2) print rule; rule = ""; }
}
END {
    for (path in folders) old[path];
    for (path in old) paths = paths " " path;
    print summary ":" paths "\n" paths ":";
}
endef

# ---- Parsers and scanners ------------------------------------------------------------------------

# Runs the tool in the variable $1. The header, the code and the grammar follow.
run-parser = sh -ec $(call script,parser-script) parser $(call quote,$($1) $(if $(filter FLEX,$1),--header-file,--defines))
# Names that a grammar gives its outputs win over the command's. The tool then runs in the output's folder,
# and the header that the grammar named leads to the one that make knows.
define parser-script
tool=$1 header=$2 code=$3 grammar=$4;
named() { LC_ALL=C sed -nE -e '/^%%/q' -e "s/^[[:space:]]*%($1)[[:space:]=]*\"([^\"]+)\".*/\2/p" "$grammar"; };
own_code=$(named 'output|option.*outfile') own_header=$(named 'defines|header|option.*header-file|option.*header');
if test -z "$own_code$own_header"; then exec $tool="$header" -o "$code" "$grammar"; fi;
case $grammar in /*) ;; *) grammar=$PWD/$grammar ;; esac;
cd "${code%/*}"; code=${code##*/} header=${header##*/};
mkdir -p "$(dirname "$own_code")" "$(dirname "$own_header")";
$tool="$header" -o "$code" "$grammar";
if test "${own_code:-$code}" != "$code"; then mv "$own_code" "$code"; fi;
if test "${own_header:-$header}" != "$header"; then mv "$own_header" "$header"; fi;
if test -n "$own_header" && test "${own_header##*/}" != "$header"; then
    printf '#include "%s"\n' "$header" > "${own_header##*/}";
fi
endef

# ---- Linking -------------------------------------------------------------------------------------

# For the target t. `units` are the targets whose objects go in.
define link-rules
units := $(t)
file := $($(t).files)
libraries := $(filter $(out)/%,$(call get,$(t).libs))
$(t).linked := $(foreach unit,$(units),$($(unit).objects))
$(t).runtimes := $(sort $(foreach unit,$(units),$($(unit).languages)) $(foreach library,$(libraries),$(value $(library).runtimes)))
command := $(out)/state/$(t)/link.command
$(command).target := $(t)
$(command).user := '$(t)'
$(command) := $(call $($(t).kind)-command,$(file),$(units),$($(t).runtimes))
$(call record,$(command))
made := $($(t).files)
$(made): $($(t).linked) $(libraries) $(command) $(units:%=$(out)/state/%/objects.list) \
    | $(units:%=$(out)/state/%/headers.d) ; $(link)
endef

# $1 is the output, $2 the objects, and $3 their languages.
driver = $(if $(filter cxx,$3),$(CXX) $(CXXFLAGS),$(CC) $(CFLAGS))
link-flags = $(call get,common-ldflags) $(call get,$(t).ldflags) $(LDFLAGS) -o $1 $2 \
    $(call get,$(t).libs) $(call get,common-libs) $(LDLIBS)
program-command = $(driver) $(link-flags)

# The output is made under part/ and then moved, so a cut-off file is never taken for a finished one.
link = $(foreach t,$($(its-record).target),$(foreach file,$@,$(link-file)))
part = $(patsubst $(out)/%,$(out)/part/%,$(file))
its-objects = $($(t).linked)
its-languages = $($(t).runtimes)
# What an earlier layout left in its way is removed.
define link-file
$(call step,LINK,$@)
$(foreach old,$(part) $(file),$(if $(realpath $(old)/.),@rm -r $(old)$(newline)))
$(call folder-for,$(part))
$(call folder-for,$(file))
$(Q)$(call $($(t).kind)-command,$(part),$(object-arguments),$(its-languages))
@mv -f $(part) $(file)
endef
object-arguments = $(its-objects)

# ---- Commands of the project ---------------------------------------------------------------------

# A command may change its folder, so built files reach it by their whole paths.
rooted = $(foreach whole,$1,$(if $(filter /%,$(whole)),,"$$PROJECT_ROOT"/)$(whole))
as-argument = $(if $(findstring $(newline),$1),"$$(printf '%s\n' $(subst $(newline),' ',$(call quote,$1)))",$(call quote,$1))
run-command = PROJECT_ROOT="$$PWD" sh -ec $(call as-argument,$($(t).command))

# One run makes all the outputs. Its stamp dates from before the run and is put in place after it.
define generator-rules
command := $(out)/state/$(t)/run.command
stamp := $(out)/state/$(t)/done
$(command).target := $(t)
$(command).user := '$($(t).label)'
$(command) := $(run-command) $(call get,$(t).needs) $($(t).files) $(if $(value $(t).tool),$(call identity,$($(t).tool)))
$(call record,$(command))
absent := $(foreach file,$($(t).files),$(if $(wildcard $(file)),,output-missing))
ifeq ($(filter $(gone),$(call get,$(t).needs)),)
$(stamp): $(command) $(call get,$(t).needs) $(absent) ; $(foreach t,$($(its-record).target),$(generate))
else
# The command names an input that is gone, so the outputs stay as they are.
$(stamp): $(absent) ; $(error a generator's input is gone: run `gen-make configure`)
endif
$($(t).files): $(stamp) ;
endef
.PHONY: output-missing
output-missing.why := an output was not there

outputs = $($(t).files)
define generate
$(call step,$(or $(value $(t).tool),GEN),$($(t).label))
@rm -rf $@ $(outputs) && mkdir -p $(sort $(dir $($(t).files))) && touch $@.part
$(Q)$(run-command) || { status=$$?; rm -rf $(outputs); exit $$status; }
@for file in $(outputs); do test -e "$$file" || { printf "the command of %s didn't write %s\n" $(call quote,$($(its-record).user)) "$$file" >&2; rm -rf $(outputs); exit 1; }; done
@touch $(outputs) && mv $@.part $@
endef

# ---- Tests ---------------------------------------------------------------------------------------
# A case is STEM:INPUT. Its goal is its log, beside which a file NAME.failed tells the summary of a failure.

define test-rules
ifdef $(t).each-program
$(t).cases := $(foreach name,$($(t).programs),$(name):$(call $(t).file,$(name)))
endif
$(t).logs :=
$(foreach case,$(or $(call get,$(t).cases),$(if $(value $(t).each-program),,:)),$(eval $(value case-rules)))
endef

define case-rules
log := $(out)/log/$(t)$(addprefix /,$(subst ?,_,$(word 1,$(subst :, ,$(case))))).log
$(log).case := $(t):$(case)
$(t).logs += $(log)
.PHONY: $(log)
$(log): $(if $(value $(t).each-program),$(word 2,$(subst :, ,$(case))),$(call get,$(t).files)) $(call get,$(t).needs) | $(out)/.gen-make ; $(run-case)
endef

case-part = $(word $1,$(subst :, ,$($@.case)))
stem = $(subst ?, ,$(call case-part,2))
input = $(call case-part,3)
setting = $(if $(call get,$(t).$1),$($(t).$1),'')
run-case = $(foreach t,$(call case-part,1),@PROJECT_ROOT="$$PWD" EMULATOR=$(call quote,$(EMULATOR)) sh -c $(call script,test-runner) test \
    $(call quote,$(t)$(if $(stem),/$(stem))) $(call quote,$@) $(call setting,timeout) $(call setting,stdin) $(call setting,expected) $(call as-argument,$($(t).command)))

# With a time-out, the test and its timer each get a process group, so that their children end with them.
define test-runner
name=$1 log=$2 limit=$3 input=${4:-/dev/null} expected=$5 command=$6 output=$2;
mkdir -p "${log%/*}"; rm -f "$log.late" "$log.skipped"; : > "$log.failed"; : > "$log";
if test -n "$expected"; then output=$log.stdout; : > "$output"; fi;
if test -z "$limit"; then
    { sh -ec "$command" < "$input" >> "$output"; } 2>> "$log"; status=$?;
else
    apart=$(command -v setsid) || set -m;
    $apart sh -ec "$command" 2>> "$log" < "$input" >> "$output" & test=$!;
    $apart sh -c 'sleep $1; : > "$2"; kill -s KILL -- -$3' timer $limit "$log.late" $test > /dev/null 2>&1 & timer=$!;
    set +m; trap 'kill -s KILL -- $test $timer -$test -$timer 2> /dev/null; exit 130' INT TERM HUP;
    wait $test 2> /dev/null; status=$?;
    kill -s KILL -- $timer -$timer -$test 2> /dev/null;
fi;
if test -f "$log.late"; then fault="timed out after $limit s";
elif test $status = 77; then mv "$log.failed" "$log.skipped"; printf 'SKIP %s\n' "$name"; exit;
elif test $status -gt 128; then fault="ended by signal $((status - 128))";
elif test $status != 0; then fault="exit status $status";
elif test -n "$expected" && ! diff -u "$expected" "$output" >> "$log" 2>&1; then fault="output differs from $expected";
else rm "$log.failed"; printf 'PASS %s\n' "$name"; exit;
fi;
if test -n "$expected" && test $status != 0; then cat "$output" >> "$log"; fi;
{ printf 'FAIL %s (%s); the log is %s\n' "$name" "$fault" "$log"; tail -n 200 "$log" | awk '{ print "\t" $0 }'; } > "$log.failed";
cat "$log.failed"
endef

marked = $(strip $(foreach log,$^,$(if $(realpath $(log).$1),$(log:$(out)/log/%.log=%))))
tally = $(words $(filter-out $(patsubst %,$(out)/log/%.log,$(call marked,failed) $(call marked,skipped)),$^)) passed, $(words $(call marked,failed)) failed$(if $(call marked,skipped),$(comma) $(words $(call marked,skipped)) skipped)
sum-up = @printf '%s\n' $(call quote,$(tally)$(if $(call marked,failed),: $(wordlist 1,50,$(call marked,failed))))$(if $(call marked,failed),; exit 1)

# ---- One file: make src/a.c.o, .s or .i ----------------------------------------------------------

source-goals := $(filter %.o %.s %.i,$(goals:./%=%))
define source-goal-rules
file := $(basename $(call objects-of,$(basename $(goal))))$(suffix $(goal))
.PHONY: $(goal)
$(goal): $(file)
ifneq ($(suffix $(goal)),.o)
$(file): $(basename $(goal)) unfinished $(needs) ; $(translate)
endif
endef

define translate
$(call step,$($(its-record).label),$@)
$(call folder-for,$@)
$(Q)$($(its-record).words) $(if $(filter %.s,$@),-S,-E) $< -o $@
endef

# ---- compile_commands.json -----------------------------------------------------------------------

# The shell splits each command into its arguments, and awk writes them as JSON.
define write-compdb
$(call step,GEN,$@)
@pwd > $@.lines
$(foreach command,$(commands),$(if $(filter c cxx,$($(command).language)),$(list-command)))
@LC_ALL=C awk $(call script,to-json) $@.lines > $@.part && mv $@.part $@ && rm $@.lines
endef
command-words = $(if $(findstring <missing>,$($(command).words)),$(filter-out <missing>% '<missing>%,$($(command).words)),$($(command).words))
list-command = @printf 'A%s\n' $(command-words) >> $@.lines$(newline)$(call in-batches,list-sources,$(join $($(command).sources:=:),$($(command).objects)))
list-sources = @printf 'S%s\n' $1 >> $@.lines$(newline)
define to-json
function json(text,   at, sign, result) {
    for (at = 1; text ~ /["\\\t]/ && at <= length(text); at++) {
        sign = substr(text, at, 1); result = result (sign == "\t" ? "\\t" : sign ~ /["\\]/ ? "\\" sign : sign);
    }
    return "\"" (at > 1 ? result : text) "\"";
}
NR == 1 { folder = json($0); printf "["; next; }
/^A/ { if (listed) words = listed = ""; words = words json(substr($0, 2)) ", "; }
/^S/ {
    listed = split(substr($0, 2), paths, ":");
    printf "%s\n{\"directory\": %s, \"file\": %s, \"output\": %s, ", entries++ ? "," : "", folder, json(paths[1]), json(paths[2]);
    printf "\"arguments\": [%s\"-c\", %s, \"-o\", %s]}", words, json(paths[1]), json(paths[2]);
}
END { print "\n]"; }
endef

define compdb-rules
list := $(out)/state/compdb.list
$(list) := $(strip $(CURDIR) $(foreach command,$(commands),$(subst $(space),?,$(command-words)) $($(command).sources)))
$(call record,$(list))
$(out)/compile_commands.json: $(list) ; $(write-compdb)
$(BUILD_DIR)/compile_commands.json: $(out)/compile_commands.json unfinished ; @cmp -s $< $@ || cp $< $@
endef

# ---- Goals ---------------------------------------------------------------------------------------

$(foreach t,$(compiled),$(eval $(value compile-rules)))
$(foreach t,$(linked),$(eval $(value link-rules)))
$(foreach t,$(generators),$(eval $(value generator-rules)))
$(foreach t,$(tests),$(eval $(value test-rules)))
$(if $(filter compdb %/compile_commands.json,$(goals)),$(eval $(value compdb-rules)))

run-program = $(Q)$(EMULATOR) $< $(ARGS)
all calc: $(calc.files)
run run-calc: $(calc.files) ; $(run-program)
sums:
test-sums: $(sums.logs) ; $(sum-up)
$(configs): all
compdb: $(BUILD_DIR)/compile_commands.json $(filter-out %@run,$(foreach t,$(compiled),$(call get,$(t).waits)))
test: $(foreach t,$(tests),$($(t).logs)) ; $(sum-up)
check: test

else ifneq ($(word 2,$(asked-configs)),)

# Configurations share no file, so each that is asked for is a make of its own.
.NOTPARALLEL:
$(asked-configs): ; @$(MAKE) --no-print-directory -f Makefile $(filter-out $(configs) distclean,$(goals)) $@
$(filter-out $(configs) clean distclean help,$(goals)): unfinished ; @:

endif

.PHONY: all clean distclean help regenerate unfinished $(configs) run test check compdb run-calc test-sums calc sums
clean distclean: | $(if $(cleaned),,$(building)) ; $(if $(cleaned),@:,$(Q)$($@-command))
help: ; @:$(info $(help-text))

define help-text
calc: A calculator, by flex and bison

Goals:
  all                    everything but tests and tasks (the default)
  debug, release         all, in that configuration
  run, run-NAME          build and run a program, with ARGS=...
  test, test-NAME        build and run tests
  SOURCE.o, .s, .i       one source: compiled, as assembly, preprocessed
  compdb                 write $(BUILD_DIR)/compile_commands.json
  clean, distclean       remove this configuration's files; those of all

Targets:
  calc                   program
  sums                   test

Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)
  CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.
  V=1 shows whole commands, and WHY=1 why each step runs.
endef
