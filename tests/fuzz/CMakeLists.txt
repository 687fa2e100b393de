# Within the project, this folder replays the seeds as a test. As a project of its own, which ./run configures with
# clang, it builds the fuzzer: the parsers in sources.txt with the sanitizers, and the rest from the ordinary build.
cmake_minimum_required(VERSION 3.25)

if(NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  add_executable(test_fuzz replay_test.cpp targets.cpp fuzzer.cpp ${PROJECT_SOURCE_DIR}/src/cli/parameters.cpp)
  target_link_libraries(test_fuzz PRIVATE isotype_testing)
  gtest_discover_tests(test_fuzz DISCOVERY_MODE PRE_TEST PROPERTIES LABELS fuzz TIMEOUT 600)
  return()
endif()

project(isotype_fuzzer LANGUAGES C CXX)
get_filename_component(root ../.. ABSOLUTE)
find_package(fmt REQUIRED)
find_package(HDF5 REQUIRED COMPONENTS C)

file(STRINGS sources.txt patterns REGEX "^[^#]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS sources.txt)
list(TRANSFORM patterns PREPEND ${root}/src/)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
include(${root}/src/catalog/sources.cmake)

add_executable(fuzzer fuzzer.cpp targets.cpp ${sources})
target_include_directories(fuzzer PRIVATE ${root} ${root}/src ${root}/include)
target_compile_definitions(fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(fuzzer PRIVATE -std=c++20 -O1 -gline-tables-only -ffunction-sections ${sanitizers})
target_link_options(fuzzer PRIVATE ${sanitizers} LINKER:--gc-sections)
foreach(folder transform survey catalog formats modules facts fourier irreps characters monomial groups arithmetic support)
  target_link_libraries(fuzzer PRIVATE ${root}/build/src/libisotype_${folder}.a)
endforeach()
# The ordinary build reaches HDF5's variables through its stubs.
file(GLOB stubs ${root}/build/libisotype_stubs_hdf5.a)
target_link_libraries(fuzzer PRIVATE ${stubs} HDF5::HDF5 fmt::fmt flint gmp deflate z xxhash gomp)
