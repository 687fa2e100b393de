// The Small Groups library of Besche, Eick and O'Brien: the orders up to 2000 built in, but for five large ones from
// SmallGrp's installed data, and others from the files that `isotype catalog import` writes.
#pragma once

#include <isotype/catalog.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "catalog/permutation_libraries.hpp"
#include "groups/finite_group.hpp"

namespace isotype::catalog {

/// Decodes the groups of one order, for one thread. Ids count from 1.
class GroupCursor {
 public:
  virtual ~GroupCursor() = default;

  /// The presentation on the library's own pc generators, or null for an insoluble group. Valid until the next call.
  /// The id after the last one costs only the relations that differ, and allocates nothing once the buffers have
  /// grown. Any other id costs less than a millisecond, once the order's files are read. The id must exist.
  virtual const groups::PcRelations* relations(std::uint64_t id) = 0;

  /// Any group of the order; an insoluble one as permutations.
  virtual groups::GroupPtr group(std::uint64_t id) = 0;
};

/// The groups of one order. Immutable, and safe to share among threads.
class CatalogOrder {
 public:
  virtual ~CatalogOrder() = default;

  virtual std::uint64_t count() const = 0;
  /// The ids up to this one are supersolvable, and differ little from one to the next. It may be 0 for any order.
  virtual std::uint64_t known_supersolvable() const { return 0; }
  /// A hash of the presentations: the same wherever the data lies. It reads all installed data, in some 20 to 100 ms.
  virtual std::uint64_t fingerprint() const = 0;
  /// Holds under 1 MiB, and must not outlive this object.
  virtual std::unique_ptr<GroupCursor> cursor() const = 0;
  /// "built in", or a path.
  virtual std::string source() const = 0;
};

/// Opens each order on first use. Safe to share among threads.
class Catalog {
 public:
  explicit Catalog(CatalogLocation location = {});

  /// With the defaults filled in; `gap` stays empty unless the user named one.
  const CatalogLocation& location() const { return location_; }

  /// Valid as long as the catalog. Throws InputError, with the way to get the order, if it is not there.
  const CatalogOrder& order(std::uint64_t order) const;

  /// Throws InputError, with the number of groups, unless the id exists.
  groups::GroupPtr group(std::uint64_t order, std::uint64_t id) const;

  /// The orders that are there, rising.
  std::vector<std::uint64_t> orders() const;

  const PermutationLibraries& libraries() const { return libraries_; }

  /// Where an imported order is kept.
  std::string imported_path(std::uint64_t order) const;

 private:
  std::unique_ptr<const CatalogOrder> open(std::uint64_t order) const;

  CatalogLocation location_;
  PermutationLibraries libraries_;
  mutable std::mutex mutex_;
  mutable std::map<std::uint64_t, std::unique_ptr<const CatalogOrder>> opened_;
};

}  // namespace isotype::catalog
