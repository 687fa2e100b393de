# The tests replay the seeds. With ISOTYPE_FUZZER, which ./run sets, the same targets are linked to libFuzzer instead.
set(targets targets.cpp fuzzer.cpp ${PROJECT_SOURCE_DIR}/src/cli/parameters.cpp)
if(ISOTYPE_FUZZER)
  add_executable(fuzzer ${targets})
  target_include_directories(fuzzer PRIVATE ${PROJECT_SOURCE_DIR})
  target_link_libraries(fuzzer PRIVATE isotype_transform)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_executable(test_fuzz replay_test.cpp ${targets})
  target_link_libraries(test_fuzz PRIVATE isotype_testing)
  gtest_discover_tests(test_fuzz DISCOVERY_MODE PRE_TEST PROPERTIES LABELS fuzz TIMEOUT 600 ENVIRONMENT
                       LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/ignored-leaks.txt)
endif()
