# What `cmake --install` puts under the prefix. The catalog is compiled into the program and the library.
include(CMakePackageConfigHelpers)

# The same two names serve find_package and FetchContent.
add_executable(isotype::program ALIAS isotype_cli)
set_target_properties(isotype_cli PROPERTIES EXPORT_NAME program)

# On a cluster the libraries often come from modules, outside the loader's own path.
if(NOT DEFINED CMAKE_INSTALL_RPATH_USE_LINK_PATH)
  set_target_properties(isotype isotype_cli isotype_mpi PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/isotype)
set(doc_folder ${CMAKE_INSTALL_DATAROOTDIR}/doc/isotype)
install(TARGETS isotype isotype_cli EXPORT isotype)
install(TARGETS isotype_mpi DESTINATION ${CMAKE_INSTALL_LIBDIR}/isotype)
install(DIRECTORY include/isotype TYPE INCLUDE)
# The library is shared and its headers need only the standard library, so the targets are the whole configuration.
install(EXPORT isotype NAMESPACE isotype:: FILE isotypeConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(${PROJECT_BINARY_DIR}/isotypeConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/isotypeConfigVersion.cmake DESTINATION ${config_folder})

install(FILES src/gap/isotype.g DESTINATION ${CMAKE_INSTALL_DATADIR}/isotype)
install(DIRECTORY jobs DESTINATION ${CMAKE_INSTALL_DATADIR}/isotype USE_SOURCE_PERMISSIONS OPTIONAL
        PATTERN __pycache__ EXCLUDE)
install(FILES README.md DESTINATION ${doc_folder} OPTIONAL)
install(DIRECTORY docs DESTINATION ${doc_folder} OPTIONAL)
install(DIRECTORY examples DESTINATION ${doc_folder} OPTIONAL PATTERN __pycache__ EXCLUDE)
install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)
install(FILES data/LICENSE data/README.md DESTINATION ${doc_folder}/data)

# The program prints its own manual page and completions, so they cannot fall behind its options.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  set(generated ${PROJECT_BINARY_DIR}/generated)
  add_custom_command(
    OUTPUT ${generated}/isotype.1.gz ${generated}/isotype ${generated}/_isotype
    COMMAND ${CMAKE_COMMAND} -E make_directory ${generated}
    COMMAND isotype_cli manual -o ${generated}/isotype.1
    COMMAND gzip -9nf ${generated}/isotype.1
    COMMAND isotype_cli completion bash -o ${generated}/isotype
    COMMAND isotype_cli completion zsh -o ${generated}/_isotype
    DEPENDS isotype_cli
    COMMENT "Writing the manual page and the shell completions"
    VERBATIM)
  add_custom_target(isotype_manual ALL DEPENDS ${generated}/isotype.1.gz)
  install(FILES ${generated}/isotype.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${generated}/isotype DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions)
  # Debian's zsh looks in site-functions under /usr/local, and in vendor-completions under /usr.
  install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX MATCHES \"^/usr$|/DEB/.*/usr$\" AND EXISTS /etc/debian_version)
      set(folder vendor-completions)
    endif()
    cmake_path(APPEND CMAKE_INSTALL_PREFIX \"${CMAKE_INSTALL_DATAROOTDIR}\" zsh \${folder} OUTPUT_VARIABLE folder)
    file(INSTALL \"${generated}/_isotype\" DESTINATION \"\${folder}\")")
endif()

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/package.cmake)
endif()
