# beacon: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 2, checksum edd915cb79070ca7
# It needs GNU make 3.81 or later and a compiler. `make help` lists the goals, and `make WHY=1` says why steps run.
all:
# ---- Settings: set these on the command line, in the environment, or in an untracked local.mk ----
-include local.mk
CONFIG ?= debug
BUILD_DIR ?= build
# From those and the goals follows $(out), the folder for all that this run makes, such as build/debug.
unfit-signs := $(foreach one-sign,: ; = % * ? [ ' " & ~ | \ ` $$,$(findstring $(one-sign),$(BUILD_DIR)))
$(if $(filter 1,$(words $(BUILD_DIR) $(unfit-signs))),,$(error BUILD_DIR '$(BUILD_DIR)' can have no space or sign))
all-configs := debug release board
config-for = $(or $(filter $(all-configs),$1),$(shell printf '%s\n' $(all-configs) | grep -Fix -- '$(subst ',?,$1)'))
given-config := $(origin CONFIG):$(value CONFIG)
given-out := $(value out)
override CONFIG := $(firstword $(filter $(all-configs),$(value MAKECMDGOALS)) $(call config-for,$(CONFIG)) debug)
override out := $(patsubst ./%,%,$(BUILD_DIR:/=)/$(CONFIG))
# Each step runs between two hooks, with which the bookkeeping tracks its headers and flags. $(Q) hides its command.
begin-step = @mkdir -p $(@D)

# ---- Functions ----
# Signs that can't stand for themselves everywhere in a Makefile.
no-text :=
one-space := $(no-text) $(no-text)
comma-sign := ,
hash-sign := \#
open-paren := (
close-paren := )
define line-break


endef
# The text $1 as one argument for the shell.
shell-quote = '$(subst ','\'',$1)'
# In a list of files, ? stands for a space. It is turned back where the list reaches a rule or the shell.
in-list = $(subst $(one-space),?,$1)
in-rule = $(subst ?,\$(one-space),$1)
in-shell = $(foreach one-path,$1,$(call shell-quote,$(if $(filter -% @%,$(one-path)),./)$(subst ?, ,$(one-path))))
# A command may change its folder, so built files reach it by their whole paths.
from-root = $(foreach whole-path,$1,$(if $(filter /%,$(whole-path)),,"$$PROJECT_ROOT"/)$(call in-shell,$(whole-path)))
# Runs the command of $1 in its own shell, after any $2. A recipe holds one line, and IFS ends in a line break.
run-command = PROJECT_ROOT="$$PWD" sh -ec \
    $(subst $(line-break),'"$${IFS$(hash-sign)??}"',$(call shell-quote,$(value 2)$($1.command)))
check-outputs = for file in $(call in-shell,$($1.files)); do test -e "$$file" || \
    { printf "the command of '%s' didn't write %s\n" $(call shell-quote,$2) "$$file" >&2; exit 1; }; done
# Runs the generator $1, shown as $2. One run makes all its outputs, and a run that fails leaves none.
define run-generator
$(call begin-step,$2,$($1.label))
$(Q)$(remove-outputs) && mkdir -p $(call in-shell,$(sort $(dir $($1.files))))
$(Q)$(call run-command,$1) && ($(call check-outputs,$1,$($1.label))) || \
    { status=$$?; $(remove-outputs); exit $$status; }
$(Q)touch $@ $(call in-shell,$($1.files))
$(end-step)
endef
remove-outputs = rm -rf $@ $(call in-shell,$($1.files))

# ---- Tools ----
# Unless you set them, CC is cc and CXX matches it: c++ for cc, clang++ for clang, g++ for gcc.
if-unset = $(if $(filter default undefined,$(origin $1)),$1,unused-default)
cxx-for-cc = $(foreach cc-word,$(CC),$(if $(filter -%,$(cc-word)),$(cc-word),$(call cxx-for,$(notdir $(cc-word)))))
cxx-for = $(patsubst %$1,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$1))),$(cc-word))
$(call if-unset,CC) = $(if $(value CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
$(call if-unset,CXX) = $(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc),c++)
$(call if-unset,AR) = $(value CROSS_COMPILE)ar
OBJCOPY ?= $(CROSS_COMPILE)objcopy
ifeq ($(CONFIG),board)
CROSS_COMPILE := arm-none-eabi-
AR = $(CROSS_COMPILE)ar
CC = $(CROSS_COMPILE)gcc
CXX = $(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc),c++)
endif
target-flag = $(filter --target=%,$(subst ---,--,$(subst -target ,--target=,$(value CPPFLAGS) $(value CFLAGS))))
answer-CC := $(shell LC_ALL=C $(CC) $(target-flag) -v 2>&1 || echo status:$$?)
target-system := $(filter Target:%,$(subst Target: ,Target:,$(answer-CC)))
is-windows := $(strip $(foreach os-name,mingw windows cygwin msys,$(findstring $(os-name),$(target-system))))
is-linux := $(findstring linux,$(target-system))
is-clang := $(findstring clang version,$(answer-CC))
exe-suffix := $(if $(is-windows),.exe)
gcc-plugin := $(patsubst COLLECT_LTO_WRAPPER=%lto-wrapper,%liblto_plugin.so,$(filter COLLECT_LTO%,$(answer-CC)))
# Unless it is told which plugin reads GCC's objects, ar loads those of every compiler, which is slow.
archive-flags := \
    $(if $(and $(is-linux),$(filter file:ar,$(origin AR):$(AR)$(value POSIXLY_CORRECT))), \
    $(addprefix --plugin=,$(realpath $(gcc-plugin))))

# ---- Flags for every target ----
project-cflags = -Wall -Wextra
config-cflags =
config-cxxflags =
config-asflags =
config-ldflags =
config-cppflags =
ifeq ($(CONFIG),debug)
config-cflags += -O0 -g
config-cxxflags += -O0 -g
config-asflags += -O0 -g
config-ldflags += -O0 -g
else ifeq ($(CONFIG),release)
config-cppflags += -DNDEBUG
config-cflags += -O2
config-cxxflags += -O2
config-asflags += -O2
config-ldflags += -O2
else ifeq ($(CONFIG),board)
config-cflags += -mcpu=cortex-m3 -mthumb -Os -ffreestanding -ffunction-sections
config-cxxflags += -mcpu=cortex-m3 -mthumb -Os -ffreestanding -ffunction-sections
config-asflags += -mcpu=cortex-m3 -mthumb -Os -ffreestanding -ffunction-sections
config-ldflags += -mcpu=cortex-m3 -mthumb -Os -ffreestanding -ffunction-sections -nostdlib -Wl,--gc-sections
endif

# ---- How to read the targets ----
# A target is compiled by `compile-LANGUAGE`. It has those for both C and C++, for sources that come later. The
# bookkeeping puts $(LAUNCHER) before them.
# It is linked by `link`, its objects and `libs`. `inputs` are the files among those, `loads` the shared libraries,
# and `run-folders` where they lie. A library adds to such a list by a variable `LIST-for-users`.

# ---- morse: static library ----
# Sources found in src:
morse.sources := \
    src/morse.c \

# What it passes on to the targets that use it.
morse.cppflags-for-users = -Isrc
morse.libs-for-users = $(morse.files)
morse.inputs-for-users = $(morse.files)

morse.objects := $(patsubst %,$(out)/obj/morse/%.o,$(morse.sources))
morse.includes = -Isrc
morse.compile-c = $(CC) $(morse.includes) $(config-cppflags) $(project-cflags) $(config-cflags) $(CPPFLAGS) $(CFLAGS)
morse.compile-cxx = $(CXX) $(morse.includes) $(config-cppflags) $(config-cxxflags) $(CPPFLAGS) $(CXXFLAGS)
$(morse.objects): $(out)/obj/morse/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(morse.compile-c) -MD -MF $@.d -c $< -o $@
	$(end-step)

morse.files := $(out)/lib/libmorse.a
morse.link = $(AR) qc
$(morse.files): $(morse.objects)
	$(call begin-step,AR,$@)
	$(Q)rm -f $@ && $(morse.link) $@ $(morse.objects) $(archive-flags)
	$(end-step)

all morse: $(morse.files)
.PHONY: morse

# ---- beacon: program ----
# It uses morse.
# Sources found in board:
beacon.sources := \
    board/main.c \
    board/start.S \

ifeq ($(CONFIG),board)
beacon.objects := $(patsubst %,$(out)/obj/beacon/%.o,$(beacon.sources))
beacon.compile-c = $(CC) $(config-cppflags) $(project-cflags) $(config-cflags) $(morse.cppflags-for-users) \
    $(CPPFLAGS) $(CFLAGS)
beacon.compile-cxx = $(CXX) $(config-cppflags) $(config-cxxflags) $(morse.cppflags-for-users) $(CPPFLAGS) $(CXXFLAGS)
beacon.compile-assembly = $(CC) $(if $(is-clang),-Qunused-arguments) $(config-cppflags) $(config-asflags) \
    $(morse.cppflags-for-users) $(CPPFLAGS) $(ASFLAGS)
