#include "arithmetic/finite_fields/packed_matrix.hpp"

#include <bit>

#include "arithmetic/finite_fields/packed_rows.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::arithmetic {
namespace {

using packed::kBlockWords;
using packed::RowSum;
using packed::with_layout;

/// With fewer rows on the left, a table of sums costs more than it saves.
constexpr std::size_t kLeastTabulatedRows = 100;

std::size_t words_per_row(std::size_t columns, std::uint64_t prime) {
  return with_layout(prime, [&](auto layout) { return (columns + layout.kPerBlock - 1) / layout.kPerBlock; }) *
         kBlockWords;
}

/// Calls visit(column, entry) for the entries that are not zero, among the first `count`.
template <class Layout, class Visit>
void for_each_nonzero(const Layout& layout, const std::uint64_t* row, std::size_t count, Visit visit) {
  if constexpr (requires { Layout::kPerByte; }) {
    constexpr std::size_t kWords = Layout::kPerBlock / 64;
    for (std::size_t first = 0; first < count; first += 64) {
      const std::uint64_t* word = row + first / Layout::kPerBlock * kBlockWords + first / 64 % kWords;
      for (std::uint64_t rest = word[0] | word[kWords % kBlockWords]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        visit(first + bit, 2 - (word[0] >> bit & 1));
      }
    }
  } else {
    for (std::size_t column = 0; column < count; ++column) {
      if (const std::uint64_t entry = layout.get(row, column); entry != 0) visit(column, entry);
    }
  }
}

/// Into a row of zeros. Bits are collected by whole words.
template <class Layout>
void gather_entries(const Layout& layout, const std::uint64_t* row, std::span<const std::size_t> columns,
                    std::uint64_t* target) {
  if constexpr (requires { Layout::kPerByte; }) {
    constexpr std::size_t kWords = Layout::kPerBlock / 64;
    for (std::size_t first = 0; first < columns.size(); first += 64) {
      std::uint64_t ones = 0;
      std::uint64_t twos = 0;
      for (std::size_t k = std::min(columns.size(), first + 64); k-- > first;) {
        const std::uint64_t entry = layout.get(row, columns[k]);
        ones = 2 * ones + entry % 2;
        twos = 2 * twos + entry / 2;
      }
      std::uint64_t* word = target + first / Layout::kPerBlock * kBlockWords + first / 64 % kWords;
      word[0] = ones;
      word[kWords % kBlockWords] |= twos;
    }
  } else {
    for (std::size_t k = 0; k < columns.size(); ++k) layout.set(target, k, layout.get(row, columns[k]));
  }
}

/// All combinations of `count` rows, by Layout::byte of their factors.
template <class Layout>
void tabulate_sums(const std::uint64_t* rows, std::size_t count, std::size_t stride, std::uint64_t* table) {
  for (std::size_t index = 1; index < 256; ++index) {
    const std::size_t bit = std::countr_zero(index);
    if ((index & index >> Layout::kPerByte) != 0 || bit % Layout::kPerByte >= count) continue;
    std::copy_n(table + (index & (index - 1)) * stride, stride, table + index * stride);
    Layout::add(table + index * stride, rows + bit % Layout::kPerByte * stride, stride, 1 + bit / Layout::kPerByte);
  }
}

[[gnu::target_clones("avx2", "default")]] void add_blocks_of_lanes(std::uint64_t* target, const std::uint64_t* source,
                                                                   std::size_t words, std::uint16_t factor) {
  using Block [[gnu::vector_size(32), gnu::may_alias, gnu::aligned(8)]] = std::uint16_t;
#pragma GCC unroll 2
  for (std::size_t k = 0; k < words; k += kBlockWords)
    *reinterpret_cast<Block*>(target + k) += *reinterpret_cast<const Block*>(source + k) * factor;
}

}  // namespace

void packed::add_lanes(std::uint64_t* target, const std::uint64_t* source, std::size_t words, std::uint16_t factor) {
  add_blocks_of_lanes(target, source, words, factor);
}

PackedMatrix::PackedMatrix(std::size_t rows, std::size_t columns, std::uint64_t prime)
    : rows_(rows), columns_(columns), prime_(prime), stride_(words_per_row(columns, prime)), words_(rows * stride_) {}

