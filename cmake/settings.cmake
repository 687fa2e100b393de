# What every target of the project is compiled with.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

add_library(isotype_settings INTERFACE)
target_include_directories(isotype_settings INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR}/include)
target_link_libraries(isotype_settings INTERFACE OpenMP::OpenMP_CXX fmt::fmt)
target_compile_options(isotype_settings INTERFACE -Wall -Wextra -Wshadow $<$<BOOL:${ISOTYPE_WERROR}>:-Werror>)
target_link_options(isotype_settings INTERFACE LINKER:--as-needed)

if(ISOTYPE_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(isotype_settings INTERFACE -Og -g1 ${sanitizers})
  target_link_options(isotype_settings INTERFACE ${sanitizers})
elseif(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # A project that embeds this one without a build type still gets fast code.
  target_compile_options(isotype_settings INTERFACE $<$<CONFIG:>:-O2>)
endif()
