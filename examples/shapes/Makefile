# shapes: written by gen-make from project.yaml. Change that file, not this one.
# gen-make format 2, checksum 5360958843fd3ffb
# It needs GNU make 3.81 or later and a compiler. `make help` lists the goals, and `make WHY=1` says why steps run.
all:
# ---- Settings: set these on the command line, in the environment, or in an untracked local.mk ----
-include local.mk
CONFIG ?= debug
BUILD_DIR ?= build
# From those and the goals follows $(out), the folder for all that this run makes, such as build/debug.
unfit-signs := $(foreach one-sign,: ; = % * ? [ ' " & ~ | \ ` $$,$(findstring $(one-sign),$(BUILD_DIR)))
$(if $(filter 1,$(words $(BUILD_DIR) $(unfit-signs))),,$(error BUILD_DIR '$(BUILD_DIR)' can have no space or sign))
all-configs := debug release asan
config-for = $(or $(filter $(all-configs),$1),$(shell printf '%s\n' $(all-configs) | grep -Fix -- '$(subst ',?,$1)'))
# `make install` alone takes the configuration, options and flags of the last build, unless it is given others.
is-installing := $(if $(filter-out install uninstall,$(or $(value MAKECMDGOALS),all)),,yes)
asked-config := $(if $(filter command environment,$(origin CONFIG)),$(call config-for,$(CONFIG)))
saved-builds := $(BUILD_DIR)/$(or $(asked-config),*)/state/.settings.mk
last-build := $(if $(is-installing),$(shell ls -t $(saved-builds) 2> /dev/null | sed q))
-include $(last-build)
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
# The text $1 as one argument for the shell.
shell-quote = '$(subst ','\'',$1)'
# The way from the folder $1 to $2.
relative-path = $(subst ?,$(one-space),$(or $(call way-between,$(call steps-to,$1),$(call steps-to,$2)),.))
steps-to = $(strip $(subst /, ,$(subst $(one-space),?,$(abspath $1))))
way-between = $(strip $(if $(and $1,$(filter $(firstword $1),$(firstword $2))), \
    $(call way-between,$(wordlist 2,999,$1),$(wordlist 2,999,$2)), \
    $(subst $(one-space),/,$(strip $(patsubst %,..,$1) $2))))
# What STATIC=1 adds to a link. A word <missing>… stops a program that needs one of the shared libraries $1.
static-link = \
    $(if $(links-statically),-static $(patsubst %,<missing>an?archive?in?place?of?%?for?STATIC=1,$(notdir $1)))
# An `each` target has rows of PROGRAM:SOURCE. `programs` holds all, and `rows` those that are built here.
programs-in = $(filter-out :%,$(subst :, :,$1))
sources-in = $(patsubst :%,%,$(filter :%,$(subst :, :,$1)))

# ---- Options ----
links-statically := $(filter 1 yes true on,$(value STATIC))
project-version := 1.2.0

# ---- Folders to install into ----
DESTDIR ?=
PREFIX ?= /usr/local
prefix ?= $(PREFIX)
exec_prefix ?= $(prefix)
bindir ?= $(exec_prefix)/bin
libdir ?= $(exec_prefix)/lib
includedir ?= $(prefix)/include
pkgconfigdir ?= $(libdir)/pkgconfig
folder-names := DESTDIR PREFIX prefix exec_prefix bindir libdir includedir pkgconfigdir

# ---- Tools ----
# Unless you set them, CC is cc and CXX matches it: c++ for cc, clang++ for clang, g++ for gcc.
if-unset = $(if $(filter default undefined,$(origin $1)),$1,unused-default)
cxx-for-cc = $(foreach cc-word,$(CC),$(if $(filter -%,$(cc-word)),$(cc-word),$(call cxx-for,$(notdir $(cc-word)))))
cxx-for = $(patsubst %$1,%$(subst clang,clang++,$(subst gcc,g++,$(patsubst cc,c++,$1))),$(cc-word))
$(call if-unset,CC) = $(if $(value CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
$(call if-unset,CXX) = $(if $(filter-out $(CC),$(cxx-for-cc)),$(cxx-for-cc),c++)
$(call if-unset,AR) = $(value CROSS_COMPILE)ar
target-flag = $(filter --target=%,$(subst ---,--,$(subst -target ,--target=,$(value CPPFLAGS) $(value CFLAGS))))
answer-CC := $(shell LC_ALL=C $(CC) $(target-flag) -v 2>&1 || echo status:$$?)
target-system := $(filter Target:%,$(subst Target: ,Target:,$(answer-CC)))
is-windows := $(strip $(foreach os-name,mingw windows cygwin msys,$(findstring $(os-name),$(target-system))))
is-macos := $(findstring apple,$(target-system))
is-linux := $(findstring linux,$(target-system))
exe-suffix := $(if $(is-windows),.exe)
so-suffix := $(if $(is-windows),.dll,$(if $(is-macos),.dylib,.so))
pic-flag := $(if $(is-windows),,-fPIC)
gcc-plugin := $(patsubst COLLECT_LTO_WRAPPER=%lto-wrapper,%liblto_plugin.so,$(filter COLLECT_LTO%,$(answer-CC)))
# Unless it is told which plugin reads GCC's objects, ar loads those of every compiler, which is slow.
archive-flags := \
    $(if $(and $(is-linux),$(filter file:ar,$(origin AR):$(AR)$(value POSIXLY_CORRECT))), \
    $(addprefix --plugin=,$(realpath $(gcc-plugin))))
# Links the shared library $2, which programs will look for by the name $1.
shared-flags = \
    $(if $(is-macos),-dynamiclib -install_name @rpath/$1, \
    -shared -Xlinker $(if $(is-windows),--out-implib=$2.a,-soname=$1))
# The name of the shared library $1 with the version $2.
with-version = $(if $(is-windows),$1,$(if $(is-macos),$(basename $1).$2.dylib,$1.$2))
run-path = -Xlinker -rpath -Xlinker $(call shell-quote,$1)
run-path-from = $(call run-path,$(if $(is-macos),@loader_path,$$ORIGIN)/$(call relative-path,$1,$2))
fixed-run-paths = $(foreach to-folder,$(sort $(filter /%,$(1:$(out)/%=))),$(call run-path,$(subst ?, ,$(to-folder))))
# Lets an output in the folders $1 find shared libraries in the folders $2, by a run path such as $ORIGIN/../lib.
# That holds after a move, and comes before LD_LIBRARY_PATH.
run-paths = \
    $(if $(is-windows),,$(if $(strip $2),$(foreach from-folder,$1,$(foreach to-folder, \
    $(sort $(filter $(out)/%,$2) $(filter-out /%,$2)),$(call run-path-from,$(from-folder),$(to-folder)))) \
    $(call fixed-run-paths,$2) $(if $(is-macos),,-Xlinker --disable-new-dtags)))

# ---- Flags for every target ----
project-cxxflags = -std=c++17 -Wall -Wextra
config-flags =
config-cppflags =
ifneq ($(filter debug asan,$(CONFIG)),)
config-flags += -O0 -g
endif
ifeq ($(CONFIG),release)
config-cppflags += -DNDEBUG
config-flags += -O2
else ifeq ($(CONFIG),asan)
config-flags += -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
endif

# ---- How to read the targets ----
# A target is compiled by `compile-LANGUAGE`. It has those for both C and C++, for sources that come later. The
# bookkeeping puts $(LAUNCHER) before them, and adds -fdebug-prefix-map.
# It is linked by `link`, its objects and `libs`. `inputs` are the files among those, `loads` the shared libraries,
# and `run-folders` where they lie. A library adds to such a list by a variable `LIST-for-users`.

# ---- geometry: shared library ----
# Sources found in src/geometry:
geometry.sources := \
    src/geometry/circle.cpp \
    src/geometry/polygon.cpp \

# What it passes on to the targets that use it.
geometry.cppflags-for-users = -Iinclude
geometry.libs-for-users = $(geometry.files)
geometry.inputs-for-users = $(geometry.files)
geometry.loads-for-users = $(geometry.files)
geometry.run-folders-for-users = $(out)/lib

geometry.objects := $(patsubst %,$(out)/obj/geometry/%.o,$(geometry.sources))
geometry.includes = -Iinclude
geometry.cppflags = $(pic-flag)
geometry.compile-c = $(CC) $(geometry.includes) $(config-cppflags) $(config-flags) $(geometry.cppflags) $(CPPFLAGS) \
    $(CFLAGS)
geometry.compile-cxx = $(CXX) $(geometry.includes) $(config-cppflags) $(project-cxxflags) $(config-flags) \
    $(geometry.cppflags) $(CPPFLAGS) $(CXXFLAGS)
$(geometry.objects): $(out)/obj/geometry/%.o: %
	$(call begin-step,CXX,$<)
	$(Q)$(geometry.compile-cxx) -MD -MF $@.d -c $< -o $@
	$(end-step)

geometry.files := $(out)/lib/libgeometry$(so-suffix)
# Those who link it use `files`, a link to `soname`, which is a link to `real-file`.
geometry.soname := $(call with-version,$(geometry.files),$(firstword $(subst ., ,$(project-version))))
geometry.real-file := $(call with-version,$(geometry.files),$(project-version))
geometry.link = $(CXX) $(CXXFLAGS) $(call shared-flags,$(notdir $(geometry.soname)),$(geometry.files)) \
    $(config-flags) $(LDFLAGS)
geometry.libs = $(LDLIBS)
$(geometry.real-file): $(geometry.objects)
	$(call begin-step,LINK,$@)
	$(Q)$(geometry.link) -o $@ $(geometry.objects) $(geometry.libs)
	$(end-step)
$(filter-out $(geometry.real-file),$(geometry.soname)): $(geometry.real-file) ; $(Q)ln -sf $(<F) $@
$(filter-out $(geometry.soname),$(geometry.files)): $(geometry.soname) ; $(Q)ln -sf $(<F) $@

all geometry: $(geometry.files)
.PHONY: geometry

# ---- table: static library ----
# Sources found in src/table:
table.sources := \
    src/table/table.c \

# What it passes on to the targets that use it.
table.cppflags-for-users = -Isrc/table
table.libs-for-users = $(table.files)
table.inputs-for-users = $(table.files)

table.objects := $(patsubst %,$(out)/obj/table/%.o,$(table.sources))
table.includes = -Isrc/table
table.compile-c = $(CC) $(table.includes) $(config-cppflags) $(config-flags) $(CPPFLAGS) $(CFLAGS)
table.compile-cxx = $(CXX) $(table.includes) $(config-cppflags) $(project-cxxflags) $(config-flags) $(CPPFLAGS) \
    $(CXXFLAGS)
$(table.objects): $(out)/obj/table/%.o: %
	$(call begin-step,CC,$<)
	$(Q)$(table.compile-c) -MD -MF $@.d -c $< -o $@
	$(end-step)

table.files := $(out)/lib/libtable.a
table.link = $(AR) qc
$(table.files): $(table.objects)
	$(call begin-step,AR,$@)
	$(Q)rm -f $@ && $(table.link) $@ $(table.objects) $(archive-flags)
	$(end-step)

all table: $(table.files)
.PHONY: table

# ---- shapes: program ----
# It uses geometry, table.
# Sources found in src/app:
shapes.sources := \
    src/app/main.cpp \

shapes.objects := $(patsubst %,$(out)/obj/shapes/%.o,$(shapes.sources))
shapes.compile-c = $(CC) $(config-cppflags) $(config-flags) $(geometry.cppflags-for-users) \
    $(table.cppflags-for-users) $(CPPFLAGS) $(CFLAGS)
shapes.compile-cxx = $(CXX) $(config-cppflags) $(project-cxxflags) $(config-flags) $(geometry.cppflags-for-users) \
    $(table.cppflags-for-users) $(CPPFLAGS) $(CXXFLAGS)
$(shapes.objects): $(out)/obj/shapes/%.o: %
	$(call begin-step,CXX,$<)
	$(Q)$(shapes.compile-cxx) -MD -MF $@.d -c $< -o $@
	$(end-step)

shapes.files := $(out)/bin/shapes$(exe-suffix)
shapes.link = $(CXX) $(CXXFLAGS) $(call static-link,$(shapes.loads)) \
    $(call run-paths,$(out)/bin,$(shapes.run-folders)) $(config-flags) $(LDFLAGS)
shapes.libs = $(geometry.libs-for-users) $(table.libs-for-users) $(LDLIBS)
shapes.inputs = $(geometry.inputs-for-users) $(table.inputs-for-users)
shapes.loads = $(geometry.loads-for-users)
shapes.run-folders = $(geometry.run-folders-for-users)
$(shapes.files): $(shapes.objects) $(shapes.inputs)
	$(call begin-step,LINK,$@)
	$(Q)$(shapes.link) -o $@ $(shapes.objects) $(shapes.libs)
	$(end-step)

all shapes: $(shapes.files)
.PHONY: shapes run-shapes run

# ---- unit: test for each file ----
# It uses geometry.
# Programs and their sources found in tests:
unit.programs := \
    polygon:tests/polygon.cpp \

unit.sources := $(call sources-in,$(unit.programs))
unit.rows := $(unit.programs)
unit.objects := $(patsubst %,$(out)/obj/unit/%.o,$(unit.sources))
unit.compile-cxx = $(CXX) $(config-cppflags) $(project-cxxflags) $(config-flags) $(geometry.cppflags-for-users) \
    $(CPPFLAGS) $(CXXFLAGS)
$(unit.objects): $(out)/obj/unit/%.o: %
	$(call begin-step,CXX,$<)
	$(Q)$(unit.compile-cxx) -MD -MF $@.d -c $< -o $@
	$(end-step)

unit.file = $(patsubst %,$(out)/test/%$(exe-suffix),$1)
unit.files := $(call unit.file,$(sort $(call programs-in,$(unit.rows))))
unit.linked =
unit.link = $(CXX) $(CXXFLAGS) $(call static-link,$(unit.loads)) $(call run-paths,$(dir $1),$(unit.run-folders)) \
    $(config-flags) $(LDFLAGS)
unit.libs = $(geometry.libs-for-users) $(LDLIBS)
unit.inputs = $(geometry.inputs-for-users)
unit.loads = $(geometry.loads-for-users)
unit.run-folders = $(geometry.run-folders-for-users)

# Each one's objects, from the sources found in tests:
$(out)/test/polygon$(exe-suffix): $(out)/obj/unit/tests/polygon.cpp.o

$(unit.files): $(unit.inputs)
	$(call begin-step,LINK,$@)
	$(Q)$(call unit.link,$@,$(filter $(unit.objects),$^)) -o $@ $(filter $(unit.objects),$^) $(unit.libs)
	$(end-step)

# How `make test` runs it, once for each $(case-input).
define unit.command
exec $$EMULATOR $(case-input) $(ARGS)
endef
unit.each-program = yes

unit: $(unit.files)
.PHONY: unit test-unit

# ---- For the bookkeeping ----
.title := shapes: Areas of plane figures
.names := geometry table shapes unit
.tests := unit
.with-program-goals := unit
.taken-goals := all clean distclean help compdb Makefile local.mk project.yaml debug release asan run test check \
    install uninstall run-shapes test-unit geometry table shapes unit
.source-folders := include src/app src/geometry src/table tests
.project-files := project.yaml:3678674318
geometry.about := shared library
geometry.match = $(filter src/geometry/%,$1)
geometry.kind := shared
table.about := static library
table.match = $(filter src/table/%,$1)
table.kind := static
shapes.about := program
shapes.match = $(filter src/app/%,$1)
shapes.kind := program
run run-shapes: $(shapes.files) ; $(.run)
unit.about := test for each file
unit.match = $(filter tests/%,$1)
unit.special = $1
unit.kind := program
unit.own-unit := unit
unit.test-goals := test-unit

# What `make install` puts in place. `pc-` starts a field of a .pc file, and `cmake-` or `in-` a part of a CMake
# package.
.installed :=
.header-names := '[.](h|hh|hpp|hxx|h[+][+]|H|tpp|ipp|tcc|inl|inc|def)$$'
.default-build-dir := build
.own-folders := include
.lasting-folders := prefix includedir
# For geometry:
.installed += geometry
.place-files += $(call .found-files,include,$(includedir),644,$(.header-names)'|/[^./]*$$',,,)
.packages += geometry
geometry.pc-name += geometry
geometry.pc-description += Areas of plane figures
geometry.pc-version += $(project-version)
geometry.pc-cflags += -I$${includedir}
geometry.pc-lib-dirs += -L$${libdir}
geometry.pc-libs += -lgeometry
geometry.pc-private-libs += $(if $(is-macos),-lc++,-lstdc++)
# For shapes:
.installed += shapes geometry

.goal-help = 'run, run-NAME' 'build and run a program, with ARGS=...' \
    'test, test-NAME' 'build and run tests, with ARGS=... and JUNIT=FILE' \
    'install, uninstall' $(call .quote,with PREFIX=$(PREFIX) and DESTDIR)
.tools := CC CXX AR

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

# The text $1, with its line breaks, as one argument for the shell.
.lines = $(subst $(.newline),'"$${IFS$(.hash)??}"',$(call .quote,$1))

# Installed files may hold a folder's path, so it must be a whole one. zsh leaves the ~ in PREFIX=~/x.
.make-whole = $(if $(filter ~ ~/%,$1),$(call .set-folder,$$(HOME)$$(subst <~,,<$$($(.name)))), \
    $(if $(filter DESTDIR,$(.name))$(filter /%,$1)$(findstring :,$1),,$(.from-here)))
.set-folder = $(eval $(if $(filter file,$(origin $(.name))),,override) $(.name) := $1)
.from-here = $(if $(value DESTDIR),$(if $(filter %/,$(lastword $(DESTDIR))),,$(.refuse-relative)), \
    $(call .set-folder,$$(subst ?, ,$$(abspath $$(call .listed,$$($(.name)))))))
.refuse-relative = $(if $(filter install uninstall,$(.goals)), \
    $(error $(.name) is '$($(.name))', which would lie outside DESTDIR: give its whole path, from /))
$(foreach .name,$(folder-names),$(foreach .start,$(firstword $($(.name))),$(call .make-whole,$(.start))))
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

# `make install` should install what was built and tested, so each build saves the settings that it was given. After
# a full build it writes nothing in the build folder, which `sudo` would leave to root.
.remembered := $(sort $(call .get,last-settings) $(foreach .name,$(.flag-names) \
    $(call .get,.tools) $(call .get,.options) $(call .get,.folders) $(call .get,.program-checks) CROSS_COMPILE \
    PKG_CONFIG_PATH PKG_CONFIG_LIBDIR PKG_CONFIG_SYSROOT_DIR CPATH C_INCLUDE_PATH CPLUS_INCLUDE_PATH LIBRARY_PATH \
    LIBRARY_TYPE STATIC INSTALL_RPATH LD_RUN_PATH SDKROOT MACOSX_DEPLOYMENT_TARGET, \
    $(if $(filter command environment $(if $(filter $(.name),$(call .get,.folders)),override), \
    $(origin $(.name))),$(.name))))
# With a new prefix, no folder that was saved with the old one holds.
.or-prefix = $(if $(filter $(.name),$(call .get,.folders)), $$(origin PREFIX) $$(origin prefix))
define .saved-setting

ifeq ($$(filter command environment,$$(origin $(.name))$(.or-prefix)),)
define $(.name)
$(value $(.name))
endef
export $(.name)
endif
endef
.saved-settings = $(foreach .name,$(.remembered),$(.saved-setting)$(.newline))
.last-build = CONFIG := $(CONFIG)$(.newline)last-settings := $(.remembered)$(.saved-settings)
.settings-file := $(out)/state/.settings.mk
.save-settings = $(if $(is-installing)$(filter 3.%,$(MAKE_VERSION)),$(shell text=$(call .lines,$(.last-build)); \
    test -n '$(is-installing)' -a "$$(cat $(.settings-file) 2> /dev/null)" = "$$(printf %s "$$text")" || \
    printf '%s\n' "$$text" > $(.settings-file)),$(file >$(.settings-file),$(.last-build)))
.unless-stale = $(if $(findstring :stale:,$1),$(call .survey,),$1)
ifneq ($(filter-out uninstall,$(.goals)),)
.only-installs = $(and $(is-installing),$(realpath $(.settings-file)))
.take-survey = $(if $(.dry)$(bad-setting),$(call .survey,1),$(if $(.only-installs), \
    $(call .unless-stale,$(call .survey,1)),$(call .survey,))$(.save-settings))
else
.take-survey = $(call .survey,1)
endif
.last-build-note = $(if $(if $(.flags:i=),,$(last-build)),$(info Installing the last build: $(strip CONFIG=$(CONFIG) \
    $(foreach .name,$(.remembered),$(.name)=$($(.name))))))
.installs := yes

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

# An `each` target loses a program with its last source, and a program is linked again when one of its sources goes.
.link-hooks += .track-programs
.own-sources = $(call sources-in,$(filter $(.program):%,$(.rows/$(.product))))
.own-objects = $(call .objects-of,$($(.product).own-unit),$(.own-sources))
define .track-programs
ifdef $(.product).own-unit
.rows/$(.product) := $(filter-out $(addprefix %:,$(.gone)),$($($(.product).own-unit).rows))
$(eval .programs/$(.product) = $$(sort $$(call programs-in,$$(.rows/$(.product)))))
ifneq ($(.gone),)
.dropped += $(filter-out $(call $(.product).file,$(.programs/$(.product))),$($(.product).files))
$(.product).files := $(call $(.product).file,$(.programs/$(.product)))
endif
ifdef $(.product).by-folder
.link-command := $(.command)
$(foreach .program,$(.programs/$(.product)), \
    $(foreach .key,$(.product)/$(subst ?,@,$(.program))@objects,$(call .read,.track-program)))
.command := $(.link-command)
.files := $($(.product).linked)
endif
endif
endef
define .track-program
.files := $(.own-objects)
.command := objects
$(call .read,.record)
$(call .in-rule,$(call $(.product).file,$(.program))): $(out)/state/$(.key).record
endef

# The names of a shared library's earlier versions are leftovers too.
.link-hooks += .list-versions
.list-versions = .outputs += $(call .get,$(.product).soname) $(call .get,$(.product).real-file)

# Windows has no run paths: a program finds the libraries that lie beside it. A DLL comes with an import library.
.link-hooks += .track-dlls
define .track-dlls
ifdef is-windows$(value $(.product).machine)
ifeq ($($(.product).kind),shared)
$(call .in-rule,$(foreach .file,$($(.product).files),$(if $(call .exists,$(.file).a),,$(.file)))): .force
.outputs += $($(.product).files:=.a)
endif
ifeq ($($(.product).kind),program)
$(foreach .file,$($(.product).files),$(foreach .library,$(call .get,$(.product).loads),$(call .read,.dll-rule)))
endif
endif
endef
define .dll-rule
.dll := $(dir $(.file))$(notdir $(.library))
$(call .in-rule,$(.file)): | $(call .in-rule,$(.dll))
ifeq ($(filter $(.dll),$(.outputs)),)
.outputs += $(.dll)
$(call .in-rule,$(.dll)): $(.library) ; $(.begin)$(.newline)@cp $< $(call .quote,$@)$(.newline)$(end-step)
endif
ifdef $(.product).copy-to
$(call .in-rule,$(call .note-of,$(.file))): | $(call .in-rule,$(call .note-of,$(out)/$(.product)@/$(.dll:$(out)/%=%)))
$(call .copy,$(out)/$(.product)@/$(.dll:$(out)/%=%),$(.library),$(call .copy-of,$(.dll)))
endif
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
.other-names += $(.aliases)
.PHONY: $(call .in-rule,$(.aliases) $(.aliases:%=run-%) $(.aliases:%=test-%) \
    $(addsuffix -$(.product)/$(.program),build clean))
$(call .in-rule,$(.aliases) build-$(.product)/$(.program)): $(call .in-rule,$(.file) $(.copy-note))
ifeq ($($(.product).kind),program)
$(call .in-rule,$(.aliases:%=run-%)): $(call .in-rule,$(.file)) ; $(.run)
endif
ifdef $(.product).each-program
.log := $(out)/log/$(.product)/$(subst ?,_,$(.program)).log
$(call .in-rule,$(.aliases:%=test-%)): $(.log) ; $(.sum-up)
.asked-tests += $(filter $(.aliases:%=test-%),$(.goals))
.asked-logs += $(if $(filter $(.aliases:%=test-%),$(.goals)),$(.log))
endif
.removed/clean-$(.product)/$(.program) := $(.file) $(.own-objects) $(.copy-note)
$(call .in-rule,clean-$(.product)/$(.program)): ; $(call .remove-outputs,$(.removed/$(call .listed,$@)))
endef
.other-names := $(value .other-names)
.asked-by-name := $(if $(filter-out all $(all-configs),$(.goals)),$(.with-program-goals))
$(foreach .product,$(if $(.asked-by-name),$(filter $(.asked-by-name),$(call .having,link))), \
    $(foreach .program,$(.programs/$(.product)),$(call .read,.program-goals)))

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

# `install` and `uninstall` walk the same list. Each function for a kind of file takes its path below DESTDIR, and has
# a twin for `uninstall`.
INSTALL ?= install
# Packagers strip what is linked with INSTALL_PROGRAM='install -s'. A project's own option of that name is no command.
.install-linked = $(or $(if $(filter INSTALL_PROGRAM,$(call .get,.options)),,$(call .get,INSTALL_PROGRAM)),$(INSTALL))

.staged = $(call .quote,$(DESTDIR)$1)
.guard = @sh -ec $(call .script,.install-guard-sh) guard $@ $(call .staged,$1) $(call .in-shell,$2)$(.newline)
.prepare = $(call show-step,INSTALL,$(DESTDIR)$1)@umask 022 && mkdir -p "$$(dirname $(call .staged,$1))"$(.newline)
.install-file = $(.prepare)$(.guard)$(Q)$(if $(filter %.a,$2),$(INSTALL),$(.install-linked)) -m $3 \
    $(call .in-shell,$2) $(call .staged,$1)$(.newline)
.uninstall-file = $(call show-step,REMOVE,$(DESTDIR)$1)$(.guard)
# A link that has since been pointed elsewhere is someone else's.
.link-text = $(call .in-shell,$(notdir $2))
.is-itself = $(filter $(notdir $2),$(notdir $(call .listed,$1)))
.install-link = $(if $(.is-itself),,$(.guard)$(Q)ln -sf $(.link-text) $(call .staged,$1)$(.newline))
.uninstall-link = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)case $$(QUOTING_STYLE=literal ls -ld $(call .staged,$1) \
    2> /dev/null) in l*' -> '$(.link-text)) rm -f $(call .staged,$1) ;; esac$(.newline)
.install-text = $(.prepare)@umask 022 && rm -f $(call .staged,$1) && printf %s $(call .lines,$2) | sed 's/ *$$//' \
    > $(call .staged,$1)$(.newline)
.uninstall-text = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)rm -f $(call .staged,$1)$(.newline)

.home = $(or $(call .get,$(.product).install-to),$(.usual-home))
.usual-home = $(if $(filter program$(if $(is-windows), shared),$($(.product).kind)),$(bindir),$(libdir))
.place-of = $(.home)/$(subst ?, ,$(patsubst $(out)/lib/%,%,$(patsubst $(out)/bin/%,%,$(patsubst $(out)/test/%,%,$1))))
.real-file = $(or $(call .get,$(.product).real-file),$(.file))
.soname = $(or $(call .get,$(.product).soname),$(.file))
.mode = $(or $(call .get,$(.product).install-mode),$(if $(filter static,$($(.product).kind)),644,755))
.is-dll = $(and $(is-windows),$(filter shared,$($(.product).kind)))
define .place-file
$(call .$@-$(.way),$(call .place-of,$(.real-file)),$(.real-file),$(.mode))
$(if $(filter-out $(.real-file),$(.soname)),$(call .$@-link,$(call .place-of,$(.soname)),$(.real-file)))
$(if $(filter-out $(.soname),$(.file)),$(call .$@-link,$(call .place-of,$(.file)),$(.soname)))
$(if $(.is-dll),$(call .$@-file,$(libdir)/$(notdir $(.file)).a,$(.file).a,644))
$(foreach .link,$(call .get,$(.product).install-links),$(.place-link))

endef
.place-link = $(if $(.is-dll),$(call .$@-link,$(libdir)/$(.link).a,$(.file).a), \
    $(call .$@-link,$(call .place-of,$(dir $(.file))$(.link)),$(.file)))
.place-product = $(if $(value $(.product).own-unit),$(foreach .program,$(.programs/$(.product)), \
    $(foreach .file,$(call $(.product).file,$(.program)),$(.place-file))), \
    $(foreach .file,$($(.product).files),$(.place-file)))

.PHONY: install uninstall
install: $(call .in-rule,$(foreach .product,$(if $(.building),$(.installed)),$($(.product).files)) \
    $(call .get,.install-needs))
install uninstall:
	$(if $(filter install,$@),$(.last-build-note))$(foreach .product,$(sort $(call .get,.installed)),$(.place-product))
	$(if $(filter install,$@),$(.place-packages)$(.place-files),$(.place-files)$(.place-packages))
.place-packages =
.place-files ?=
define .install-guard-sh
# A program or a library is never text. So a text file in its place is someone else's, and is not removed; in the
# project's own folder it is not replaced either.
goal=$1 place=$2 built=$3
is_text() { test -f "$place" && LC_ALL=C grep -Iq . "$place" && test "$(sed q "$place")" != '!<arch>'; }
if test $goal = uninstall; then
    if is_text || test "$place" -ef "$built"; then
        printf "%s wasn't installed by this build, so it stays\n" "$place" >&2
    else rm -f "$place"; fi
elif is_text; then
    case $(cd "${place%/*}" && pwd -P)/ in "$(pwd -P)"/*)
        printf "%s is one of the project's own files, so it stays: choose another PREFIX\n" "$place" >&2; exit 1
    esac
fi
endef

# An installed program or library must not look for libraries in the build folder, so it is linked again. Its run path
# is INSTALL_RPATH where that is set. Otherwise it leads to the folders of the libraries that it loads, less those
# that the loader searches anyway: distributions refuse a package with such a run path.
.has-run-path = $(if $(filter undefined,$(origin INSTALL_RPATH)),,yes)
# A lone $ORIGIN is the loader's word, and not make's variable O.
.given-run-path = $(if $(findstring $$ORIGIN,$(subst $$$$,,$(value INSTALL_RPATH))),$(value INSTALL_RPATH), \
    $(INSTALL_RPATH))
.loader-folders := $(foreach .top,/lib /usr/lib,$(.top) $(.top)32 $(.top)64 $(.top)x32)
.is-multiarch = $(and $(filter /lib/ /usr/lib/,$(dir $1)),$(findstring -linux-,$1)$(findstring -gnu,$1))
.is-searched = $(if $(is-macos),,$(filter $(.loader-folders),$1)$(.is-multiarch))
.unless-searched = $(foreach .path,$(sort $1),$(if $(call .is-searched,$(abspath $(.path))),,$(.path)))
.is-among = $(if $(filter shared,$($(.product).kind)),$(filter $1,$($(.product).files)))
.homes-of = $(foreach .product,$(.installed),$(foreach .file,$(.is-among),$(.its-folder)))
.its-folder = $(patsubst %/,%,$(dir $(call .listed,$(call .place-of,$(.file)))))
.other-folders = $(filter-out $(patsubst %/,%,$(dir $(.loaded))),$(call .get,$(.product).run-folders))
.loaded = $(call .get,$(.product).loads)
.fixed-folders = $(filter /%,$(filter-out $(out)/%,$(.other-folders)))
.moving-folders = $(call .homes-of,$(.loaded)) \
    $(if $(filter-out $(.fixed-folders),$(.other-folders)),$(call .listed,$(libdir)))
.installed-run-paths = $(if $(.has-run-path), \
    $(foreach .path,$(subst :, ,$(call .listed,$(strip $(.given-run-path)))),$(call run-path,$(subst ?, ,$(.path)))), \
    $(foreach .path,$(call .unless-searched,$(.moving-folders)),$(call run-path-from,$(.place),$(.path))) \
    $(foreach .path,$(call .unless-searched,$(.fixed-folders)),$(call run-path,$(subst ?, ,$(.path)))))
$(eval .in-place = $(value run-paths))
run-paths = $(if $(value .place),,$(.in-place))

.has-run-paths = $(strip $(call .get,$(.product).run-folders) $(value INSTALL_RPATH))
.way = $(if $(if $(is-windows)$(filter static,$($(.product).kind)),,$(.has-run-paths)),relinked,file)
.relinked = $(call .staged,$(subst ?, ,$(dir $(call .listed,$1))).gen-make-relinked)
.relink = $(foreach .place,$(dir $(call .listed,$1)), \
    $(call $(.product).link,$2,$(.its-objects)) $(.installed-run-paths))
define .install-relinked
$(.prepare)$(.guard)$(Q)$(.relink) -o $(.relinked) $(.object-arguments) $(call .get,$(.product).libs)
$(Q)$(.install-linked) -m $3 $(.relinked) $(call .staged,$1); status=$$?; rm $(.relinked); exit $$status

endef
.uninstall-relinked = $(.uninstall-file)
.its-objects = $(if $(value $(.product).own-unit),$(.own-objects)) \
    $(call .either,$(.product).linked,$(.product).objects)
.has-argument-file = $(and $(value argument-file),$(word 201,$(.its-objects)))
.object-arguments = $(if $(.has-argument-file),@$(call .in-shell,$2.arguments),$(call .in-shell,$(.its-objects)))

# Headers and other files are looked for when `install` runs. Each function places files from below the folder $1 at
# the same paths below $2, with the mode $3 or else their own.
# `.found-files` takes those with names like $4 and paths like $5 but not like $6. It also knows of the files $7.
.found-files = $(call show-step,$(.verb),files from $(subst ?, ,$1))@{ $(.files-below); $(call .names-of,$1,$7); } | \
    folder=$(call .in-shell,$(filter-out ./ $(out)/%,$1/))'' names=$4 wanted=$5 unwanted=$6 \
    awk $(call .script,.choose-files-awk) | $(.copy-files)$(.newline)
# `.named-files` takes the file $4, and gives it the further names $5.
.named-files = $(call show-step,$(.verb),$(subst ?, ,$4))@$(call .names-of,$1,$4) | $(.copy-files)$(.newline) \
    $(foreach .link,$5,$(call .$@-link,$2/$(subst ?, ,$(dir $(patsubst $1/%,%,$4))$(.link)),$4))
.verb = $(if $(filter install,$@),INSTALL,REMOVE)
.names-of = printf '%s\n' $(foreach .path,$(patsubst $1/%,%,$2),$(call .quote,./$(subst ?, ,$(.path))))
# Only a project's own folder has a build folder to leave out.
.files-below = (cd $(call .in-shell,$1) 2> /dev/null && find -L . \( -name '.?*' \
    $(if $(filter .,$1)$(wildcard $1/project.y*ml),-o -path ./$(BUILD_DIR) -o -path ./$(.default-build-dir)) \
    \) -prune -o -type f -print)
.copy-files = goal=$@ from=$(call .in-shell,$1) to=$(call .staged,$2) mode=$3 INSTALL=$(call .quote,$(INSTALL)) \
    mark=$(if $(.mark),$(call .staged,$(.mark))) top=$(call .quote,$(DESTDIR))$(call .quote,$(call .top-of,$2)) \
    sh -ec $(call .script,.install-files-sh) files $(.own-folders) $(.source-folders)
.mark = $(foreach .package,$(firstword $(call .get,.packages)),$(.package-place))
# `uninstall` removes the folders that it empties, up to the nearest of these.
.top-of = $(subst ?, ,$(or $(lastword $(sort $(foreach .name,$(.lasting-folders),$(call .if-above,$1)))),$1))
.if-above = $(if $(filter $(call .listed,$($(.name)))/%,$(call .listed,$1)/),$(call .listed,$($(.name))))
define .choose-files-awk
function is_like(text, name) { return ENVIRON[name] != "" && text ~ ENVIRON[name] }
{ path = ENVIRON["folder"] substr($0, 3); sub(/^\.\//, "", path) }
$0 == "" || seen[$0]++ || $0 ~ /(~|\.sw[op]|\.orig|\.rej|\.bak|\/#[^\/]*#)$/ || is_like(path, "unwanted") { next }
length(ENVIRON["names"]) && !is_like($0, "names") { next }
length(ENVIRON["names"]) && $0 ~ /\/((GNUm|[Mm])akefile|README|LICEN[CS]E|COPYING|AUTHORS|BUILD|SConscript)$/ { next }
ENVIRON["wanted"] == "" || is_like(path, "wanted")
endef
define .install-files-sh
# Where the files would go into one of the project's own folders, none there is replaced or removed. Elsewhere, a file
# was installed by this build if it is like the project's, or has the very time of the .pc file, `mark`. With no such
# file, a generated one that is no longer in the build folder has only its name to go by.
was_installed() {
    cmp -s "$from/$file" "$place" || { test -z "$mark" && test ! -e "$from/$file"; } ||
        { test -f "$mark" && test -z "$(find "$place" -newer "$mark"; find "$mark" -newer "$place")"; }
}
is_own=; umask 022
if real=$(cd "$to" 2> /dev/null && pwd -P); then
    for folder; do
        folder=$(cd "$folder" 2> /dev/null && pwd -P) || continue
        if test "$folder" != "$(pwd -P)"; then case $real/ in "$folder"/*) is_own=yes ;; esac; fi
    done
    case $real in "$(pwd -P)" | "$(pwd -P)"/include) is_own=yes ;; esac
fi
# A generator's output may be a folder.
while IFS= read -r file; do
    if test -d "$from/$file"; then (cd "$from" && find -L "$file" -type f); else printf '%s\n' "$file"; fi
done | while IFS= read -r file; do
    file=${file#./}; place=$to/$file
    if test "$place" -ef "$from/$file"; then continue; fi
    if test $goal = install; then
        if test -n "$is_own" -a -e "$place" && ! cmp -s "$from/$file" "$place"; then
            printf "%s is one of the project's own files, so it stays: choose another PREFIX\n" "$place" >&2; exit 1
        fi
        mkdir -p "${place%/*}"
        if test -n "$mode"; then $INSTALL -m $mode "$from/$file" "$place"
        else rm -f "$place"; cp "$from/$file" "$place"; fi
        if test -f "$mark"; then touch -r "$mark" "$place"; fi
    elif test ! -e "$place"; then continue
    elif test -n "$is_own"; then printf "%s may be one of the project's own files, so it stays\n" "$place" >&2
    elif test -d "$place"; then printf "%s isn't built, so its files are not known, and it stays\n" "$place" >&2
    elif ! was_installed; then printf "%s wasn't installed by this build, so it stays\n" "$place" >&2
    else
        rm -f "$place"
        while place=${place%/*}; test "${place#"$top"/}" != "$place" && rmdir "$place" 2> /dev/null; do :; done
    fi
done
endef

# A library's .pc file is written where it is installed, as it holds that place. Where there is no shared library,
# every user needs what is private too.
.field = $(call .get,$(.package).pc-$1)
.public-field = $(call .field,$1) $(if $(call .field,static-alone),$(call .field,private-$1))
.private-field = $(if $(call .field,static-alone),,$(call .field,private-$1))
.pc-line = $(if $(strip $2),$1: $(if $(findstring ',$2),$2,$(strip $2))$(.newline))
# The folder $1 as a .pc file names it, from the nearest of the variables $2.
.pc-path = $(subst ?,\ ,$(or $(firstword $(foreach .name,$2,$(call .from-variable,$(call .listed,$1)/))),$(.as-given)))
.as-given = $(call .listed,$1)
.from-variable = $(patsubst %/,%,$(filter $${%,$(patsubst $(call .listed,$($(.name)))/%,$${$(.name)}/%,$1)))
.pc-folder = $(call .pc-path,$1,includedir libdir prefix)
define .package-file
prefix=$(subst $(.space),\ ,$(prefix))
libdir=$(call .pc-path,$(libdir),prefix)
includedir=$(call .pc-path,$(includedir),prefix)

Name: $(call .field,name)
Description: $(call .field,description)
$(call .pc-line,URL,$(call .field,url))Version: $(call .field,version)
$(call .pc-line,Requires,$(call .public-field,requires))$(.pc-flags)
endef
.pc-flags = $(call .pc-line,Requires.private,$(call .private-field,requires))$(.pc-cflags)$(.pc-libs)
.pc-cflags = $(call .pc-line,Cflags,$(call .field,cflags))$(call .pc-line,Cflags.private,$(call .field,static-cflags))
.pc-libs = $(call .pc-line,Libs,$(.pc-public-libs))$(call .pc-line,Libs.private,$(call .private-field,libs))
.pc-public-libs = $(call .field,lib-dirs) $(call .public-field,libs)
.package-place = $(or $(call .field,folder),$(pkgconfigdir))/$(call .field,name).pc
.place-packages += $(foreach .package,$(call .get,.packages), \
    $(call .$@-text,$(.package-place),$(subst $(.hash),\$(.hash),$(.package-file))))
