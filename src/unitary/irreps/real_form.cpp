#include "unitary/irreps/real_form.hpp"

#include <algorithm>

#include "unitary/irreps/reduction.hpp"

namespace isotype::unitary {
namespace {

/// For the alternating form, each row is followed by its conjugate.
Matrix standard_block(const Matrix& form, int sign) {
  const std::size_t size = form.rows();
  const double least = kWideMargin / static_cast<double>(size);
  Matrix rows(0, size);
  for (std::size_t unit = 0; unit < size && rows.rows() < size; ++unit) {
    std::vector<Complex> row(size);
    if (sign < 0) {
      row[unit] = 1;
      if (extend_basis(rows, row, least) < least) continue;
      Matrix newest = rows.some_rows(rows.rows() - 1, 1);
      for (Complex& value : newest.values()) value = std::conj(value);
      rows.append((newest * form).values());
      continue;
    }
    for (const Complex phase : {Complex(1), Complex(0, 1)}) {
      std::ranges::transform(form.row(unit), row.begin(), [&](Complex value) { return std::conj(phase) * value; });
      row[unit] += phase;
      extend_basis(rows, row, 2 * least);
    }
  }
  if (rows.rows() != size) throw std::logic_error("an invariant form is degenerate");
  return rows;
}

}  // namespace

bool Conjugations::is_real(std::size_t level, std::uint32_t irrep) {
  if (const auto found = real_.find({level, irrep}); found != real_.end()) return found->second;
  const AdaptedIrrep& own = irreps_[level][irrep];
  const auto is_real_below = [&](const Constituent& part) { return is_real(level - 1, part.irrep); };
  return real_[{level, irrep}] = own.letters.is_real() && std::ranges::all_of(own.constituents, is_real_below);
}

const Conjugation& Conjugations::of(std::size_t level, std::uint32_t irrep) {
  if (const auto found = known_.find({level, irrep}); found != known_.end()) return found->second;
  const AdaptedIrrep& own = irreps_[level][irrep];
  if (is_real(level, irrep)) return known_[{level, irrep}] = {irrep, SparseMatrix::identity(own.degree)};
  SparseMatrix below;
  std::vector<Constituent> partners;
  for (const auto& [lower, offset] : own.constituents) {
    below.append(of(level - 1, lower).change, offset);
    partners.push_back({of(level - 1, lower).partner, offset});
  }
  const SparseMatrix letters = own.letters.conjugate();
  const auto columns_of = [&](std::uint32_t double_coset, std::span<const Constituent> copies) {
    const std::size_t width = irreps_[level - 1][copies.front().irrep].degree;
    Matrix columns(own.degree, copies.size() * width);
    for (std::size_t column = 0; column < columns.columns(); ++column) {
      for (const auto& entry : below.row(copies[column / width].offset + column % width)) {
        columns[entry.column][column] = std::conj(entry.value);
      }
    }
    Matrix moved(columns.rows(), columns.columns());
    letters.multiply(std::size_t{double_coset} * own.degree, own.degree, columns[0], moved[0], columns.columns());
    return below * moved;
  };
  const Reduced<SparseMatrix> step = reduce_step(irreps_, level, partners, columns_of);
  return known_[{level, irrep}] = {step.constituents.front().irrep, step.rows * below};
}

SparseMatrix standard_rows(const SparseMatrix& form, int sign) {
  std::vector<std::pair<const SquareBlock*, std::size_t>> sources(form.rows());
  std::vector<SquareBlock> blocks = square_blocks(form, true);
  std::size_t pairs = 0;
  for (SquareBlock& block : blocks) {
    block.values = standard_block(block.values, sign);
    for (std::size_t row = 0; row < block.rows.size(); pairs += row % 2, ++row) {
      sources[sign > 0 ? block.rows[row] : pairs + row % 2 * form.rows() / 2] = {&block, row};
    }
  }
  SparseMatrix rows;
  for (const auto& [block, row] : sources) {
    for (std::size_t k = 0; k < block->columns.size(); ++k) rows.add(block->columns[k], block->values[row][k]);
    rows.end_row();
  }
  return rows;
}

// From C conj(D) = D C follows conj(C) D = conj(D) conj(C), so conj(R) conj(C) is as good a basis as R.
SparseMatrix real_form(const SparseMatrix& change, int indicator) {
  const auto size_of = [](const SparseMatrix::Entry& entry) { return std::norm(entry.value); };
  std::vector<SparseMatrix::Entry> first(change.row(0).begin(), change.row(0).end());
  std::ranges::sort(first, {}, &SparseMatrix::Entry::column);
  const double least = kWideMargin * size_of(std::ranges::max(first, {}, size_of));
  const Complex lead = std::ranges::find_if(first, [&](const auto& entry) { return size_of(entry) >= least; })->value;
  SparseMatrix form;
  for (std::size_t row = 0; row < change.rows(); ++row, form.end_row()) {
    for (const auto& [value, column] : change.row(row)) form.add(column, std::conj(value) * lead / std::abs(lead));
  }
  return standard_rows(form, indicator);
}

}  // namespace isotype::unitary