$(filter %.c.o,$(beacon.objects)): $(out)/obj/beacon/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(beacon.compile-c) -MD -MF $@.d -c $< -o $@
	$(end-step)

$(filter %.S.o,$(beacon.objects)): $(out)/obj/beacon/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(beacon.compile-assembly) -I$(<D) -MD -MF $@.d -c $< -o $@
	$(end-step)

beacon.files := $(out)/bin/beacon.elf$(exe-suffix)
beacon.own-ldflags = -T board/flash.ld
beacon.own-inputs = board/flash.ld
beacon.link = $(CC) $(CFLAGS) $(if $(filter 1 yes true on,$(value STATIC)),-static) $(config-ldflags) \
    $(beacon.own-ldflags) $(LDFLAGS)
beacon.libs = $(morse.libs-for-users) $(LDLIBS)
beacon.inputs = $(beacon.own-inputs) $(morse.inputs-for-users)
$(beacon.files): $(beacon.objects) $(beacon.inputs)
	$(call begin-step,LINK,$@)
	$(Q)$(beacon.link) -o $@ $(beacon.objects) $(beacon.libs)
	$(end-step)

all beacon: $(beacon.files)
endif
ifneq ($(CONFIG),board)
beacon.files :=
endif
.PHONY: beacon run-beacon run

# ---- image: generated files ----
ifeq ($(CONFIG),board)
image.label := image
image.files := $(out)/gen/image/beacon.bin $(out)/gen/image/beacon.hex
define image.command
export OBJCOPY=$(call shell-quote,$(OBJCOPY)); $$OBJCOPY -O binary $(call from-root,$(beacon.files)) $(out)/gen/image/beacon.bin
$$OBJCOPY -O ihex $(call from-root,$(beacon.files)) $(out)/gen/image/beacon.hex
endef
image.needs = $(beacon.files) $(beacon.files)
$(image.files): $(out)/state/image/done ;
$(out)/state/image/done: $(image.needs) ; $(call run-generator,image,GEN)

all image: $(image.files)
endif
ifneq ($(CONFIG),board)
image.files :=
endif
.PHONY: image

# ---- unit: test ----
# It uses morse.
# Sources found in tests:
unit.sources := \
    tests/morse_test.c \

ifneq ($(CONFIG),board)
unit.objects := $(patsubst %,$(out)/obj/unit/%.o,$(unit.sources))
unit.compile-c = $(CC) $(config-cppflags) $(project-cflags) $(config-cflags) $(morse.cppflags-for-users) \
    $(CPPFLAGS) $(CFLAGS)
unit.compile-cxx = $(CXX) $(config-cppflags) $(config-cxxflags) $(morse.cppflags-for-users) $(CPPFLAGS) $(CXXFLAGS)
$(unit.objects): $(out)/obj/unit/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(unit.compile-c) -MD -MF $@.d -c $< -o $@
	$(end-step)

unit.files := $(out)/test/unit$(exe-suffix)
unit.link = $(CC) $(CFLAGS) $(if $(filter 1 yes true on,$(value STATIC)),-static) $(config-ldflags) $(LDFLAGS)
unit.libs = $(morse.libs-for-users) $(LDLIBS)
unit.inputs = $(morse.inputs-for-users)
$(unit.files): $(unit.objects) $(unit.inputs)
	$(call begin-step,LINK,$@)
	$(Q)$(unit.link) -o $@ $(unit.objects) $(unit.libs)
	$(end-step)

# How `make test` runs it.
define unit.command
exec $$EMULATOR $(call from-root,$(unit.files)) $(ARGS)
endef

unit: $(unit.files)
endif
ifeq ($(CONFIG),board)
unit.files :=
endif
.PHONY: unit run-unit test-unit

