# Meson takes the compilers and flags from the environment, and only the other machine from a cross file.
MESON ?= meson
NINJA ?= ninja
configure-with-meson = $(if $(is-other-machine),printf '%s\n' $(meson-machine) > $(call meson-cross-file,$1);) \
    set --; test ! -f $(call from-root,$($1.build-dir))/build.ninja || set -- --reconfigure; \
    NINJA=$(call shell-quote,$(NINJA)) $(MESON) setup "$$@" $(call other-folders,$1,) -Dbuildtype=$($1.build-type) \
    $(if $(is-other-machine),--cross-file $(call meson-cross-file,$1))
meson-cross-file = $(call from-root,$($1.build-dir))/cross-file.ini
meson-machine = '[host_machine]' "system = '$$(echo $(subst Generic,none,$(target-os)) | tr A-Z a-z)'" \
    "cpu_family = '$(call cpu-family,$(target-cpu))'" "cpu = '$(target-cpu)'" \
    "endian = '$(if $(filter %eb %_be s390% sparc% m68k mips mips64 powerpc powerpc64,$(target-cpu)),big,little)'"
build-with-meson = $(NINJA) -C $($1.build-dir) $(ninja-jobs) $(if $(filter-out 0,$(value V)),-v)
# Ninja 1.13 and later can share the job slots of make 4.4. Otherwise it gets as many of its own.
ninja-shares-jobs = $(and $(findstring fifo:,$(MAKEFLAGS)), \
    $(filter-out 1.7% 1.8% 1.9% 1.10% 1.11% 1.12%,$(shell $(NINJA) --version)))
ninja-jobs = $(if $(ninja-shares-jobs),,$(filter-out -j,$(or $(lastword $(filter -j%,$(MAKEFLAGS))),-j1)))
