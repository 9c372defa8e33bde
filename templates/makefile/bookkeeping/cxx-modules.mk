# GCC and Clang are told of C++ modules in different ways, and older ones can't be told at all. Launchers and
# precompiled headers know nothing of compiled interfaces, so a source with modules goes past them.
.compile-hooks += .mark-cxx-modules
define .mark-cxx-modules
ifneq ($(and $(filter cxx,$(.language)),$(filter $(or $(value $(.unit).of),$(.unit)),$(.with-cxx-modules))),)
.kind/$(.key) := $(if $(findstring clang version,$(.command)),clang,gcc)
.major := $(firstword $(subst ., ,$(patsubst version:%,%,$(filter version:%, \
    $(subst $(.kind/$(.key)) version ,version:,$(call .identity,$(.tool),-v))))))
.too-old := 3 4 5 6 7 8 9 10 $(if $(filter clang,$(.kind/$(.key))),11 12 13 14 15)
.command += $(if $(filter $(.too-old),$(.major)),$(.newer-cxx))
.first/$(.key) := $(filter-out %.cpp %.cc %.cxx %.c++ %.C,$(.members))
.launched/$(.key) := $($(.unit).compile-cxx)
.pch/$(.key) := $(call .get,$(.unit).pch-cxx)
$(.unit).compile-cxx = $(if $(.its-map),$(.words/$(.its-key)) $(.path-map),$(.launched/$(.its-key:/pch=/cxx)))
$(.unit).pch-cxx = $(if $(.its-map),$(if $(filter %.imports,$^),$(call .get,.forced/$(.its-key))),$(.pch/$(.its-key)))
endif
endef
.newer-cxx = <missing>a?compiler?with?C++20?modules?(GCC?11,?Clang?16?or?later;?this?is?$(.kind/$(.key))?$(.major))
.its-map = $(addprefix $(basename $(call .listed,$@)),$(suffix $(filter %.module %.imports,$^)))
.as-cxx = $(if $(filter %.cpp %.cc %.cxx %.c++ %.C,$<),,-x c++)
.gcc-mapper = -fmodules-ts -fmodule-mapper=$(call .in-shell,$(.its-map)) -Mno-modules
.gcc-module-flags = $(if $(.its-map),$(.gcc-mapper) -x c++,$(.as-cxx))
.clang-module-flags = $(if $(.its-map),@$(call .in-shell,$(.its-map)),$(.as-cxx))
.cxx-preprocess = $(call .get,.forced/$(.its-key)) -E -x c++
.cxx-scanner = $(call .script,.cxx-modules-awk)
.extra-flags = $(if $(filter %.module,$^),,$(call .get,.forced/$(.its-key))) $(module-flags)
