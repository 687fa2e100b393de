# One test for each file of cases. `ctest -L released` runs these alone.
file(GLOB topics CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.txt)
list(REMOVE_ITEM topics CMakeLists.txt)
list(TRANSFORM topics REPLACE "\\.txt$" "")

foreach(topic ${topics})
  add_test(NAME Released.${topic}
           COMMAND ${ISOTYPE_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/check.py $<TARGET_FILE:isotype_cli> ${topic})
  set_tests_properties(Released.${topic} PROPERTIES LABELS released TIMEOUT 600)
endforeach()
