#pragma once

#include <isotype/group.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace isotype {

namespace catalog {
class Catalog;
}

/// Where the Small Groups library is found, beyond the orders that are built in.
struct CatalogLocation {
  /// The folder of imported orders. If empty: ISOTYPE_CATALOG, else isotype/catalog in the XDG data folder.
  std::string folder = {};
  /// A GAP installation or its program. If empty: ISOTYPE_GAP, else the usual places.
  std::string gap = {};
};

/// The Small Groups library of Besche, Eick and O'Brien. Cheap to copy, and safe to share among threads.
/// A list of orders is a text such as "1..127,243".
class ISOTYPE_API SmallGroups {
 public:
  explicit SmallGroups(CatalogLocation location = {});

  /// With the defaults filled in.
  const CatalogLocation& location() const;
  /// The orders that are there, rising.
  std::vector<std::uint64_t> orders() const;
  /// Throws InputError, with the way to get the order, if it is not there.
  std::uint64_t count(std::uint64_t order) const;

  /// isotype::load_group, with ids from this catalog. Remarks on how a file was read go to the monitor.
  Group load_group(std::string_view description, const Options& options = {}) const;

  /// How many groups these orders have and where they lie, as a page or json. An empty list is all that are there.
  void write_orders(std::string_view orders, const Output& output) const;
  /// Gets these orders from an installed GAP, into the folder, or else into one `file` like the built-in catalog.
  /// Returns the number of groups.
  std::uint64_t import_orders(std::string_view orders, const std::string& file = "", const Options& options = {}) const;

 private:
  std::shared_ptr<const catalog::Catalog> catalog_;
};

}  // namespace isotype