# ---- For the bookkeeping ----
.title := beacon: Blinks a message in Morse code
.names := morse beacon image unit
.generators := image
.tests := unit
.source-folders := board src tests
.project-files := project.yaml:4027514092
morse.about := static library
morse.match = $(filter src/%,$1)
beacon.about := program
beacon.match = $(filter board/%,$1)
ifeq ($(CONFIG),board)
run run-beacon: $(beacon.files) ; $(.run)
endif
ifneq ($(CONFIG),board)
beacon run run-beacon: ; $(error 'beacon' isn't built here: its `if` is false)
endif
image.about := generated files
image.writes := $(out)/gen/image
ifneq ($(CONFIG),board)
image: ; $(error 'image' isn't built here: its `if` is false)
endif
unit.about := test
unit.match = $(filter tests/%,$1)
ifneq ($(CONFIG),board)
run-unit: $(unit.files) ; $(.run)
unit.test-goals := test-unit
endif
ifeq ($(CONFIG),board)
unit run-unit test-unit: ; $(error 'unit' isn't built here: its `if` is false)
endif
.goal-help = 'run, run-NAME' 'build and run a program, with ARGS=...' \
    'test, test-NAME' 'build and run tests, with ARGS=... and JUNIT=FILE'

# ==== Bookkeeping ====
# Without what follows the rules still build, but can go stale. It is the same in every project with these features.
# Its own variables start with a dot, so that none can be yours. After a surprising rebuild, run `make WHY=1`.
.languages := c cxx assembly
.c-files := %.c
.c-tool := CC
.cxx-files := %.cpp %.cc %.cxx %.c++ %.C
.cxx-tool := CXX
.assembly-files := %.s %.S %.sx
.assembly-tool := CC
.endings = cppm ccm cxxm c++m ixx mpp s S sx asm nasm f for ftn f90 f95 f03 f08 F FOR FTN fpp F90 F95 F03 F08 l ll y yy
.flag-names := CPPFLAGS CFLAGS CXXFLAGS ASFLAGS LDFLAGS LDLIBS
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

# The text $1, with its line breaks, as one argument for the shell.
.lines = $(subst $(.newline),'"$${IFS$(.hash)??}"',$(call .quote,$1))
define .lock-sh
# Two makes in one folder would spoil each other's files. The lock lists makes by process and start time, and the
# first that still runs holds it, so one that was killed blocks nobody. A make that the holder started may pass.
waited= own=; probe() {
    if { read -r stat < /proc/$1/stat; } 2> /dev/null; then set -- ${stat##*") "}; set -- $1 $2 ${20}
    elif kill -0 $1 2> /dev/null; then set -- $(ps -o state= -o ppid= -o lstart= -p $1 2> /dev/null || echo R 0)
    else set -- Z; fi; parent=${2-0} born=@$3$4$5$6$7; case $1 in Z*) born= ;; esac; }
while holder=none count=0 up=$PPID; do
    while read -r pid since; do count=$((count + 1)) born=$since; test "$pid $since" = "$own" || probe $pid
        test "$born" = "$since" && holder=$pid && break; done 2> /dev/null < $lock
    while test $holder != none -a $up != $holder -a $up != 0; do probe $up; up=$parent; done
    test $up != $holder -a $holder$dry != none1 || break
    if test $holder = none; then claim; probe $PPID; own="$PPID $born"; echo $own >> $lock || break
    else test -n "$waited" || echo "Waiting for the make that is process $holder" >&2; waited=:waited; sleep 0.2; fi
done; test $count -lt 9 -o -n "$dry" || { echo $pid $since > $lock.new && mv -f $lock.new $lock; }
endef

# Only a folder with the file .gen-make is the build's own, so no other is filled or removed. A script under copied/
# takes back a file that the build put elsewhere. `make clean all` cleans before make has looked at any file.
.ignore-all = printf '$(.hash) Made by gen-make\n*\n'
.claim = test -n "$$(ls -A $1 2> /dev/null)" || { mkdir -p $1 && touch $2 && $(.ignore-all) > $1/.gitignore; }
.make-folder = $(call .claim,$(BUILD_DIR),$(BUILD_DIR)); $(call .claim,$(out),$(out)/.gen-make); \
    test -f $(out)/.gen-make || { echo "$(out) has files that this Makefile didn't make" >&2; exit 1; }
.lock = lock=$(out)/.lock; claim() { test -f $(out)/.gen-make || { $(.make-folder); } }; eval $(call .script,.lock-sh)
.remove = for folder in $1; do test ! -f "$$folder/.gen-make" || { $(call .get,.remove-old-copies) \
    find "$$folder/copied" -name '*.sh' -exec sh {} \; 2> /dev/null; rm -rf "$$folder"; }; done
.clean = $(call .remove,$(out))
.exit-if-foreign = $(.ignore-all) | cmp -s - $(BUILD_DIR)/.gitignore || exit 0
.distclean = $(call .remove,$(BUILD_DIR)/*); $(.exit-if-foreign); \
    rm -f $(BUILD_DIR)/.gitignore $(BUILD_DIR)/compile_commands.json; rmdir $(BUILD_DIR) 2> /dev/null || true
.first := $(if $(.building),$(filter clean distclean,$(firstword $(.goals))))
$(if $(.dry)$(value MAKE_RESTARTS),,$(if $(filter %clean,$(.goals)),$(shell dry=1; $(.lock); $(call .get,.$(.first)))))
clean distclean: | $(if $(.first),,$(subst :,\:,$(.building))) ; $(if $(.first),@:,$(.prefix)$(.$@))

# make only asks whether an input is newer than its output. That misses a file that is saved during a step, replaced
# by an older one or hidden by a new one, and reading every .d file is slow. So a survey looks at all inputs first,
# removes the outputs that are stale, and reports those and the project's files. With $1, it changes nothing.
.searched := $(patsubst -I%,./%,$(filter-out -I/% -I %' %",$(filter -I%,$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS))))
.walk = set -- $(.source-folders); printf %s\\n "$$@" $(call .get,.loose-files); find -L /dev/null "$$@" $(.searched) \
    -name .gen-make -print -o \( -name '.?*' -o -path ./$(BUILD_DIR) $(call .get,.unscanned) \) -prune -o -print; \
    $(foreach .file,$(filter-out :%,$(subst :, :,$(.project-files))),$(call .sum,$(call .in-shell,$(.present))))
.present = $(firstword $(foreach .path,$(.file) $(.file:.yaml=.yml),$(if $(call .exists,$(.path)),$(.path))))
.sum = $(if $1,printf '%s\n:sum:%s:%s\n' $1 $1 "$$(tr -d '\000\r\357\273\277\376\377' < $1 | cksum)";)
.survey = $(shell export out=$(out) unreported='([.]h|[.]hpp|/)$$' $(call .get,.survey-settings) dry=$1 \
    task=$(call .quote,$(.walk) : $(call .get,.survey-settings)); waited= shortcut=; $(if $(.dry),,$(.lock);) \
    program=$(call .script,.shortcut-awk .built-inputs-awk .survey-awk); eval $(call .script,.shortcut-sh .survey-sh))
.take-survey = $(call .survey,$(if $(.dry)$(bad-setting),1))
define .survey-sh
# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
LC_ALL=C journal=$out/state/.journal files='early stamp tick list ls1 rm report inputs outputs built'; echo $waited
watch=$out/state/.watch; { read -r side folder; test -n "$shortcut" || IFS= read -r asked; } 2> /dev/null < $watch/last
set -- $out/state/*/objects.list; test ! -f "$1" -a "$folder" = $out -a -f $journal || side=  # Only format 1 has that.
for name in $files; do test -f $watch/$side.$name -a -f $watch/${side%[ab]}.$name || side=; done; unset CLICOLOR_FORCE
export LC_ALL QUOTING_STYLE=literal journal old=$watch/$side tables=$watch/${side%[ab]} new=$watch/$((!0${side%[ab]}))
# The clock must tick before and after the stamp, so that no other file has its time. chown -R moves a stamp.
tick() { while for name; do test -e $new.$name && echo >> $new.$name || exit; done; do
    case $(ls -t $new.early $new.stamp $new.tick) in $new.tick*.early) break ;; *.early) set -- tick ;; esac; done; }
go_aside() { new=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX")/new || exit; trap 'rm -r "${new%/*}"' EXIT; }
commit() { test -z "$dry" && . $new.rm && printf '%s\n' "${new##*/} $out" "$task" 1<> $watch/last && : > $journal; }
list() { n=$1; shift; { ls -dipLtc -- $watch/[01].stamp "$@" 2> /dev/null | cmp -s - $old.ls$n || echo $n; } & }
$shortcut; test ! -s $journal -a "${side:+$asked}" = "$task" && test -z "$(. $tables.list)" && exec cat $old.report
if test -n "$dry"; then go_aside; elif test -z "$side"; then rm -rf $out/state $out/gen $out/part; mkdir -p $watch; fi
for name in $files; do test -n "$side$dry" || { old=$watch/0; : > $old.$name; }; true > "$new.$name" || exit; done
{ find $old.stamp -cnewer $old.tick 2>&- & test -n "$dry" || tick stamp tick tick; } | awk "$program" && commit
endef
define .survey-awk
function name_of(path) { sub(/.*\//, "", path); return path }
function folder_of(path) { sub(/\/[^\/]*$/, "", path); return path }
function target_of(output,   parts) { split(substr(output, length(out)), parts, "/"); return parts[3] }
function word(text) { gsub(/[ \t]/, "?", text); return text }
function report(text) { print text; print text >> (new ".report") }
function quoted(text) { gsub(/'/, "'\"'\"'", text); return " '" text "'" }
function pass(script, command, path) {  # Adds the path to a script that runs the command in growing batches.
    if (room[script] <= 0) { printf "\n%s", command (script == ".list" ? ++count : "") >> (new script)
        room[script] = 30000 * count }
    printf "%s", quoted(path) >> (new script); room[script] -= length(path) + 3
}
function watch(path, user) {  # An input's users are the first output that read it, and the targets of the others.
    if (!(path in users)) pass(".list", "list ", path); if ((known = users[path]) == "") users[path] = user
    else if (user != "" && user != known && !index(known, own = ":" target_of(user) ":")) users[path] = known own
}
function listed(line) { sub(/^ +/, "", line); id = line; sub(/ .*/, "", id); return substr(line, length(id) + 2) }
function read_depfile(output, wanted,   file, line, status, parts, at) {  # Compilers write a rule; others, ls -i.
    file = output ".d"; for (split("", inputs); (status = (getline line < file)) > 0; ) if (line ~ wanted) {
        if (index(output, out "obj/") != 1) { line = listed(line); inputs[line] = id; continue }
        gsub(/^.*:( |$)|\\$/, "", line); gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\$\$/, "$", line)
        for (at = split(line, parts, " "); at; at--) { gsub(/\001/, " ", parts[at]); inputs[parts[at]] }
    }
    close(file); return status == 0
}
function find_stale(   names, file) {  # Of a depfile, only the lines that may name a changed file are read.
    for (path in changed) { for (at = split(users[path], parts, ":"); at; at--) suspects[parts[at]]
        if (length(names) < 300) names = names "/" name_of(path) }
    if (length(names) >= 300) names = "/."; gsub(/[^\/A-Za-z0-9]+/, ".+", names); gsub(/\//, "|", names)
    for (file in outputs) if (file in suspects || target_of(file) in suspects) {
        if (!read_depfile(file, "^$" names)) stale[file] = "its list of inputs was not there"
        for (path in inputs) if (path in changed) { causes[file] = causes[file] changed[path]; stale[file] = path }
    }
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]; tables = ENVIRON["tables"]
    report(":surveyed"); while ((getline < (tables ".inputs")) > 0) { inode[$3] = $1 ""; if ($2 != "") watch($3, $2) }
    while ((getline < (tables ".outputs")) > 0) if (NF) outputs[$0]; while ((getline) > 0) has_stamp_moved = 1
    while ((getline < ENVIRON["journal"]) > 0) if ($1 == "began" || $2 in steps && steps[$2] == "began") steps[$2] = $1
    for (output in steps) if (steps[output] != "ended") stale[output] = "its last run did not finish"
    else if (substr(output, length(out)) ~ /^\/(obj|state|checks)\/.*\.(o|gch|scan|record|mk)$/) {
        outputs[output]; watch(folder_of(output), output); if (read_depfile(output, ".")) is_read[output]
        for (path in inputs) { watch(path, output); if (!(path in inode)) inode[path] = inputs[path] }
    }
    while (("{ eval \"$task\"; } 2> /dev/null" | getline path) > 0) {
        if (path ~ /(^|\/)\./) { sub(/^\.\//, "", path); gsub(/\/\.\//, "/", path); sub(/\/\.$/, "", path) }
        if (path ~ /^:/) report(word(path))
        else if (sub(/\/\.gen-make$/, "/", path)) builds[path]; else walked[path] = path != "/dev/null"
    }
    for (folder in builds) for (path in walked) if (index(path "/", folder) == 1) walked[path] = 0
    for (path in walked) if (walked[path]) { watch(path, ""); if (inode[path] == "") inode[path] = "0" }
    close(new ".list"); command = "{ n=$1; shift; ls -dipLtc -- \"$new.stamp\" $old.stamp \"$@\" > \"$new.ls$n\" & }"
    system("list() " command " 2> /dev/null; . \"$new.list\"; wait")
    for (batch = 1; batch <= count; batch++) for (stamps = 0; (getline line < (new ".ls" batch)) > 0; ) {
        if ((path = listed(line)) == old ".stamp" || path == new ".stamp") { stamps += !has_stamp_moved; continue }
        is_older = stamps == 2; if (!stamps) printf "\necho This was changing." >> (new ".list")
        if (walked[path] && inode[path] == "0" && path !~ /\.c(c|pp|xx)?$/) news = arrived[name_of(path)] = "\t" path
        is_found = path !~ ENVIRON["unreported"]; slash = sub(/\/$/, "", path) ? "/" : ""; now[path] = id
        if (slash) folders[path] = !is_older; else if (!is_older) changed[path] = newer[path] = "\t" path
        if (is_found && walked[path]) report(word(path) slash)
    }
    for (path in users) {  # An input has also changed if it is another file, or if a new one has its name.
        id = path in now ? now[path] : "0"
        if (inode[path] == "" ? id == "0" : inode[path] != id) changed[path] = "\t" path
        if (news && name_of(path) in arrived) changed[path] = changed[path] arrived[name_of(path)]
        print id "\t" (path in changed && id == "0" ? "" : users[path]) "\t" path >> (new ".inputs")
    }
    for (file in outputs) if (!(file in is_read) && folders[folder_of(file)]) suspects[file]  # Is its depfile there?
    find_stale()
}
END {
    for (file in outputs) if (!(file in stale)) print file >> (new ".outputs")
    for (file in stale) if (index(file, out) == 1) { pass(".rm", "rm -f --", file)
        print ":stale:" word(file), ":why:" word(file ":" stale[file] (file in causes ? " changed" : "")) }
}
endef

# A header that is made during the build can change after the survey. So the survey reports which outputs read such
# files, and make itself compares their times. Outside the build folder, those are the files where a command
# writes, or, since your own rules can write anywhere, all of the project's.
.built-folders := $(if $(value .make-includes),.) \
    $(filter-out $(out)/%,$(foreach .task,$(.names),$(call .get,$(.task).writes)))
.joined = $(call .quote,$(subst ?, ,$(subst $(.space),:,$(sort $1))))
.writers = $(call .get,.generators) $(call .get,.config-headers)
.generated-names = $(notdir $(foreach .name,$(.writers),$(call .get,$(.name).files)))
.survey-settings += built=$(call .joined,$(.built-folders)) \
    generated=$(call .joined,$(filter-out $(.c-files) $(.cxx-files),$(.generated-names)))
# The make that was waited for may have written a newer Makefile, whose headers this one must not take for gone.
.lock += $(foreach .ending,$(filter :%,$(subst :, :,$(.project-files))),; test -z "$$waited" || \
    grep -qF -e $(.ending) $(call .in-shell,$(or $(.makefile),Makefile)) 2> /dev/null || dry=1)
define .built-inputs-awk
function is_in_build_folder(path) {
    if (index(path, ENVIRON["PWD"] "/" out) == 1) path = substr(path, length(ENVIRON["PWD"]) + 2)
    if (index(path, out) != 1) return 0
    path = substr(path, length(out))
    while (sub(/\/[^\/.][^\/]*\/\.\.\//, "/", path)) continue
    return path !~ /^\/\.\.\//
}
function is_in_built_folder(path,   at) {
    for (at in built_folders) {
        if (built_folders[at] == "." ? path !~ /^\// : index(path "/", built_folders[at] "/") == 1) return 1
    }
    return 0
}
# Whether each input that changed was made by the build before the output's step began.
function was_made_in_time(output,   paths, at, others, command, newest) {
    for (at = split(causes[output], paths, "\t"); at > 1; at--) {
        if (is_in_build_folder(paths[at])) continue
        if (!(paths[at] in newer) || !is_in_built_folder(paths[at])) return 0
        others = others quoted(paths[at])
    }
    if (others == "") return 1
    command = "ls -dLtc --" quoted(output ".began") others " 2> /dev/null"
    command | getline newest; close(command)
    return newest == output ".began"
}
function for_make(path) { gsub(/\$/, "$$", path); gsub(/#/, "\\\\&", path); return word(path) }
# The last survey's file opens with its settings. What follows holds only if the built folders are still those.
function read_last_settings(   file, line) {
    file = ENVIRON["old"] ".built"; close(file)
    is_known = (getline line < file) > 0 && line == ENVIRON["built"]
    getline line < file; return line
}
# A header that is declared for the first time will hide others of its name once it is generated.
BEGIN {
    line = read_last_settings()
    for (at = split(ENVIRON["generated"], declared, ":"); at; at--) {
        if (!index(line, ":" declared[at] ":")) news = arrived[declared[at]] = "\t/"
    }
}
END {
    split(ENVIRON["built"], built_folders, ":"); read_last_settings()
    for (output in causes) {
        if ((!(output in steps) || steps[output] == "ended") && was_made_in_time(output)) delete stale[output]
    }
    while (is_known && (getline < (old ".built")) > 0) if (!($1 in steps)) reads[$1] = substr($0, length($1) + 1)
    for (output in outputs) {
        if (is_known && !(output in steps) || !read_depfile(output, ".")) continue
        for (path in inputs) {
            if (inputs[path] == "0" || folders[path] != "") continue
            if (is_in_build_folder(path) || is_in_built_folder(path)) reads[output] = reads[output] "\t" path
        }
    }
    print ENVIRON["built"] "\n:" ENVIRON["generated"] ":" >> (new ".built")
    for (output in reads) {
        if (output in stale || !(output in outputs)) continue
        print output reads[output] >> (new ".built")
        for (at = split(reads[output], paths, "\t"); at > 1; at--) {
            report(":reads:" for_make(output) ":" for_make(paths[at]))
            if (!is_reported[paths[at]]++) report(":built:" word(paths[at]))
        }
    }
}
endef

# Sources come and go between runs of gen-make. One that is gone is dropped: its steps do nothing. A new one in C or
# C++ is built like its neighbours. Any other change is `.unplaced`, as only gen-make can follow it.
.sources := $(filter-out $(out)/%,$(foreach .unit,$(.names),$(call .get,$(.unit).sources)))
$(if $(and $(.building),$(findstring /,$(firstword $(MAKEFILE_LIST))),$(firstword $(.sources))), \
    $(if $(wildcard $(wordlist 1,9,$(.sources))),,$(error the sources aren't here: run `make -C PROJECT_FOLDER`)))
.report := $(if $(.building),$(.take-survey),:surveyed $(.sources))
.notes := $(filter :%,$(.report))
$(if $(filter :surveyed,$(.notes)),,$(error $(out) can't be used: choose another BUILD_DIR))
$(call .in-rule,$(patsubst :stale:%,%,$(filter :stale:%,$(.notes)))): .force
.gone := $(filter-out $(.report),$(.sources))
.unlisted := $(filter $(.c-files) $(.cxx-files) $(addprefix %.,$(.endings)),$(filter-out $(.sources),$(.report)))
.objects-of = $(patsubst %,$(out)/obj/$(or $(value $1.of),$1)/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(2:$(out)/%=_%))))
.if-plain = $(if $(call .signs-in,: ; = % | \ * [ $(if $(value .quotes-names),,$(.odd-signs)),$1),,$1)
.odd-signs = ? $$ $(.hash) $(.comma) ( ) ' " ` & < > { } ! ~ ^
define .follow-sources
.arrived := $(if $(value $(.unit).match),$(call $(.unit).match,$(.unlisted)))
.placed := $(foreach .path,$(filter $(.c-files) $(.cxx-files),$(.arrived)),$(call .if-plain,$(.path)))
.placed := $(filter-out $(if $(value $(.unit).special),$(call $(.unit).special,$(.placed))),$(.placed))
.new += $(.placed)
.unplaced += $(filter-out $(.placed),$(.arrived))
.dropped += $(call .objects-of,$(.unit),$(filter $(.gone),$($(.unit).sources)))
$(.unit).sources := $(filter-out $(.gone),$($(.unit).sources)) $(.placed)
ifneq ($(origin $(.unit).objects),undefined)
$(.unit).objects := $(filter-out $(.dropped),$($(.unit).objects)) $(call .objects-of,$(.unit),$(.placed))
$(foreach .source,$(.placed),$(foreach .object,$(call .objects-of,$(.unit),$(.source)),$(call .read,.new-rule)))
endif
endef
.new-rule = $(call .in-rule,$(.object)): $(call .in-rule,$(.source) | $(call .get,$(.unit).generated)) ; \
    $(call .for-key,$(.its-key),.compile-new)
.compile-new = $(call begin-step,$(.$(.language)-tool),$<)$(.newline)$(Q)$($(.unit).compile-$(.language)) \
    $(.extra-flags) -MD -MF $(call .quote,$@.d) -c $(.its-input) -o $(call .quote,$@)$(.newline)$(end-step)
.having = $(foreach .name,$(if $(.building),$(.names)),$(if $(filter undefined,$(origin $(.name).$1)),,$(.name)))
$(if $(.gone)$(.unlisted),$(foreach .unit,$(call .having,sources),$(call .read,.follow-sources)))

# With gen-make at hand this file is written again, and touched, so that make starts over even if another make has
# just written it. Without gen-make, one line says so. A project file's sum leaves out its CRs and encoding marks.
.sums := $(patsubst %,:sum:%?%,$(.project-files) $(subst .yaml:,.yml:,$(.project-files)))
.unplaced += $(foreach .entry,$(filter-out $(.sums),$(filter :sum:%,$(.notes))),$(word 2,$(subst :, ,$(.entry))))
.some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
.self := $(call .in-rule,$(call .listed,$(strip $(filter-out local.mk %/.settings.mk $(out)/%,$(MAKEFILE_LIST)))))
ifeq ($(if $(value MAKE_RESTARTS),,$(and $(.building),$(strip $(.new) $(.gone) $(.unplaced)))),)
else ifneq ($(and $(if $(.dry),,$(GEN_MAKE)),$(wildcard project.y*ml),$(shell command -v $(GEN_MAKE) 2> /dev/null)),)
$(if $(wildcard $(.self)),$(.self),$(call .in-rule,$(or $(.makefile),Makefile))): .force
	$(.prefix)$(GEN_MAKE) configure $(if $(.makefile),--output $(call .in-shell,$(.makefile))) && touch $(call .quote,$@)
.restarts := yes
else
$(warning $(strip $(if $(strip $(.unplaced)),warning:) the Makefile is out of date: $(call .some,added,$(.new)) \
    $(call .some,dropped,$(.gone)) $(call .some,building without the change to,$(.unplaced)) run `gen-make configure`))
endif
$(if $(value .restarts),,$(if $(bad-setting),$(error $(bad-setting))))

# A step notes its start and its end in a journal, so that the next survey removes what a failed or killed one left.
# Under -i, make goes on to the end of a step that failed. With -j, make 3.81 may wait for ever on a dropped file.
.note = printf '%s\t%s\n' $1 $(call .quote,$@) >> $(out)/state/.journal
.folder = $(dir $(call .listed,$@))
.begin = $(if $(.dry)$(filter 3.%,$(MAKE_VERSION)),@$(call .note,began),$(file >>$(out)/state/.journal,began	$@)) \
    $(.newline)$(if $(realpath $(.folder)),,@mkdir -p $(call .in-shell,$(.folder)))
.is-kept = $(filter-out $(.dropped),$(call .listed,$@))
begin-step = $(if $(.is-kept),$(show-step)$(.begin))
end-step = $(if $(.is-kept),$(foreach .hook,$(value .step-hooks),$($(.hook)))@$(call .note,ended))
.trap = $(if $(filter i,$(.flags)),trap $(call .quote,test $$? = 0 || $(call .note,failed)) EXIT; )
Q = $(if $(.gone)$(filter i,$(.flags)),$(if $(.is-kept),$(.prefix)$(.trap),@exit; ),$(.prefix))
$(call .in-rule,$(.gone)): ;
.SECONDARY $(if $(.gone),$(if $(MAKE_VERSION:3.81=),,.NOTPARALLEL)): .nothing $(call .in-rule,$(.gone) $(.dropped))
show-step = $(if $(.flags:i=)$(V:0=),,$(info $1 $2))$(if $(WHY:0=),$(info $(.space)   because $(.why)))
.why = $(or $(call .cause,$(call .listed,$@)),$(if $(wildcard $(call .listed,$@)),$(.causes),$@ was not there))
.causes = $(if $?,$(subst ; .,,$(foreach .input,$(wordlist 1,8,$?),$(or \
    $(call .cause,$(filter-out $(out)/obj/%,$(.input))),$(.input) changed);) .),it was asked for)
.cause = $(or $(call .get,.why/$1),$(subst ?, ,$(patsubst :why:$1:%,%,$(filter :why:$1:%,$(.notes)))))

# A step depends on a record of its command and its files, which is written again when they change. The path with /./
# hides the record's rule, which make would otherwise run first. A missing tool or package leaves a word <missing>….
define .record
.saved :=
-include $(out)/./state/$(.key).record
MAKEFILE_LIST :=
.saved := $(filter-out @@,$(strip $(value .saved)))
.text/$(.key) := $(strip $(subst $(.space)$(.space), ?,$(call .tidy,$(.command))) $(sort $(.files)))
ifneq ($(.saved),$(.text/$(.key)))
$(out)/state/$(.key).record: .force
.why/$(out)/state/$(.key).record := $(call .difference,$(.saved),$(.text/$(.key)))
endif
.records += $(out)/state/$(.key).record
endef
.tidy = $(if $(findstring ',$1)$(findstring ",$1)$(findstring \,$1),$1,$(strip $1))
.difference = the command changed from [$(wordlist 1,20,$(filter-out $2,$1))] to [$(wordlist 1,20,$(filter-out $1,$2))]
.its-key = $(patsubst $(out)/state/%.record,%,$(firstword $(filter $(out)/state/%.record,$^)))
.require = $(if $1,$(error $(subst ?, ,'$(or $(call .get,$(*D).label),$(*D))'$(.for) needs $1), which was not found))
.for = $(if $(filter $*,$(.keys)), (for $(firstword $(call .get,.first/$*) $(call .for-key,$*,.members))))
.save-words = @printf '@@ %s @@\n' $(call .quote,$1) >> $(call .quote,$@.part)$(.newline)
.with-tool = $(if $1,"$$(command -v $(firstword $1))" $1 $(call .quote,-L$(value LIBRARY_PATH)))
define .save-record
$(call .require,$(firstword $(patsubst <missing>%,%,$(filter <missing>%,$(subst ', ,$(.text/$*))))))$(.begin)
@echo define .saved > $(call .quote,$@.part)$(.newline)$(call .in-batches,.save-words,$(.text/$*))
@file=$(call .quote,$@); echo endef >> "$$file.part" && mv -f "$$file.part" "$$file" && out=$(out)/ awk \
    $(call .script,.named-files-awk) $(call .with-tool,$(call .get,.words/$*)) > "$$file.d" && $(call .note,ended)
endef
define .named-files-awk
# A record depends on the files that its command names, less those that it writes, and on the libraries it may find.
function is_input(path) { return index(path, ENVIRON["out"]) != 1 || index(path, ENVIRON["out"] "gen/") == 1 }
function list(path) { gsub(/'/, "'\"'\"'", path); if (path ~ /^[^-]/ && is_input(path)) paths = paths " '" path "'" }
function take(word) {  # A flag whose value is the next word is kept, and joined to that by =.
    word = flag word; flag = word ~ "^-([DILl]|" writes ")$" ? word "=" : ""
    if (flag || word ~ "^-(D|I=[^/]|(" writes "|a[a-z]*|f(dump|opt-info).*)=)") return
    if (sub(/^-(L|-library-path)=?/, "", word)) for (n = split(word, parts, ":"); n; n--) folders[parts[n] "/"]
    else if (sub(/^-l=?:/, "", word)) names[word]
    else if (sub(/^-l=?/, "lib", word)) { names[word ".a"]; names[word ".so"]; names[word ".dylib"] }
    else { sub(/^(@|-T)/, "", word); if (!index(word, ENVIRON["out"])) sub(/^-(I|isystem)\//, "/", word)
        do list(word); while (sub(/^[^=]*=/, "", word)) }
}
BEGIN { writes = "M[FJ]|-MD|-?[Mm]ap|-out-implib|-output-def|-dependency-file|aux-info"
    for (at = 1; at < ARGC; at++) if (ARGV[at] !~ /^-(W[alp],|X[a-z]+$)/) take(ARGV[at])
    else if (ARGV[at] !~ /^-Wp,-MM?D/) for (nth = 2; nth <= split(ARGV[at], passed, ","); nth++) take(passed[nth])
    for (folder in folders) for (name in names) if (is_input(folder)) { print 0, folder name; list(folder name) }
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") } }
endef

# An object depends on its command, on what the compiler says of itself, and on the variables that compilers read.
# This folder's path is kept out of objects that are installed, or that a launcher may share between checkouts.
.identity = $(call .or-missing,$1,$(filter-out -%,$(call ask-shell,$1,LC_ALL=C $($1) $2 2>&1 || echo status:$$?)))
.or-missing = $2$(if $(filter status:126 status:127,$2), <missing>the?command?$(call .listed,$($1) ($1)))
.environment := $(foreach .name,CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH LD_RUN_PATH SDKROOT \
    MACOSX_DEPLOYMENT_TARGET,$(addprefix $(.name)=,$(value $(.name))))
.either = $($(if $(filter undefined,$(origin $1)),$2,$1))
.members = $(filter $(.$(.language)-files),$(call .either,$(.unit).members,$(.unit).sources))
.tool = $(.$(.language)-tool)$(if $(value $(.$(.language)-tool)$(value $(.unit).machine)),$(value $(.unit).machine))
.path-map := $(if $(LAUNCHER)$(value .installs),$(call .quote,-fdebug-prefix-map=$(CURDIR)=.))
define .track-unit
.key := $(.unit)/$(.language)
.keys += $(.key)
.files :=
.words/$(.key) := $(call .tidy,$($(.unit).compile-$(.language)))
.command := $(.words/$(.key)) $(call .identity,$(.tool),-v) $(filter-out L%,$(.environment))
$(.unit).compile-$(.language) := $(if $(filter c cxx,$(.language)),$(LAUNCHER) )$(.words/$(.key)) $(.path-map)
$(foreach .hook,$(value .compile-hooks) .record,$(call .read,$(.hook)))
$(call .in-rule,$(call .objects-of,$(.unit),$(.members))): $(out)/state/$(.key).record
endef

# A program or library depends on its command and its list of objects. A new C++ source needs the C++ driver.
.new-cxx := $(addprefix %/,$(addsuffix .o,$(notdir $(filter $(.cxx-files),$(.new)))))
.with-cxx = $(subst $$(CC$1) $$(CFLAGS$1),$$(CXX$1) $$(CXXFLAGS$1),$(value $(.product).link))
define .track-link
.key := $(.product)/link
.files := $(call .either,$(.product).linked,$(.product).objects)
$(if $(and $(.new-cxx),$(filter $(.new-cxx),$(.files) $(call .get,$(.product).inputs))), \
    $(eval .new-cxx += $($(.product).files))$(eval $(.product).link = $(call .with-cxx,$(value $(.product).machine))))
.words/$(.key) := $(call $(.product).link,$(out)/bin/X,$(call .get,$(.product).objects)) $(call .get,$(.product).libs)
.command := $(.words/$(.key)) $(filter L%,$(.environment))
$(foreach .hook,$(value .link-hooks) .record,$(call .read,$(.hook)))
$(call .in-rule,$(or $(value $(.product).real-file),$($(.product).files))): $(out)/state/$(.key).record \
    $(if $(strip $(.new)),$(call .in-rule,$(.files)))
.outputs += $($(.product).files)
endef

# An output depends on the built files that it read. A record is written after the files that its command may name.
$(eval $(call .in-rule,$(subst $(.space),$(.newline),$(patsubst :reads:%,%,$(filter :reads:%,$(.notes))))))
.built-inputs := $(patsubst :built:%,%,$(filter :built:%,$(.notes)))
$(call .in-rule,$(.built-inputs)):
.compile-hooks += .wait-to-compile
.link-hooks += .wait-to-link
define .wait-to-compile
$(out)/state/$(.key).record: | $(call .in-rule,$(call .get,$(.unit).generated))
endef
define .wait-to-link
$(out)/state/$(.key).record: | $(call .in-rule,$(call .get,$(.product).inputs) $(call .get,$(.product).generated))
endef
# The survey tells a header that was made before a step from one that was saved during it by the time of this file.
ifneq ($(strip $(.built-folders)),)
.begin += $(.newline)$(if $(filter $(out)/obj/% $(out)/state/% $(out)/checks/%,$@),@: > $(call .quote,$@.began))
endif
# An editor needs the generated headers too, but not so much as to run another build for them.
.all-generated = $(foreach .unit,$(.names),$(call .get,$(.unit).generated))
compdb: $(if $(filter compdb,$(.goals)),$(call .in-rule,$(filter-out %@run,$(.all-generated))))
define .depfile-names-awk
function for_make(path) {
    gsub(/\?/, " ", path); gsub(/\$/, "$$", path); gsub(/[ #]/, "\\\\&", path)
    return path
}
endef
define .locate-awk
function read_folders(at) {
    for (; at < ARGC; at++) {
        if (ARGV[at] ~ /^-(I|isystem)$/) folders[++folder_count] = ARGV[++at]
        else if (match(ARGV[at], /^-(I|isystem)/)) folders[++folder_count] = substr(ARGV[at], RLENGTH + 1)
    }
}
function exists(path,   line) {
    if (path in seen) return 1
    if ((getline line < path) < 0) return 0
    close(path); return 1
}
function locate(name,   at, path) {
    if (name ~ /^\//) return exists(name) ? name : ""
    for (at = 1; at <= folder_count; at++) {
        path = folders[at] "/" name; gsub(/\/\/+/, "/", path); sub(/^\.\//, "", path)
        if (exists(path)) return path
    }
    return ""
}
endef

# The compiler lists what #include reads, but not what .include and .incbin do.
.step-hooks += .list-assembly-includes
.list-assembly-includes = $(if $(filter %/assembly,$(.its-key)),@$(.assembly-text) | $(.find-includes) \
    $(.source-folder) $(if $(filter %.s,$<),>,>>) $(call .quote,$@.d)$(.newline))
.source-folder = -I$(call .in-shell,$(dir $(call .listed,$<)))
.assembly-text = $(if $(filter %.s,$<),cat,$(.words/$(.its-key)) -w -E $(.source-folder)) $(.its-input)
.assembly-reader = $(call .script,.depfile-names-awk)$(call .script,.locate-awk)$(call .script,.assembly-awk)
.find-includes = LC_ALL=C awk $(.assembly-reader) \
    $(call .quote,$<) -I. $(.words/$(.its-key))
define .assembly-awk
function examine(line,   directive, path) {
    while (match(line, /(^|[;:])[ \t]*\.(include|incbin|INCLUDE|INCBIN)[ \t]*"[^"]+"/)) {
        directive = substr(line, RSTART, RLENGTH - 1); line = substr(line, RSTART + RLENGTH)
        path = locate(substr(directive, index(directive, "\"") + 1))
        if (path == "" || seen[path]++) continue
        print for_make(path)
        if (tolower(directive) ~ /^[^"]*include/) follow(path)
    }
}
function follow(file,   line) {
    while ((getline line < file) > 0) examine(line)
    close(file)
}
BEGIN { print for_make(ARGV[1]); read_folders(2); ARGC = 1 }
{ examine($0) }
endef
$(foreach .unit,$(call .having,objects),$(foreach .language,$(.languages),$(call .read,$(if $(.members),.track-unit))))
$(foreach .product,$(call .having,link),$(call .read,.track-link))

# A generator runs again when its command or its list of files changes, or when an output is missing. One whose
# command names an input that is gone is left as it is.
define .track-generator
.key := $(.generator)/run
.mark := $(out)/state/$(.generator)/done$(if $(value $(.generator).depfile),.scan)
.needs := $(call .get,$(.generator).needs)
.files := $(.needs) $($(.generator).files)
.translator := $(value $(.generator).tool)
.command := $(call run-command,$(.generator)) \
    $(if $(.translator),$(call .identity,$(.translator),$($(.generator).version-flag)))
.words/$(.key) := $(if $(.translator),$($(.translator)),:) $(call .in-shell,$(filter-out $(out)/%,$(.needs)))
$(call .read,.record)
$(out)/state/$(.key).record: | $(call .in-rule,$(.needs))
$(.mark): $(out)/state/$(.key).record \
    $(foreach .file,$($(.generator).files),$(if $(call .exists,$(.file)),,.output-missing))
.dropped += $(if $(filter $(.gone),$(.needs)),$(.mark))
.outputs += $($(.generator).files)
endef
.PHONY: .output-missing
.why/.output-missing := an output was not there
$(foreach .generator,$(filter $(.generators),$(call .having,command)),$(call .read,.track-generator))

# A command may write headers that it doesn't declare. Each waits for the commands that write where it lies.
# After a recipe of + alone, make looks at the file again to see if it changed.
.declared := $(.outputs) $(foreach .task,$(call .get,.externals),$(call .get,$(.task).files))
.undeclared := $(filter-out $(.declared),$(.built-inputs))
.among = $(filter $1 $(1:=/%),$(.undeclared)) $(if $(filter .,$1),$(filter-out /% $(out)/%,$(.undeclared)))
define .wait-for-writer
.written := $(call .among,$(call .get,$(.name).writes))
.side-outputs += $(.written)
$(call .in-rule,$(.written)): $(if $(filter $(.name),$(value .externals)),$(.name)@run, \
    $(out)/state/$(.name)/done$(if $(value $(.name).depfile),.scan))
endef
.side-outputs :=
$(foreach .name,$(if $(.undeclared),$(call .having,command)),$(call .read,.wait-for-writer))
$(call .in-rule,$(sort $(.side-outputs))): ; +

# `make src/a.c.o`, `.s` or `.i` compiles, translates or preprocesses one source.
.for-key = $(foreach .unit,$(patsubst %/,%,$(dir $1)),$(foreach .language,$(notdir $1),$($2)))
define .one-file
.file := $(basename $(call .objects-of,$(.unit),$(basename $(.goal))))$(suffix $(.goal))
$(call .in-rule,$(.goal)): $(call .in-rule,$(.file))
$(call .in-rule,$(filter-out %.o,$(.file))): $(call .in-rule,$(basename $(.goal))) $(out)/state/$(.key).record .force \
    | $(call .in-rule,$(call .get,$(.unit).generated)) ; $(.translate)
endef
.translate = $(call show-step,$(.$(notdir $(.its-key))-tool),$@)@mkdir -p $(call .in-shell,$(.folder))$(.newline)$(Q) \
    $(.words/$(.its-key)) $(.extra-flags) $(if $(filter %.s,$@),-S,-E) $(.its-input) -o $(call .quote,$@)
.extra-flags ?= $(call .get,.forced/$(.its-key)) $(call .get,module-flags)
.its-input = $(call .in-shell,$(call .listed,$<))
.match-goal = $(if $(filter $(basename $(.goal)),$(.members)),$(call .read,.one-file))
$(foreach .goal,$(filter %.o %.s %.i,$(sort $(.goals:./%=%) $(call .listed,$(.goals:./%=%)))), \
    $(foreach .key,$(.keys),$(call .for-key,$(.key),.match-goal)))

# compile_commands.json is written before the compiles. Only the goal `compdb` links it in someone else's BUILD_DIR.
.c-keys := $(filter %/c %/cxx,$(.keys))
.command := $(subst <missing>,,$(CURDIR) $(foreach .key,$(.c-keys),$(.words/$(.key))) $(.new) $(.gone) $(.choices))
$(foreach .key,compdb,$(foreach .files,compdb,$(call .read,.record)))
compdb $(if $(.dry)$(value is-installing),,$(.c-keys:%=$(out)/state/%.record)): | $(BUILD_DIR)/compile_commands.json
$(BUILD_DIR)/compile_commands.json: $(out)/compile_commands.json .force
	$(if $(findstring <$(realpath $@)>,<$(realpath $<)>),,$(if $(filter compdb,$(.goals))$(realpath $(@D)/.gitignore), \
	@$(if $(filter compdb,$(.goals)),,$(.exit-if-foreign);) ln -sf $(CONFIG)/$(@F) $@ 2>&- || test -h $@ || cp $< $@))
$(out)/compile_commands.json: $(out)/state/compdb.record $(if $(wildcard $(.self)),$(.self))
	@pwd > $@.lines$(.newline)$(foreach .key,$(.c-keys),$(call .for-key,$(.key),.list-command))
	@LC_ALL=C awk $(call .script,.compdb-awk) $@.lines > $@.part && rm $@.lines && mv $@.part $@
.known = $(if $(findstring <missing>,$1),$(filter-out <missing>% '<missing>%,$1),$1) $(call .get,.forced/$(.key))
.list-command = @printf 'A%s\n' $(call .known,$(.words/$(.key))) >> $@.lines$(.newline) \
    $(call .in-batches,.list-sources,$(join $(.members:=:),$(call .objects-of,$(.unit),$(.members))))
.list-sources = @printf 'S%s\n' $(call .in-shell,$1) >> $@.lines$(.newline)
define .compdb-awk
function json(text) { gsub(/["\\]/, "\\\\&", text); gsub(/\t/, "\\t", text); return "\"" text "\"" }
NR == 1 { folder = json($0); printf "["; next } END { print "\n]" }
/^A/ { if (listed) words = listed = ""; words = words json(substr($0, 2)) ", " }
/^S/ { listed = split(substr($0, 2), paths, ":"); file = json(paths[1]); object = json(paths[2])
    printf "%s\n{\"directory\": %s, \"file\": %s, \"output\": %s, ", entries++ ? "," : "", folder, file, object
    printf "\"arguments\": [%s\"-c\", %s, \"-o\", %s]}", words, file, object }
endef

# An output that is no longer declared is removed, as a compiler or a linker might still find it.
.rm = $(shell $(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -rf $(call .in-shell,$1); rmdir -p $(call .in-shell,$(dir $1)) 2> /dev/null)
$(.records): | $(out)/state/outputs.record
$(foreach .key,outputs,$(foreach .command,outputs,$(eval .files := $$(.outputs))$(call .read,.record)))
.stray = $(if $(value .why/$(out)/state/outputs.record),$(filter-out $(.files),$(.saved)) $(call .get,.regrouped))
$(call .in-batches,.rm,$(if $(.dry)$(value .restarts),,$(filter $(out)/%,$(subst :, ,$(and $(.building),$(.stray))))))
$(.records): $(out)/state/%.record: | $(if $(.dry),$(out)/.gen-make) ; $(.save-record)
$(if $(.dry),$(out)/.gen-make): ; @$(.make-folder); mkdir -p $(out)/state

# One failing test must not stop the others. So each case, STEM:INPUT, has its log as a goal, and a file NAME.failed
# beside the log tells the summary of a failure. A task that uses a test waits for TEST@passed.
# A report covers all the cases that the goals lead to, `.asked-logs`, and the goals `.asked-tests` wait for it.
.needs-of = $(sort $(foreach .task,$(filter %@run,$1),$(call .get,$(.task:@run=).needs)))
.with-needs = $(if $1,$1 $(call .with-needs,$(call .needs-of,$1)))
.asked := $(.goals) $(call .with-needs,$(addsuffix @run,$(filter $(.goals) $(addprefix %/,$(.goals)),$(.names))))
.asked-tests := $(filter test check,$(.goals:check=test))
.asked-logs :=
define .test-rules
.cases := $(if $(value $(.test).each-program), \
    $(foreach .name,$(.programs/$(.test)),$(.name):$(call $(.test).file,$(.name))), \
    $(or $(call .get,$(.test).cases),:))
.logs/$(.test) :=
$(foreach .case,$(.cases),$(call .read,.case-rule))
$($(.test).test-goals): $(.logs/$(.test)) ; $(.sum-up)
test: $(.logs/$(.test))
.PHONY: $(.test)@passed
$(.test)@passed: $(.logs/$(.test)) ; $(if $(call .marked,failed),$(.sum-up),@:)
.asked-tests += $(filter $($(.test).test-goals) $(.test)@passed,$(.asked))
.asked-logs += $(if $(filter test $($(.test).test-goals) $(.test)@passed,$(.asked-tests)),$(.logs/$(.test)))
endef
define .case-rule
.log := $(out)/log/$(.test)$(addprefix /,$(subst ?,_,$(word 1,$(subst :, ,$(.case))))).log
.case/$(.log) := $(.test):$(.case)
.logs/$(.test) += $(.log)
.PHONY: $(.log)
.program := $(if $(value $(.test).each-program),$(word 2,$(subst :, ,$(.case))),$(call .get,$(.test).files))
$(.log): $(call .in-rule,$(.program) $(call .get,.copies-for-test) \
    $(call .get,$(.test).needs)) | $(if $(.dry),$(out)/.gen-make) ; $(.run-case)
endef
.case-part = $(word $1,$(subst :, ,$(.case/$@)))
.case-name = $(subst ?, ,$(call .case-part,2))
case-stem = $(or $(subst ?, ,$(call .case-part,4)),$(.case-name))
case-input = $(call .case-part,3)
.setting = $(or $(call .get,$(.test).$1),'')
.run-case = $(foreach .test,$(call .case-part,1),@$(if $(strip $(.kept)),export $(.kept); ) \
    PROJECT_ROOT="$$PWD" EMULATOR=$(call .quote,$(EMULATOR)) \
    sh -c $(call .script,.tests-sh) test $(call .quote,$(.test)$(if $(.case-name),/$(.case-name))) $(call .quote,$@) \
    $(call .setting,timeout) $(call .setting,stdin) $(call .setting,expected) $(call .lines,$($(.test).command)) \
    $(if $(.junit),timed))

.marked = $(strip $(foreach .log,$^,$(if $(realpath $(.log).$1),$(.log:$(out)/log/%.log=%))))
.passed = $(words $(filter-out $1 $2,$(^:$(out)/log/%.log=%)))
.tally = $(.passed) passed, $(words $1) failed$(if $2,$(.comma) $(words $2) skipped)$(if $1,: $(wordlist 1,50,$1))
.sum-up = @printf '%s\n' $(call .quote,$(call .tally,$(call .marked,failed),$(call .marked,skipped))) \
    $(if $(call .marked,failed),; exit 1)
$(foreach .test,$(filter $(.tests),$(call .having,command)),$(call .read,.test-rules))
test: ; $(.sum-up)
check: test
.PHONY: test check
define .tests-sh
# Runs one case. The variables start with _, lest they replace any that the test would inherit.
# With a time-out, the test and its timer each get a process group, so that their children end with them.
_name=$1 _log=$2 _limit=$3 _input=${4:-/dev/null} _expected=$5 _command=$6 _output=$2
mkdir -p "${_log%/*}"; rm -f "$_log.late" "$_log.skipped"; : > "$_log.failed"; : > "$_log"
if test -n "$_expected"; then _output=$_log.stdout; : > "$_output"; fi
# Left alone, UBSan reports an error and lets the program succeed. The user's own options come later, and win.
export UBSAN_OPTIONS="halt_on_error=1:print_summary=1:print_stacktrace=1${UBSAN_OPTIONS:+:$UBSAN_OPTIONS}"
test -z "$7" || { printf '%s\n' "$_name"; date +%s.%N; } > "$_log.times"
if test -z "$_limit"; then
    { sh -ec "$_command" < "$_input" >> "$_output"; } 2>> "$_log"; _status=$?
else
    _apart=$(command -v setsid) || set -m
    $_apart sh -ec "$_command" 2>> "$_log" < "$_input" >> "$_output" & _test=$!
    _wait_and_kill='sleep $1; : > "$2"; kill -s KILL -- -$3'
    $_apart sh -c "$_wait_and_kill" timer $_limit "$_log.late" $_test > /dev/null 2>&1 & _timer=$!
    set +m; trap 'kill -s KILL -- $_test $_timer -$_test -$_timer 2> /dev/null; exit 130' INT TERM HUP
    wait $_test 2> /dev/null; _status=$?
    kill -s KILL -- $_timer -$_timer -$_test 2> /dev/null
fi
test -z "$7" || date +%s.%N >> "$_log.times"
if test -f "$_log.late"; then _fault="timed out after $_limit s"
elif test -s "$_log" && LC_ALL=C grep -q '^SUMMARY: [A-Za-z]*Sanitizer: ' "$_log"; then _fault="a sanitizer's finding"
elif test $_status = 77; then mv "$_log.failed" "$_log.skipped"; printf 'SKIP %s\n' "$_name"; exit
elif test $_status -gt 128; then _fault="ended by signal $((_status - 128))"
elif test $_status != 0; then _fault="exit status $_status"
elif test -n "$_expected" && ! diff -u "$_expected" "$_output" >> "$_log" 2>&1
then _fault="output differs from $_expected"
else rm "$_log.failed"; printf 'PASS %s\n' "$_name"; exit
fi
if test -n "$_expected" && test $_status != 0; then cat "$_output" >> "$_log"; fi
printf 'FAIL %s (%s); the log is %s\n' "$_name" "$_fault" "$_log" > "$_log.failed"
tail -n 200 "$_log" | awk '{ print "\t" $0 }' >> "$_log.failed"
cat "$_log.failed"
endef

# Configurations share no file, so further ones are left to another make. A running program holds no lock.
.others := $(filter-out $(CONFIG),$(filter $(all-configs),$(.goals)))
$(CONFIG): $(if $(.building),all)
$(.others): | $(filter-out $(.others) clean distclean,$(.goals)) ; @$(if $(filter $@,$(word 1,$(.others))),$(MAKE) -f \
    $(call .in-shell,$(or $(.makefile),Makefile)) --no-print-directory $(filter-out $(CONFIG) distclean,$(.goals)),:)
.unlock = $(if $(.dry),,@: > $(out)/.lock$(.newline))
.run = $(.unlock)$(Q)$(EMULATOR) $(.its-input) $(ARGS)
.PHONY: all clean distclean help compdb .force $(all-configs)
.row = @printf '  %-22s %s\n' $(call .quote,$(.name)$1) $(call .quote,$($(.name).$2))$(.newline)
help: ; @printf '%s\n\nGoals:\n' $(call .quote,$(.title)) && printf '  %-22s %s\n' \
	    all 'everything but tests and tasks (the default)' $(all-configs:%=% 'all, in that configuration') \
	    $(call .get,.goal-help) 'SOURCE.o, .s, .i' 'one source: compiled, as assembly, preprocessed' \
	    compdb 'write $(BUILD_DIR)/compile_commands.json' 'clean, distclean' 'remove this configuration; all of them'
	@printf '\nTargets:\n'$(.newline)$(foreach .name,$(.names),$(if $(value $(.name).about),$(call .row,,about)))
	$(call .get,.option-rows)@printf '\n%s\n  %s\n  V=1 shows whole commands, and WHY=1 why each step runs.\n' \
	    $(call .quote,Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)) \
	    'CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.'
# make's error for a mistyped goal names no right one. Only this file's goals are known, so other rules end the hint.
.usual = all $(all-configs) run test clean $(if $(value .installs),install uninstall )$(strip $(call .having,about))
.is-goal = $(filter $1 $(1:run-%=%) $(1:test-%=%),$(.usual) $(value .other-names))$(call .signs-in,/ . @,$1)
.hint = $(if $(call .is-goal,$1)$(wildcard $1),,$(warning there is no goal '$1'; try $(wordlist 1,20,$(.usual))))
$(if $(word 2,$(.self) $(wildcard local.mk) $(value .make-includes) $(value .restarts)),, \
    $(foreach .goal,$(filter-out all check compdb build-% clean-%,$(.building)),$(call .hint,$(.goal))))
define .junit-sh
# Prints each case for awk: its name and times, its result, and the end of its log, less the bytes that XML forbids.
while IFS= read -r log; do
    sed 's/^/T/' "$log.times"
    if test -f "$log.failed"; then sed 's/^/F/;q' "$log.failed"; elif test -f "$log.skipped"; then echo S; fi
    tail -c 100000 "$log" | tr '\000-\010\013\014\016-\032\034-\037' '[?*]' | awk '{ print "L" $0 }'
    echo E
done
endef
define .junit-awk
# A test may print any bytes, but XML must be UTF-8. Each character beyond ASCII is put between two marks, so that a
# byte that stands alone between them is known to be invalid.
function xml(text) {
    gsub(/\033\[[0-9;]*[A-Za-z]|\r$/, "", text); gsub(/\033/, "?", text)
    gsub(/&/, "\\&amp;", text); gsub(/</, "\\&lt;", text); gsub(/>/, "\\&gt;", text); gsub(/"/, "\\&quot;", text)
    gsub(character "|[\200-\377]", "\001&\002", text); gsub("\001([\200-\377]|\357\277[\276\277])\002", "?", text)
    gsub("[\001\002]", "", text); return text
}
function attribute(key, value) { return " " key "=\"" value "\"" }
function write(line) { lines[++count] = line }
BEGIN {
    more = "[\200-\277]"
    character = "[\302-\337]" more "|(\340[\240-\277]|[\341-\354\356\357]" more "|\355[\200-\237])" more \
        "|(\360[\220-\277]|[\361-\363]" more "|\364[\200-\217])" more more
}
{ kind = substr($0, 1, 1); rest = substr($0, 2) }
kind == "T" { noted[++notes] = rest }
kind == "F" { fault = substr(rest, length("FAIL " noted[1] " (") + 1); sub(/\); the log is .*/, "", fault); failed++ }
kind == "S" { is_skipped = 1; skipped++ }
kind == "L" { output = output xml(rest) "\n" }
kind == "E" {
    target = noted[1]; sub(/\/.*/, "", target); total += seconds = noted[3] - noted[2]; tests++
    write("    <testcase" attribute("name", xml(noted[1])) attribute("classname", xml(target)) \
        attribute("time", sprintf("%.3f", seconds)) ">")
    if (fault != "") write("      <failure" attribute("message", xml(fault)) ">" output "</failure>")
    else if (is_skipped) write("      <skipped/>")
    if (fault == "" && output != "") write("      <system-out>" output "</system-out>")
    write("    </testcase>"); fault = output = ""; notes = is_skipped = 0
}
END {
    sums = attribute("name", xml(ENVIRON["title"])) attribute("tests", tests + 0) attribute("failures", failed + 0) \
        attribute("errors", 0) attribute("time", sprintf("%.3f", total))
    print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" sums ">"
    print "  <testsuite" sums attribute("skipped", skipped + 0) ">"
    for (at = 1; at <= count; at++) print lines[at]
    print "  </testsuite>\n</testsuites>"
}
endef

# `make test JUNIT=FILE` writes a report for a CI system. The last one goes first, or a failed build would show old
# results. In the environment, JUNIT often names Java's library, so there it counts only if it ends in .xml.
.junit := $(if $(filter JUNIT,$(call .get,.options) $(call .get,.checks)),,$(call .get,JUNIT))
.junit := $(if $(filter environment,$(origin JUNIT)),$(if $(filter %.xml,$(lastword $(.junit))),$(.junit)),$(.junit))
ifneq ($(and $(.junit),$(strip $(.asked-tests)),$(if $(.dry),,yes)),)
.junit-file := $(call .quote,$(if $(filter -%,$(firstword $(.junit))),./)$(.junit))
.junit-is-other := $(shell file=$(.junit-file); if test -d "$$file"; then echo yes; elif test -f "$$file"; then \
    if test -s "$$file" && ! head -n 5 "$$file" | grep -q '<testsuite'; then echo yes; else rm -f "$$file"; fi; fi)
$(if $(.junit-is-other),$(error JUNIT names $(.junit), which is there and is no test report))
.list-logs = @printf '%s\n' $(call .in-shell,$1) >> $(out)/log/.reported$(.newline)
.PHONY: .junit-report
$(call .in-rule,$(.asked-tests)): | .junit-report
.junit-report: $(.asked-logs)
	@mkdir -p $(out)/log "$$(dirname $(.junit-file))" && : > $(out)/log/.reported
	$(call .in-batches,.list-logs,$(sort $(.asked-logs)))
	@export LC_ALL=C title=$(call .quote,$(firstword $(subst :, ,$(.title)))); \
	    sh -c $(call .script,.junit-sh) < $(out)/log/.reported | awk $(call .script,.junit-awk) > $(.junit-file)
endif
