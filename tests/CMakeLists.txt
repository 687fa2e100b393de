find_package(GTest REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
include(GoogleTest)

# Tests compile twice as fast with less optimization. What they call is optimized as always.
string(REPLACE "-O2" "-O1" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

add_library(isotype_testing STATIC support/paths.cpp support/scratch.cpp)
target_link_libraries(isotype_testing PUBLIC isotype_transform GTest::gtest_main nlohmann_json::nlohmann_json)
target_include_directories(isotype_testing PUBLIC ${PROJECT_SOURCE_DIR})
set_source_files_properties(support/paths.cpp PROPERTIES COMPILE_DEFINITIONS
                            "ISOTYPE_PROGRAM=\"$<TARGET_FILE:isotype_cli>\";ISOTYPE_SOURCE=\"${PROJECT_SOURCE_DIR}\"")

set_source_files_properties(support/scratch.cpp PROPERTIES COMPILE_DEFINITIONS ISOTYPE_PYTHON="${ISOTYPE_PYTHON}")

foreach(folder support arithmetic groups monomial characters irreps fourier unitary rationality facts modules formats catalog survey transform api cli docs)
  add_executable(test_${folder})
  isotype_sources(test_${folder} ${folder}/*_test.cpp)
  target_link_libraries(test_${folder} PRIVATE isotype_testing $<$<STREQUAL:${folder},api>:isotype>)
  if(folder MATCHES "api|cli|docs")
    add_dependencies(test_${folder} isotype_cli)
  endif()
  gtest_discover_tests(test_${folder} DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${folder} TIMEOUT 600 ENVIRONMENT
                       LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/ignored-leaks.txt:print_suppressions=0)
endforeach()

add_subdirectory(fuzz)
add_subdirectory(install)
add_subdirectory(python)
add_subdirectory(released)

target_sources(test_cli PRIVATE ${PROJECT_SOURCE_DIR}/src/cli/terminal.cpp)
add_dependencies(test_docs isotype)
list(JOIN sanitizers " " example_flags)
target_compile_definitions(test_docs PRIVATE
  ISOTYPE_COMPILE="${CMAKE_CXX_COMPILER} -std=c++20 ${example_flags} -I'${PROJECT_SOURCE_DIR}/include'"
  ISOTYPE_LINK="'$<TARGET_FILE:isotype>' -Wl,-rpath,'$<TARGET_FILE_DIR:isotype>'")
