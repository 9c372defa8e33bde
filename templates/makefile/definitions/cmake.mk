# CMake ignores CPPFLAGS, and would add flags of its own for the build type. It writes Makefiles, which share job
# slots.
CMAKE ?= cmake
configure-with-cmake = export CFLAGS=$(with-cppflags)"$$CFLAGS" CXXFLAGS=$(with-cppflags)"$$CXXFLAGS"; \
    ASMFLAGS="$$CFLAGS" $(CMAKE) -S $(call other-folders,$1,-B) $(quiet-on-unused) \
    -G 'Unix Makefiles' -DCMAKE_MAKE_PROGRAM="$$(command -v $(MAKE))" -DCMAKE_AR="$$(command -v $$AR)" \
    -DCMAKE_BUILD_TYPE=$($1.build-type) -DCMAKE_BUILD_RPATH_USE_ORIGIN=ON \
    $(foreach one-language,C CXX ASM,-DCMAKE_$(one-language)_FLAGS_$(call in-capitals,$($1.build-type))=) \
    $(foreach one-language,C CXX,-DCMAKE_$(one-language)_COMPILER_LAUNCHER=$(cmake-launcher)) \
    $(if $(is-other-machine),-DCMAKE_SYSTEM_NAME=$(target-os) -DCMAKE_SYSTEM_PROCESSOR=$(target-cpu)) \
    $(if $(filter Generic,$(target-os)),-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY)
# CMake 4.4 has a new name for this flag, and warns of the old.
quiet-on-unused = $$($(CMAKE) --help | grep -o -e --no-warn-unused-cli || echo -Wno-unused-cli)
with-cppflags = $(call shell-quote,$(CPPFLAGS) )
in-capitals = $(subst Debug,DEBUG,$(subst Release,RELEASE,$(subst None,NONE,$1)))
cmake-launcher = $(call shell-quote,$(subst $(one-space),;,$(strip $(value LAUNCHER))))
build-with-cmake = $(MAKE) --no-print-directory -C $($1.build-dir) $(if $(filter-out 0,$(value V)),VERBOSE=1)
