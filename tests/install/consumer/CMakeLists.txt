cmake_minimum_required(VERSION 3.25)
project(consumer CXX)

if(ISOTYPE_URL)
  include(FetchContent)
  FetchContent_Declare(isotype GIT_REPOSITORY ${ISOTYPE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(isotype)
else()
  find_package(isotype 1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE isotype::isotype)
add_custom_command(TARGET consumer POST_BUILD COMMAND isotype::program --version)
