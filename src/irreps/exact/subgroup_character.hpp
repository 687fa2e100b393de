#pragma once

#include "irreps/exact/analysed_group.hpp"

namespace isotype::representations {

/// A subgroup H with a linear character lambda, which sends h to E(e)^exponent(h) for the group's exponent e.
class SubgroupCharacter {
 public:
  /// The trivial character of the subgroup that some elements generate.
  SubgroupCharacter(const AnalysedGroup& group, std::span<const Place> generators);
  /// A linear character of the whole group.
  SubgroupCharacter(const AnalysedGroup& group, const ReducedCharacter& linear);

  std::size_t order() const { return members_.size(); }
  std::size_t index() const { return exponents_.size() / order(); }
  std::span<const Place> members() const { return members_; }
  std::span<const Place> generators() const { return generators_; }
  bool contains(Place x) const { return exponents_[x] != kOutside; }
  std::uint32_t exponent(Place member) const { return exponents_[member]; }
  /// The order of lambda.
  std::uint64_t character_order() const;
  /// A hash of how the values of lambda fall on the classes of the group. Conjugate pairs have the same.
  std::uint64_t fingerprint() const;

  /// How often lambda occurs in the restriction of chi, which is how often chi occurs in lambda^G.
  std::size_t multiplicity_in(const ReducedCharacter& chi) const;

  /// Those of the candidates that normalize H and fix lambda. It looks at the generators from `first` on.
  std::vector<Place> stabilizer(std::vector<Place> candidates, std::size_t first = 0) const;

  /// An element x of the stabilizer that has prime order modulo H.
  struct Step {
    std::uint64_t prime;
    std::vector<Place> left_products;
  };
  /// A power of `x`, which lies in the stabilizer but not in H. `choice` picks the prime, cyclically from the least.
  Step step_towards(Place x, std::uint64_t choice) const;

  /// An extension of lambda to <H, x>, by its exponent at x.
  struct Extension {
    std::uint64_t exponent;
    std::size_t multiplicity;
  };
  /// The extensions that occur in the restriction of chi.
  std::vector<Extension> extensions_in(const ReducedCharacter& chi, const Step& step) const;
  void extend(const Step& step, std::uint64_t exponent);

 private:
  static constexpr std::uint32_t kOutside = UINT32_MAX;

  const AnalysedGroup* group_;
  std::vector<Place> generators_;
  std::vector<Place> members_;
  std::vector<std::uint32_t> exponents_;
};

/// 0, 1, ..., |G| - 1.
std::vector<Place> all_places(const ListedGroup& group);

}  // namespace isotype::representations
