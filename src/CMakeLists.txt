# The hot loops compile alone, so that no neighbour changes what is inlined. So does the one user of Eigen.
set_source_files_properties(monomial/baum_clausen.cpp monomial/class_two.cpp fourier/kernels/complex_kernels.cpp
                            fourier/kernels/single_kernels.cpp fourier/kernels/prime_field.cpp
                            fourier/channels/real_product.cpp unitary/kernels/kernels.cpp unitary/algebra/solvers.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(support/version.cpp PROPERTIES COMPILE_DEFINITIONS ISOTYPE_VERSION="${PROJECT_VERSION}")
include(catalog/sources.cmake)

# One static library per folder. Each may use the ones before it, and the outside libraries named with it.
set(below isotype_settings)
macro(isotype_layer folder)
  add_library(isotype_${folder} STATIC)
  isotype_sources(isotype_${folder} ${folder}/*.cpp)
  target_link_libraries(isotype_${folder} PUBLIC ${below} ${ARGN})
  set(below isotype_${folder})
endmacro()

isotype_layer(support)
isotype_layer(arithmetic isotype_on_use::flint isotype_on_use::gmp)
isotype_layer(groups)
isotype_layer(monomial isotype_external::xxhash)
isotype_layer(characters)
isotype_layer(irreps)
isotype_layer(fourier hwy::hwy isotype_external::blas ${CMAKE_DL_LIBS})
isotype_layer(unitary Eigen3::Eigen)
isotype_layer(rationality)
# Reduced lattices are the same on every CPU only if no product is fused with a sum.
target_compile_options(isotype_rationality PRIVATE -ffp-contract=off)
isotype_layer(facts)
isotype_layer(modules)
isotype_layer(formats isotype_on_use::zlib isotype_on_use::hdf5 isotype_external::deflate)
isotype_layer(catalog)
isotype_layer(survey)
isotype_layer(transform)

add_library(isotype_api OBJECT)
isotype_sources(isotype_api api/*.cpp)
target_link_libraries(isotype_api PUBLIC ${below})
if(SKBUILD)
  return()  # the Python package needs no more
endif()

add_library(isotype SHARED)
add_library(isotype::isotype ALIAS isotype)
target_link_libraries(isotype PRIVATE isotype_api)
target_link_options(isotype PRIVATE LINKER:--exclude-libs,ALL)
target_compile_features(isotype PUBLIC cxx_std_20)
target_include_directories(isotype PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                          $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(isotype PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 2)

add_library(isotype_mpi MODULE mpi/mpi_transport.cpp)
target_link_libraries(isotype_mpi PRIVATE isotype_settings MPI::MPI_CXX)
set_target_properties(isotype_mpi PROPERTIES PREFIX "" OUTPUT_NAME isotype-mpi LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# The program holds its own copy of the library, which spares it one more file to load.
add_executable(isotype_cli)
isotype_sources(isotype_cli cli/*.cpp)
target_link_libraries(isotype_cli PRIVATE isotype_api)
add_dependencies(isotype_cli isotype_mpi)
set_target_properties(isotype_cli PROPERTIES OUTPUT_NAME isotype RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/isotype)
target_compile_definitions(isotype_cli PRIVATE ISOTYPE_MPI_MODULE="$<TARGET_FILE_NAME:isotype_mpi>"
                                               ISOTYPE_MODULE_FOLDER="${module_folder}")
