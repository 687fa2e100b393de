foreach(library ${CPACK_ISOTYPE_LOADED_LIBRARIES})
  file(REAL_PATH ${library} library)
  string(REGEX REPLACE "^/usr/" "*/" pattern ${library})  # dpkg may know it under /lib
  execute_process(COMMAND dpkg-query --search ${pattern} OUTPUT_VARIABLE owner COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^:]+" owner "${owner}")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", ${owner}")
endforeach()
