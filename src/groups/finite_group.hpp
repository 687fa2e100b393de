#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "groups/pc/chief_series.hpp"

namespace isotype::groups {

/// A group as the user gave it, on the element numbers 0 .. order() - 1. Immutable, and safe to share among threads.
class FiniteGroup {
 public:
  FiniteGroup() = default;
  FiniteGroup(const FiniteGroup&) = delete;
  FiniteGroup& operator=(const FiniteGroup&) = delete;
  virtual ~FiniteGroup() = default;

  /// Below 2^63.
  virtual std::uint64_t order() const = 0;
  /// Not 0 only in a multiplication table.
  virtual Element identity() const { return 0; }
  virtual Element multiply(Element a, Element b) const = 0;
  virtual Element inverse(Element a) const = 0;
  /// The user's generators, on which results are given. They may repeat, and may hold the identity.
  virtual std::vector<Element> generators() const = 0;
  virtual std::vector<std::string> generator_names() const = 0;
  /// An element's normal form, permutation or name.
  virtual std::string element_name(Element a) const = 0;

  /// Null if the group is not supersolvable. Found on the first call, and valid as long as the group.
  const ChiefSeries* chief_series() const;

  Element power(Element a, std::int64_t exponent) const;
  /// The value of a word in generators().
  Element evaluate(const Word& word) const;
  /// `a`, if it is the number of an element. Else throws InputError.
  Element checked(Element a) const;

 private:
  /// The maps of the series may refer to this group.
  virtual std::optional<ChiefSeries> search_chief_series() const = 0;

  mutable std::once_flag searched_;
  mutable std::optional<ChiefSeries> series_;
};

using GroupPtr = std::shared_ptr<const FiniteGroup>;

/// The user's numbers of the elements of G_first, in the order of the series. Costs one product each.
std::vector<Element> list_along_series(const FiniteGroup& group, std::size_t first = 0);

}  // namespace isotype::groups
