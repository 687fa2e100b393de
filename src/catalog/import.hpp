// Getting groups that the catalog lacks, by running export_small_groups.g in an installed GAP.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "catalog/catalog.hpp"
#include "catalog/catalog_file.hpp"
#include "catalog/gap_process.hpp"

namespace isotype::catalog {

inline constexpr std::uint64_t kMostImportedOrders = 100'000;
/// GAP constructs about a thousand groups a second. This admits every order up to 2000 but 512, 1024 and 1536.
inline constexpr std::uint64_t kMostImportedGroups = 5'000'000;

/// Throws InputError, with the number of groups, unless the id is from 1 to `count`.
void require_id(std::uint64_t order, std::uint64_t id, std::uint64_t count);

/// One group, at the cost of starting GAP. Nothing is saved.
groups::GroupPtr group_from_gap(const std::string& named_gap, std::uint64_t order, std::uint64_t id);

class CatalogImport {
 public:
  /// Starts GAP, and throws InputError before anything is written if it lacks one of the orders.
  CatalogImport(const Catalog& catalog, std::span<const std::uint64_t> orders);

  std::uint64_t groups() const { return groups_; }

  /// Takes GAP's next group, checks its presentation, and returns false after the last one.
  bool read_group();

  /// Writes each order that is complete and not yet saved to the catalog's folder.
  void save_to_folder();
  /// The bytes of a file with all the orders, the form of the built-in catalog.
  std::string as_one_file() const { return catalog_file_bytes(writers_, credit()); }

 private:
  void read_counts(std::span<const std::uint64_t> orders);
  void start_order(std::string_view line);
  std::string credit() const;

  const Catalog& catalog_;
  GapProcess gap_;
  std::vector<std::uint64_t> counts_;
  std::uint64_t groups_ = 0;
  std::string library_version_;
  /// The orders begun so far. Of them, `complete_` have all their groups and `saved_` are in the folder.
  std::vector<OrderWriter> writers_;
  std::size_t complete_ = 0;
  std::size_t saved_ = 0;
};

}  // namespace isotype::catalog