PackedMatrix::PackedMatrix(std::span<const std::uint64_t> entries, std::size_t columns, std::uint64_t prime)
    : PackedMatrix(entries.size() / columns, columns, prime) {
  with_layout(prime, [&](auto layout) {
    for (std::size_t i = 0; i < rows_; ++i) {
      for (std::size_t j = 0; j < columns; ++j) layout.set(start(i), j, entries[i * columns + j]);
    }
  });
}

PackedMatrix PackedMatrix::identity(std::size_t size, std::uint64_t prime) {
  PackedMatrix matrix(size, size, prime);
  for (std::size_t i = 0; i < size; ++i) matrix.set(i, i, 1);
  return matrix;
}

PackedMatrix PackedMatrix::unit_vector(std::size_t length, std::size_t place, std::uint64_t prime) {
  PackedMatrix vector(1, length, prime);
  vector.set(0, place, 1);
  return vector;
}

double PackedMatrix::bytes(std::size_t rows, std::size_t columns, std::uint64_t prime) {
  return static_cast<double>(rows) * static_cast<double>(words_per_row(columns, prime) * sizeof(std::uint64_t));
}

std::uint64_t PackedMatrix::operator()(std::size_t row, std::size_t column) const {
  return with_layout(prime_, [&](auto layout) { return layout.get(start(row), column); });
}

void PackedMatrix::set(std::size_t row, std::size_t column, std::uint64_t value) {
  with_layout(prime_, [&](auto layout) { layout.set(start(row), column, value); });
}

std::vector<std::uint64_t> PackedMatrix::entries() const {
  std::vector<std::uint64_t> all(rows_ * columns_);
  with_layout(prime_, [&](auto layout) {
    for (std::size_t i = 0; i < rows_; ++i)
      for_each_nonzero(layout, start(i), columns_, [&](std::size_t j, std::uint64_t x) { all[i * columns_ + j] = x; });
  });
  return all;
}

bool PackedMatrix::is_zero() const {
  return std::ranges::all_of(words_, [](std::uint64_t word) { return word == 0; });
}

PackedMatrix PackedMatrix::row(std::size_t index) const { return select_rows({&index, 1}); }

void PackedMatrix::append_rows(const PackedMatrix& other) {
  words_.insert(words_.end(), other.words_.begin(), other.words_.end());
  rows_ += other.rows_;
}

void PackedMatrix::truncate(std::size_t rows) {
  rows_ = rows;
  words_.resize(rows * stride_);
}

PackedMatrix PackedMatrix::select_rows(std::span<const std::size_t> rows) const {
  PackedMatrix some(rows.size(), columns_, prime_);
  for (std::size_t i = 0; i < rows.size(); ++i) std::copy_n(start(rows[i]), stride_, some.start(i));
  return some;
}

PackedMatrix PackedMatrix::select_columns(std::span<const std::size_t> columns) const {
  PackedMatrix some(rows_, columns.size(), prime_);
  with_layout(prime_, [&](auto layout) {
    for (std::size_t i = 0; i < rows_; ++i) gather_entries(layout, start(i), columns, some.start(i));
  });
  return some;
}

PackedMatrix PackedMatrix::transposed() const {
  PackedMatrix turned(columns_, rows_, prime_);
  with_layout(prime_, [&](auto layout) {
    for (std::size_t i = 0; i < rows_; ++i) {
      for_each_nonzero(layout, start(i), columns_,
                       [&](std::size_t j, std::uint64_t x) { layout.set(turned.start(j), i, x); });
    }
  });
  return turned;
}

void PackedMatrix::add_multiple(const PackedMatrix& other, std::uint64_t factor) { add_row(other, 0, factor); }

void PackedMatrix::add_row(const PackedMatrix& other, std::size_t row, std::uint64_t factor) {
  if (factor == 0) return;
  with_layout(prime_, [&](auto layout) { RowSum(layout, start(0), words_.size()).add(other.start(row), factor); });
}

std::optional<PackedMatrix> PackedMatrix::inverse() const {
  PackedBasis basis(columns_, prime_);
  for (std::size_t i = 0; i < rows_; ++i) {
    if (basis.offer(row(i))) return std::nullopt;
  }
  return basis.coordinates(identity(rows_, prime_));
}

PackedMatrix PackedMatrix::left_kernel() const {
  PackedBasis basis(columns_, prime_);
  PackedMatrix taken(0, rows_, prime_);
  PackedMatrix kernel(0, rows_, prime_);
  for (std::size_t i = 0; i < rows_; ++i) {
    PackedMatrix unit = unit_vector(rows_, i, prime_);
    const std::optional<PackedMatrix> coordinates = basis.offer(row(i));
    if (coordinates) unit.add_multiple(*coordinates * taken, prime_ - 1);
    (coordinates ? kernel : taken).append_rows(unit);
  }
  return kernel;
}

