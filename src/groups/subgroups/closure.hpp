#pragma once

#include <memory>
#include <vector>

#include "groups/finite_group.hpp"
#include "support/run.hpp"

namespace isotype::groups {

/// The largest subgroup that is found by listing it.
inline constexpr std::size_t kLargestListedSubgroup = 10'000'000;

/// A subgroup as a group of its own. `embed` gives its elements' numbers in the whole group.
struct EmbeddedSubgroup {
  GroupPtr group;
  ElementMap embed;
};

/// A subgroup that grows from the trivial one. It is kept as a stabilizer chain where the whole group has a natural
/// action, else as an induced pc sequence in a pc-group or a supersolvable one, and else as a list.
class Closure {
 public:
  /// The run must outlast the closure.
  static std::unique_ptr<Closure> trivial(const GroupPtr& whole, const Run& run);

  Closure() = default;
  Closure(const Closure&) = delete;
  Closure& operator=(const Closure&) = delete;
  virtual ~Closure() = default;

  void include(Element g);
  /// The elements that were new when they were included.
  const std::vector<Element>& generators() const { return generators_; }
  virtual std::uint64_t order() const = 0;

  /// Its elements are numbered in the order of their numbers in the whole group, but for an induced pc sequence. There
  /// they are numbered by their normal forms in the one such sequence whose exponents are in reduced echelon form.
  virtual EmbeddedSubgroup as_group() const = 0;

 private:
  virtual bool contains(Element g) const = 0;
  /// Takes in the last of generators().
  virtual void grow() = 0;

  std::vector<Element> generators_;
};

}  // namespace isotype::groups
