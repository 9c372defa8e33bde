# Has the system $2 configure the target $1, once, and build it. The step is shown as $3.
define run-other-build
$(call begin-step,$3,$1)$(call before-other-build,$1,$2)
$(share-jobs)$(Q)cd -P . && $(call while-building,$1) && mkdir -p $($1.build-dir) && \
    { test -f $(@D)/configured || { $(call run-command,$1) && touch $(@D)/configured; }; } && \
    $($1.exports) && $(call build-with-$2,$1)
@$(if $($1.files),$(call check-outputs,$1,$1) &&) touch $@$(call after-other-build,$1,$2)
$(end-step)
endef
before-other-build =
while-building = :
after-other-build =
other-folders = $(call from-root,$($1.source)) $2 "$$(cd $(call from-root,$($1.build-dir)) && pwd -P)"
# CMake and Meson must be told of a build for another machine.
target-cpu = $(firstword $(subst -, ,$(target-system:Target:%=%)))
target-os = $(firstword $(foreach os-pair,$(os-names),$(call os-if-target,$(subst :, ,$(os-pair)))) Generic)
os-if-target = $(if $(findstring $(firstword $1),$(target-system)),$(lastword $1))
os-names := mingw:Windows windows:Windows apple:Darwin linux:Linux freebsd:FreeBSD openbsd:OpenBSD netbsd:NetBSD \
    dragonfly:DragonFly solaris:SunOS emscripten:Emscripten
cpu-family = $(patsubst arm%,arm,$(patsubst thumb%,arm,$(patsubst i%86,x86,$(call cpu-synonyms,$1))))
cpu-synonyms = $(patsubst %le,%,$(subst powerpc,ppc,$(subst amd64,x86_64,$(subst arm64,aarch64,$1))))
is-other-machine = $(value CROSS_COMPILE)$(filter-out $(call cpu-family,$(shell uname -m)) $(shell uname -s), \
    $(call cpu-family,$(target-cpu)) $(target-os))
