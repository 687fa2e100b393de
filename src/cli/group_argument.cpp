#include "cli/group_argument.hpp"

namespace isotype::cli {

std::vector<Parameter> with_catalog(std::vector<Parameter> own) {
  own.push_back({.name = "--catalog",
                 .value = "FOLDER",
                 .help = "where imported orders are kept (default: ISOTYPE_CATALOG, else the XDG data folder)"});
  own.push_back(
      {.name = "--gap",
       .value = "PATH",
       .help = "a GAP installation, for its libraries and for imports (default: ISOTYPE_GAP, else the system's)"});
  return own;
}

CatalogLocation catalog_location_of(const Arguments& arguments) {
  return {.folder = arguments.text("--catalog"), .gap = arguments.text("--gap")};
}

std::vector<Parameter> with_group(std::vector<Parameter> own) {
  own.insert(own.begin(),
             {.name = "GROUP",
              .help = "an id (128.134), a family (dihedral:8, sl:2,7, M11, point:Oh, 12T100), code:ORDER:CODE, a "
                      "product (A*B, A^K, A wr B), "
                      "or a file or - with a presentation, permutations, matrices or a multiplication table"});
  return with_catalog(std::move(own));
}

Group group_of(const Arguments& arguments) {
  return SmallGroups(catalog_location_of(arguments)).load_group(arguments.text("GROUP"), arguments.options());
}

}  // namespace isotype::cli
