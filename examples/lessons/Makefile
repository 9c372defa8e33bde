# lessons: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 2, checksum 647c2e7f9fc34626
# It needs GNU make 3.81 or later and a compiler. `make help` lists the goals, and `make WHY=1` says why steps run.
all:

# ---- Settings: set these on the command line, in the environment, or in an untracked local.mk ----
-include local.mk
CONFIG ?= debug
BUILD_DIR ?= build
CROSS_COMPILE ?=
unfit-signs := $(foreach one-sign,: ; = % * ? [ ' " & ~ | \ ` $$,$(findstring $(one-sign),$(BUILD_DIR)))
$(if $(filter 1,$(words $(BUILD_DIR) $(unfit-signs))),,$(error BUILD_DIR '$(BUILD_DIR)' must be a path with no space or sign))
all-configs := debug release
given-config := $(origin CONFIG):$(value CONFIG)
given-out := $(value out)
override CONFIG := $(firstword $(filter $(all-configs),$(value MAKECMDGOALS) $(CONFIG) debug))
override out := $(patsubst ./%,%,$(BUILD_DIR:/=)/$(CONFIG))
# Each step runs between `begin-step` and `end-step`. The bookkeeping extends them, and makes $(Q) hide commands.
begin-step = @mkdir -p '$(subst ','\'',$(@D))'

# ---- Functions ----
# Signs that can't stand for themselves everywhere in a Makefile.
override empty :=
override space := $(empty) $(empty)
override comma := ,
override hash := \#
open-paren := (
close-paren := )
# The text $1 as one argument for the shell.
shell-quote = '$(subst ','\'',$1)'
# In a list of files, ? stands for a space. It is turned back where the list reaches a rule or the shell.
in-list = $(subst $(space),?,$1)
in-rule = $(subst ?,\$(space),$1)
in-shell = $(foreach one-path,$1,$(call shell-quote,$(if $(filter -% @%,$(one-path)),./)$(subst ?, ,$(one-path))))
# A row of a target's table is PROGRAM:SOURCE.
programs-in = $(filter-out :%,$(subst :, :,$1))
sources-in = $(patsubst :%,%,$(filter :%,$(subst :, :,$1)))
# A command may change its folder, so built files reach it by their whole paths.
from-root = $(foreach whole-path,$1,$(if $(filter /%,$(whole-path)),,"$$PROJECT_ROOT"/)$(call in-shell,$(whole-path)))

# ---- Tools ----
# The C++ compiler matches CC: clang++ for clang, g++ for gcc.
matching-cxx = $(or $(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc)),c++)
cxx-for-cc = $(foreach cc-word,$(CC),$(if $(filter -%,$(cc-word)),$(cc-word),$(call cxx-for,$(notdir $(cc-word)))))
cxx-for = $(patsubst %$1,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$1))),$(cc-word))
ifneq ($(filter default undefined,$(origin CC)),)
CC = $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
ifneq ($(filter default undefined,$(origin CXX)),)
CXX = $(matching-cxx)
endif
target-flag = $(filter --target=%,$(subst ---,--,$(subst -target ,--target=,$(value CPPFLAGS) $(value CFLAGS))))
answer-CC := $(shell LC_ALL=C $(CC) $(target-flag) -v 2>&1 || echo status:$$?)
target-system := $(filter Target:%,$(subst Target: ,Target:,$(answer-CC)))
is-windows := $(strip $(foreach os-name,mingw windows cygwin msys,$(findstring $(os-name),$(target-system))))
exe-suffix := $(if $(is-windows),.exe)

# ---- Flags for every target ----
project-cflags = -Wall -Wextra
config-flags =
config-cppflags =
ifeq ($(CONFIG),debug)
config-flags += -O0 -g
endif
ifeq ($(CONFIG),release)
config-cppflags += -DNDEBUG
config-flags += -O2
endif

# ---- lessons: program for each directory ----
# Programs and their sources found in lessons:
lessons.table := \
    01-sum:lessons/01-sum/main.c \
    02-words:lessons/02-words/main.c \
    02-words:lessons/02-words/words.c \

lessons.sources := $(call sources-in,$(lessons.table))
lessons.rows := $(lessons.table)
lessons.objects := $(patsubst %,$(out)/obj/lessons/%.o,$(lessons.sources))
lessons.compile-c = $(CC) $(config-cppflags) $(project-cflags) $(config-flags) $(CPPFLAGS) $(CFLAGS)

$(lessons.objects): $(out)/obj/lessons/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(lessons.compile-c) -MD -c $< -o $@
	$(end-step)

lessons.file = $(patsubst %,$(out)/bin/%$(exe-suffix),$1)
lessons.files := $(call lessons.file,$(sort $(call programs-in,$(lessons.rows))))
lessons.linked =
lessons.link = $(CC) $(CFLAGS) $(config-flags) $(LDFLAGS)
lessons.libs = $(LDLIBS)

# Each one's objects, from the sources found in lessons:
$(out)/bin/01-sum$(exe-suffix): $(out)/obj/lessons/lessons/01-sum/main.c.o
$(out)/bin/02-words$(exe-suffix): $(out)/obj/lessons/lessons/02-words/main.c.o
$(out)/bin/02-words$(exe-suffix): $(out)/obj/lessons/lessons/02-words/words.c.o

$(lessons.files):
	$(call begin-step,LINK,$@)
	$(Q)$(call lessons.link,$@,$(filter $(lessons.objects),$^)) -o $@ $(filter $(lessons.objects),$^) $(lessons.libs)
	$(end-step)

all lessons build-lessons: $(lessons.files)
.PHONY: lessons build-lessons clean-lessons

# ---- sum: test ----
# Sources found in lessons/01-sum:
sum.sources := \
    lessons/01-sum/main.c \

sum.objects := $(patsubst %,$(out)/obj/sum/%.o,$(sum.sources))
sum.compile-c = $(CC) $(config-cppflags) $(project-cflags) $(config-flags) $(CPPFLAGS) $(CFLAGS)
sum.compile-cxx = $(CXX) $(config-cppflags) $(config-flags) $(CPPFLAGS) $(CXXFLAGS)

$(sum.objects): $(out)/obj/sum/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(sum.compile-c) -MD -c $< -o $@
	$(end-step)

sum.files := $(out)/test/sum$(exe-suffix)
sum.link = $(CC) $(CFLAGS) $(config-flags) $(LDFLAGS)
sum.libs = $(LDLIBS)

$(sum.files): $(sum.objects)
	$(call begin-step,LINK,$@)
	$(Q)$(sum.link) -o $@ $(sum.objects) $(sum.libs)
	$(end-step)

