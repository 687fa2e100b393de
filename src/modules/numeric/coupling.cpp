#include "modules/numeric/coupling.hpp"

#include <algorithm>
#include <random>

#include "characters/operations/virtual_character.hpp"
#include "facts/bases.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

using unitary::Complex;
using unitary::Matrix;
using unitary::UnitaryBlock;

/// The generators make the limit right, and the others make it come soon.
std::vector<groups::Element> mixing_elements(const groups::FiniteGroup& group) {
  constexpr int kDrawn = 16;
  std::vector<groups::Element> elements = group.generators();
  std::mt19937_64 random(group.order());
  for (int k = 0; k < kDrawn; ++k) elements.push_back(random() % group.order());
  return elements;
}

class Coupler {
 public:
  Coupler(facts::Facts& facts, std::size_t left, std::size_t right, bool over_reals, const Run& run)
      : facts_(facts), over_reals_(over_reals), run_(run), elements_(mixing_elements(facts.group())) {
    const facts::NumericChoice factors = facts::numeric_choice(facts, over_reals, {.indices = {left, right}}, run);
    left_block_ = left < right ? factors.blocks.front() : factors.blocks.back();
    right_block_ = left < right ? factors.blocks.back() : factors.blocks.front();
    width_ = degree_of(left_block_) * degree_of(right_block_);
    require_memory(2 * std::pow(static_cast<double>(width_), 2) * sizeof(Complex),
                   fmt::format("the basis of a tensor product of degree {}", width_));
    left_ = matrices_of(*factors.basis, left_block_);
    right_ = matrices_of(*factors.basis, right_block_);
    for (Matrix& matrix : left_) {
      matrix = matrix.adjoint();
      for (Complex& value : matrix.values()) value = std::conj(value);
    }
  }

  ClebschGordan couple() && {
    const CharacterTable& table = facts_.characters(run_);
    const VirtualCharacter product =
        tensor_product(character_of(table, left_block_), character_of(table, right_block_), run_);
    std::vector<UnitaryBlock> all = unitary::table_blocks(table);
    if (over_reals_) all = unitary::real_blocks(all);
    IrrepChoice choice;
    for (std::size_t k = 0; k < all.size(); ++k) {
      if (product.multiplicities()[all[k].row] != 0) choice.indices.push_back(k);
    }
    const facts::NumericChoice parts = facts::numeric_choice(facts_, over_reals_, choice, run_);
    ClebschGordan result;
    Stage stage(run_, "Clebsch-Gordan coefficients", parts.blocks.size(), "constituents");
    for (std::size_t k = 0; k < parts.blocks.size(); ++k, stage.advance()) {
      const UnitaryBlock& block = parts.blocks[k];
      const std::size_t dimension = product.multiplicities()[block.row] * (degree_of(block) / block.degree);
      const std::size_t copies = append_copies(intertwiners(*parts.basis, block, dimension), result.basis);
      result.parts.insert(result.parts.end(), copies, choice.indices[k]);
    }
    if (result.basis.size() != width_ * width_) fail<RunError>("the constituents do not fill the tensor product");
    return result;
  }

 private:
  std::size_t degree_of(const UnitaryBlock& block) const { return over_reals_ ? real_degree(block) : block.degree; }

  VirtualCharacter character_of(const CharacterTable& table, const UnitaryBlock& block) const {
    std::vector<std::int64_t> multiplicities(table.size());
    ++multiplicities[block.row];
    if (degree_of(block) != block.degree) ++multiplicities[block.partner];
    return {table, std::move(multiplicities)};
  }

  std::vector<Matrix> matrices_of(const unitary::UnitaryBasis& basis, const UnitaryBlock& block) const {
    std::vector<Matrix> matrices;
    for (const groups::Element g : elements_) {
      run_.check_stop();
      Matrix matrix = basis.matrix(block, basis.locate(g));
      matrices.push_back(over_reals_ ? unitary::realified(block, std::move(matrix)) : std::move(matrix));
    }
    return matrices;
  }

