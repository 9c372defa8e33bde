# lessons: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 1, checksum 946e861cfa40e5da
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

# ---- Flags for every target ----------------------------------------------------------------------

common-c += -Wall -Wextra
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
tabled :=
compiled :=
linked :=
tests :=

# ---- lessons: program for each directory ---------------------------------------------------------

lessons.table := \
    01-sum:lessons/01-sum/main.c \
    02-words:lessons/02-words/main.c \
    02-words:lessons/02-words/words.c
lessons.sources = $(call column,2,$(lessons.table))
lessons.match = $(filter lessons/%,$1)
lessons.special = $1
scanned += lessons
compiled += lessons
tabled += lessons
lessons.file = $(patsubst %,$(out)/bin/%$(exe),$1)
lessons.files = $(call lessons.file,$(lessons.programs))
lessons.by-folder := yes
lessons.kind := program
linked += lessons

# ---- sum: test -----------------------------------------------------------------------------------

sum.sources := \
    lessons/01-sum/main.c
sum.match = $(filter lessons/01-sum/%,$1)
scanned += sum
compiled += sum
sum.files = $(out)/test/sum$(exe)
sum.kind := program
linked += sum
sum.command = exec $$EMULATOR $(call rooted,$(sum.files))
sum.cases := \
    small:cases/small.in \
    zero:cases/zero.in
sum.stdin = $(input)
sum.expected = cases/$(call quote,$(stem)).out
tests += sum

# ---- How it is built -----------------------------------------------------------------------------
# The rest is much the same in every project. Four ideas keep a build from going stale:
#
#   1. A step's command is saved in a record under BUILD_DIR/CONFIG/state. The step depends on it.
#   2. So is each target's list of objects, which is checked against the sources on the disk.
#   3. The compiler lists each object's headers in a .d file.
#   4. Files are moved into place only when they are whole.
#
# `$(eval $(value NAME))` reads the block NAME as if it stood in that place; t is the target at hand.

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
# A row of a target's table is PROGRAM:SOURCE.
column = $(if $(filter 1,$1),$(filter-out :%,$(subst :, :,$2)),$(patsubst :%,%,$(filter :%,$(subst :, :,$2))))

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

# What the tool in the variable $1 says about itself. A word <missing>… stops the step that would use it.
identity = $(filter-out -%,$(call once,$1-identity,LC_ALL=C $($1) -v 2>&1; \
    test $$? -lt 126 || echo $(call quote,<missing>the?command?$(subst $(space),?,$($1) ($1)))))
system := $(filter Target:%,$(subst Target: ,Target:,$(call identity,CC)))
is-windows := $(strip $(foreach name,mingw windows cygwin msys,$(findstring $(name),$(system))))
exe := $(if $(is-windows),.exe)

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
found := $(call find,lessons,f)
listed := $(foreach t,$(scanned),$($(t).sources))
gone := $(filter-out $(found),$(listed))
unlisted := $(sort $(filter $(c-files) $(cxx-files) $(other-files),$(filter-out %.h %.hpp $(listed),$(found))))

