#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isotype::groups {

/// An element's number. In a pc-group the exponents of x_0^a_0 ... x_(n-1)^a_(n-1) are its digits, the last fastest.
using Element = std::uint64_t;

/// Orders stay below 2^63, so a pc-presentation has at most this many generators.
inline constexpr std::size_t kMostPcGenerators = 62;

struct Letter {
  std::uint32_t generator;
  std::int64_t exponent;
  bool operator==(const Letter&) const = default;
};
using Word = std::vector<Letter>;

/// The relations of a pc-presentation as plain numbers, which a sweep refills from group to group.
/// Generators are numbered from the top: G_i = <x_i, ..., x_(n-1)> has the element numbers below stride(i - 1).
class PcRelations {
 public:
  PcRelations() = default;
  explicit PcRelations(std::span<const std::uint64_t> relative_orders) { reset(relative_orders); }

  /// Makes every power trivial and every pair commute. Throws LimitError if the order reaches 2^63.
  void reset(std::span<const std::uint64_t> relative_orders);

  std::size_t size() const { return orders_.size(); }
  std::uint64_t order() const { return orders_.empty() ? 1 : orders_[0] * strides_[0]; }
  std::span<const std::uint64_t> relative_orders() const { return orders_; }
  std::uint64_t relative_order(std::size_t i) const { return orders_[i]; }
  /// The number of x_i, which is also the order of G_(i+1).
  Element stride(std::size_t i) const { return strides_[i]; }
  std::span<const Element> strides() const { return strides_; }

  /// x_i to its relative order, in G_(i+1).
  Element power(std::size_t i) const { return right_sides_[i * size() + i]; }
  Element& power(std::size_t i) { return right_sides_[i * size() + i]; }
  /// x_j^(x_i) for i < j, in G_(i+1).
  Element conjugate(std::size_t j, std::size_t i) const { return right_sides_[j * size() + i]; }
  Element& conjugate(std::size_t j, std::size_t i) { return right_sides_[j * size() + i]; }

  std::uint64_t digit(Element g, std::size_t i) const { return g / strides_[i] % orders_[i]; }
  /// The first generator in the normal form of g != 0.
  std::size_t depth(Element g, std::size_t at_least = 0) const {
    while (g < strides_[at_least]) ++at_least;
    return at_least;
  }
  /// The normal form, without the letters of exponent 0.
  Word word(Element g) const;
  /// The same into a word whose storage is reused. g lies in G_first.
  void spell(Element g, Word& letters, std::size_t first = 0) const;

  /// Whether every relative order is prime and every G_i is normal.
  bool is_chief() const;

  /// The least i for which the powers and conjugates of x_i, x_(i+1), ... are the same in both, or size() if their
  /// relative orders differ.
  std::size_t first_shared_generator(const PcRelations& other) const;

  bool operator==(const PcRelations&) const = default;

 private:
  std::vector<std::uint64_t> orders_;
  std::vector<Element> strides_;
  std::vector<Element> right_sides_;
};

}  // namespace isotype::groups
