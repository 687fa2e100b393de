cmake_minimum_required(VERSION 3.25)
project(isotype VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Exact irreducible representations of finite groups, and their fast Fourier transforms")

option(ISOTYPE_TESTS "Build the tests" OFF)
option(ISOTYPE_BENCHMARKS "Build the benchmarks" OFF)
option(ISOTYPE_WERROR "Treat warnings as errors" OFF)
option(ISOTYPE_UNITY "Compile each folder as one unit" ON)
option(ISOTYPE_SANITIZE "Build with ASan and UBSan" OFF)
option(ISOTYPE_FUZZER "Build the fuzzer in place of the tests; see tests/fuzz/run" OFF)
set(ISOTYPE_PYTHON_PACKAGE AUTO CACHE STRING "Build the Python package: ON, OFF, or AUTO where pybind11 is there")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/settings.cmake)
include(cmake/dependencies.cmake)
add_subdirectory(src)
if(ISOTYPE_PYTHON_PACKAGE AND NOT ISOTYPE_SANITIZE AND NOT ISOTYPE_FUZZER
   AND (PROJECT_IS_TOP_LEVEL OR NOT ISOTYPE_PYTHON_PACKAGE STREQUAL AUTO))
  add_subdirectory(python)
endif()
if(SKBUILD)
  return()  # pip installs only the package
endif()
include(cmake/install.cmake)

if(ISOTYPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ISOTYPE_FUZZER)
  add_subdirectory(tests/fuzz)
endif()
if(ISOTYPE_BENCHMARKS)
  add_subdirectory(bench)
endif()
