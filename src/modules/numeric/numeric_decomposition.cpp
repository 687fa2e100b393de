#include "modules/numeric/numeric_decomposition.hpp"

#include <algorithm>
#include <numeric>

#include "facts/bases.hpp"
#include "modules/numeric/point_module.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using unitary::Complex;
using unitary::Matrix;
using unitary::UnitaryBlock;

/// A power of a positive definite matrix.
Matrix matrix_power(const unitary::Eigensystem& system, double exponent) {
  Matrix scaled = system.rows;
  for (std::size_t row = 0; row < scaled.rows(); ++row)
    unitary::scale(std::pow(system.values[row], exponent), scaled.row(row));
  return system.rows.adjoint() * scaled;
}

double largest_difference(const Matrix& a, const Matrix& b) {
  double largest = 0;
  for (std::size_t k = 0; k < a.values().size(); ++k)
    largest = std::max(largest, std::norm(a.values()[k] - b.values()[k]));
  return std::sqrt(largest);
}

class NumericSplitter {
 public:
  NumericSplitter(const NumericRepresentation& given, bool over_reals, const Run& run)
      : given_(given), over_reals_(over_reals), run_(run), images_(given.permutations) {
    if (images_.empty()) find_vectors();
    degree_ = given.permutations.empty() ? frame_.columns() : images_.front().size();
    action_ = std::make_shared<const groups::PermutationGroup>(images_);
    group_ = given.permutations.empty() ? groups::on_few_points(action_, run) : action_;
    facts_ = std::make_shared<facts::Facts>(group_);
  }

  NumericDecomposition split(bool multiplicities_only) && {
    facts::NumericChoice all = facts::numeric_choice(*facts_, over_reals_, candidates(), run_);
    const PointModule points(*group_, images_, *all.basis, run_);
    const bool needs_rows = !multiplicities_only || given_.permutations.empty();
    if (needs_rows) basis_ = Matrix(degree_, degree_);
    facts::NumericChoice found{all.basis, {}, {}};
    std::vector<std::size_t> multiplicities;
    Stage stage(run_, "decomposition", all.blocks.size(), "irreducibles");
    for (std::size_t k = 0; k < all.blocks.size(); ++k, stage.advance()) {
      const std::vector<PointModule::Copies> copies = points.copies(all.blocks[k], over_reals_);
      std::size_t count = 0;
      for (const PointModule::Copies& own : copies) count += own.vectors.columns();
      if (count > 0 && needs_rows) count = add_rows(points, all.blocks[k], copies, count);
      if (count == 0) continue;
      found.blocks.push_back(all.blocks[k]);
      found.names.push_back(all.names[k]);
      multiplicities.push_back(count);
    }
    if (needs_rows && filled_ != degree_) refuse();
    if (back_.rows() > 0) basis_ = basis_ * back_;
    for (Complex& value : basis_.values()) value.imag(over_reals_ ? 0 : value.imag());
    NumericDecomposition result{degree_, facts_, facts::numeric_set(*group_, found, over_reals_), multiplicities,
                                std::move(basis_)};
    check(result);
    if (multiplicities_only) result.basis = {};
    return result;
  }

 private:
  [[noreturn]] void refuse() const {
    fail("the matrices are no representation of a finite group to the tolerance {:.1g}; give more digits",
         given_.tolerance);
  }

  /// The points become a tight frame: the columns of frame_ are orthonormal.
  void find_vectors() {
    const auto size = static_cast<std::size_t>(std::lround(std::sqrt(given_.matrices.front().size())));
    bool is_unitary = true;
    for (const groups::ComplexEntries& entries : given_.matrices) {
      if (over_reals_ &&
          std::ranges::any_of(entries, [&](Complex x) { return std::abs(x.imag()) > given_.tolerance; })) {
        fail("generator {} is not real, and --field real takes real matrices; use --basis unitary",
             matrices_.size() + 1);
      }
      Matrix& matrix = matrices_.emplace_back(0, size);
      matrix.append(entries);
      is_unitary =
          is_unitary && largest_difference(matrix * matrix.adjoint(), Matrix::identity(size)) <= given_.tolerance;
    }
    groups::VectorOrbits orbits = groups::vector_orbits(given_.matrices, given_.tolerance, run_);
    images_ = std::move(orbits.permutations);
    frame_ = Matrix(0, size);
    frame_.append(orbits.vectors);
    const Matrix form = frame_.adjoint() * frame_;
    if (largest_difference(form, Matrix::identity(size)) < 1e-14) return;
    const unitary::Eigensystem system = unitary::hermitian_eigensystem(form);
    frame_ = frame_ * matrix_power(system, -0.5);
    // The form commutes with unitary matrices, so the frame is as good a basis for them.
    if (!is_unitary) back_ = matrix_power(system, 0.5);
  }

  /// The representation's character on each class.
  std::vector<Complex> character(const CharacterTable& table) const {
    const auto on_points = group_ == action_ ? nullptr : groups::other_action(*group_, images_);
    std::vector<Complex> values;
    for (const ConjugacyClass& column : table.classes) {
      const auto g = on_points ? on_points(column.representative) : action_->permutation(column.representative);
      Complex& trace = values.emplace_back();
      for (std::uint32_t point = 0; point < g.size(); ++point) {
        trace += matrices_.empty() ? Complex(g[point] == point)
                                   : unitary::inner_product(frame_.row(point), frame_.row(g[point]));
      }
    }
    return values;
  }

