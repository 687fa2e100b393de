// Subgroups that are small enough to list, with the characters of the whole group on them.
#pragma once

#include <map>

#include "groups/permutations/conjugate_search.hpp"
#include "groups/subgroups/closure.hpp"
#include "irreps/exact/subgroup_search.hpp"

namespace isotype::rationality {

using groups::Element;
using groups::Place;
using representations::CharacterTable;
using representations::ReducedCharacter;
using representations::SubgroupCharacter;

/// Up to this order a group is listed whole.
inline constexpr std::uint64_t kLargestWholeOrder = 100'000;
inline constexpr std::uint64_t kLargestSubgroupOrder = 1 << 21;

using ClassOf = std::function<std::uint32_t(Element)>;

class ListedSubgroup {
 public:
  ListedSubgroup(groups::EmbeddedSubgroup subgroup, const CharacterTable& table, const ClassOf& class_of,
                 const Run& run);
  ListedSubgroup(const ListedSubgroup&) = delete;
  ListedSubgroup& operator=(const ListedSubgroup&) = delete;
  ~ListedSubgroup() = default;

  const representations::AnalysedGroup& analysed() const { return analysed_; }
  const groups::ListedGroup& listed() const { return listed_; }
  /// In the whole group.
  Element element(Place x) const { return subgroup_.embed(listed_.number(x)); }
  std::uint32_t column(Place x) const { return columns_[classes_.class_of(x)]; }
  std::uint64_t element_order(Place x) const { return classes_[classes_.class_of(x)].element_order; }
  ReducedCharacter restricted(std::size_t row) const { return {analysed_, row, analysed_.residues}; }
  SubgroupCharacter trivial() const { return {analysed_, std::span<const Place>()}; }
  /// Some subgroups with two generators, which no climb need reach. None in a supersolvable one.
  std::span<const SubgroupCharacter> starts();

 private:
  groups::EmbeddedSubgroup subgroup_;
  groups::ListedGroup listed_;
  representations::ListedClasses classes_;
  representations::AnalysedGroup analysed_;
  std::vector<std::uint32_t> columns_;
  std::optional<representations::SubgroupSearch> search_;
};

/// <g> P, where P is a Sylow subgroup of the normalizer of <g>, for a prime that does not divide g's order.
struct QuasiElementary {
  ListedSubgroup* within;
  Place g;
  std::vector<Place> sylow;
};

/// Finds each on first use. For one thread at a time. The arguments must outlast it.
class ListedSubgroups {
 public:
  ListedSubgroups(const groups::FiniteGroup& group, const CharacterTable& table, ClassOf class_of, const Run& run)
      : group_(group), table_(table), class_of_(std::move(class_of)), run_(run) {}

  const groups::FiniteGroup& group() const { return group_; }
  const CharacterTable& table() const { return table_; }
  const Run& run() const { return run_; }

  /// Null if it is beyond kLargestSubgroupOrder, or cannot be found without listing a larger one.
  const QuasiElementary* quasi_elementary(std::uint32_t column, std::uint64_t prime);

  /// Where linear characters of subgroups are sought: a small group itself, or else a point stabilizer, the Sylow
  /// subgroups and some that are quasi-elementary. Some may be null.
  std::size_t hunting_grounds() const;
  ListedSubgroup* hunting_ground(std::size_t place);

 private:
  ListedSubgroup& list(const groups::Closure& subgroup);
  ListedSubgroup& whole();
  ListedSubgroup& stabilizer();
  groups::ClosurePtr above_by_search(const representations::ConjugacyClass& own, std::uint64_t prime);
  groups::ClosurePtr above_by_orbit(const representations::ConjugacyClass& own);
  /// The exponents of the other generators of <g> that are conjugate to g.
  std::vector<std::uint64_t> conjugate_powers(const representations::ConjugacyClass& own) const;

  const groups::FiniteGroup& group_;
  const CharacterTable& table_;
  ClassOf class_of_;
  const Run& run_;
  std::vector<std::unique_ptr<ListedSubgroup>> listed_;
  ListedSubgroup* first_ = nullptr;
  std::map<std::pair<std::uint32_t, std::uint64_t>, std::optional<QuasiElementary>> known_;
  std::optional<groups::SearchSpace> space_;
};

}  // namespace isotype::rationality
