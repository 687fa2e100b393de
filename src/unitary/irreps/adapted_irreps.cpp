#include "unitary/irreps/adapted_irreps.hpp"

#include "support/ranges.hpp"

namespace isotype::unitary {

void AdaptedIrreps::add_level(std::vector<AdaptedIrrep> irreps) {
  for (std::uint32_t irrep = 0; irrep < irreps.size(); ++irrep) {
    for (const Constituent& lower : irreps[irrep].constituents) {
      levels_.back()[lower.irrep].branches.push_back({irrep, lower.offset});
    }
  }
  levels_.push_back(std::move(irreps));
}

std::uint64_t AdaptedIrreps::bytes() const {
  std::uint64_t total = 0;
  for (const std::vector<AdaptedIrrep>& level : levels_) {
    for (const AdaptedIrrep& irrep : level) total += sizeof(irrep) + irrep.letters.bytes();
  }
  return total;
}

void AdaptedIrreps::apply(std::size_t level, std::uint32_t irrep, ChainLetter letter, const Complex* from, Complex* to,
                          std::size_t width) const {
  const AdaptedIrrep& own = levels_[level][irrep];
  if (letter.level == level) {
    return own.letters.multiply(std::size_t{letter.double_coset} * own.degree, own.degree, from, to, width);
  }
  for (const auto& [lower, offset] : own.constituents) {
    apply(level - 1, lower, letter, from + offset * width, to + offset * width, width);
  }
}

Matrix AdaptedIrreps::apply(std::size_t level, std::uint32_t irrep, Position position, Matrix columns) const {
  if (position == 0) return columns;
  Matrix next(columns.rows(), columns.columns());
  const std::vector<ChainLetter> word = chain.word(position);
  for (const ChainLetter letter : reversed(word)) {
    apply(level, irrep, letter, columns[0], next[0], columns.columns());
    std::swap(columns, next);
  }
  return columns;
}

std::vector<Constituent> AdaptedIrreps::restriction(std::size_t level, std::uint32_t irrep, std::size_t lower) const {
  std::vector<Constituent> parts{{irrep, 0}};
  for (; level > lower; --level) {
    for (const Constituent& part : std::exchange(parts, {})) {
      for (const Constituent& inner : levels_[level][part.irrep].constituents) {
        parts.push_back({inner.irrep, part.offset + inner.offset});
      }
    }
  }
  return parts;
}

}  // namespace isotype::unitary
