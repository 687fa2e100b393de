// The large orders 2^n p. Their ids run through the groups with a normal subgroup of order p, then those with a normal
// Sylow 2-subgroup, and then the rest.
#pragma once

#include <array>
#include <memory>
#include <string>

#include "catalog/catalog.hpp"

namespace isotype::catalog {

/// An order that is read from SmallGrp's installed files.
struct InstalledOrder {
  std::uint64_t order;
  /// Its folder in the package, and a file there.
  std::string_view layer;
  std::string_view file;
  /// How many groups have a normal subgroup of order p, and how many there are in all.
  std::uint64_t over_prime;
  std::uint64_t count;

  std::uint64_t sylow_order() const { return order & (0 - order); }
};

inline constexpr std::array<InstalledOrder, 5> kInstalledOrders{{
    {512, "small7", "sml512.a", 0, 10'494'213},
    {768, "small3", "sml768.z", 1'083'472, 1'090'235},
    {1280, "small3", "sml1280.z", 1'116'308, 1'116'461},
    {1536, "small8", "sml1536.a", 408'526'597, 408'641'062},
    {1792, "small3", "sml1792.z", 1'083'472, 1'083'553},
}};

/// Any of them but 512, from the files in `folder`. `sylows` are the groups of its sylow_order().
std::unique_ptr<const CatalogOrder> open_sylow_layer(const InstalledOrder& order, std::string folder,
                                                     std::unique_ptr<const CatalogOrder> sylows);

}  // namespace isotype::catalog
