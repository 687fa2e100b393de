#include "catalog/import.hpp"
#include "cli/group_argument.hpp"
#include "formats/text/json_writer.hpp"
#include "formats/text/number_ranges.hpp"
#include "formats/text/text_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::catalog_command {
namespace {

std::vector<std::uint64_t> orders_of(const Arguments& arguments) {
  std::vector<std::uint64_t> orders;
  for (const auto& [first, last] : formats::parse_ranges(arguments.text("--orders"), "--orders")) {
    if (last - first >= catalog::kMostImportedOrders - orders.size()) {
      fail<LimitError>("--orders {}: the limit is {} orders at a time", excerpt(arguments.text("--orders")),
                       catalog::kMostImportedOrders);
    }
    for (std::uint64_t step = 0; step <= last - first; ++step) orders.push_back(first + step);
  }
  return orders;
}

int run_import(const Arguments& arguments) {
  const catalog::Catalog catalog(catalog_location_of(arguments));
  const std::vector<std::uint64_t> orders = orders_of(arguments);
  std::optional<formats::TextOutput> one_file;
  if (arguments.has("--output")) one_file.emplace(arguments.output());
  catalog::CatalogImport import(catalog, orders);
  {
    Stage progress(arguments.run(), "import", import.groups(), "groups");
    while (import.read_group()) {
      if (!one_file) import.save_to_folder();
      progress.advance(1);
    }
  }
  if (one_file) {
    one_file->write(import.as_one_file());
    one_file->finish();
  }
  fmt::print(stderr, "wrote {} groups to {}\n", with_commas(import.groups()),
             one_file ? arguments.output() : catalog.location().folder);
  return 0;
}

/// One line for each run of consecutive orders from one source.
void print_page(const catalog::Catalog& catalog, const std::vector<std::uint64_t>& orders,
                formats::TextOutput& output) {
  output.print("{:<12} {:>12}  {}\n", "orders", "groups", "source");
  for (std::size_t first = 0, end = 0; first < orders.size(); first = end) {
    const std::string source = catalog.order(orders[first]).source();
    std::uint64_t groups = 0;
    for (; end < orders.size() && orders[end] - orders[first] == end - first; ++end) {
      if (catalog.order(orders[end]).source() != source) break;
      groups += catalog.order(orders[end]).count();
    }
    const formats::NumberRange range{orders[first], orders[end - 1]};
    output.print("{:<12} {:>12}  {}\n", formats::ranges_text({&range, 1}), with_commas(groups), source);
  }
  output.print("\n{}\n", catalog::built_in_catalog().credit());
}

void print_json(const catalog::Catalog& catalog, const std::vector<std::uint64_t>& orders,
                formats::TextOutput& output) {
  formats::JsonWriter json(output, "isotype-catalog", 1);
  json.key("credit").value(catalog::built_in_catalog().credit());
  json.key("folder").value(catalog.location().folder);
  json.key("orders").begin_list();
  for (const std::uint64_t order : orders) {
    const catalog::CatalogOrder& groups = catalog.order(order);
    json.begin_object().key("order").value(order).key("groups").value(groups.count());
    json.key("source").value(groups.source()).end();
  }
  json.close();
}

int run_list(const Arguments& arguments) {
  const catalog::Catalog catalog(catalog_location_of(arguments));
  const std::vector<std::uint64_t> orders = arguments.has("--orders") ? orders_of(arguments) : catalog.orders();
  const bool json = arguments.format({"page", "json"}) == "json";
  formats::TextOutput output(arguments.output());
  (json ? print_json : print_page)(catalog, orders, output);
  output.finish();
  return 0;
}

const Registration import_registration({
    .name = "catalog import",
    .rank = 60,
    .summary = "Add orders of the Small Groups library, from an installed GAP",
    .example = "isotype catalog import --orders 625,729",
    .parameters = with_catalog({
        {.name = "--orders", .value = "LIST", .help = "the orders to add, such as 513..600,729", .required = true},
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