# How `make test` runs it.
define sum.command
exec $$EMULATOR $(call from-root,$(sum.files))
endef
sum.cases := \
    small:cases/small.in \
    zero:cases/zero.in \

sum.stdin = $(case-input)
sum.expected = cases/$(call shell-quote,$(case-stem)).out

sum build-sum: $(sum.files)
.PHONY: sum build-sum run-sum test-sum clean-sum

# ---- For the bookkeeping ----
.title := lessons
.targets := lessons sum
.compiled := lessons sum
.linked := lessons sum
.tests := sum
.with-program-goals := lessons
.taken-goals := all clean distclean help compdb Makefile local.mk project.yaml debug release run test check run-sum \
    test-sum lessons sum
.source-folders := cases lessons
.project-files := project.yaml:1050831453
.globbed := \
    cases/small.in \
    cases/zero.in \

.globbed-files = $(call .matching,-e '^cases/[^/]*\.in$$',$1)
.globbed-folders =
lessons.about := program for each directory
lessons.match = $(filter lessons/%,$1)
lessons.special = $1
lessons.kind := program
lessons.own-unit := lessons
lessons.by-folder := yes
clean-lessons: ; $(call .remove-outputs,$(lessons.files) $(lessons.objects))
sum.about := test
sum.match = $(filter lessons/01-sum/%,$1)
sum.kind := program
run-sum: $(sum.files) ; $(.run)
sum.test-goals := test-sum
clean-sum: ; $(call .remove-outputs,$(sum.files) $(sum.objects))
.PHONY: run
run: ; $(error say which program to run, as in `make run-$(or $(firstword $(.programs/lessons)),NAME)`)
.goal-help = 'run, run-NAME' 'build and run a program, with ARGS=...' 'test, test-NAME' 'build and run tests'

# ==== Bookkeeping ====
.languages := c cxx
.c-files := %.c
.c-tool := CC
.cxx-files := %.cpp %.cc %.cxx %.c++ %.C
.cxx-tool := CXX
.source-files := %.c %.cpp %.cc %.cxx %.c++ %.C %.cppm %.ccm %.cxxm %.c++m %.ixx %.mpp %.s %.S %.sx %.asm %.nasm \
    %.f %.for %.ftn %.f90 %.f95 %.f03 %.f08 %.F %.FOR %.FTN %.fpp %.F90 %.F95 %.F03 %.F08 %.l %.ll %.y %.yy
.user-variables := CPPFLAGS CFLAGS CXXFLAGS LDFLAGS LDLIBS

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

# In the environment, CONFIG, out and Q may mean something else. Commands then see them as they were.
.kept := $(if $(given-out),out=$(call .quote,$(given-out))) $(if $(filter environment,$(origin Q)),Q=$(call .quote,$(value Q)))
.given := $(subst environment:,,$(subst command line:,,$(patsubst file:%,%,$(given-config))))
ifeq ($(filter $(all-configs),$(.goals) $(.given) $(if $(findstring $$,$(.given)),$(CONFIG))),)
.unknown := CONFIG is '$(.given)', but the configurations are: $(all-configs)
.kept += $(if $(filter environment:%,$(given-config)),CONFIG=$(call .quote,$(.given))$(warning $(.unknown); using $(CONFIG)))
bad-setting := $(if $(filter environment:%,$(given-config)),$(value bad-setting),$(.unknown))
endif
.restore := $(if $(strip $(.kept)),export $(.kept); )
Q := $(if $(filter-out 0,$(V)),,@)$(.restore)

