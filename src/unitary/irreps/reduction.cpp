#include "unitary/irreps/reduction.hpp"

#include <algorithm>
#include <map>

#include "fourier/kernels/complex_field.hpp"
#include "support/errors.hpp"

namespace isotype::unitary {
namespace {

class StepReducer {
 public:
  StepReducer(const AdaptedIrreps& irreps, std::size_t level, std::span<const Constituent> below)
      : step_(irreps.chain.step(level)), upper_(irreps[level]), lower_(irreps[level - 1]) {
    for (const Constituent& copy : below) copies_[copy.irrep].push_back(copy);
    for (const auto& [irrep, copies] : copies_) unused_[irrep] = copies.size();
  }

  Reduced<SparseMatrix> reduce(LetterColumns columns_of) && {
    for (const auto& [first, copies] : copies_) {
      std::vector<Matrix> letters;
      for (const auto& [irrep, offset] : lower_[first].branches) {
        if (offset != 0 || !may_occur(upper_[irrep])) continue;
        for (auto j = static_cast<std::uint32_t>(letters.size()) + 1; j < step_.double_cosets.size(); ++j) {
          letters.push_back(columns_of(j, copies));
        }
        cut_out(irrep, letters);
      }
    }
    if (std::ranges::any_of(unused_, [](const auto& entry) { return entry.second != 0; })) {
      fail("the matrices are no representation of the group");
    }
    Reduced<SparseMatrix> result;
    for (const auto& [irrep, rows] : found_) {
      for (std::size_t row = 0; row < rows.rows(); row += upper_[irrep].degree) {
        result.constituents.push_back({irrep, static_cast<std::uint32_t>(result.rows.rows() + row)});
      }
      result.rows.append(rows);
    }
    return result;
  }

 private:
  bool may_occur(const AdaptedIrrep& irrep) const {
    return std::ranges::all_of(irrep.constituents, [&](const Constituent& part) {
      const auto found = unused_.find(part.irrep);
      return found != unused_.end() && found->second > 0;
    });
  }

  /// The matrix unit of the irreducible that leads from its first constituent to `part`, between the spaces of their
  /// copies. The sum over the cosets uwH of R(uw) conj(D(uw)) loses u in the trace.
  Matrix matrix_unit(const AdaptedIrrep& irrep, Constituent part, std::span<const Matrix> letters) const {
    const std::uint32_t first = irrep.constituents.front().irrep;
    const std::size_t width = lower_[first].degree;
    const std::size_t height = lower_[part.irrep].degree;
    const std::vector<Constituent>& targets = copies_.at(part.irrep);
    Matrix unit(targets.size(), copies_.at(first).size());
    for (std::size_t j = 1; j < step_.double_cosets.size(); ++j) {
      for (std::size_t row = 0; row < height; ++row) {
        for (const SparseMatrix::Entry& entry : irrep.row(j, part.offset + row)) {
          if (entry.column >= width) continue;
          const Complex weight = std::conj(entry.value) * static_cast<double>(step_.double_cosets[j].size);
          for (std::size_t target = 0; target < unit.rows(); ++target) {
            const Complex* from = letters[j - 1][targets[target].offset + row] + entry.column;
            for (std::size_t source = 0; source < unit.columns(); ++source) {
              unit[target][source] += fourier::ComplexField::multiply(weight, from[source * width]);
            }
          }
        }
      }
    }
    for (std::size_t k = 0; part.offset == 0 && k < unit.rows(); ++k) unit[k][k] += static_cast<double>(width);
    scale(irrep.degree / static_cast<double>(step_.index() * width * height), unit.values());
    return unit;
  }

  void cut_out(std::uint32_t number, std::span<const Matrix> letters) {
    const AdaptedIrrep& irrep = upper_[number];
    const Matrix starts = projector_rows(matrix_unit(irrep, irrep.constituents.front(), letters));
    if (starts.rows() == 0) return;
    std::vector<Matrix> weights;
    for (const Constituent& part : irrep.constituents) {
      weights.push_back(part.offset == 0 ? starts : starts * matrix_unit(irrep, part, letters).adjoint());
      unused_[part.irrep] -= starts.rows();
    }
    SparseMatrix& rows = found_[number];
    for (std::size_t copy = 0; copy < starts.rows(); ++copy) {
      for (std::size_t part = 0; part < weights.size(); ++part) {
        const std::vector<Constituent>& olds = copies_.at(irrep.constituents[part].irrep);
        for (std::size_t row = 0; row < lower_[olds.front().irrep].degree; ++row, rows.end_row()) {
          for (std::size_t old = 0; old < olds.size(); ++old)
            rows.add(olds[old].offset + row, weights[part][copy][old]);
        }
      }
    }
  }

  const groups::ChainStep& step_;
  const std::vector<AdaptedIrrep>& upper_;
  const std::vector<AdaptedIrrep>& lower_;
  std::map<std::uint32_t, std::vector<Constituent>> copies_;
  std::map<std::uint32_t, std::int64_t> unused_;
  std::map<std::uint32_t, SparseMatrix> found_;
};

}  // namespace

Reduced<SparseMatrix> reduce_step(const AdaptedIrreps& irreps, std::size_t level, std::span<const Constituent> below,
                                  LetterColumns columns_of) {
  return StepReducer(irreps, level, below).reduce(columns_of);
}

Reduced<Matrix> reduce(const AdaptedIrreps& irreps, std::size_t level, Matrix rows, LetterAction action,
                       const Run& run) {
  Reduced<Matrix> result{{}, std::move(rows)};
  for (std::uint32_t row = 0; row < result.rows.rows(); ++row) result.constituents.push_back({0, row});
  for (std::uint32_t upper = 1; upper <= level && result.rows.rows() > 0; ++upper) {
    const auto columns_of = [&](std::uint32_t double_coset, std::span<const Constituent> copies) {
      run.check_stop();
      const std::size_t count = copies.size() * irreps[upper - 1][copies.front().irrep].degree;
      return result.rows * action({upper, double_coset}, result.rows.some_rows(copies.front().offset, count).adjoint());
    };
    Reduced<SparseMatrix> step = reduce_step(irreps, upper, result.constituents, columns_of);
    result = {std::move(step.constituents), step.rows * result.rows};
  }
  return result;
}

}  // namespace isotype::unitary
