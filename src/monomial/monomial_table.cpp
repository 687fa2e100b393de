#include "monomial/monomial_table.hpp"

#include <array>
#include <bit>

#include "monomial/table_digest.hpp"
#include "monomial/xxh3.hpp"
#include "support/errors.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

constexpr std::size_t kEntriesPerRun = 1 << 16;

template <class From, class To>
void multiply_exponents(arithmetic::PackedMatrices<From> from, To* to, std::size_t count, To factor, const Run& run) {
  const auto convert = [=](std::size_t begin, std::size_t end) {
#pragma omp simd
    for (std::size_t k = begin; k < end; ++k) to[k] = from.entries[k] + from.phase(from.entries[k]) * (factor - 1);
  };
  if (count <= kEntriesPerRun) return convert(0, count);
  // A copy: were the address of `convert` to escape, the loop above would reload its captures and not be vectorized.
  run.parallel(count, kEntriesPerRun, [convert](std::size_t begin, std::size_t end) { convert(begin, end); });
}

}  // namespace

void MonomialTable::require_rows(double rows) {
  if (rows > kMostRows) fail<LimitError>("the group is too large: the limit is a degree sum of 2^31");
}

bool MonomialTable::has_wide_entries(std::uint64_t group_order, std::uint64_t root_order) {
  return root_order > (std::uint64_t{1} << 31) >> bits_for_columns(group_order);
}

void MonomialTable::reshape(std::uint64_t group_order, std::uint64_t root_order, std::size_t width,
                            std::span<const DegreeClass> classes) {
  group_order_ = group_order;
  root_order_ = root_order;
  width_ = width;
  column_bits_ = bits_for_columns(group_order);
  if (root_order > std::uint64_t{1} << (63 - column_bits_)) {
    fail<LimitError>("the group is too large: its roots of unity, of order {}, are past the limit", root_order);
  }
  wide_ = has_wide_entries(group_order, root_order);
  size_ = rows_ = 0;
  classes_.clear();
  for (const DegreeClass& given : classes) {
    classes_.push_back(
        {given.degree, given.count, static_cast<std::uint32_t>(size_), static_cast<std::uint32_t>(rows_)});
    size_ += given.count;
    rows_ += std::size_t{given.count} * given.degree;
    if (rows_ > kMostRows) require_rows(static_cast<double>(rows_));
  }
  const std::size_t bytes = rows_ * width * (wide_ ? 8 : 4);
  if (bytes > storage_.capacity()) {
    require_memory(static_cast<double>(bytes - storage_.capacity()), "the table of the irreducibles");
  }
  storage_.reset(bytes);
}

void MonomialTable::set_entry(std::size_t row, std::size_t generator, arithmetic::MonomialEntry entry) {
  const std::uint64_t packed = entry.exponent << column_bits_ | entry.column;
  if (wide_) {
    writable<std::uint64_t>()[row * width_ + generator] = packed;
  } else {
    writable<std::uint32_t>()[row * width_ + generator] = static_cast<std::uint32_t>(packed);
  }
}

std::vector<arithmetic::MonomialEntry> MonomialTable::matrix(std::size_t irreducible, const groups::Word& word) const {
  std::vector<arithmetic::MonomialEntry> result(degree(irreducible));
  visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> all) {
    const auto matrices = all.from_row(first_row(irreducible));
    for (Entry row = 0; row < result.size(); ++row) result[row] = matrices.unpack(follow_word(matrices, row, word));
  });
  return result;
}

void MonomialTable::assign_refined(const MonomialTable& source, std::uint64_t factor, const Run& run) {
  const std::uint64_t root_order = source.root_order_ * factor;
  if (&source == this && wide_ != has_wide_entries(group_order_, root_order)) {
    const MonomialTable narrow = std::exchange(*this, {});
    return assign_refined(narrow, factor, run);
  }
  if (&source != this) reshape(source.group_order_, root_order, source.width_, source.classes_);
  root_order_ = root_order;
  source.visit([&](auto from) {
    if (wide_) return multiply_exponents(from, writable<std::uint64_t>(), rows_ * width_, factor, run);
    multiply_exponents(from, writable<std::uint32_t>(), rows_ * width_, static_cast<std::uint32_t>(factor), run);
  });
}

std::string degree_pattern(std::span<const DegreeClass> classes) {
  std::string text;
  for (const DegreeClass& same : classes)
    text += fmt::format("{}{}^{}", text.empty() ? "" : " ", same.degree, same.count);
  return text;
}

void add_degree(std::uint64_t degree, std::vector<DegreeClass>& classes) {
  if (classes.empty() || classes.back().degree != degree) {
    const DegreeClass last = classes.empty() ? DegreeClass{0, 0} : classes.back();
    classes.push_back(
        {static_cast<std::uint32_t>(degree), 0, last.first + last.count, last.first_row + last.count * last.degree});
  }
  ++classes.back().count;
}

std::vector<DegreeClass> classify_degrees(std::span<const std::uint64_t> degrees) {
  std::vector<DegreeClass> classes;
  for (const std::uint64_t degree : degrees) add_degree(degree, classes);
  return classes;
}

std::uint64_t digest(const MonomialTable& table) {
  return table_digest(table.root_order(), table.width(), table.degree_classes(),
                      XXH3_64bits(table.bytes().data(), table.bytes().size()));
}

}  // namespace isotype::representations
