#include "unitary/irreps/induced_space.hpp"

#include <algorithm>

#include "groups/subgroups/natural_action.hpp"
#include "support/ranges.hpp"
#include "unitary/irreps/reduction.hpp"

namespace isotype::unitary {
namespace {

/// Real probes come first, so that real irreducibles get real matrices where they can.
constexpr std::size_t kRealProbes = 2;
/// So many more are tried at a time. A space on which they are all scalar is that of one irreducible.
constexpr std::size_t kComplexProbes = 3;
constexpr double kLeastGap = 1e-5;
constexpr std::size_t kManyPoints = 500;

}  // namespace

CosetMoves::CosetMoves(const groups::SubgroupChain& chain, std::size_t level) : chain_(chain), level_(level) {
  const groups::FiniteGroup& group = chain.group();
  prefers_words = has_natural_action(group) && natural_image(group, group.identity()).size() > kManyPoints;
  for (const groups::ChainStep::Coset& coset : chain.step(level).cosets) {
    turns_back.push_back(coset.turn == 0 ? 0 : chain.position(group.inverse(chain.element(coset.turn)), level - 1));
  }
}

const std::vector<CosetMoves::Move>& CosetMoves::of(groups::Element g) {
  std::vector<Move>& moves = known_[g];
  const std::uint64_t below = chain_.order(level_ - 1);
  for (const auto& coset : std::span(chain_.step(level_).cosets).subspan(moves.size())) {
    const Position image = chain_.position(chain_.group().multiply(g, coset.element), level_);
    moves.push_back({static_cast<std::uint32_t>(image / below), image % below});
  }
  return moves;
}

InducedSpace::InducedSpace(const AdaptedIrreps& irreps, std::uint32_t irrep, CosetMoves& moves, const Run& run)
    : irreps_(irreps),
      step_(irreps.chain.step(irreps.top() + 1)),
      irrep_(irrep),
      degree_(irreps[irreps.top()][irrep].degree),
      moves_(moves),
      run_(run),
      basis_{{0, Matrix::identity(degree_)}} {
  for (std::uint32_t j = 1; j < step_.double_cosets.size(); ++j) {
    step_.double_cosets[j].stabilizer_level ? add_by_reduction(j) : add_by_averaging(j);
  }
  for (Basic& basic : basis_) {
    const double norm = squared_norm(basic.block.values()) * step_.double_cosets[basic.double_coset].size;
    scale(std::sqrt(static_cast<double>(degree_) / norm), basic.block.values());
  }
}

// A block A at w has A s(x) = s(w^-1 x w) A for x in the stabilizer. So it leads from a copy of one of the stabilizer's
// irreducibles in s to a copy of it in the conjugate of s.
void InducedSpace::add_by_reduction(std::uint32_t double_coset) {
  const groups::DoubleCoset& own = step_.double_cosets[double_coset];
  const std::size_t level = own.stabilizer_level.value_or(0);
  const auto conjugate_action = [&](ChainLetter letter, Matrix columns) {
    const groups::Element x = irreps_.chain.step(letter.level).double_cosets[letter.double_coset].representative;
    return turned(moves_.of(x)[own.first].by, std::move(columns));
  };
  const Reduced<Matrix> twisted = reduce(irreps_, level, Matrix::identity(degree_), conjugate_action, run_);
  for (const Constituent& source : irreps_.restriction(irreps_.top(), irrep_, level)) {
    for (const Constituent& target : twisted.constituents) {
      if (source.irrep != target.irrep) continue;
      Matrix& block = basis_.emplace_back(Basic{double_coset, Matrix(degree_, degree_)}).block;
      for (std::size_t k = 0; k < irreps_[level][source.irrep].degree; ++k) {
        for (std::size_t row = 0; row < degree_; ++row) {
          block[row][source.offset + k] = std::conj(twisted.rows[target.offset + k][row]);
        }
      }
    }
  }
}

void InducedSpace::add_by_averaging(std::uint32_t double_coset) {
  Matrix found(0, degree_ * degree_);
  FixedNumbers numbers;
  for (double rest = 1; rest > 1e-14;) {
    run_.check_stop();
    Matrix mean = numbers.matrix(degree_, degree_, false);
    for (const auto& factor : step_.double_cosets[double_coset].stabilizer_factors) {
      Matrix sum(degree_, degree_);
      for (const auto& [x, conjugate] : factor) {
        const Matrix term = turned(conjugate, turned(x, mean.adjoint()).adjoint());
        add_multiple(1.0 / static_cast<double>(factor.size()), term.values(), sum.values());
      }
      mean = std::move(sum);
    }
    rest = extend_basis(found, mean.values(), 0.2);
  }
  for (std::size_t k = 0; k < found.rows(); ++k) {
    basis_.emplace_back(Basic{double_coset, Matrix(0, degree_)}).block.append(found.row(k));
  }
}

Matrix InducedSpace::apply(groups::Element g, const Matrix& columns) const {
  Matrix result(columns.rows(), columns.columns());
  const std::vector<CosetMoves::Move>& moves = moves_.of(g);
  for (std::size_t coset = 0; coset < moves.size(); ++coset) {
    const Matrix moved = turned(moves[coset].by, columns.some_rows(coset * degree_, degree_));
    std::ranges::copy(moved.values(), result[moves[coset].to * degree_]);
  }
  return result;
}

Matrix InducedSpace::carry(std::size_t coset, Matrix columns) const {
  if (!moves_.prefers_words) return apply(step_.cosets[coset].element, columns);
  const std::vector<ChainLetter> word = irreps_.chain.word(coset * irreps_.chain.order(irreps_.top()));
  for (const auto [level, letter] : reversed(word)) {
    columns = apply(irreps_.chain.step(level).double_cosets[letter].representative, columns);
  }
  return columns;
}

// The block at uw is that at w, times s(u)^-1.
Matrix InducedSpace::spread(const Embedding& embedding) const {
  Matrix result(dimension(), degree_);
  for (std::size_t coset = 0; coset < step_.index(); ++coset) {
    const Matrix& block = embedding[step_.cosets[coset].double_coset];
    if (block.rows() == 0) continue;
    std::ranges::copy(turned(step_.cosets[coset].turn, block.adjoint()).adjoint().values(), result[coset * degree_]);
  }
  return result;
}

Matrix InducedSpace::images(const Matrix& vector) const {
  Matrix result(dimension(), basis_.size());
  for (std::size_t coset = 0; coset < step_.index(); ++coset) {
    const groups::ChainStep::Coset& own = step_.cosets[coset];
    const Matrix moved = turned(moves_.turns_back[coset], vector);
    for (std::size_t k = 0; k < basis_.size(); ++k) {
      if (basis_[k].double_coset != own.double_coset) continue;
      const Matrix image = basis_[k].block * moved;
      for (std::size_t row = 0; row < degree_; ++row) result[coset * degree_ + row][k] = image[row][0];
    }
  }
  return result;
}

// A self-adjoint element of the group algebra, as it acts on the embeddings. Each double coset adds a term, with a norm
// of about 1.
const Matrix& InducedSpace::probe(std::size_t round) const {
  while (probes_.size() <= round) {
    run_.check_stop();
    const bool is_real = probes_.size() < kRealProbes;
    Matrix sum(basis_.size(), basis_.size());
    const Matrix left = images(numbers_.matrix(degree_, 1, is_real)).adjoint();
    for (const groups::DoubleCoset& double_coset : std::span(step_.double_cosets).subspan(1)) {
      const Matrix right = apply(double_coset.representative, images(numbers_.matrix(degree_, 1, is_real)));
      add_multiple(1 / std::sqrt(static_cast<double>(degree_)), (left * right).values(), sum.values());
    }
    add_multiple(1, sum.adjoint().values(), sum.values());
    probes_.push_back(std::move(sum));
  }
  return probes_[round];
}

// The first probe that has a wide gap between eigenvalues is cut at its wide gaps alone, which keeps the errors small.
// Later probes see to the rest.
void InducedSpace::split(const Matrix& rows, std::size_t round, std::vector<Part>& parts) const {
  std::vector<Eigensystem> systems;
  std::vector<double> widths;
  for (std::size_t k = round; rows.rows() > 1 && k < std::max(round, kRealProbes) + kComplexProbes; ++k) {
    const auto& values = systems.emplace_back(hermitian_eigensystem(rows * probe(k) * rows.adjoint())).values;
    double& widest = widths.emplace_back();
    for (std::size_t at = 1; at < values.size(); ++at) widest = std::max(widest, values[at] - values[at - 1]);
  }
  if (const double best = widths.empty() ? 0 : std::ranges::max(widths); best > kLeastGap) {
    const std::size_t k =
        std::ranges::find_if(widths, [&](double gap) { return gap >= kWideMargin * best; }) - widths.begin();
    for (std::size_t first = 0, end = 1; end <= rows.rows(); ++end) {
      if (end < rows.rows() && systems[k].values[end] - systems[k].values[end - 1] < kWideMargin * widths[k]) continue;
      split(systems[k].rows.some_rows(first, end - first) * rows, round + k + 1, parts);
      first = end;
    }
    return;
  }
  // The first basic embedding is projected into the space.
  const Matrix weights = rows.adjoint().some_rows(0, 1) * rows;
  const double share = squared_norm(weights.values());
  Part part{Embedding(step_.double_cosets.size()),
            static_cast<std::uint64_t>(std::llround(share * static_cast<double>(dimension())))};
  if (part.degree == 0) throw std::logic_error("an induced representation did not split");
  for (std::size_t k = 0; k < basis_.size(); ++k) {
    Matrix& block = part.embedding[basis_[k].double_coset];
    if (block.rows() == 0) block = Matrix(degree_, degree_);
    add_multiple(std::conj(weights[0][k]) / std::sqrt(share), basis_[k].block.values(), block.values());
  }
  parts.push_back(std::move(part));
}

std::vector<InducedSpace::Part> InducedSpace::irreducible_parts() const {
  std::vector<Part> parts;
  split(Matrix::identity(basis_.size()), 0, parts);
  return parts;
}

}  // namespace isotype::unitary
