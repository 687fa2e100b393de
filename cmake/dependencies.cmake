find_package(OpenMP REQUIRED COMPONENTS CXX)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(HDF5 REQUIRED COMPONENTS C)
find_package(ZLIB REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)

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