PackedMatrix operator*(const PackedMatrix& left, const PackedMatrix& right) {
  PackedMatrix product(left.rows_, right.columns_, right.prime_);
  const std::size_t stride = right.stride_;
  with_layout(right.prime_, [&]<class Layout>(Layout layout) {
    if constexpr (requires { Layout::kPerByte; }) {
      if (left.rows_ >= kLeastTabulatedRows) {
        std::vector<std::uint64_t> table(256 * stride);
        for (std::size_t first = 0; first < right.rows_; first += Layout::kPerByte) {
          tabulate_sums<Layout>(right.start(first), right.rows_ - first, stride, table.data());
          for (std::size_t i = 0; i < left.rows_; ++i) {
            const std::size_t index = Layout::byte(left.start(i), first);
            if (index != 0) Layout::add(product.start(i), table.data() + index * stride, stride, 1);
          }
        }
        return;
      }
    }
    for (std::size_t i = 0; i < left.rows_; ++i) {
      RowSum sum(layout, product.start(i), stride);
      for_each_nonzero(layout, left.start(i), right.rows_,
                       [&](std::size_t k, std::uint64_t factor) { sum.add(right.start(k), factor); });
    }
  });
  return product;
}

std::vector<std::size_t> PackedSubspace::free_columns() const {
  std::vector<bool> is_pivot(basis_.columns());
  for (const std::size_t pivot : pivots_) is_pivot[pivot] = true;
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < is_pivot.size(); ++column) {
    if (!is_pivot[column]) columns.push_back(column);
  }
  return columns;
}

PackedMatrix PackedSubspace::reduce(PackedMatrix& vectors, std::size_t width) const {
  const std::uint64_t prime = basis_.prime();
  PackedMatrix coordinates(vectors.rows(), width, prime);
  with_layout(prime, [&](auto layout) {
    for (std::size_t i = 0; i < vectors.rows(); ++i) {
      std::uint64_t* const vector = vectors.start(i);
      RowSum sum(layout, vector, vectors.stride_);
      for (std::size_t k = 0; k < pivots_.size(); ++k) {
        const std::uint64_t factor = layout.get(vector, pivots_[k]);
        if (factor == 0) continue;
        sum.add(basis_.start(k), prime - factor, pivots_[k]);
        if (width != 0) layout.set(coordinates.start(i), k, factor);
      }
    }
  });
  return coordinates;
}

bool PackedSubspace::insert(PackedMatrix vector) {
  reduce(vector, 0);
  return insert_reduced(vector) != 0;
}

std::uint64_t PackedSubspace::insert_reduced(const PackedMatrix& vector) {
  const auto word = std::ranges::find_if(vector.words_, [](std::uint64_t bits) { return bits != 0; });
  if (word == vector.words_.end()) return 0;
  const std::size_t pivot = with_layout(vector.prime(), [&](auto layout) {
    std::size_t column = (word - vector.words_.begin()) / kBlockWords * layout.kPerBlock;
    while (layout.get(vector.start(0), column) == 0) ++column;
    return column;
  });
  const std::uint64_t scale = inverse_mod(vector(0, pivot), vector.prime());
  PackedMatrix scaled(1, vector.columns(), vector.prime());
  scaled.add_multiple(vector, scale);
  basis_.append_rows(scaled);
  pivots_.push_back(pivot);
  return scale;
}

void PackedSubspace::truncate(std::size_t dimension) {
  basis_.truncate(dimension);
  pivots_.resize(dimension);
}

std::optional<PackedMatrix> PackedBasis::offer(PackedMatrix vector) {
  PackedMatrix taken_off = span_.reduce(vector, vector.columns()) * origins_;
  const std::uint64_t scale = span_.insert_reduced(vector);
  if (scale == 0) return taken_off;
  PackedMatrix origin(1, vector.columns(), vector.prime());
  origin.add_multiple(taken_off, vector.prime() - scale);
  origin.set(0, origins_.rows(), scale);
  origins_.append_rows(origin);
  return std::nullopt;
}

PackedMatrix PackedBasis::coordinates(PackedMatrix vectors) const {
  return span_.reduce(vectors, vectors.columns()) * origins_;
}

}  // namespace isotype::arithmetic