.listed-sources := $(foreach .unit,$(.compiled),$($(.unit).sources))
ifneq ($(and $(findstring /,$(firstword $(MAKEFILE_LIST))),$(.building),$(firstword $(.listed-sources))),)
$(if $(wildcard $(wordlist 1,9,$(.listed-sources))),,$(error the sources aren't here: run `make -C PROJECT_FOLDER`))
endif
define .lock-sh
# Two makes in one folder would spoil each other's files. The lock lists makes by process and start time, and the
# first that still runs holds it, so one that was killed blocks nobody. A make that the holder started may pass.
probe() {
    if { read -r stat < /proc/$1/stat; } 2> /dev/null; then set -- ${stat##*") "}; set -- $1 $2 ${20}
    elif kill -0 $1 2> /dev/null; then set -- $(ps -o state= -o ppid= -o lstart= -p $1 2> /dev/null || echo R 0)
    else set -- Z; fi
    parent=${2-0} born=@$3$4$5$6$7; case $1 in Z*) born= ;; esac
}
while :; do
    holder= count=0 ancestor=$PPID
    while read -r pid since; do
        probe $pid; count=$((count + 1)); test "$born" != "$since" || { holder=$pid; break; }
    done 2> /dev/null < $lock
    while test -n "$holder" -a $ancestor != "$holder" -a $ancestor != 0; do probe $ancestor; ancestor=$parent; done
    if test $ancestor = "$holder" || test -z "$holder" -a -n "$waits_only"; then break
    elif test -z "$holder"; then test -f ${lock%/*}/.gen-make || make_folder; probe $PPID; echo $PPID $born >> $lock || break
    else test -n "$waited" || echo "Waiting for the make (process $holder) that uses ${lock%/*}" >&2; waited=:waited; sleep 0.2
    fi
done
test $count -lt 9 -o -n "$waits_only" || { echo $pid $since > $lock.new && mv -f $lock.new $lock; }
endef

# Only a folder with the file .gen-make is the build's own, so no other is filled or removed.
.ignore-all = printf '$(.hash) Made by gen-make\n*\n'
.claim = test -n "$$(ls -A $1 2> /dev/null)" || { mkdir -p $1 && touch $2 && $(.ignore-all) > $1/.gitignore; }
.make-folder = $(call .claim,$(BUILD_DIR),$(BUILD_DIR)); $(call .claim,$(out),$(out)/.gen-make); \
    test -f $(out)/.gen-make || { echo "$(out) has files that this Makefile didn't make" >&2; exit 1; }
.lock = lock=$(out)/.lock; eval $(call .script,.lock-sh)
.unlock = $(if $(.dry),,@: > $(out)/.lock$(.newline))

# A script under copied/ takes back a file that the build put elsewhere.
.remove = for folder in $1; do test ! -f "$$folder/.gen-make" || { \
    test ! -d "$$folder/copied" || { $(call .get,.remove-old-copies) find "$$folder/copied" -name '*.sh' -exec sh {} \; ; }; rm -rf "$$folder"; }; done
.clean = $(call .remove,$(out))
.distclean = $(call .remove,$(BUILD_DIR)/*); \
    if test "$$(cat $(BUILD_DIR)/.gitignore 2> /dev/null)" = "$$($(.ignore-all))"; then \
    rm -f $(BUILD_DIR)/.gitignore $(BUILD_DIR)/compile_commands.json; rmdir $(BUILD_DIR) 2> /dev/null || true; fi

# `make clean all` cleans here, before make has looked at any file.
.cleaning := $(if $(.dry)$(.restarted),,$(filter clean distclean,$(.goals)))
.cleans-first := $(if $(.building),$(filter clean distclean,$(firstword $(.goals))))
$(if $(.cleaning),$(shell waits_only=yes; $(.lock); $(if $(.cleans-first),$(.$(.cleans-first))) ))
clean distclean: | $(if $(.cleans-first),,$(.building)) ; $(if $(.cleans-first),@:,$(Q)$(.$@))

# make only asks whether an input is newer than its output. That misses a file that is saved during a step, replaced
# by an older one or hidden by a new one, and reading every .d file is slow. So a survey looks at all inputs first.
# It removes the outputs that are stale, and reports them and the project's files. A dry one changes nothing.
.walk = printf '%s\n' $(.source-folders) $(call .get,.loose-sources); find -L $(or $(strip $(.source-folders) $(.searched)),/dev/null) \
    -name .gen-make -print -o \( -name '.?*' -o -path ./$(BUILD_DIR) $(call .get,.unscanned) \) -prune -o -print
.searched = $(patsubst -I%,./%,$(filter-out -I/% -I,$(filter -I%,$(filter-out %' %",$(CPPFLAGS) $(CFLAGS) $(CXXFLAGS)))))
.survey-settings := unreported='([.]h|[.]hpp|/)$$'
.survey = $(shell export out=$(out) $(.survey-settings); dry=$1 waits_only=$1 waited= walk=$(call .quote,$(.walk)); \
    make_folder() { $(.make-folder); }; $(if $(.dry),,$(.lock);) \
    program=$(call .script,.survey-awk)$(call .script,.built-inputs-awk); eval $(call .script,.survey-sh))
.take-survey = $(call .survey,$(if $(.dry),yes))
define .survey-sh
# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
export LC_ALL=C QUOTING_STYLE=literal watch=$out/state/.watch journal=$out/state/.journal; unset CLICOLOR_FORCE
side= asked=$unreported$built$walk; { read -r side folder; read -r asked_before; } 2> /dev/null < $watch/current
test "$folder" = $out || side=; export old=$watch/${side:-none} new=$watch/$((1 - ${side:-0})) tampered=
list() { ls -dipLtc -- $old.stamp "$@" 2> /dev/null; echo; }
if test -n "$side" -a ! -s $journal && test "$asked" = "$asked_before" && . $old.list | cmp -s - $old.listing; then
    echo $waited; exec cat $old.report
fi
# Waiting for the clock to tick around the stamp makes sure that no other file has the same time.
tick() { until echo > $2 || exit; test "$(ls -t $1 $2)" = $2"${IFS#??}"$1; do :; done; }
if test -n "$dry"; then
    scratch=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX") || exit; trap 'rm -rf "$scratch"' EXIT; new=$scratch/new
    : > "$new.stamp"
else
    test -n "$side" || { rm -rf $out/state $out/gen $out/part; mkdir -p $watch || exit; old=$watch/0
        for name in before stamp tick list listing rm report inputs outputs built; do : > $old.$name; done; }
    echo > $new.before; tick $new.before $new.stamp; tick $new.stamp $new.tick; : > $new.built
fi
# chown -R and its kin move the stamp's own change time, which then proves nothing.
tampered=$(find $old.stamp -cnewer $old.tick 2> /dev/null)
eval "$walk" 2> /dev/null | awk "$program" || exit; echo $waited
test -n "$dry" || { . $new.rm && printf '%s\n' "${new##*/} $out" "$asked" > $watch/current && : > $journal; }
endef
define .survey-awk
function name_of(path) { sub(/.*\//, "", path); return path }
function folder_of(path) { return sub(/\/[^\/]*$/, "", path) ? path : "" }
function word(text) { gsub(/ /, "?", text); return text }
function quoted(text) { gsub(/'/, "'\"'\"'", text); return " '" text "'" }
# Adds the path to a script that hands paths to the command, in batches.
function pass(command, path) {
    if (room[command] <= 0) { printf "\n%s", (command == "rm" ? "rm -f --" : command) > (new "." command); room[command] = 100000 }
    printf "%s", quoted(path) > (new "." command); room[command] -= length(path) + 3
}
# An input's user is the one output that reads it, * if several do, or / for a folder of outputs.
function watch(path, user) {
    if (!(path in users)) { users[path] = user; pass("list", path) }
    else if (user != "" && user != users[path]) users[path] = users[path] == "" ? user : "*"
}
# Fills `inputs` from the output's depfile. A compiler writes a rule there; a record, lines of inode and path.
function read_depfile(output,   file, line, status, words, at) {
    file = output; sub(/\.(o|gch)$/, "", file); file = file ".d"; split("", inputs)
    while ((status = (getline line < file)) > 0) {
        if (index(output, out "obj/") != 1) { at = match(line, /[0-9]+/) + RLENGTH; inputs[substr(line, at + 1)] = substr(line, RSTART, RLENGTH); continue }
        if (line ~ /[\\$]/) { sub(/\\$/, "", line); gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\$\$/, "$", line) }
        for (at = split(line, words, " "); at; at--) if (words[at] !~ /:$/) { gsub(/\001/, " ", words[at]); inputs[words[at]] = "" }
    }
    close(file); return status == 0
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]; printf "" > (new ".rm")
    printf "%s", ":" > (new ".list")
    while ((getline < (old ".inputs")) > 0) { inode[$3] = $1 ""; if ($2 != "") watch($3, $2) }
    while ((getline < (old ".outputs")) > 0) outputs[$0]
    # The journal has + where a step began, ! where it failed under -i, and - where it ended.
    while ((getline < ENVIRON["journal"]) > 0) {
        output = substr($0, 3); if (index(output, out) == 1 && (/^\+/ || steps[output] == "+")) steps[output] = substr($0, 1, 1)
    }
    for (output in steps) {
        if (steps[output] != "-") { if (steps[output] != "") stale[output] = "its last run did not finish"; continue }
        if (substr(output, length(out) + 1) !~ /^(obj|state|checks)\/.*\.(o|gch|scan|record|mk)$/) continue
        outputs[output]; watch(folder_of(output), "/")
        if (read_depfile(output)) absorbed[output]
        for (path in inputs) { watch(path, output); if (!(path in inode)) inode[path] = inputs[path] }
    }
    while ((getline) > 0) { sub(/^\.\//, ""); gsub(/\/\.\//, "/"); sub(/\/\.$/, ""); if (sub(/\/\.gen-make$/, "")) builds[$0]; else walked[$0] }
    for (folder in builds) for (path in walked) if (index(path "/", folder "/") == 1) built_here[path]
    for (path in walked) if (!(path in built_here)) { watch(path, ""); if (inode[path] == "") inode[path] = "0" }
    close(new ".list"); printf "" > (new ".listing"); print ":surveyed" > (new ".report"); print ":surveyed"
    command = "list() { ls -dipLtc -- \"$new.stamp\" $old.stamp \"$@\" 2> /dev/null; echo; }; . \"$new.list\""
    while ((command | getline line) > 0) {
        at = match(line, /[0-9]+/) + RLENGTH; number = substr(line, RSTART, RLENGTH); path = substr(line, at + 1)
        if (path == old ".stamp") { is_older = ENVIRON["tampered"] == ""; continue }
        is_stamped = is_stamped || path == new ".stamp"; print (is_stamped ? line : "never the same") > (new ".listing")
        if (line == "") { is_older = is_stamped = 0; continue }
        is_folder = sub(/\/$/, "", path); now[path] = number
        if (is_folder) folders[path] = !is_older; else if (!is_older) changed[path] = newer[path] = path
        if (!(path in walked) || path in built_here) continue
        if (!is_folder && inode[path] == "0" && path !~ /\.c(c|pp|xx)?$/) { arrived[name_of(path)] = path; has_arrivals = 1 }
        if (is_folder) path = path "/"
        if (path !~ ENVIRON["unreported"]) { print word(path); print word(path) > (new ".report") }
    }
    printf "" > (new ".inputs")
    for (path in users) {
        number = path in now ? now[path] : "0"; user = users[path]
        if (inode[path] == "" ? number == "0" : inode[path] != number) changed[path] = path
        else if (has_arrivals && name_of(path) in arrived && !(path in changed)) changed[path] = arrived[name_of(path)]
        if (path in changed) { suspects[user]; if (number == "0" && user == "*") user = "" }
        print number "\t" user "\t" path > (new ".inputs")
    }
    for (output in outputs) {
        if (!("*" in suspects || output in suspects || folders[folder_of(output)] && !(output in absorbed))) continue
        if (!read_depfile(output)) stale[output] = "its list of inputs was not there"
        for (path in inputs) if (path in changed) { culprits[output] = culprits[output] "\t" changed[path]; stale[output] = changed[path] " changed" }
    }
}
END {
    printf "" > (new ".outputs"); for (output in outputs) if (!(output in stale)) print output > (new ".outputs")
    for (output in stale) { pass("rm", output); print ":stale:" word(output) " :why:" word(output ":" stale[output]) }
}
endef

# A glob can match headers and folders too, which the survey otherwise leaves out of its report.
.survey-settings += unreported='^$$'

# What a glob matches is decided by grep, with the expression that gen-make made of it.
.matching = $(call .in-batches,.grep,$(eval .expressions := $$1)$2)
.grep = $(shell printf '%s\n' $(foreach .path,$1,$(call .quote,$(.path))) | grep -E $(.expressions))$(.space)
.not-matching = $(filter-out $(call .matching,$1,$2),$2)

.report := $(if $(.building),$(.take-survey),:surveyed $(.listed-sources))
.notes := $(filter :%,$(.report))
$(if $(filter :surveyed,$(.notes)),,$(error $(out) can't be used: choose another BUILD_DIR))
$(call .in-rule,$(patsubst :stale:%,%,$(filter :stale:%,$(.notes)))): .force

# Sources come and go between runs of gen-make. One that is gone is dropped: its steps do nothing. A new one in C or
# C++ is built like its neighbours. Any other change is `.unplaced`: only gen-make can follow it.
.gone := $(filter-out $(out)/%,$(filter-out $(.report),$(.listed-sources)))
.unlisted := $(sort $(filter $(.source-files),$(filter-out $(.listed-sources),$(.report))))
$(foreach .name,.new .new-objects .unplaced .dropped,$(eval $(.name) :=))
.objects-of = $(patsubst %,$(out)/obj/$(or $(value $1.unit),$1)/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(2:$(out)/%=_%))))
.odd-signs = : ; = % | \ * [ ? $$ $(.hash) $(.comma) ( ) ' " ` & < > { } ! ~ ^
define .follow-sources
.arrived := $(if $(value $(.unit).match),$(call $(.unit).match,$(.unlisted)))
.placed := $(foreach .path,$(filter $(.c-files) $(.cxx-files),$(.arrived)),$(if $(call .signs-in,$(.odd-signs),$(.path)),,$(.path)))
.placed := $(filter-out $(if $(value $(.unit).special),$(call $(.unit).special,$(.placed))),$(.placed))
.new += $(.placed)
.unplaced += $(filter-out $(.placed),$(.arrived))
.departed := $(call .objects-of,$(.unit),$(filter $(.gone),$($(.unit).sources)))
.dropped += $(.departed)
$(.unit).sources := $(filter-out $(.gone),$($(.unit).sources)) $(.placed)
ifneq ($(origin $(.unit).objects),undefined)
.new-objects += $(call .objects-of,$(.unit),$(.placed))
$(.unit).objects := $(filter-out $(.departed),$($(.unit).objects)) $(call .objects-of,$(.unit),$(.placed))
$(foreach .source,$(.placed),$(foreach .language,$(if $(filter $(.c-files),$(.source)),c,cxx),$(eval $(.new-rule))))
endif
endef
define .new-rule
$(call .objects-of,$(.unit),$(.source)): $(.source) $(value $(.unit).gch) | $(call .in-rule,$(call .get,$(.unit).generated))
	$$(call begin-step,$(.$(.language)-tool),$$<)
	$$(Q)$$($(.unit).compile-$(.language)) $$(call .get,$(.unit).pch-$(.language)) $$(call .get,module-flags) -MD -c $$< -o $$@
	$$(end-step)
endef
$(if $(.gone)$(.unlisted),$(foreach .unit,$(.compiled),$(call .read,.follow-sources)))

# Each project file is PATH:SUM. Its CRs and encoding marks don't count.
.edited = $(and $1,$(filter-out $2,$(firstword $(shell cksum $(call .in-shell,$1)))),$(filter-out $2,$(firstword \
    $(shell LC_ALL=C tr -d '\000\r\357\273\277\376\377' < $(call .in-shell,$1) | cksum))),$1)
.present = $(firstword $(foreach .path,$1 $(1:.yaml=.yml),$(if $(realpath $(subst ?, ,$(.path))),$(.path))))
.unplaced += $(foreach .entry,$(if $(.building),$(.project-files)),$(call .edited,$(call .present,$(firstword \
    $(subst :, ,$(.entry)))),$(lastword $(subst :, ,$(.entry)))))

# Only gen-make can follow a change in what a glob for inputs, libraries or folders matches.
.reported := $(filter-out :%,$(.report))
.globbed-now := $(if $(.building),$(call .globbed-files,$(filter-out %/,$(.reported))) \
    $(call .globbed-folders,$(patsubst %/,%,$(filter %/,$(.reported)))),$(.globbed))
.vanished := $(filter-out $(.globbed-now),$(.globbed))
.gone := $(strip $(.gone) $(.vanished))
.unplaced += $(.vanished) $(filter-out $(.globbed) %~ %.swp %.swo %.orig %.rej %.bak %$(.hash),$(.globbed-now))

# With gen-make at hand this file is written again, and make starts over. Without it, one line says so.
.some = $(if $(strip $2),$1 $(subst ?, ,$(wordlist 1,5,$(sort $2)))$(if $(word 6,$(sort $2)), and more);)
ifneq ($(if $(.restarted),,$(strip $(.new) $(.gone) $(.unplaced))),)
ifneq ($(and $(if $(.dry),,$(GEN_MAKE)),$(call .present,project.yaml),$(shell command -v $(GEN_MAKE) 2> /dev/null)),)
include $(out)/.gen-make
$(out)/.gen-make: .force ; $(Q)$(GEN_MAKE) configure $(if $(value .makefile),--output $(.makefile)) && touch $@
bad-setting :=
else
$(warning $(strip $(if $(strip $(.unplaced)),warning:) the Makefile is out of date: $(call .some,added,$(.new)) \
    $(call .some,dropped,$(.gone)) $(call .some,building without the change to,$(.unplaced)) run `gen-make configure`))
endif
endif
$(if $(value bad-setting),$(error $(bad-setting)))

# A step notes its start and its end in a journal, so that the next survey removes what a failed or killed one left.
.note = printf '%s\n' $(call .quote,$1 $@) >> $(out)/state/.journal
.note-start = $(if $(.dry)$(filter 3.%,$(MAKE_VERSION)),@$(call .note,+),$(file >>$(out)/state/.journal,+ $@))
.begin = $(.note-start)$(.newline)$(if $(realpath $(@D)),,@mkdir -p $(call .quote,$(@D)))
.if-kept = $(if $(filter $(call .listed,$@),$(.dropped)),,$1)
begin-step = $(if $(call .if-kept,yes),$(show-step)$(.begin))
end-step = $(call .if-kept,$(foreach .hook,$(.step-hooks),$($(.hook)))@$(call .note,-))
.step-hooks :=
$(if $(.dry),$(eval $$(out)/.gen-make: ; @$$(.make-folder); mkdir -p $$(out)/state))
.prefix := $(Q)
ifneq ($(findstring i,$(.flags))$(strip $(.gone)),)
Q = $(if $(call .if-kept,yes),$(.prefix)$(if $(findstring i,$(.flags)),trap $(call .quote,test $$? = 0 || $(call .note,!)) EXIT; ),@exit; )
$(call .in-rule,$(.gone)): ;
.SECONDARY: .nothing $(call .in-rule,$(.gone) $(.dropped))
endif

# One line a step, and with WHY=1 a second one.
.quiet := $(.dry)$(findstring s,$(.flags))
show-step = $(if $(.quiet),,$(if $(filter @%,$(.prefix)),$(info $1 $2)))$(if $(filter-out 0,$(WHY)),$(info $(.why)))
.why = $(.space)   because $(or $(call .cause,$(call .listed,$@)),$(if $(realpath $@),$(.causes),$@ was not there))
.causes = $(or $(subst ; .,,$(if $?,$(foreach .input,$(wordlist 1,8,$?),$(or $(call .cause,$(.input)),$(.input) changed);) .)),it was asked for)
.cause = $(or $(call .get,.why/$1),$(subst ?, ,$(patsubst :why:$1:%,%,$(filter :why:$1:%,$(.notes)))))

# A step depends on a record of its command and its list of files, which is written again when they change. The path
# with /./ hides the record's rule, which make would otherwise run first, and then start over.
define .record
.record-file := $(out)/state/$(.key).record
.saved-command :=
.saved-files :=
-include $(out)/./state/$(.key).record
MAKEFILE_LIST :=
.files/$(.key) := $(sort $(.files))
.saved := $(value .saved-command) $(strip $(value .saved-files))
ifneq ($(.saved),$(.command/$(.key)) . $(.files/$(.key)))
$(.record-file): .force
.why/$(.record-file) := $(if $(value .saved-command),$(call .difference,$(.saved),$(.command/$(.key)) . $(.files)))
endif
.records += $(.record-file)
endef
.records :=
.difference = the command changed from [$(wordlist 1,20,$(filter-out $2,$1))] to [$(wordlist 1,20,$(filter-out $1,$2))]
.its-key = $(patsubst $(out)/state/%.record,%,$(firstword $(filter $(out)/state/%.record,$^)))
# A tool or a package that isn't there leaves a word <missing>… in the command.
.require = $(if $1,$(error $(call .user-of,$(*D),$(*F)) needs $(subst ?, ,$(1:<missing>%=%)), which was not found))
.user-of = '$(or $(call .get,$1.label),$(firstword $(subst @, ,$(1:check@%=%))))'$(foreach .path,$(firstword $(call .members,$1,$2)), (for $(subst ?, ,$(.path))))
.save-files = @printf '%s\n' $(call .quote,$1) >> $(call .quote,$@.part)$(.newline)
define .save-record
$(call .require,$(firstword $(filter <missing>%,$(subst ', ,$(.command/$*)))))$(.begin)
@printf '%s\n' 'define .saved-command' $(call .quote,$(.command/$*) .) endef 'define .saved-files' > $(call .quote,$@.part)
$(call .in-batches,.save-files,$(.files/$*))
@record=$(call .quote,$@); echo endef >> "$$record.part" && mv -f "$$record.part" "$$record" && \
    out=$(out) awk $(call .script,.named-files-awk) $(call .get,.inputs/$*) > "$$record.d" && $(call .note,-)
endef
define .named-files-awk
# Lists the files that a command names, and the libraries that it may find, each with its inode, or 0 if it is absent.
function list(path) { if (index(path, ENVIRON["out"] "/") == 1 && index(path, ENVIRON["out"] "/gen/") != 1) return 0
    gsub(/'/, "'\"'\"'", path); paths = paths " '" path "'"; return 1 }
BEGIN {
    for (at = 1; at < ARGC; at++) {
        word = ARGV[at]; if (word ~ /^-[DILl]$/) word = word ARGV[++at]
        if (word ~ /^-L/) { count = split(substr(word, 3), parts, ":"); while (count) folders[parts[count--]] }
        else if (word ~ /^-l:/) names[substr(word, 4)]
        else if (sub(/^-l/, "lib", word)) { names[word ".a"]; names[word ".so"]; names[word ".dylib"] }
        else if (word !~ /^-D/ && (ARGV[at - 1] word) !~ /[-,]([Mm]ap|M[FJD]|out-implib|dependency-file)([=,]|$)|^-(M[FJ]|[Mm]ap)/) {
            sub(/^(@|-T)/, "", word); if (!index(word, ENVIRON["out"] "/")) sub(/^-(I|isystem)\//, "/", word)
            if (word ~ /^[^-].*,/) list(word)
            for (count = split(word, parts, /[,=]/); count; count--) if (parts[count] ~ /^[^-]/) list(parts[count])
        }
    }
    for (folder in folders) for (name in names) if (folder != "" && list(folder "/" name)) print 0, folder "/" name
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") }
}
endef

# An object depends on its command, on what the compiler says of itself, and on the variables that compilers read.
.identity = $(call .or-missing,$1,$(filter-out -%,$(call ask-shell,$1,LC_ALL=C $($1) $2 2>&1 || echo status:$$?)))
.or-missing = $2$(if $(filter status:126 status:127,$2), <missing>the?command?$(call .listed,$($1) ($1)))
.settings-of = $(strip $(foreach .name,$1,$(if $(value $(.name)),$(.name)=$(value $(.name)))))
.compiler-variables := CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH SDKROOT MACOSX_DEPLOYMENT_TARGET GCC_EXEC_PREFIX COMPILER_PATH
.compiler-environment := $(call .settings-of,$(.compiler-variables))
.tidy = $(if $(call .signs-in,' " \ ,$1),$1,$(strip $1))
.with-tool = "$$(command -v $(firstword $1))" $1
.members-of = $(filter-out $(call .get,$1.skipped),$(call .get,$1.sources)) $(call .get,$1.generated-sources)
.members = $(filter $(value .$2-files),$(filter-out $(call .get,$1.grouped),$(call .members-of,$1)))
# Keeps this folder's path out of objects, so that checkouts can share a cache.
.path-map = $(call .quote,-fdebug-prefix-map=$(CURDIR)=.)
.launch = $(LAUNCHER) $1 $(if $(LAUNCHER)$(value .installs),$(.path-map))
.compile-keys :=
.compile-hooks :=
define .track-compile
.key := $(.unit)/$(.language)
.files :=
.objects := $(call .objects-of,$(.unit),$(.sources))
.tool := $(.$(.language)-tool)$(if $(value $(.$(.language)-tool)_FOR_BUILD),$(value $(.unit).machine))
.words/$(.key) := $(call .tidy,$($(.unit).compile-$(.language)))
.command/$(.key) := $(.words/$(.key)) $(call .identity,$(.tool),-v) $(.compiler-environment)
.inputs/$(.key) = $(call .with-tool,$(.words/$*))
$(.unit).compile-$(.language) := $(call $(if $(filter c cxx,$(.language)),.launch,.tidy),$(.words/$(.key)))
$(foreach .hook,$(.compile-hooks),$(call .read,$(.hook)))
$(call .read,.record)
$(call .in-rule,$(.objects)): $(.record-file)
.compile-keys += $(.key)
endef
define .track-language
.sources := $(call .members,$(.unit),$(.language))
$(if $(.sources),$(call .read,.track-compile))
endef

# A program or library depends on its command, its list of objects, and the files that the command names.
.link-environment := $(call .settings-of,LIBRARY_PATH LD_RUN_PATH)
.link-hooks :=
.outputs :=
.has-new-cxx := $(filter $(.cxx-files:=.o),$(.new-objects))
define .track-link
.key := $(.product)/link
.files := $(call .get,$(.product).$(if $(filter undefined,$(origin $(.product).linked)),objects,linked))
.made := $(or $(call .get,$(.product).real-file),$($(.product).files))
ifneq ($(strip $(.new-objects)),)
$(call .in-rule,$(.made)): $(filter $(.new-objects),$(.files))
ifneq ($(filter $(.has-new-cxx),$(.files) $(call .get,$(.product).inputs)),)
.has-new-cxx += $($(.product).files)
$(eval $(.product).link = $(subst $$(CC,$$(CXX,$(subst $$(CFLAGS,$$(CXXFLAGS,$(value $(.product).link))))))))
endif
endif
.words/$(.key) := $(call .tidy,$(call $(.product).link,NAME,$(call .get,$(.product).objects)) $(call .get,$(.product).libs))
.command/$(.key) := $(.words/$(.key)) $(.link-environment)
.inputs/$(.key) = $(call .with-tool,$(.words/$*)) $(if $(value LIBRARY_PATH),$(call .quote,-L$(value LIBRARY_PATH)))
$(foreach .hook,$(.link-hooks),$(call .read,$(.hook)))
$(call .read,.record)
$(call .in-rule,$(.made)): $(.record-file)
.outputs += $($(.product).files)
endef

# An `each` target loses a program with its last source, and a program is linked again when one of its sources goes.
.link-hooks += .track-programs
.own-objects = $(call .objects-of,$($(.product).own-unit),$(call sources-in,$(filter $(.program):%,$(.rows/$(.product)))))
define .track-programs
ifdef $(.product).own-unit
.rows/$(.product) := $(filter-out $(addprefix %:,$(.gone)),$($($(.product).own-unit).rows))
.programs/$(.product) := $(sort $(call programs-in,$(.rows/$(.product))))
ifneq ($(.gone),)
.dropped += $(filter-out $(call $(.product).file,$(.programs/$(.product))),$($(.product).files))
$(.product).files := $(call $(.product).file,$(.programs/$(.product)))
endif
ifdef $(.product).by-folder
$(foreach .program,$(.programs/$(.product)),$(foreach .key,$(.product)/$(subst ?,@,$(.program))@objects,$(call .read,.track-program)))
.files := $(call .get,$(.product).linked)
endif
endif
endef
define .track-program
.files := $(.own-objects)
.command/$(.key) := objects
$(call .read,.record)
$(call .in-rule,$(call $(.product).file,$(.program))): $(.record-file)
endef

# A target whose condition is false has no objects and no command.
.defined = $(foreach .name,$(if $(.building),$1),$(if $(filter undefined,$(origin $(.name).$2)),,$(.name)))
$(foreach .unit,$(call .defined,$(.compiled),objects),$(foreach .language,$(.languages),$(call .read,.track-language)))
$(foreach .product,$(call .defined,$(.linked),link),$(call .read,.track-link))

# `make src/a.c.o`, `.s` or `.i` compiles, translates or preprocesses one source.
define .one-file
.file := $(basename $(call .objects-of,$(patsubst %/,%,$(dir $(.key))),$(basename $(.goal))))$(suffix $(.goal))
.PHONY: $(call .in-rule,$(.goal))
$(call .in-rule,$(.goal)): $(call .in-rule,$(.file))
$(call .in-rule,$(filter-out %.o,$(.file))): $(call .in-rule,$(basename $(.goal))) $(out)/state/$(.key).record .force \
    | $(call .in-rule,$(call .get,$(patsubst %/,%,$(dir $(.key))).generated)) ; $(.translate)
endef
.translate = $(call show-step,$(.$(notdir $(.its-key))-tool),$@)@mkdir -p $(call .quote,$(@D))$(.newline) \
    $(Q)$(.words/$(.its-key)) $(.extra-flags) $(if $(filter %.s,$@),-S,-E) $(call .in-shell,$(call .listed,$<)) -o $(call .quote,$@)
.extra-flags = $(call .get,.forced/$(.its-key)) $(call .get,module-flags)
.sources-of = $(call .members,$(patsubst %/,%,$(dir $1)),$(notdir $1))
$(foreach .goal,$(filter %.o %.s %.i,$(sort $(.goals:./%=%) $(call .listed,$(.goals:./%=%)))),$(foreach .key,$(.compile-keys), \
    $(if $(filter $(basename $(.goal)),$(call .sources-of,$(.key))),$(call .read,.one-file))))

# For compile_commands.json, the shell splits each command into its arguments, and awk writes them as JSON.
.compdb := $(BUILD_DIR)/compile_commands.json
compdb: $(.compdb) $(call .in-rule,$(filter-out %@run,$(foreach .unit,$(if $(filter compdb,$(.goals)),$(.compiled)),$(call .get,$(.unit).generated))))
$(.compdb): $(out)/compile_commands.json .force ; @cmp -s $< $@ || cp $< $@
$(out)/compile_commands.json: $(out)/state/compdb.record
	$(call begin-step,GEN,$@)
	@pwd > $@.lines$(.newline)$(foreach .key,$(filter %/c %/cxx,$(.compile-keys)),$(.list-command))
	@LC_ALL=C awk $(call .script,.compdb-awk) $@.lines > $@ && rm $@.lines
	$(end-step)
.known-words = $(if $(findstring <missing>,$1),$(filter-out <missing>% '<missing>%,$1),$1) $(call .get,.forced/$(.key))
.list-command = @printf 'A%s\n' $(call .known-words,$(.words/$(.key))) >> $@.lines$(.newline) \
    $(call .in-batches,.list-sources,$(call .sources-of,$(.key)))
.list-sources = @printf 'S%s\n' $(call .in-shell,$(join $(1:=:),$(call .objects-of,$(patsubst %/,%,$(dir $(.key))),$1))) >> $@.lines$(.newline)
ifneq ($(filter compdb %/compile_commands.json,$(.goals)),)
.key := compdb
.command/compdb := $(CURDIR)
.files := $(foreach .key,$(.compile-keys),$(call .listed,$(.key) $(.words/$(.key))) $(addprefix $(.key):,$(call .sources-of,$(.key))))
$(call .read,.record)
endif
define .compdb-awk
function json(text) { gsub(/["\\]/, "\\\\&", text); gsub(/\t/, "\\t", text); return "\"" text "\"" }
NR == 1 { folder = json($0); printf "["; next }
/^A/ { if (listed) words = listed = ""; words = words json(substr($0, 2)) ", " }
/^S/ {
    listed = split(substr($0, 2), paths, ":"); file = json(paths[1]); object = json(paths[2])
    printf "%s\n{\"directory\": %s, \"file\": %s, \"output\": %s, ", entries++ ? "," : "", folder, file, object
    printf "\"arguments\": [%s\"-c\", %s, \"-o\", %s]}", words, file, object
}
END { print "\n]" }
endef

# An output that is no longer declared is removed, as a compiler or a linker might still find it.
.remove-now = $(shell $(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -rf $(call .in-shell,$1); rmdir -p $(call .in-shell,$(dir $1)) 2> /dev/null)
ifneq ($(.building),)
$(.records): | $(out)/state/outputs.record
.key := outputs
.files := $(.outputs)
.command/outputs := outputs
$(call .read,.record)
.departed := $(foreach .entry,$(filter-out $(.files),$(value .saved-files)) $(call .get,.regrouped),$(lastword $(subst :, ,$(.entry))))
$(if $(.dry),,$(call .in-batches,.remove-now,$(filter $(out)/%,$(.departed))))
$(.records): $(out)/state/%.record: | $(if $(.dry),$(out)/.gen-make) ; $(.save-record)
endif

# Configurations share no file, so each further one that is asked for is a make of its own, in turn.
.other-configs := $(filter-out $(CONFIG),$(filter $(all-configs),$(.goals)))
$(CONFIG): all
$(.other-configs): | $(filter-out $(.other-configs) clean distclean,$(.goals))
$(firstword $(.other-configs)): ; @$(MAKE) --no-print-directory -f $(or $(value .makefile),Makefile) $(filter-out $(CONFIG) distclean,$(.goals))
$(wordlist 2,99,$(.other-configs)): $(firstword $(.other-configs)) ; @:
.run = $(.unlock)$(Q)$(EMULATOR) $(call .in-shell,$(call .listed,$<)) $(ARGS)

.PHONY: all clean distclean help compdb $(all-configs)
.help-rows = @printf '  %-22s %s\n' $(foreach .name,$1,$(call .quote,$(.name)$(if $(filter help,$2),=$($(.name)))) \
    $(call .quote,$($(.name).$2)))$(.newline)
help:
	@printf '%s\n\nGoals:\n' $(call .quote,$(.title)) && printf '  %-22s %s\n' \
	    all 'everything but tests and tasks (the default)' '$(subst $(.space),$(.comma) ,$(all-configs))' 'all, in that configuration' \
	    $(call .get,.goal-help) 'SOURCE.o, .s, .i' 'one source: compiled, as assembly, preprocessed' \
	    compdb 'write $(.compdb)' 'clean, distclean' "remove this configuration's files; those of all"
	@printf '\nTargets:\n'$(.newline)$(foreach .target,$(.targets),$(call .help-rows,$(.target),about))
	$(if $(value .options),@printf '\nOptions:\n'$(.newline)$(call .help-rows,$(.options),help))
	@printf '\n%s\n  %s\n  %s\n' $(call .quote,Variables: CONFIG=$(CONFIG) BUILD_DIR=$(BUILD_DIR) CC=$(CC) CXX=$(CXX)) \
	    'CPPFLAGS, CFLAGS, CXXFLAGS, LDFLAGS and LDLIBS add to the flags. CROSS_COMPILE=PREFIX, LAUNCHER=ccache.' \
	    'V=1 shows whole commands, and WHY=1 why each step runs.'

# One failing test must not stop the others. So each case, STEM:INPUT, has its log as a goal, and a file NAME.failed
# beside the log tells the summary of a failure.
define .test-rules
.cases := $(if $(value $(.test).each-program),$(foreach .name,$(.programs/$(.test)),$(.name):$(call $(.test).file,$(.name))), \
    $(or $(call .get,$(.test).cases),:))
.logs/$(.test) :=
$(foreach .case,$(.cases),$(call .read,.case-rule))
$($(.test).test-goals): $(.logs/$(.test)) ; $(.sum-up)
test: $(.logs/$(.test))
endef
define .case-rule
.log := $(out)/log/$(.test)$(addprefix /,$(subst ?,_,$(word 1,$(subst :, ,$(.case))))).log
.case/$(.log) := $(.test):$(.case)
.logs/$(.test) += $(.log)
.PHONY: $(.log)
$(.log): $(call .in-rule,$(if $(value $(.test).each-program),$(word 2,$(subst :, ,$(.case))),$(call .get,$(.test).files)) \
    $(call .get,$(.test).needs)) | $(if $(.dry),$(out)/.gen-make) ; $(.run-case)
endef
.case-part = $(word $1,$(subst :, ,$(.case/$@)))
case-stem = $(subst ?, ,$(call .case-part,2))
case-input = $(call .case-part,3)
.setting = $(or $(call .get,$(.test).$1),'')
.run-case = $(foreach .test,$(call .case-part,1),@$(.restore)PROJECT_ROOT="$$PWD" EMULATOR=$(call .quote,$(EMULATOR)) \
    sh -c $(call .script,.tests-sh) test $(call .quote,$(.test)$(if $(case-stem),/$(case-stem))) $(call .quote,$@) \
    $(call .setting,timeout) $(call .setting,stdin) $(call .setting,expected) $(call .text,$($(.test).command)))

.marked = $(strip $(foreach .log,$^,$(if $(realpath $(.log).$1),$(.log:$(out)/log/%.log=%))))
.tally = $(words $(filter-out $1 $2,$(^:$(out)/log/%.log=%))) passed, $(words $1) failed$(if $2,$(.comma) $(words $2) skipped)$(if \
    $1,: $(wordlist 1,50,$1))
.sum-up = @printf '%s\n' $(call .quote,$(call .tally,$(call .marked,failed),$(call .marked,skipped)))$(if $(call .marked,failed),; exit 1)
$(foreach .test,$(call .defined,$(.tests),command),$(call .read,.test-rules))
test: ; $(.sum-up)
check: test
.PHONY: test check
define .tests-sh
# Runs one case. With a time-out, the test and its timer each get a process group, so that their children end with them.
name=$1 log=$2 limit=$3 input=${4:-/dev/null} expected=$5 command=$6 output=$2
mkdir -p "${log%/*}"; rm -f "$log.late" "$log.skipped"; : > "$log.failed"; : > "$log"
if test -n "$expected"; then output=$log.stdout; : > "$output"; fi
if test -z "$limit"; then
    { sh -ec "$command" < "$input" >> "$output"; } 2>> "$log"; status=$?
else
    apart=$(command -v setsid) || set -m
    $apart sh -ec "$command" 2>> "$log" < "$input" >> "$output" & test=$!
    $apart sh -c 'sleep $1; : > "$2"; kill -s KILL -- -$3' timer $limit "$log.late" $test > /dev/null 2>&1 & timer=$!
    set +m; trap 'kill -s KILL -- $test $timer -$test -$timer 2> /dev/null; exit 130' INT TERM HUP
    wait $test 2> /dev/null; status=$?
    kill -s KILL -- $timer -$timer -$test 2> /dev/null
fi
if test -f "$log.late"; then fault="timed out after $limit s"
elif test $status = 77; then mv "$log.failed" "$log.skipped"; printf 'SKIP %s\n' "$name"; exit
elif test $status -gt 128; then fault="ended by signal $((status - 128))"
elif test $status != 0; then fault="exit status $status"
elif test -n "$expected" && ! diff -u "$expected" "$output" >> "$log" 2>&1; then fault="output differs from $expected"
else rm "$log.failed"; printf 'PASS %s\n' "$name"; exit
fi
if test -n "$expected" && test $status != 0; then cat "$output" >> "$log"; fi
{ printf 'FAIL %s (%s); the log is %s\n' "$name" "$fault" "$log"; tail -n 200 "$log" | awk '{ print "\t" $0 }'; } > "$log.failed"
cat "$log.failed"
endef

# Cleans just the files $1, and takes back their copies.
.remove-outputs = $(call .in-batches,.remove-some,$1)
.remove-some = @$(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -f $(call .in-shell,$1)$(.newline)

# Each program of an `each` target is a goal too. Those take time to define, so plain `make` does without.
define .program-goals
.file := $(call $(.product).file,$(.program))
.copy-note := $(if $(value $(.product).copy-to),$(call .note-of,$(.file)))
.aliases := $(.product)/$(.program) $(if $(value .is-taken/$(.program)),,$(filter-out $(.taken-goals),$(.program)))
.is-taken/$(.program) := yes
.PHONY: $(call .in-rule,$(.aliases) $(.aliases:%=run-%) $(.aliases:%=test-%) $(addsuffix -$(.product)/$(.program),build clean))
$(call .in-rule,$(.aliases) build-$(.product)/$(.program)): $(call .in-rule,$(.file) $(.copy-note))
ifeq ($($(.product).kind),program)
$(call .in-rule,$(.aliases:%=run-%)): $(call .in-rule,$(.file)) ; $(.run)
endif
ifdef $(.product).each-program
$(call .in-rule,$(.aliases:%=test-%)): $(out)/log/$(.product)/$(subst ?,_,$(.program)).log ; $(.sum-up)
endif
.removed/clean-$(.product)/$(.program) := $(.file) $(.own-objects) $(.copy-note)
$(call .in-rule,clean-$(.product)/$(.program)): ; $(call .remove-outputs,$(.removed/$(call .listed,$@)))
endef
$(foreach .product,$(if $(filter-out all $(all-configs),$(.goals)),$(call .defined,$(.with-program-goals),link)), \
    $(foreach .program,$(.programs/$(.product)),$(call .read,.program-goals)))
