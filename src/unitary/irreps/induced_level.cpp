#include <algorithm>
#include <map>

#include "unitary/irreps/induced_space.hpp"
#include "unitary/irreps/levels.hpp"
#include "unitary/irreps/reduction.hpp"

namespace isotype::unitary {
namespace {

constexpr std::size_t kOversampling = 3;

class LevelBuilder {
 public:
  LevelBuilder(const AdaptedIrreps& irreps, const Run& run)
      : irreps_(irreps),
        lower_(irreps[irreps.top()]),
        step_(irreps.chain.step(irreps.top() + 1)),
        moves_(irreps.chain, irreps.top() + 1),
        run_(run),
        above_(lower_.size()) {}

  std::vector<AdaptedIrrep> build(std::uint64_t largest_degree) && {
    Stage stage(run_, "unitary irreducibles", lower_.size(), "induced representations");
    for (std::uint32_t irrep = 0; irrep < lower_.size(); ++irrep, stage.advance()) {
      if (lower_[irrep].degree > largest_degree || is_exhausted(irrep)) continue;
      const InducedSpace space(irreps_, irrep, moves_, run_);
      for (const InducedSpace::Part& part : space.irreducible_parts()) {
        if (part.degree <= largest_degree && !is_known(irrep, part)) add(cut_out(space, irrep, part));
      }
    }
    std::uint64_t squares = 0;
    for (const AdaptedIrrep& irrep : found_) squares += std::uint64_t{irrep.degree} * irrep.degree;
    if (squares > step_.order || (largest_degree == kAnyDegree && squares < step_.order)) {
      throw std::logic_error("the unitary irreducibles do not fill the group algebra");
    }
    std::ranges::stable_sort(found_, {}, &AdaptedIrrep::degree);
    return std::move(found_);
  }

 private:
  void add(AdaptedIrrep irrep) {
    for (const auto& [lower, offset] : irrep.constituents) {
      above_[lower].push_back({static_cast<std::uint32_t>(found_.size()), offset});
    }
    found_.push_back(std::move(irrep));
  }

  bool is_exhausted(std::uint32_t irrep) const {
    std::uint64_t filled = 0;
    for (const Constituent& branch : above_[irrep]) filled += found_[branch.irrep].degree;
    return filled == std::uint64_t{step_.index()} * lower_[irrep].degree;
  }

  /// The blocks of a known irreducible D between its copies of s span the embeddings into copies of D.
  bool is_known(std::uint32_t irrep, const InducedSpace::Part& part) const {
    const std::uint32_t width = lower_[irrep].degree;
    double share = 0;
    for (const Constituent& left : above_[irrep]) {
      for (const Constituent& right : above_[irrep]) {
        if (left.irrep != right.irrep || found_[left.irrep].degree != part.degree) continue;
        Complex overlap = 0;
        for (std::size_t j = 0; j < step_.double_cosets.size(); ++j) {
          for (std::uint32_t row = 0; row < part.embedding[j].rows(); ++row) {
            for (const auto& [value, column] : found_[left.irrep].row(j, left.offset + row)) {
              if (column - right.offset >= width) continue;
              overlap += value * part.embedding[j][column - right.offset][row] * (1.0 * step_.double_cosets[j].size);
            }
          }
        }
        share += std::norm(overlap / (1.0 * width)) * static_cast<double>(part.degree) / (1.0 * width * step_.index());
      }
    }
    return share > 0.5;
  }

  /// Orthonormal rows that span the irreducible. The embedding's come first.
  Matrix spanning_rows(const InducedSpace& space, const InducedSpace::Part& part) const {
    const std::size_t block = space.block();
    const Matrix first = space.spread(part.embedding);
    if (part.degree == block) return first.adjoint();
    if (part.degree == space.dimension()) return Matrix::identity(part.degree);
    const double share = static_cast<double>(part.degree) / static_cast<double>(space.dimension());
    std::map<std::size_t, Matrix> known;
    const auto rows_from = [&](std::size_t row) {
      const auto [found, is_new] = known.try_emplace(row);
      if (is_new) found->second = space.carry(row / block, first).adjoint();
      if (is_new) scale(std::sqrt(share), found->second.values());
      return found->second;
    };
    const Matrix rough = projector_rows(first.adjoint(), std::vector(space.dimension(), share), block, rows_from);
    // As few rows of the projector as its rank magnify their errors. A fit to several times as many does not.
    const std::size_t stride = std::max<std::size_t>(1, space.dimension() / (kOversampling * part.degree));
    for (std::size_t coset = 0; coset < step_.index(); coset += stride) rows_from(coset * block);
    const Matrix columns = rough.adjoint();
    Matrix samples(0, rough.columns());
    Matrix weights(0, part.degree);
    for (const auto& [row, rows] : known) {
      samples.append(rows.values());
      weights.append(columns.some_rows(row, block).values());
    }
    const Matrix adjoint = weights.adjoint();
    Matrix result = first.adjoint();
    result.append(
        (positive_inverse(adjoint * weights).some_rows(block, part.degree - block) * adjoint * samples).values());
    return nearest_isometry(std::move(result));
  }

