#pragma once

#include <isotype/export.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace isotype {

namespace groups {
class FiniteGroup;
}

/// A finite group on the element numbers 0 .. order() - 1. Immutable, cheap to copy, and safe to share among threads.
class ISOTYPE_API Group {
 public:
  std::uint64_t order() const;
  std::uint64_t identity() const;
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const;
  std::uint64_t inverse(std::uint64_t a) const;
  /// The element numbers of the generators on which results are given.
  std::vector<std::uint64_t> generators() const;
  std::vector<std::string> generator_names() const;
  /// An element's normal form, permutation or name.
  std::string name(std::uint64_t a) const;
  bool is_supersolvable() const;

 private:
  friend struct GroupAccess;
  explicit Group(std::shared_ptr<const groups::FiniteGroup> group);
  std::shared_ptr<const groups::FiniteGroup> group_;
};

/// Takes whatever the command line takes as a GROUP: "128.134", "dihedral:6^7", a path. Throws InputError.
ISOTYPE_API Group load_group(std::string_view description);

}  // namespace isotype
