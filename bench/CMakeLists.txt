find_package(benchmark REQUIRED)
isotype_find_plain(fftw fftw3.h fftw3)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source ${sources})
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE isotype isotype_transform benchmark::benchmark isotype_external::fftw)
endforeach()