# A source that is gone is dropped. A new one is built, unless it needs more than this Makefile knows.
odd-signs = : ; = % | \ * [ ? $$ $(hash) $(comma) $(open) $(close) ' " ` & < > { } ! ~ ^
define follow-sources
arrived := $(call $(t).match,$(unlisted))
placed := $(foreach path,$(filter $(c-files) $(cxx-files),$(arrived)),$(if $(call signs-in,$(odd-signs),$(path)),,$(path)))
placed := $(filter-out $(if $(value $(t).special),$(call $(t).special,$(placed))),$(placed))
$(t).sources := $(sort $(filter-out $(gone),$($(t).sources)) $(placed))
new += $(placed)
unplaced += $(filter-out $(placed),$(arrived))
endef
$(if $(gone)$(unlisted),$(foreach t,$(scanned),$(eval $(value follow-sources))))

globbed := \
    cases/small.in \
    cases/zero.in
found := $(call matching,-e '^cases/[^/]*\.in$$',$(call find,cases,f))
vanished := $(filter-out $(found),$(globbed))
gone += $(vanished)
unplaced += $(vanished) $(filter-out $(globbed) %~ %.swp %.swo %.orig %.rej %.bak %$(hash),$(found))

# The file $1 if its sum isn't $2, even without its CRs and encoding marks.
edited = $(and $1,$(filter-out $2,$(firstword $(shell cksum $1))), \
    $(filter-out $2,$(firstword $(shell LC_ALL=C tr -d '\000\r\357\273\277\376\377' < $1 | cksum))),$1)
unplaced += $(call edited,$(firstword $(wildcard project.yaml project.yml)),1050831453)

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
objects-of = $(patsubst %,$(out)/obj/$(t)/%.o,$1)

define compile-rules
sources := $($(t).sources)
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
needs := $(command)
$(call record,$(command))
$(command): $(call which,$(firstword $($($(language)-tool))))
$(objects): $(out)/obj/$(t)/%.o: % $(needs) ; $(compile)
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

# ---- Linking -------------------------------------------------------------------------------------

# For the target t. `units` are the targets whose objects go in.
define link-rules
units := $(t)
units := $(if $(value $(t).file),$(wordlist 2,$(words $(units)),$(units)),$(units))
file := $(if $(value $(t).file),$(call $(t).file,NAME),$($(t).files))
libraries := $(filter $(out)/%,$(call get,$(t).libs))
$(t).linked := $(foreach unit,$(units),$($(unit).objects))
$(t).runtimes := $(sort $(foreach unit,$(units),$($(unit).languages)) $(foreach library,$(libraries),$(value $(library).runtimes)))
command := $(out)/state/$(t)/link.command
$(command).target := $(t)
$(command).user := '$(t)'
$(command) := $(call $($(t).kind)-command,$(file),$(units),$($(t).runtimes) $(if $(value $(t).file),$(value $(call own-unit,$(t)).languages)))
$(call record,$(command))
made := $($(t).files)
$(made): $($(t).linked) $(libraries) $(command) $(units:%=$(out)/state/%/objects.list) \
    | $(units:%=$(out)/state/%/headers.d) ; $(link)
$(if $(value $(t).file),$(eval $(value each-rules)))
endef

# $1 is the output, $2 the objects, and $3 their languages.
driver = $(if $(filter cxx,$3),$(CXX) $(CXXFLAGS),$(CC) $(CFLAGS))
link-flags = $(call get,common-ldflags) $(call get,$(t).ldflags) $(LDFLAGS) -o $1 $2 \
    $(call get,$(t).libs) $(call get,common-libs) $(LDLIBS)
program-command = $(driver) $(link-flags)

# The output is made under part/ and then moved, so a cut-off file is never taken for a finished one.
link = $(foreach t,$($(its-record).target),$(foreach file,$@,$(link-file)))
part = $(patsubst $(out)/%,$(out)/part/%,$(file))
its-objects = $(if $(value $(t).file),$(own-objects)) $($(t).linked)
its-languages = $($(t).runtimes) $(if $(value $(t).file),$(own-languages))
# What an earlier layout left in its way is removed.
define link-file
$(call step,LINK,$@)
$(foreach old,$(part) $(file),$(if $(realpath $(old)/.),@rm -r $(old)$(newline)))
$(if $(realpath $(dir $(file))),,$(foreach old,$(call folders-above,$(file)),@test ! -f $(old) || rm $(old)$(newline)))
$(call folder-for,$(part))
$(call folder-for,$(file))
$(Q)$(call $($(t).kind)-command,$(part),$(object-arguments),$(its-languages))
@mv -f $(part) $(file)
endef
object-arguments = $(its-objects)

# ---- One output for each file or folder ----------------------------------------------------------

own-unit = $1
folders-above = $(foreach folder,$(filter $(out)/%,$(patsubst %/,%,$(dir $1))),$(folder) $(call folders-above,$(folder)))
own-objects = $(patsubst $(file):%,%,$(filter $(file):%,$($(t).pairs)))
own-languages = $(foreach language,$($(call own-unit,$(t)).languages),$(if $(filter $($(language)-files:=.o),$(own-objects)),$(language)))

define name-programs
$(t).rows := $(filter-out $(addprefix %:,$(gone) $(call get,$(t).skipped)) %.l %.ll %.y %.yy,$($(t).table) $(call get,$(t).generated-table))
$(t).names := $(call column,1,$($(t).rows))
$(t).programs := $(sort $($(t).names))
endef

# Each pair, PROGRAM:OBJECT, is also a rule.
define each-rules
unit := $(call own-unit,$(t))
$(t).pairs := $(join $(addsuffix :,$(call $(t).file,$($(unit).names))),$(foreach t,$(unit),$(call objects-of,$(call column,2,$($(t).rows)))))
$(eval $(subst $(space),$(newline),$($(t).pairs)))
ifdef $(t).by-folder
$(foreach file,$($(t).files),$(eval $(value folder-rules)))
endif
endef

# A program is linked again when one of its sources goes.
define folder-rules
list := $(patsubst $(out)/%,$(out)/state/$(t)/%.list,$(file))
$(list) := $(own-objects)
$(call record,$(list))
$(file): $(list)
endef

# ---- Commands of the project ---------------------------------------------------------------------

# A command may change its folder, so built files reach it by their whole paths.
rooted = $(foreach whole,$1,$(if $(filter /%,$(whole)),,"$$PROJECT_ROOT"/)$(whole))
as-argument = $(if $(findstring $(newline),$1),"$$(printf '%s\n' $(subst $(newline),' ',$(call quote,$1)))",$(call quote,$1))
run-command = PROJECT_ROOT="$$PWD" sh -ec $(call as-argument,$($(t).command))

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

$(foreach t,$(tabled),$(eval $(value name-programs)))
$(foreach t,$(compiled),$(eval $(value compile-rules)))
$(foreach t,$(linked),$(eval $(value link-rules)))
$(foreach t,$(tests),$(eval $(value test-rules)))
$(if $(filter compdb %/compile_commands.json,$(goals)),$(eval $(value compdb-rules)))

run-program = $(Q)$(EMULATOR) $< $(ARGS)
# Goals for single programs take time to define, so plain `make` does without.
program-goals = $(if $(filter-out all $(configs),$(goals)),$(foreach t,$1,$(foreach name,$($(call own-unit,$(t)).programs),$(eval $(value program-goal-rules)))))
define program-goal-rules
file := $(call $(t).file,$(name))
aliases := $(t)/$(name) $(if $(value $(name).is-taken),,$(filter-out all clean distclean help debug release run test check compdb run-sum test-sum Makefile local.mk project.yaml unfinished regenerate output-missing lessons sum,$(name)))
$(name).is-taken := yes
.PHONY: $(aliases) $(aliases:%=run-%)
$(aliases): $(file)
ifeq ($($(t).kind),program)
$(aliases:%=run-%): $(file) ; $(run-program)
endif
ifdef $(t).each-program
.PHONY: $(aliases:%=test-%)
$(aliases:%=test-%): $(out)/log/$(t)/$(subst ?,_,$(name)).log ; $(sum-up)
endif
.PHONY: build-$(t)/$(name) clean-$(t)/$(name)
build-$(t)/$(name): $(t)/$(name)
clean-$(t)/$(name).files := $(file) $(own-objects) $(if $(value $(t).copy-to),$(copy-of-file))
clean-$(t)/$(name): ; $(call in-batches,remove-files,$($@.files))
endef
all lessons build-lessons: $(lessons.files) $(out)/state/lessons/headers.d
clean-lessons: ; $(call in-batches,remove-files,$(lessons.files) $(lessons.objects))
sum build-sum: $(sum.files)
run-sum: $(sum.files) ; $(run-program)
test-sum: $(sum.logs) ; $(sum-up)
clean-sum: ; $(call in-batches,remove-files,$(sum.files) $(sum.objects))
$(call program-goals,lessons)
run: ; $(error say which program to run, as in `make run-01-sum`)
$(configs): all
compdb: $(BUILD_DIR)/compile_commands.json
test: $(foreach t,$(tests),$($(t).logs)) ; $(sum-up)
check: test

else ifneq ($(word 2,$(asked-configs)),)

# Configurations share no file, so each that is asked for is a make of its own.
.NOTPARALLEL:
$(asked-configs): ; @$(MAKE) --no-print-directory -f Makefile $(filter-out $(configs) distclean,$(goals)) $@
$(filter-out $(configs) clean distclean help,$(goals)): unfinished ; @:

endif

.PHONY: all clean distclean help regenerate unfinished $(configs) run test check compdb run-sum test-sum lessons build-lessons clean-lessons sum build-sum clean-sum
clean distclean: | $(if $(cleaned),,$(building)) ; $(if $(cleaned),@:,$(Q)$($@-command))
help: ; @:$(info $(help-text))

define help-text
lessons

Goals:
  all                    everything but tests and tasks (the default)
  debug, release         all, in that configuration
  run, run-NAME          build and run a program, with ARGS=...
  test, test-NAME        build and run tests
  SOURCE.o, .s, .i       one source: compiled, as assembly, preprocessed
  compdb                 write $(BUILD_DIR)/compile_commands.json
  clean, distclean       remove this configuration's files; those of all

Targets:
  lessons                program for each directory
  sum                    test

Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)
  CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.
  V=1 shows whole commands, and WHY=1 why each step runs.
endef