  /// One step for each element. Returns how far that moved X, squared.
  double mix(Matrix& x, std::span<const Matrix> inverses) const {
    const std::size_t a = left_.front().rows();
    const std::size_t b = right_.front().rows();
    Matrix turned(x.rows(), width_);
    Matrix before = x;
    for (std::size_t k = 0; k < elements_.size(); ++k) {
      run_.check_stop();
      Matrix moved = inverses[k] * x;
      fourier::multiply_matrices(x.rows() * a, b, b, moved[0], right_[k][0], turned[0]);
      for (std::size_t row = 0; row < x.rows(); ++row)
        fourier::multiply_matrices(a, a, b, left_[k][0], turned[row], moved[row]);
      std::ranges::transform(x.values(), moved.values(), x[0], [&](Complex p, Complex q) {
        return 0.5 * (over_reals_ ? Complex(p.real() + q.real()) : p + q);
      });
    }
    unitary::add_multiple(-1, x.values(), before.values());
    return unitary::squared_norm(before.values());
  }

  /// Some orthonormal basis of the X with X R(g) = D(g) X, one in each row.
  Matrix intertwiners(const unitary::UnitaryBasis& basis, const UnitaryBlock& block, std::size_t dimension) {
    constexpr int kMostRounds = 1000;
    // A random X has a third in each direction.
    constexpr double kLeastNewPart = 0.01;
    std::vector<Matrix> inverses = matrices_of(basis, block);
    for (Matrix& matrix : inverses) matrix = matrix.adjoint();
    Matrix found(0, degree_of(block) * width_);
    for (std::size_t tries = 0; found.rows() < dimension; ++tries) {
      Matrix x = numbers_.matrix(degree_of(block), width_, over_reals_);
      int rounds = 0;
      while (rounds < kMostRounds && mix(x, inverses) > 1e-22) ++rounds;
      if (rounds == kMostRounds || tries > 2 * dimension + 100) fail<RunError>("the intertwiners were not found");
      mix(x, inverses);
      unitary::extend_basis(found, x.values(), kLeastNewPart);
    }
    return found;
  }

  /// By the rule. The first rows of the intertwiners are orthogonal too, so they give the projector to their space.
  std::size_t append_copies(const Matrix& intertwiners, std::vector<Complex>& basis) const {
    const std::size_t degree = intertwiners.columns() / width_;
    Matrix firsts(0, width_);
    for (std::size_t k = 0; k < intertwiners.rows(); ++k) firsts.append(intertwiners.row(k).first(width_));
    std::size_t copies = 0;
    for (; static_cast<double>(degree) * unitary::squared_norm(firsts.values()) > 0.5; ++copies) {
      const Matrix weights = firsts.adjoint();
      std::vector<double> lengths(width_);
      for (std::size_t column = 0; column < width_; ++column)
        lengths[column] = unitary::squared_norm(weights.row(column));
      const double least = unitary::kWideMargin * std::ranges::max(lengths);
      const std::size_t pivot = std::ranges::find_if(lengths, [&](double x) { return x >= least; }) - lengths.begin();
      Matrix copy(0, width_);
      copy.append((weights.some_rows(pivot, 1) * intertwiners).values());
      unitary::scale(std::sqrt(static_cast<double>(degree) / lengths[pivot]), copy.values());
      basis.insert(basis.end(), copy.values().begin(), copy.values().end());
      unitary::add_multiple(-1, (firsts * copy.adjoint() * copy).values(), firsts.values());
    }
    return copies;
  }

  facts::Facts& facts_;
  bool over_reals_;
  const Run& run_;
  std::vector<groups::Element> elements_;
  UnitaryBlock left_block_;
  UnitaryBlock right_block_;
  std::size_t width_ = 0;
  /// At the elements. The left ones are transposed.
  std::vector<Matrix> left_;
  std::vector<Matrix> right_;
  unitary::FixedNumbers numbers_;
};

}  // namespace

ClebschGordan couple(facts::Facts& facts, std::size_t left, std::size_t right, bool over_reals, const Run& run) {
  return Coupler(facts, left, right, over_reals, run).couple();
}

}  // namespace isotype::representations
