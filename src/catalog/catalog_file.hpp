// Catalog files: the groups of some orders, in compressed blocks under a directory. data/README.md has the layout.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/catalog.hpp"
#include "catalog/group_records.hpp"

namespace isotype::catalog {

inline constexpr std::uint64_t kCatalogFormatVersion = 1;

/// Collects the groups of one order, by rising id.
class OrderWriter {
 public:
  explicit OrderWriter(std::uint64_t order) : order_(order) {}

  std::uint64_t order() const { return order_; }
  std::uint64_t count() const { return count_; }

  void add(const groups::PcRelations& relations);
  void add(const ImageLists& permutations);

  /// Appends the order's entry to a file's directory, and its blocks to the file's body.
  void write(std::string& directory, std::string& body) const;

 private:
  std::string& block_for_next();

  std::uint64_t order_;
  std::uint64_t count_ = 0;
  std::vector<std::string> blocks_;
  std::optional<groups::PcRelations> previous_;
};

/// The bytes of a file that holds these orders. `credit` says whose the data is.
std::string catalog_file_bytes(std::span<const OrderWriter> orders, std::string_view credit);

/// The directory of a catalog file. Its constructor checks it; blocks are checked as they are unpacked.
class CatalogFile {
 public:
  /// `owner`, if it is not null, keeps `bytes` alive.
  CatalogFile(std::string name, std::string_view bytes, std::shared_ptr<const std::string> owner = nullptr);

  std::string_view credit() const { return credit_; }
  std::vector<std::uint64_t> orders() const;
  /// Null if the file lacks the order. The result may outlive this object.
  std::unique_ptr<const CatalogOrder> open(std::uint64_t order) const;

  struct Entry {
    std::uint64_t order;
    std::uint64_t count;
    std::uint64_t fingerprint;
    /// For each block, its size before and after compression.
    std::string_view block_sizes;
    std::string_view blocks;
  };

 private:
  std::string name_;
  std::shared_ptr<const std::string> owner_;
  std::string_view credit_;
  std::vector<Entry> entries_;
};

/// The orders up to 2000 that are not installed ones: data/small_groups.catalog, which is part of the library.
const CatalogFile& built_in_catalog();

}  // namespace isotype::catalog
