#include "catalog/embedded.hpp"

// Defines the symbols `name` and `name_end` around the file's bytes.
#define ISOTYPE_EMBED(name, path)                                                        \
  asm(".pushsection .rodata\n" #name ":\n.incbin \"" path "\"\n" #name                   \
      "_end:\n"                                                                          \
      ".globl " #name ", " #name "_end\n.hidden " #name ", " #name "_end\n.popsection"); \
  extern "C" [[gnu::visibility("hidden")]] const char name[], name##_end[]  // NOLINT(bugprone-macro-parentheses)

ISOTYPE_EMBED(isotype_small_groups, ISOTYPE_CATALOG_FILE);
ISOTYPE_EMBED(isotype_export_script, ISOTYPE_EXPORT_SCRIPT);

namespace isotype::catalog {

std::string_view embedded_catalog() { return {+isotype_small_groups, +isotype_small_groups_end}; }

std::string_view embedded_export_script() { return {+isotype_export_script, +isotype_export_script_end}; }

}  // namespace isotype::catalog
