# hello: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 2, checksum 7546019ddada236a
# It needs GNU make 3.81 or later and a compiler. `make help` lists the goals, and `make WHY=1` says why steps run.
all:
# ---- Settings: set these on the command line, in the environment, or in an untracked local.mk ----
-include local.mk
CONFIG ?= debug
BUILD_DIR ?= build
# From those and the goals follows $(out), the folder for all that this run makes, such as build/debug.
unfit-signs := $(foreach one-sign,: ; = % * ? [ ' " & ~ | \ ` $$,$(findstring $(one-sign),$(BUILD_DIR)))
$(if $(filter 1,$(words $(BUILD_DIR) $(unfit-signs))),,$(error BUILD_DIR '$(BUILD_DIR)' can have no space or sign))
all-configs := debug release
config-for = $(or $(filter $(all-configs),$1),$(shell printf '%s\n' $(all-configs) | grep -Fix -- '$(subst ',?,$1)'))
given-config := $(origin CONFIG):$(value CONFIG)
given-out := $(value out)
override CONFIG := $(firstword $(filter $(all-configs),$(value MAKECMDGOALS)) $(call config-for,$(CONFIG)) debug)
override out := $(patsubst ./%,%,$(BUILD_DIR:/=)/$(CONFIG))
# Each step runs between two hooks, with which the bookkeeping tracks its headers and flags. $(Q) hides its command.
begin-step = @mkdir -p $(@D)

# ---- Tools ----
# Unless you set them, CC is cc and CXX matches it: c++ for cc, clang++ for clang, g++ for gcc.
if-unset = $(if $(filter default undefined,$(origin $1)),$1,unused-default)
cxx-for-cc = $(foreach cc-word,$(CC),$(if $(filter -%,$(cc-word)),$(cc-word),$(call cxx-for,$(notdir $(cc-word)))))
cxx-for = $(patsubst %$1,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$1))),$(cc-word))
$(call if-unset,CC) = $(if $(value CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
$(call if-unset,CXX) = $(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc),c++)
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
else ifeq ($(CONFIG),release)
config-cppflags += -DNDEBUG
config-flags += -O2
endif

# ---- hello: program ----
# Sources found in src:
hello.sources := \
    src/greet.c \
    src/main.c \

hello.objects := $(patsubst %,$(out)/obj/hello/%.o,$(hello.sources))
hello.compile-c = $(CC) $(config-cppflags) $(project-cflags) $(config-flags) $(CPPFLAGS) $(CFLAGS)
hello.compile-cxx = $(CXX) $(config-cppflags) $(config-flags) $(CPPFLAGS) $(CXXFLAGS)
$(hello.objects): $(out)/obj/hello/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(hello.compile-c) -MD -MF $@.d -c $< -o $@
	$(end-step)

hello.files := $(out)/bin/hello$(exe-suffix)
hello.link = $(CC) $(CFLAGS) $(if $(filter 1 yes true on,$(value STATIC)),-static) $(config-flags) $(LDFLAGS)
hello.libs = $(LDLIBS)
$(hello.files): $(hello.objects)
	$(call begin-step,LINK,$@)
	$(Q)$(hello.link) -o $@ $(hello.objects) $(hello.libs)
	$(end-step)

all hello: $(hello.files)
.PHONY: hello run-hello run

# ---- For the bookkeeping ----
.title := hello
.names := hello
.source-folders := src
.project-files := project.yaml:238555732
hello.about := program
hello.match = $(filter src/%,$1)
run run-hello: $(hello.files) ; $(.run)
test check: .force ; @echo 'This project has no tests.'
.goal-help = 'run, run-NAME' 'build and run a program, with ARGS=...'

# ==== Bookkeeping ====
# Without what follows the rules still build, but can go stale. It is the same in every project with these features.
# Its own variables start with a dot, so that none can be yours. After a surprising rebuild, run `make WHY=1`.
.languages := c cxx
.c-files := %.c
.c-tool := CC
.cxx-files := %.cpp %.cc %.cxx %.c++ %.C
.cxx-tool := CXX
.endings = cppm ccm cxxm c++m ixx mpp s S sx asm nasm f for ftn f90 f95 f03 f08 F FOR FTN fpp F90 F95 F03 F08 l ll y yy
.flag-names := CPPFLAGS CFLAGS CXXFLAGS LDFLAGS LDLIBS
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
$(foreach .unit,$(call .having,objects),$(foreach .language,$(.languages),$(call .read,$(if $(.members),.track-unit))))
$(foreach .product,$(call .having,link),$(call .read,.track-link))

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
