# A CMake package is written where it is installed. It names each file by the way from its own folder, so it can be
# moved. A package has the variables .cmake-NAME/PACKAGE, each of its files has .cmake-NAME/PACKAGE/FILE, and each
# target that it imports has TARGET.in-PACKAGE.NAME.
.of-package = $(call .get,.cmake-$1/$(.package))
.of-export = $(call .get,.cmake-$1/$(.package)/$(.export))
.of-import = $(call .get,$(.product).in-$(.package).$1)
.cmake-folder = $(or $(call .of-package,folder),$(cmakedir)/$(.package))
.cmake-escaped = $(subst ;,\;,$(subst $$,\$$,$(subst ",\",$(subst \,\\,$1))))
.cmake-word = "$(.cmake-escaped)"
.cmake-way = $(call relative-path,$(.cmake-folder),$1)
.cmake-path = "$${_$(.package)_folder}/$(call .cmake-escaped,$(.cmake-way))"
.cmake-file = $(foreach .product,$1,$(foreach .file,$($1.files),$(call .cmake-path,$(call .place-of,$(.real-file)))))
.cmake-property = $(if $(strip $2),$(.newline)    set_property(TARGET $${_name} PROPERTY $1 $2))
.cmake-list = $(call .cmake-property,$1,$(call .of-import,$2))
.cmake-kind = $(subst program,,$(subst static,STATIC,$(subst shared,SHARED,$(subst module,MODULE,$(.kind)))))
.kind = $(or $(call .get,$(.product).kind),INTERFACE)
define .cmake-import

set(_names $(call .of-import,names))$(if $(call .of-import,yields),$(.newline)$(.cmake-yield))
foreach(_name IN LISTS _names)
  if(NOT TARGET $${_name})
    add_$(if $(.cmake-kind),library,executable)($${_name} $(.cmake-kind) IMPORTED)$(.cmake-properties)
  endif()
endforeach()

endef
.cmake-yield = if($(.package)_USE_STATIC_LIBS)$(.newline)  list(REMOVE_AT _names 0)$(.newline)endif()
.cmake-properties = $(subst $(.space)$(.newline),$(.newline), \
    $(if $(filter INTERFACE,$(.kind)),,$(foreach .file,$($(.product).files),$(.cmake-location))) \
    $(call .cmake-list,IMPORTED_LINK_DEPENDENT_LIBRARIES,loads) \
    $(if $(call .of-import,includes),$(.cmake-includes)) \
    $(call .cmake-list,INTERFACE_COMPILE_DEFINITIONS,defines) \
    $(call .cmake-list,INTERFACE_COMPILE_OPTIONS,options) \
    $(call .cmake-list,INTERFACE_COMPILE_FEATURES,features) \
    $(call .cmake-list,INTERFACE_LINK_OPTIONS,link-options) \
    $(call .cmake-list,INTERFACE_LINK_LIBRARIES,links))
# CMake refuses a folder that isn't there, as where a library installs no header.
define .cmake-includes

    foreach(_folder $(call .of-import,includes))
      if(IS_DIRECTORY "$${_folder}")
        set_property(TARGET $${_name} APPEND PROPERTY INTERFACE_INCLUDE_DIRECTORIES "$${_folder}")
      endif()
    endforeach()
endef
.cmake-location = $(call .cmake-property,IMPORTED_LOCATION,$(call .cmake-file,$(.product))) $(if $(.is-dll), \
    $(call .cmake-property,IMPORTED_IMPLIB,$(call .cmake-path,$(libdir)/$(notdir $(.file)).a)), \
    $(if $(filter shared,$(.kind)),$(call .cmake-property,IMPORTED_SONAME,$(if $(is-macos),@rpath/)$(.own-soname))))
.own-soname = $(notdir $(.soname))

# What a package needs: the package $1 of this project, or the pkg-config package $1 in the version $2. Unless $3 says
# so, it is found without that package, and only its static libraries can't be linked.
.cmake-other = find_dependency($1 HINTS \
    $(call .cmake-path,$(or $(call .get,.cmake-folder/$1),$(cmakedir)/$1)))$(.newline)
define .cmake-pkg-config
find_package(PkgConfig QUIET)
if(PKG_CONFIG_FOUND)
  pkg_check_modules($(.package)_$1 QUIET IMPORTED_TARGET $(call .cmake-word,$1$2))
endif()
$(if $3,$(subst @NEEDED@,$1,$(value .package-needs-cmake))$(.newline))
endef

.cmake-imported = $(foreach .export,$(sort $(call .of-package,files)),$(call .of-export,imports))
.cmake-names = $(sort $(foreach .product,$(.cmake-imported),$(if $(filter-out program module,$(.kind)), \
    $(firstword $(call .of-import,names)))))
.cmake-config = $(subst @IMPORTS@,$(foreach .product,$(call .of-export,imports),$(.cmake-import)),$(.cmake-frame))
.cmake-frame = $(subst @NEEDS@,$(.cmake-needs),$(value .package-config-cmake))$(.cmake-ending)
# find_package reads only the config file. Any other is included by the project's own, which knows its components.
.is-config-file = $(filter $(call .of-package,config),$(.export))
.cmake-ending = $(if $(.is-config-file),$(.newline)$(.cmake-components),$(if $(.cmake-located),$(.cmake-include)))
.cmake-components = $(subst @LIBRARIES@,$(.cmake-names),$(subst \
    @NAMESPACE@,$(.namespace),$(value .package-components-cmake)))
# As with install(EXPORT), such a file includes one for the configuration. Packagers' lists of files name it.
.cmake-located = $(strip $(foreach .product,$(call .of-export,imports),$(if $(filter-out INTERFACE,$(.kind)), \
    $(call .of-import,names))))
.cmake-part = $(.export:.cmake=-$1.cmake)
.cmake-include = $(.newline)include("$${CMAKE_CURRENT_LIST_DIR}/$(call .cmake-part,$(CONFIG))" OPTIONAL)
.cmake-parts = $(if $(.is-config-file),,$(if $(.cmake-located),$(if $(filter install,$@),$(CONFIG),$(all-configs))))
.cmake-configuration = $(subst @NAMES@,$(.cmake-located),$(subst \
    @CONFIG@,$(CONFIG),$(value .package-configuration-cmake)))
.cmake-needs = $(subst $(.newline)$(.space),$(.newline),$(call .of-export,needs))
.all-c-flags = $(foreach .product,$(.cmake-imported),$(call .get,$(.product).compile-c))
# Headers alone suit any machine.
.pointer-size = $(if $(filter-out INTERFACE,$(foreach .product,$(.cmake-imported),$(.kind))),$(shell \
    $(CC) $(target-flag) $(filter -m32 -m64 -mx32,$(.all-c-flags)) -dM -E -x c /dev/null | \
    sed -n 's/.* __SIZEOF_POINTER__ //p'))
.cmake-version = $(subst @VERSION@,$(call .cmake-escaped,$(call .of-package,version)),$(.cmake-check))
.cmake-check = $(subst @SAME@,$(call .of-package,same),$(.cmake-sized))
.cmake-sized = $(subst @POINTER@,$(.pointer-size),$(value .package-version-cmake))
.cmake-text = $(call .$@-text,$(.cmake-folder)/$1,$2$(.newline))
.place-packages += $(foreach .package,$(sort $(call .get,.cmake-packages)), \
    $(foreach .export,$(sort $(call .of-package,files)), \
    $(call .cmake-text,$(.export),$(subst @PACKAGE@,$(.package),$(.cmake-config))) \
    $(foreach .part,$(.cmake-parts),$(call .cmake-text,$(call .cmake-part,$(.part)),$(.cmake-configuration)))) \
    $(foreach .export,$(call .of-package,version-file),$(call .cmake-text,$(.export),$(.cmake-version))) \
    $(if $(filter uninstall,$@),@rmdir $(call .staged,$(.cmake-folder)) 2> /dev/null || true$(.newline)))
.namespace = $(call .of-package,namespace)
