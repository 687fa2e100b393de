#include "cli/group_argument.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::catalog_command {
namespace {

int run_import(const Arguments& arguments) {
  const SmallGroups catalog(catalog_location_of(arguments));
  const std::uint64_t groups =
      catalog.import_orders(arguments.text("--orders"), arguments.output(), arguments.options());
  fmt::print(stderr, "wrote {} groups to {}\n", with_commas(groups),
             arguments.text("--output", catalog.location().folder));
  return 0;
}

int run_list(const Arguments& arguments) {
  SmallGroups(catalog_location_of(arguments)).write_orders(arguments.text("--orders"), arguments.destination());
  return 0;
}

const Registration import_registration({
    .name = "catalog import",
    .rank = 60,
    .summary = "Add orders of the Small Groups library, from an installed GAP",
    .example = "isotype catalog import --orders 2187,2401",
    .parameters = with_catalog({
        {.name = "--orders", .value = "LIST", .help = "the orders to add, such as 2001..2040,2187", .required = true},
        {"-o,--output", "FILE", "write all orders to one file instead, as for the built-in catalog"},
    }),
    .run = run_import,
});

const Registration list_registration({
    .name = "catalog list",
    .rank = 61,
    .summary = "Show which orders the catalog holds, and how many groups",
    .example = "isotype catalog list\nisotype catalog list --orders 128,256 --format json",
    .parameters = with_catalog({
        {"--orders", "LIST", "only these orders"},
        format_option({"page", "json"}),
        output_option(),
    }),
    .run = run_list,
});

}  // namespace
}  // namespace isotype::cli::catalog_command
