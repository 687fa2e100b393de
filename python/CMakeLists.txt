# The package isotype: the files in isotype/, and the module _core. BUILD/python holds it as it is installed.
# One short run of the interpreter tells all that is needed, so that a build of the program alone loses no time.
execute_process(
  COMMAND ${ISOTYPE_PYTHON} -c "
import importlib.util, os, sysconfig
found = importlib.util.find_spec('pybind11')
print(sysconfig.get_path('include'), sysconfig.get_config_var('EXT_SUFFIX'), sysconfig.get_python_version(),
      os.path.dirname(found.origin) + '/include' if found and found.origin else '.', sep=';', end='')"
  OUTPUT_VARIABLE answers ERROR_QUIET)
list(POP_FRONT answers python_headers python_suffix python_version pybind11_headers)
find_path(pybind11_folder pybind11/pybind11.h HINTS ${pybind11_headers} NO_CACHE)
if(NOT pybind11_folder OR NOT EXISTS ${python_headers}/Python.h)
  set(lack "The Python package needs pybind11 and the headers of ${ISOTYPE_PYTHON}: cmake/install-dependencies python")
  if(NOT ISOTYPE_PYTHON_PACKAGE STREQUAL AUTO)
    message(FATAL_ERROR ${lack})
  endif()
  message(STATUS "${lack}. Building without it.")
  return()
endif()

# Like the program it holds its own copy of the library, so it can be moved alone. It sees only the public headers.
set(package ${PROJECT_BINARY_DIR}/python/isotype)
add_library(isotype_python MODULE $<TARGET_OBJECTS:isotype_api>)
isotype_sources(isotype_python binding/*.cpp)
target_include_directories(isotype_python PRIVATE ${PROJECT_SOURCE_DIR}/include)
target_include_directories(isotype_python SYSTEM PRIVATE ${python_headers} ${pybind11_folder})
target_compile_definitions(isotype_python PRIVATE ISOTYPE_VERSION="${PROJECT_VERSION}")
target_compile_options(isotype_python PRIVATE -O1 $<TARGET_PROPERTY:isotype_settings,INTERFACE_COMPILE_OPTIONS>)
target_link_libraries(isotype_python PRIVATE $<LINK_ONLY:isotype_api>)
target_link_options(isotype_python PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(isotype_python PROPERTIES PREFIX "" OUTPUT_NAME _core SUFFIX ${python_suffix}
                                                LIBRARY_OUTPUT_DIRECTORY ${package})
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set_target_properties(isotype_python PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

file(GLOB files CONFIGURE_DEPENDS isotype/*.py isotype/*.pyi isotype/py.typed)
file(MAKE_DIRECTORY ${package})
foreach(file ${files})
  cmake_path(GET file FILENAME name)
  file(CREATE_LINK ${file} ${package}/${name} SYMBOLIC)
endforeach()

# The folder in which the interpreter looks depends on the prefix, which only `cmake --install` knows.
set(ISOTYPE_PYTHON_FOLDER "" CACHE STRING "Where the Python package goes, from the prefix. Empty for the usual place.")
install(CODE "
  set(python_folder \"${ISOTYPE_PYTHON_FOLDER}\")
  if(python_folder STREQUAL \"\")
    set(python_folder lib/python${python_version}/site-packages)
    if(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX MATCHES \"^/usr$|/DEB/.*/usr$\")
      set(python_folder lib/python3/dist-packages)
    elseif(EXISTS /etc/debian_version AND CMAKE_INSTALL_PREFIX STREQUAL /usr/local)
      set(python_folder lib/python${python_version}/dist-packages)
    endif()
  endif()" COMPONENT python)
install(TARGETS isotype_python DESTINATION "\${python_folder}/isotype" COMPONENT python)
install(FILES ${files} DESTINATION "\${python_folder}/isotype" COMPONENT python)
set(ISOTYPE_PYTHON_VERSION ${python_version} PARENT_SCOPE)
