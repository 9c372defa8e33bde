# `gen-make init --from cmake` has CMake read this after each project(). It brings out what neither the file API nor
# a trace would tell.
include_guard(GLOBAL)

# test_big_endian reads these and caches nothing, so this is the only way to give it the other answer.
if(GEN_MAKE_BYTE_ORDER)
  set(CMAKE_C_BYTE_ORDER ${GEN_MAKE_BYTE_ORDER})
  set(CMAKE_CXX_BYTE_ORDER ${GEN_MAKE_BYTE_ORDER})
endif()

# A trace shows a command's arguments, but not the variables that configure_file reads, so each of them is named in a
# command of its own first.
function(configure_file _gen_make_input)
  get_filename_component(_gen_make_path "${_gen_make_input}" ABSOLUTE)
  if(EXISTS "${_gen_make_path}" AND NOT "${ARGN}" MATCHES "COPYONLY")
    file(READ "${_gen_make_path}" _gen_make_text)
    string(REGEX MATCHALL "@[A-Za-z0-9_]+@|[$]{[A-Za-z0-9_]+}|cmakedefine(01)?[ \t]+[A-Za-z0-9_]+"
           _gen_make_uses "${_gen_make_text}")
    foreach(_gen_make_use IN LISTS _gen_make_uses)
      string(REGEX REPLACE "^cmakedefine(01)?[ \t]+|[@{}$]" "" _gen_make_name "${_gen_make_use}")
      set(_gen_make_value "${_gen_make_name}" "${${_gen_make_name}}")
    endforeach()
  endif()
  # A command that is defined again stays at hand under this name.
  _configure_file("${_gen_make_input}" ${ARGN})
endfunction()

# This would enter the temporary copy in the user's package registry, where other projects would find it.
macro(export)
  if(NOT "${ARGV0}" STREQUAL "PACKAGE")
    _export(${ARGV})
  endif()
endmacro()

# A static or interface library has no link, and the latter no compile either, so the file API can't say what they pass
# on. A program that uses nothing but that library shows it. These programs are never built.
function(_gen_make_add_user name library)
  add_executable(${name} EXCLUDE_FROM_ALL "${_gen_make_source}")
  set_target_properties(${name} PROPERTIES LINK_LIBRARIES "${library}" INCLUDE_DIRECTORIES "" COMPILE_OPTIONS "")
endfunction()

function(_gen_make_add_users_in folder)
  get_directory_property(targets DIRECTORY "${folder}" BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type MATCHES "^(STATIC|INTERFACE)_LIBRARY$")
      _gen_make_add_user(_gen_make_user_${target} ${target})
    endif()
  endforeach()
  get_directory_property(subfolders DIRECTORY "${folder}" SUBDIRECTORIES)
  foreach(subfolder IN LISTS subfolders)
    _gen_make_add_users_in("${subfolder}")
  endforeach()
endfunction()

function(_gen_make_add_users)
  if(CMAKE_CXX_COMPILER_LOADED)
    set(_gen_make_source "${CMAKE_BINARY_DIR}/CMakeFiles/user.cpp")
  elseif(CMAKE_C_COMPILER_LOADED)
    set(_gen_make_source "${CMAKE_BINARY_DIR}/CMakeFiles/user.c")
  else()
    return()
  endif()
  file(TOUCH "${_gen_make_source}")
  # This one uses nothing, so it shows what every program gets.
  _gen_make_add_user(_gen_make_user_ "")
  _gen_make_add_users_in("${CMAKE_SOURCE_DIR}")
endfunction()

if(NOT GEN_MAKE_WITHOUT_USERS)
  cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL _gen_make_add_users)
endif()
