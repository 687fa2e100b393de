# Each way to install, tried outside the checkout. `ctest -L install` runs these alone, and `-LE install` the rest.
if(ISOTYPE_SANITIZE)
  return()
endif()

set(ways prefix fetch)
if(EXISTS /etc/debian_version AND ISOTYPE_flint_LIBRARY MATCHES "^/usr/lib/")
  list(APPEND ways package)  # it can depend only on Debian's own libraries
endif()
if(TARGET isotype_python)
  set(environment PYTHON=${ISOTYPE_PYTHON} "PYTHONPATH=$ENV{PYTHONPATH}")
  execute_process(COMMAND ${ISOTYPE_PYTHON} -c "import scikit_build_core" RESULT_VARIABLE lacks_builder ERROR_QUIET)
  if(NOT lacks_builder)
    list(APPEND ways pip)  # environment.yml and .ci/run have it, but not Debian 12
  endif()
endif()
foreach(way ${ways})
  add_test(NAME Install.${way} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check ${way} ${PROJECT_BINARY_DIR})
  set_tests_properties(Install.${way} PROPERTIES LABELS install TIMEOUT 3000 RESOURCE_LOCK install
                       ENVIRONMENT "${environment}")
endforeach()
