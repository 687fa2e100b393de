# `ctest -L python` runs these alone.
if(NOT TARGET isotype_python)
  return()
endif()

add_test(NAME Python.package COMMAND ${ISOTYPE_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(Python.package PROPERTIES LABELS python TIMEOUT 600 ENVIRONMENT
                     "PYTHONPATH=${PROJECT_BINARY_DIR}/python;ISOTYPE_PROGRAM=$<TARGET_FILE:isotype_cli>")
