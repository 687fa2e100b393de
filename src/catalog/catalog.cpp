#include "catalog/catalog.hpp"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "catalog/catalog_file.hpp"
#include "catalog/embedded.hpp"
#include "catalog/gap_installation.hpp"
#include "catalog/import.hpp"
#include "catalog/order_512.hpp"
#include "catalog/sylow_layer.hpp"
#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

constexpr std::uint64_t kOrderWithoutIds = 1024;
constexpr std::uint64_t kLargestOrder = 2000;
constexpr std::string_view kFilePrefix = "order-";
constexpr std::string_view kFileSuffix = ".catalog";

std::string default_folder() {
  if (std::string folder = environment_variable("ISOTYPE_CATALOG"); !folder.empty()) return folder;
  // The XDG specification has a relative path ignored.
  const std::string data = environment_variable("XDG_DATA_HOME");
  return (data.starts_with('/') ? data : environment_variable("HOME") + "/.local/share") + "/isotype/catalog";
}

std::optional<std::uint64_t> order_in_file_name(std::string_view name) {
  if (!name.starts_with(kFilePrefix) || !name.ends_with(kFileSuffix)) return std::nullopt;
  return parse_unsigned(name.substr(kFilePrefix.size(), name.size() - kFilePrefix.size() - kFileSuffix.size()));
}

const InstalledOrder* installed_order(std::uint64_t order) {
  const auto* found = std::ranges::find(kInstalledOrders, order, &InstalledOrder::order);
  return found == kInstalledOrders.end() ? nullptr : found;
}

std::string folder_of(const InstalledOrder& order, const std::string& gap) {
  if (auto folder = find_small_groups_layer(gap, order.layer, order.file)) return *folder;
  fail(
      "the groups of order {0} are read from GAP's SmallGrp package, whose files {1}/sml{0}.* are not {2}. Install "
      "them (on Debian: apt install gap-smallgrp-extra), or name a GAP installation that has them with --gap FOLDER "
      "or ISOTYPE_GAP",
      order.order, order.layer, gap.empty() ? "installed in a usual place" : "under " + gap);
}

}  // namespace

const CatalogFile& built_in_catalog() {
  static const CatalogFile file("built in", embedded_catalog());
  return file;
}

Catalog::Catalog(CatalogLocation location)
    : location_{location.folder.empty() ? default_folder() : std::move(location.folder),
                location.gap.empty() ? environment_variable("ISOTYPE_GAP") : std::move(location.gap)},
      libraries_(location_.gap) {}

std::string Catalog::imported_path(std::uint64_t order) const {
  return fmt::format("{}/{}{}{}", location_.folder, kFilePrefix, order, kFileSuffix);
}

std::unique_ptr<const CatalogOrder> Catalog::open(std::uint64_t order) const {
  if (order == 0) fail("no group has order 0");
  // An import comes first, since the saved parts of sweeps rest on its fingerprint.
  const std::string path = imported_path(order);
  if (std::error_code ignored; order > 512 && std::filesystem::exists(path, ignored)) {
    const auto bytes = std::make_shared<const std::string>(formats::read_bytes(path));
    if (auto imported = CatalogFile(path, *bytes, bytes).open(order)) return imported;
    fail("the catalog file {} does not hold order {}; remove it and import the order again", path, order);
  }
  if (auto built_in = built_in_catalog().open(order)) return built_in;
  if (const InstalledOrder* installed = installed_order(order)) {
    std::string folder = folder_of(*installed, location_.gap);
    if (order == 512) return open_order_512(std::move(folder));
    return open_sylow_layer(*installed, std::move(folder), open(installed->sylow_order()));
  }
  if (order == kOrderWithoutIds) {
    fail("the Small Groups library has no ids for order 1024; give such a group by its pc code or in a file");
  }
  fail(
      "order {0} is not in the catalog, which holds the orders up to 2000 and those imported to {1}. With GAP "
      "installed, add it by: isotype catalog import --orders {0}",
      order, location_.folder);
}

const CatalogOrder& Catalog::order(std::uint64_t order) const {
  const std::lock_guard lock(mutex_);
  auto known = opened_.find(order);
  if (known == opened_.end()) known = opened_.emplace(order, open(order)).first;
  return *known->second;
}

groups::GroupPtr Catalog::group(std::uint64_t order, std::uint64_t id) const {
  if (std::error_code ignored; order > kLargestOrder && !std::filesystem::exists(imported_path(order), ignored)) {
    try {
      return group_from_gap(location_.gap, order, id);
    } catch (const InputError& error) {
      fail("order {} is not in the catalog, so GAP was asked for the group: {}", order, error.what());
    }
  }
  const CatalogOrder& groups = this->order(order);
  require_id(order, id, groups.count());
  return groups.cursor()->group(id);
}

std::vector<std::uint64_t> Catalog::orders() const {
  std::vector<std::uint64_t> orders = built_in_catalog().orders();
  for (const InstalledOrder& installed : kInstalledOrders) {
    if (find_small_groups_layer(location_.gap, installed.layer, installed.file)) orders.push_back(installed.order);
  }
  std::error_code error;
  for (std::filesystem::directory_iterator entry(location_.folder, error);
       !error && entry != std::filesystem::directory_iterator(); entry.increment(error)) {
    const auto order = order_in_file_name(entry->path().filename().string());
    if (order && *order > 512) orders.push_back(*order);
  }
  std::ranges::sort(orders);
  orders.erase(std::unique(orders.begin(), orders.end()), orders.end());
  return orders;
}

}  // namespace isotype::catalog
