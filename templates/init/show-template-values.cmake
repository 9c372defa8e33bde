# `gen-make init --from cmake` has CMake read this after each project(). A trace shows a command's arguments, but not
# the variables that configure_file reads, so this names each of them in a command of its own first.
include_guard(GLOBAL)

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
