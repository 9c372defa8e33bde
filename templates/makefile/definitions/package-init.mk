# What @PACKAGE_INIT@ stands for in a CMake package's template that is installed into the folder $1.
package-init = $(call in-one-line,$(subst @WAY@,$(call relative-path,$1,$(prefix)),$(value package-init-cmake)))
define package-init-cmake
set(PACKAGE_PREFIX_DIR "${CMAKE_CURRENT_LIST_DIR}")
if(PACKAGE_PREFIX_DIR MATCHES "^/lib") # That is often a link to /usr/lib, and the headers are only under /usr.
  get_filename_component(PACKAGE_PREFIX_DIR "${PACKAGE_PREFIX_DIR}" REALPATH)
endif()
get_filename_component(PACKAGE_PREFIX_DIR "${PACKAGE_PREFIX_DIR}/@WAY@" ABSOLUTE)
macro(set_and_check _variable _path)
  set(${_variable} "${_path}")
  if(NOT EXISTS "${_path}")
    message(FATAL_ERROR "${_variable} names ${_path}, which is missing.")
  endif()
endmacro()
macro(check_required_components _package)
  foreach(_part IN LISTS ${_package}_FIND_COMPONENTS)
    if(${_package}_FIND_REQUIRED_${_part} AND NOT ${_package}_${_part}_FOUND)
      set(${_package}_NOT_FOUND_MESSAGE "It has no component ${_part}.")
      set(${_package}_FOUND FALSE)
    endif()
  endforeach()
endmacro()
endef
