#include "fourier/planning/numbering.hpp"

#include <algorithm>

#include "groups/pc/chief_series.hpp"
#include "support/memory.hpp"
#include "support/run.hpp"

namespace isotype::fourier {

std::vector<Digit> series_digits(const groups::ChiefSeries& series) {
  std::vector<Digit> digits;
  for (std::size_t generator = series.relations.size(); generator-- > 0;) {
    digits.push_back({series.relations.relative_order(generator),
                      series.user_strides ? (*series.user_strides)[generator] : series.relations.stride(generator)});
  }
  return digits;
}

ElementNumbers element_numbers(const groups::ChiefSeries& series, const Run& run) {
  ElementNumbers numbers{series_digits(series), {}};
  if (series.user_strides) return numbers;
  require_memory(4.0 * series.relations.order(), "the Fourier plan");
  numbers.table.resize(series.relations.order());
  run.parallel(numbers.table.size(), 4096, [&](std::size_t begin, std::size_t end) {
    for (std::size_t element = begin; element < end; ++element) {
      numbers.table[element] = static_cast<std::uint32_t>(series.to_user(element));
    }
  });
  return numbers;
}

std::vector<Digit> packed_digits(std::span<const Digit> digits) {
  std::vector<Digit> packed;
  for (const Digit& digit : digits) {
    packed.push_back({digit.base, 1});
    for (const Digit& other : digits) packed.back().stride *= other.stride < digit.stride ? other.base : 1;
  }
  return packed;
}

std::vector<std::uint32_t> digit_sums(std::span<const Digit> digits) {
  std::vector<std::uint32_t> sums{0};
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    const std::size_t known = sums.size();
    sums.resize(known * digit->base);
    for (std::size_t place = known; place < sums.size(); ++place) {
      sums[place] = static_cast<std::uint32_t>(sums[place - known] + digit->stride);
    }
  }
  return sums;
}

Numbering::Numbering(ElementNumbers numbers, unsigned level, unsigned opened)
    : cosets(digit_sums(std::span(numbers.digits).subspan(level))), table(std::move(numbers.table)) {
  if (opened > 0) opening = digit_sums(std::span(numbers.digits).first(opened));
  const auto lower = std::span(numbers.digits).subspan(opened, level - opened);
  const std::vector<std::uint32_t> offsets = digit_sums(lower);
  const std::vector<std::uint32_t> ranks = digit_sums(packed_digits(lower));
  places.resize(offsets.size());
  for (std::uint32_t row = 0; row < offsets.size(); ++row) places[ranks[row]] = {offsets[row], row};
}

void Numbering::list(std::size_t first_column, std::size_t columns, std::uint32_t* elements) const {
  for (std::size_t digit = 0; digit < std::max<std::size_t>(1, opening.size()); ++digit) {
    for (const auto [offset, row] : places) {
      for (std::size_t column = 0; column < columns; ++column) {
        const std::uint32_t sum = (opening.empty() ? 0 : opening[digit]) + offset + cosets[first_column + column];
        elements[(digit * places.size() + row) * columns + column] = table.empty() ? sum : table[sum];
      }
    }
  }
}

}  // namespace isotype::fourier
