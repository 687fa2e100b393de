# The files that embedded.cpp copies into the library. Their hashes are part of its compile command, because neither the
# build tool nor a compiler cache sees what the assembler reads.
set(catalog_file ${CMAKE_CURRENT_LIST_DIR}/../../data/small_groups.catalog)
set(export_script ${CMAKE_CURRENT_LIST_DIR}/export_small_groups.g)
file(MD5 ${catalog_file} catalog_hash)
file(MD5 ${export_script} script_hash)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${catalog_file} ${export_script})
set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/embedded.cpp PROPERTY COMPILE_DEFINITIONS
             ISOTYPE_CATALOG_FILE="${catalog_file}" ISOTYPE_EXPORT_SCRIPT="${export_script}"
             ISOTYPE_EMBEDDED_${catalog_hash}_${script_hash})
