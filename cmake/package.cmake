# `cpack` in the build folder makes isotype_VERSION_ARCHITECTURE.deb. It needs Debian's dpkg-dev and file.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The isotype authors" CACHE STRING "The maintainer that the Debian package names")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "exact representations and Fourier transforms of finite groups")
set(CPACK_PACKAGE_DESCRIPTION
    "isotype computes irreducible representations and character tables exactly,
decomposes representations, transforms and convolves signals on a group, and
surveys the Small Groups library on threads and MPI ranks.

This package holds the program, the C++ library with its headers, and the
groups up to order 511.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\\\.git/" "/build[^/]*/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
# dpkg-shlibdeps finds what is linked. The owners of the libraries that are loaded on use are looked up when cpack runs.
get_property(CPACK_ISOTYPE_LOADED_LIBRARIES GLOBAL PROPERTY ISOTYPE_LOADED_LIBRARIES)
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/package_depends.cmake)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS libopenblas0-openmp)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gap-core, gap-smallgrp, gap-smallgrp-extra, python3-h5py")
if(TARGET isotype_python)
  string(REGEX MATCH "[0-9]+$" minor ${ISOTYPE_PYTHON_VERSION})
  math(EXPR minor "${minor} + 1")
  string(APPEND CPACK_PACKAGE_DESCRIPTION " It has the Python package too.")
  string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", python3 (>= ${ISOTYPE_PYTHON_VERSION}), python3 (<< 3.${minor}), python3-numpy")
  string(APPEND CPACK_DEBIAN_PACKAGE_SUGGESTS ", python3-pandas, python3-torch")
endif()

include(CPack)
