install(TARGETS isotype isotype_cli)
install(DIRECTORY include/isotype TYPE INCLUDE)
