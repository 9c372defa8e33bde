# The CMake package @PACKAGE@. Each path starts from this file's folder, so the installed tree can be moved.
if(_@PACKAGE@_is_loading)
  return()
endif()
set(_@PACKAGE@_folder "${CMAKE_CURRENT_LIST_DIR}")
# /lib is often a link to /usr/lib, and the headers are only under /usr.
if(CMAKE_CURRENT_LIST_DIR MATCHES "^/lib")
  get_filename_component(_@PACKAGE@_folder "${CMAKE_CURRENT_LIST_DIR}" REALPATH)
endif()

include(CMakeFindDependencyMacro)
set(_@PACKAGE@_is_loading TRUE)
@NEEDS@unset(_@PACKAGE@_is_loading)
@IMPORTS@
unset(_names)