  /// Baum-Clausen gives all irreducibles sooner than their table.
  IrrepChoice candidates() const {
    if (facts_->is_supersolvable()) return {.max_degree = degree_};
    const CharacterTable& table = facts_->characters(run_);
    const std::vector<Complex> values = character(table);
    std::vector<Complex> numbers;
    for (const arithmetic::Cyclotomic& number : table.numbers) numbers.push_back(std::conj(number.to_complex()));
    std::vector<UnitaryBlock> blocks = unitary::table_blocks(table);
    if (over_reals_) blocks = unitary::real_blocks(blocks);
    IrrepChoice choice;
    for (std::size_t k = 0; k < blocks.size() && blocks[k].degree <= degree_; ++k) {
      Complex sum = 0;
      for (std::size_t column = 0; column < table.size(); ++column) {
        sum += static_cast<double>(table.classes[column].size) * values[column] *
               numbers[table.row(blocks[k].row)[column]];
      }
      if (sum.real() > 0.5 * static_cast<double>(table.order)) choice.indices.push_back(k);
    }
    if (choice.indices.empty()) refuse();
    return choice;
  }

  /// One copy. Its columns stand for these points, or without any for all.
  void place(const UnitaryBlock& block, const Matrix& rows, std::span<const std::uint32_t> points) {
    const bool doubles = over_reals_ && block.indicator != 1;
    if (filled_ + (doubles ? 2 : 1) * rows.rows() > degree_) refuse();
    for (std::size_t row = 0; row < rows.rows(); ++row) {
      for (std::size_t k = 0; k < rows.columns(); ++k) {
        const std::size_t column = points.empty() ? k : points[k];
        basis_[filled_ + row][column] = doubles ? std::sqrt(2) * rows[row][k].real() : rows[row][k];
        if (doubles) basis_[filled_ + rows.rows() + row][column] = std::sqrt(2) * rows[row][k].imag();
      }
    }
    filled_ += (doubles ? 2 : 1) * rows.rows();
  }

  /// Of the copies among the points, Gram and Schmidt keep those that are still independent among the vectors.
  std::size_t add_rows(const PointModule& points, const UnitaryBlock& block,
                       std::span<const PointModule::Copies> copies, std::size_t count) {
    const double least = unitary::kWideMargin * block.degree / (2.0 * static_cast<double>(count));
    Matrix taken(0, block.degree * degree_);
    std::size_t placed = 0;
    points.embed(block, copies, [&](const groups::PointOrbit& orbit, const Matrix& rows) {
      if (matrices_.empty()) {
        ++placed;
        return place(block, rows, orbit.points);
      }
      Matrix vectors(0, degree_);
      for (const std::uint32_t point : orbit.points) vectors.append(frame_.row(point));
      if (unitary::extend_basis(taken, (rows * vectors).values(), least) < least) return;
      Matrix copy(0, degree_);
      copy.append(taken.row(taken.rows() - 1));
      if (over_reals_ && block.indicator < 0) taken.append(quaternion_partner(copy).values());
      unitary::scale(std::sqrt(block.degree), copy.values());
      ++placed;
      place(block, copy, {});
    });
    return placed;
  }

  /// Against the matrices as they were given.
  void check(const NumericDecomposition& result) const {
    const NumericIrreps& irreps = *result.constituents.as<NumericIrreps>();
    for (std::size_t x = 0; x < matrices_.size(); ++x) {
      const Matrix moved = result.basis * matrices_[x];
      const double size = largest_difference(moved, Matrix(degree_, degree_));
      for (std::size_t k = 0, row = 0; k < irreps.irreps.size(); ++k) {
        Matrix own(0, irreps.irreps[k].degree);
        own.append(irreps.on_generator(k, x));
        for (std::size_t copy = 0; copy < result.multiplicities[k]; ++copy, row += own.rows()) {
          const double error =
              largest_difference(own * result.basis.some_rows(row, own.rows()), moved.some_rows(row, own.rows()));
          if (!(error <= size * std::sqrt(given_.tolerance))) refuse();
        }
      }
    }
  }

  const NumericRepresentation& given_;
  bool over_reals_;
  const Run& run_;
  std::vector<groups::Permutation> images_;
  std::vector<Matrix> matrices_;
  Matrix frame_;
  /// From the frame's coordinates to the given ones. Empty where the two serve alike.
  Matrix back_;
  std::size_t degree_ = 0;
  groups::PermutationGroupPtr action_;
  groups::PermutationGroupPtr group_;
  std::shared_ptr<facts::Facts> facts_;
  Matrix basis_;
  std::size_t filled_ = 0;
};

}  // namespace

NumericDecomposition decompose_numerically(const NumericRepresentation& given, bool over_reals,
                                           bool multiplicities_only, const Run& run) {
  return NumericSplitter(given, over_reals, run).split(multiplicities_only);
}

}  // namespace isotype::representations
