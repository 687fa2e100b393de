# Loading HDF5 and FLINT, with the forty libraries behind them, takes longer than most groups' mathematics.
#
# isotype_load_on_use(NAME TARGET FILE [VARIABLES]) makes isotype_on_use::NAME, which is used like TARGET but loads
# its shared C library FILE at the first call. It puts a stub for each function before the library on the link line.
# The linker keeps the stubs that are called and drops the library, whose folder stays in the run path. Callers need
# not know, and whatever has no stub is simply linked: static libraries, and all on processors other than x86-64.
#
# Variables whose names match the pattern VARIABLES become calls that return their address, as errno does.
function(isotype_load_on_use name target file)
  if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
    execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${file} OUTPUT_VARIABLE headers ERROR_QUIET)
    execute_process(COMMAND ${CMAKE_NM} -D --defined-only ${file} OUTPUT_VARIABLE symbols ERROR_QUIET)
  endif()
  if(NOT headers MATCHES "SONAME +([^\n]+)")
    add_library(isotype_on_use::${name} INTERFACE IMPORTED)
    target_link_libraries(isotype_on_use::${name} INTERFACE ${target})
    return()
  endif()
  set(soname ${CMAKE_MATCH_1})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  set_property(GLOBAL APPEND PROPERTY ISOTYPE_LOADED_LIBRARIES ${file})
  set(stem ${ISOTYPE_GENERATED}/stubs/${name})
  add_library(isotype_stubs_${name} STATIC ${stem}.cpp)
  add_library(isotype_on_use::${name} ALIAS isotype_stubs_${name})
  target_include_directories(isotype_stubs_${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_options(isotype_stubs_${name} PRIVATE -fno-lto)
  target_link_libraries(isotype_stubs_${name} PUBLIC ${target} ${CMAKE_DL_LIBS})

  string(REGEX MATCHALL " T [A-Za-z0-9_]+" entries "${symbols}")
  list(FILTER entries EXCLUDE REGEX " T (_Z.*|_init|_fini)$")
  list(TRANSFORM entries REPLACE " T " "function ")
  list(REMOVE_DUPLICATES entries)
  if(ARGN)
    string(REGEX MATCHALL " [BD] [A-Za-z0-9_]+" variables "${symbols}")
    list(FILTER variables INCLUDE REGEX " . (${ARGN})$")
    list(TRANSFORM variables REPLACE " . (.*)" "#define \\1 (*isotype_\\1())\n" OUTPUT_VARIABLE macros)
    list(JOIN macros "" macros)
    file(CONFIGURE OUTPUT ${stem}.h CONTENT "#pragma GCC system_header\n${macros}")
    target_compile_options(isotype_stubs_${name} INTERFACE "SHELL:-include \"${stem}.h\"")
    list(TRANSFORM variables REPLACE " . " "variable ")
    list(APPEND entries ${variables})
  endif()
  list(JOIN entries "\n" entries)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/load_on_use.cpp.in ${stem}.cpp @ONLY)
endfunction()
