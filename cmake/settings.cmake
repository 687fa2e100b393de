# What every target of the project is compiled with.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Where generated sources go. Their paths are part of what a compiler cache remembers.
if(NOT ISOTYPE_GENERATED)
  set(ISOTYPE_GENERATED ${PROJECT_BINARY_DIR})
endif()

add_library(isotype_settings INTERFACE)
target_include_directories(isotype_settings INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(isotype_settings INTERFACE OpenMP::OpenMP_CXX fmt::fmt)
target_compile_options(isotype_settings INTERFACE -Wall -Wextra -Wshadow $<$<BOOL:${ISOTYPE_WERROR}>:-Werror>)
target_link_options(isotype_settings INTERFACE LINKER:--as-needed LINKER:--gc-sections)

if(ISOTYPE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(isotype_settings INTERFACE -Og -g1 ${sanitizers})
  target_link_options(isotype_settings INTERFACE ${sanitizers})
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # A project that embeds this one without a build type still gets fast code.
  target_compile_options(isotype_settings INTERFACE $<$<CONFIG:>:-O2>)
endif()

# Adds the sources that match the patterns to a target, each folder as one unit, so that its headers are read and its
# templates instantiated once. Private names must therefore differ within a folder. A source compiles alone if it has
# definitions of its own, or SKIP_UNITY_BUILD_INCLUSION. Unlike CMake's own units these hold no absolute path, so a
# compiler cache serves every checkout.
function(isotype_sources target)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
  foreach(source ${sources})
    get_source_file_property(definitions ${source} COMPILE_DEFINITIONS)
    get_source_file_property(alone ${source} SKIP_UNITY_BUILD_INCLUSION)
    if(definitions OR alone OR NOT ISOTYPE_UNITY)
      target_sources(${target} PRIVATE ${source})
    else()
      cmake_path(GET source PARENT_PATH folder)
      string(MAKE_C_IDENTIFIER "${target}/${folder}" unit)
      list(APPEND units ${unit})
      string(APPEND text_${unit} "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
    endif()
  endforeach()
  list(REMOVE_DUPLICATES units)
  file(RELATIVE_PATH here ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  foreach(unit ${units})
    file(CONFIGURE OUTPUT ${ISOTYPE_GENERATED}/${here}/units/${unit}.cpp CONTENT "${text_${unit}}")
    target_sources(${target} PRIVATE ${ISOTYPE_GENERATED}/${here}/units/${unit}.cpp)
  endforeach()
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
