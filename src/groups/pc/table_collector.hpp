#pragma once

#include <vector>

#include "groups/pc/pc_multiplier.hpp"
#include "support/memory.hpp"

namespace isotype::groups {

/// Collection with one look-up for each generator, from tables of its action on the subgroup below it:
///
///   (x^a h) (x^b k) = x^(a + b mod p) * (w^carry h^(x^b)) * k,   where x^p = w and h, k lie in the next subgroup.
///
/// It takes any consistent presentation. The tables hold at most 4 |G| numbers, and cost about |G| products to make.
class TableCollector final : public PcMultiplier {
 public:
  static constexpr std::uint64_t kLargestOrder = std::uint64_t{1} << 24;

  TableCollector() = default;
  explicit TableCollector(const PcRelations& relations) { reset(relations); }

  /// Takes another group, in the same storage. Throws LimitError above kLargestOrder.
  void reset(const PcRelations& relations);

  Element multiply_to(Element a, Element b, std::size_t depth) const override;
  void multiply_each(std::span<const ElementPair> pairs, Element* products) const override;

 private:
  /// One generator x.
  struct Step {
    std::uint32_t order;
    std::uint32_t stride;
    /// n / stride = n * reciprocal >> kReciprocalBits, for every element number n below order * stride.
    std::uint64_t reciprocal;
    /// h^(x^b) is at b * stride + h, and w h^(x^b) is `carry_offset` further on. Null if both are always h.
    const std::uint32_t* table;
    std::uint32_t carry_offset;

    /// Takes the leading digits off a and b, moves that of b past the rest of a, and returns the product's digit times
    /// the stride. Where every order is 2, a digit is a bit.
    template <bool kIsBinary>
    std::uint32_t advance(std::uint32_t& a, std::uint32_t& b) const;
  };

  std::uint32_t collect(std::uint32_t a, std::uint32_t b, std::size_t first, std::size_t depth) const;
  void tabulate_action(std::size_t i, std::uint32_t* table) const;
  void tabulate_carry(std::size_t i, std::uint32_t* table) const;

  std::vector<Step> steps_;
  Buffer<std::uint32_t> tables_;
  bool is_binary_ = false;
};

}  // namespace isotype::groups
