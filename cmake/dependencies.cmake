# An active conda environment that was made from environment.yml comes before the system.
set(ISOTYPE_PYTHON /usr/bin/python3)  # for the package and the tests; Debian's packages serve no other
if(PROJECT_IS_TOP_LEVEL AND EXISTS "$ENV{CONDA_PREFIX}/include/flint/flint.h")
  list(APPEND CMAKE_PREFIX_PATH $ENV{CONDA_PREFIX})
  set(ISOTYPE_PYTHON $ENV{CONDA_PREFIX}/bin/python3)
endif()
if(Python_EXECUTABLE)
  set(ISOTYPE_PYTHON ${Python_EXECUTABLE})
endif()

find_package(OpenMP 4.5 REQUIRED COMPONENTS CXX)
if(NOT SKBUILD)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI 3.0 REQUIRED COMPONENTS CXX)
endif()
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(ZLIB 1.2.3 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)

# For libraries that ship no CMake files.
function(isotype_find_plain target header library)
  find_path(ISOTYPE_${target}_INCLUDE ${header} REQUIRED)
  find_library(ISOTYPE_${target}_LIBRARY ${library} REQUIRED)
  add_library(isotype_external::${target} UNKNOWN IMPORTED)
  set_target_properties(isotype_external::${target} PROPERTIES
                        IMPORTED_LOCATION ${ISOTYPE_${target}_LIBRARY}
                        INTERFACE_INCLUDE_DIRECTORIES ${ISOTYPE_${target}_INCLUDE})
endfunction()

isotype_find_plain(flint flint/flint.h flint)
isotype_find_plain(gmp gmp.h gmp)
isotype_find_plain(blas cblas.h openblas)
isotype_find_plain(deflate libdeflate.h deflate)
isotype_find_plain(xxhash xxhash.h xxhash)

# HDF5's own CMake files refuse a request for any older version, and FLINT has none.
file(STRINGS ${ISOTYPE_flint_INCLUDE}/flint/flint.h flint_version REGEX "define +FLINT_VERSION ")
string(REGEX MATCH "[0-9.]+" flint_version "${flint_version}")
if(HDF5_VERSION VERSION_LESS 1.10.7 OR flint_version VERSION_LESS 2.9)
  message(FATAL_ERROR "isotype needs HDF5 1.10.7 and FLINT 2.9 or later, and has found ${HDF5_VERSION} and "
                      "${flint_version}. environment.yml takes both from conda-forge.")
endif()

if(fmt_VERSION VERSION_GREATER_EQUAL 12)
  # fmt/core.h then declares fmt::format, as it did before. In older versions it is far lighter than fmt/format.h.
  target_compile_definitions(isotype_settings INTERFACE FMT_DEPRECATED_HEAVY_CORE)
endif()
if(HDF5_VERSION VERSION_GREATER_EQUAL 2)
  target_compile_definitions(isotype_settings INTERFACE H5Dread_chunk_vers=1)
endif()

list(GET HDF5_C_LIBRARIES 0 hdf5_file)
if(TARGET ${hdf5_file})
  get_target_property(hdf5_file ${hdf5_file} LOCATION)
endif()
include(${CMAKE_CURRENT_LIST_DIR}/load_on_use.cmake)
isotype_load_on_use(hdf5 HDF5::HDF5 ${hdf5_file} "H5.*_g")
isotype_load_on_use(flint isotype_external::flint ${ISOTYPE_flint_LIBRARY})
isotype_load_on_use(gmp isotype_external::gmp ${ISOTYPE_gmp_LIBRARY})
list(GET ZLIB_LIBRARIES -1 zlib_file)
isotype_load_on_use(zlib ZLIB::ZLIB ${zlib_file})
