#include <isotype/catalog.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "catalog/import.hpp"
#include "catalog/load_group.hpp"
#include "formats/output_format.hpp"
#include "formats/text/json_writer.hpp"
#include "formats/text/number_ranges.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype {
namespace {

std::vector<std::uint64_t> orders_of(std::string_view list) {
  std::vector<std::uint64_t> orders;
  for (const auto& [first, last] : formats::parse_ranges(list, "--orders")) {
    if (last - first >= catalog::kMostImportedOrders - orders.size()) {
      fail<LimitError>("--orders {}: the limit is {} orders at a time", excerpt(list), catalog::kMostImportedOrders);
    }
    for (std::uint64_t step = 0; step <= last - first; ++step) orders.push_back(first + step);
  }
  return orders;
}

/// Calls visit(library, folder) for those that are installed.
template <class Visit>
void visit_libraries(const catalog::Catalog& catalog, Visit visit) {
  for (const catalog::Library library : {catalog::Library::transitive, catalog::Library::primitive}) {
    const std::string folder = catalog.libraries().folder(library);
    if (!folder.empty()) visit(catalog::library_info(library), folder);
  }
}

/// One line for each run of consecutive orders from one source.
void write_orders_page(const catalog::Catalog& catalog, const std::vector<std::uint64_t>& orders, bool is_all,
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
  if (!is_all) return;
  visit_libraries(catalog, [&](const catalog::LibraryInfo& library, const std::string& folder) {
    output.print("\n{}:DEGREE,NUMBER  {}\n{}\n", library.name, folder, library.credit);
  });
}

void write_orders_json(const catalog::Catalog& catalog, const std::vector<std::uint64_t>& orders, bool is_all,
                       formats::TextOutput& output) {
  formats::JsonWriter json(output, "isotype-catalog", 1);
  json.key("credit").value(catalog::built_in_catalog().credit());
  json.key("folder").value(catalog.location().folder);
  visit_libraries(catalog, [&](const catalog::LibraryInfo& library, const std::string& folder) {
    if (is_all)
      json.key(library.name).begin_object().key("source").value(folder).key("credit").value(library.credit).end();
  });
  json.key("orders").begin_list();
  for (const std::uint64_t order : orders) {
    const catalog::CatalogOrder& groups = catalog.order(order);
    json.begin_object().key("order").value(order).key("groups").value(groups.count());
    json.key("source").value(groups.source()).end();
  }
  json.close();
}

}  // namespace

SmallGroups::SmallGroups(CatalogLocation location)
    : catalog_(std::make_shared<catalog::Catalog>(std::move(location))) {}

const CatalogLocation& SmallGroups::location() const { return catalog_->location(); }
std::vector<std::uint64_t> SmallGroups::orders() const { return catalog_->orders(); }
std::uint64_t SmallGroups::count(std::uint64_t order) const { return catalog_->order(order).count(); }

Group SmallGroups::load_group(std::string_view description, const Options& options) const {
  const Call call(options);
  return GroupAccess::wrap(catalog::load_group(description, *catalog_, call.run), std::string(description));
}

void SmallGroups::write_orders(std::string_view orders, const Output& output) const {
  const std::vector<std::uint64_t> listed = orders.empty() ? catalog_->orders() : orders_of(orders);
  const bool json = formats::format_of(output, {"page", "json"}) == "json";
  formats::TextOutput text(output.path);
  (json ? write_orders_json : write_orders_page)(*catalog_, listed, orders.empty(), text);
  text.finish();
}

std::uint64_t SmallGroups::import_orders(std::string_view orders, const std::string& file,
                                         const Options& options) const {
  const Call call(options);
  const std::vector<std::uint64_t> listed = orders_of(orders);
  std::optional<formats::TextOutput> one_file;
  if (!file.empty()) one_file.emplace(file);
  catalog::CatalogImport import(*catalog_, listed);
  for (Stage progress(call.run, "import", import.groups(), "groups"); import.read_group(); progress.advance()) {
    if (!one_file) import.save_to_folder();
    call.run.check_stop();
  }
  if (one_file) {
    one_file->write(import.as_one_file());
    one_file->finish();
  }
  return import.groups();
}

}  // namespace isotype