  /// The same, adapted to the subgroup.
  Reduced<Matrix> adapted_rows(const InducedSpace& space, std::uint32_t irrep, const InducedSpace::Part& part) const {
    const std::size_t block = space.block();
    const Matrix all = spanning_rows(space, part);
    const auto action = [&](ChainLetter letter, const Matrix& columns) {
      return space.apply(irreps_.chain.step(letter.level).double_cosets[letter.double_coset].representative, columns);
    };
    const Reduced<Matrix> rest =
        reduce(irreps_, irreps_.top(), all.some_rows(block, part.degree - block), action, run_);
    Reduced<Matrix> result{{{irrep, 0}}, all.some_rows(0, block)};
    result.rows.append(rest.rows.values());
    for (const auto& [other, offset] : rest.constituents) {
      result.constituents.push_back({other, static_cast<std::uint32_t>(block + offset)});
    }
    return result;
  }

  /// What is still free is a unitary change among the copies of each constituent. `letters` has the columns of the
  /// first constituent in the representatives' matrices. Each of their entries gives a vector over the copies, and Gram
  /// and Schmidt take these by representative, row and column. So the first large entry of each copy becomes positive.
  Matrix fixed_copies(std::span<const Constituent> copies, std::span<const Matrix> letters) const {
    Matrix rest(0, copies.size());
    std::vector<Complex> entries(copies.size());
    for (const Matrix& letter : letters) {
      for (std::size_t row = 0; row < lower_[copies.front().irrep].degree; ++row) {
        for (std::size_t column = 0; column < letter.columns(); ++column) {
          for (std::size_t k = 0; k < copies.size(); ++k)
            entries[k] = std::conj(letter[copies[k].offset + row][column]);
          if (squared_norm(entries) > 1e-12) rest.append(entries);
        }
      }
    }
    Matrix basis(0, copies.size());
    std::vector<double> norms(rest.rows());
    while (basis.rows() < copies.size()) {
      for (std::size_t k = 0; k < rest.rows(); ++k) norms[k] = squared_norm(rest.row(k));
      const double least = kWideMargin * std::ranges::max(norms);
      const auto chosen = std::ranges::find_if(norms, [&](double norm) { return norm >= least; });
      extend_basis(basis, rest.row(chosen - norms.begin()), 0);
      const std::span<const Complex> newest = basis.row(basis.rows() - 1);
      for (std::size_t k = 0; k < rest.rows(); ++k)
        add_multiple(-inner_product(newest, rest.row(k)), newest, rest.row(k));
    }
    return basis;
  }

  AdaptedIrrep cut_out(const InducedSpace& space, std::uint32_t irrep, const InducedSpace::Part& part) const {
    Reduced<Matrix> basis = adapted_rows(space, irrep, part);
    const Matrix first = basis.rows.some_rows(0, space.block()).adjoint();
    std::vector<Matrix> letters;
    for (const groups::DoubleCoset& double_coset : std::span(step_.double_cosets).subspan(1)) {
      letters.push_back(basis.rows * space.apply(double_coset.representative, first));
    }
    SparseMatrix change = SparseMatrix::identity(space.block());
    for (auto begin = basis.constituents.begin() + 1, end = begin; begin != basis.constituents.end(); begin = end) {
      while (end != basis.constituents.end() && end->irrep == begin->irrep) ++end;
      const Matrix weights = fixed_copies({begin, end}, letters);
      for (std::size_t copy = 0; copy < weights.rows(); ++copy) {
        for (std::size_t row = 0; row < lower_[begin->irrep].degree; ++row, change.end_row()) {
          for (auto old = begin; old != end; ++old) change.add(old->offset + row, weights[copy][old - begin]);
        }
      }
    }
    const Matrix rows = nearest_isometry(change * basis.rows);
    const Matrix columns = rows.adjoint();
    AdaptedIrrep result{static_cast<std::uint32_t>(part.degree), std::move(basis.constituents),
                        SparseMatrix::identity(part.degree)};
    for (const groups::DoubleCoset& double_coset : std::span(step_.double_cosets).subspan(1)) {
      result.letters.append(SparseMatrix(nearest_isometry(rows * space.apply(double_coset.representative, columns))));
    }
    return result;
  }

  const AdaptedIrreps& irreps_;
  const std::vector<AdaptedIrrep>& lower_;
  const groups::ChainStep& step_;
  CosetMoves moves_;
  const Run& run_;
  std::vector<AdaptedIrrep> found_;
  /// The branches so far.
  std::vector<std::vector<Constituent>> above_;
};

}  // namespace

void add_induced_level(AdaptedIrreps& irreps, std::uint64_t largest_degree, const Run& run) {
  irreps.add_level(LevelBuilder(irreps, run).build(largest_degree));
}

}  // namespace isotype::unitary
