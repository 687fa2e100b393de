#include "characters/induce_reduce/eigenspaces.hpp"

#include <algorithm>

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// The distinct roots. Mostly they are integers, and then no larger than the class.
std::vector<std::uint64_t> eigenvalues(const arithmetic::ModularPolynomial& least, const ClassMatrix& matrix) {
  constexpr std::uint64_t kMostTried = 2000;
  std::vector<std::uint64_t> roots;
  const std::uint64_t largest = std::min(matrix.front().front().count, kMostTried);
  for (std::uint64_t size = 0; size <= largest && roots.size() < least.degree(); ++size) {
    if (least(size) == 0) roots.push_back(size);
    if (size > 0 && least(least.prime() - size) == 0) roots.push_back(least.prime() - size);
  }
  if (roots.size() == least.degree()) return roots;
  roots.clear();
  for (const arithmetic::ModularRoot& root : least.roots()) roots.push_back(root.value);
  return roots;
}

}  // namespace

Eigenspaces::Eigenspaces(const ClassFunctions& space, ClassFunction regular) : space_(&space), blocks_{0} {
  nodes_.push_back({std::move(regular)});
}

ClassFunction Eigenspaces::times(const ClassMatrix& matrix, const ClassFunction& f) const {
  ClassFunction result(f.size());
  for (std::size_t row = 0; row < f.size(); ++row) {
    __uint128_t sum = 0;  // the counts add up to the size of a class
    for (const auto& [column, count] : matrix[row]) sum += static_cast<__uint128_t>(count) * f[column];
    if (sum != 0) result[row] = static_cast<std::uint64_t>(sum % space_->prime());
  }
  return result;
}

ClassFunction Eigenspaces::combined(std::span<const std::uint64_t> polynomial,
                                    std::span<const ClassFunction> powers) const {
  Combination sum(space_->size(), space_->prime());
  for (std::size_t k = 0; k < polynomial.size(); ++k) sum.add(polynomial[k], powers[k]);
  return sum.take();
}

// The regular character has a part in every eigenspace, so its least polynomial is that of the matrix on the block.
std::vector<Eigenspaces::Node> Eigenspaces::children_of(const Node& node, const ClassMatrix& matrix) const {
  const std::uint64_t prime = space_->prime();
  const std::size_t size = space_->size();
  std::vector<ClassFunction> powers;
  // A row is a combination of the powers, followed by its coefficients. It is 1 at its pivot, and 0 at earlier ones.
  std::vector<std::vector<std::uint64_t>> rows;
  std::vector<std::size_t> pivots;
  std::vector<std::uint64_t> least;
  while (least.empty()) {
    std::vector<std::uint64_t> row = powers.emplace_back(powers.empty() ? node.regular : times(matrix, powers.back()));
    row.resize(size + powers.size());
    row.back() = 1;
    for (std::size_t k = 0; k < rows.size(); ++k) {
      arithmetic::add_multiple(std::span(row).first(rows[k].size()), rows[k],
                               arithmetic::subtract_mod(0, row[pivots[k]], prime), prime);
    }
    pivots.push_back(std::ranges::find_if(row, [](std::uint64_t value) { return value != 0; }) - row.begin());
    if (pivots.back() >= size) least.assign(row.begin() + static_cast<std::ptrdiff_t>(size), row.end());
    if (least.empty()) rows.push_back(space_->scaled(row, arithmetic::inverse_mod(row[pivots.back()], prime)));
  }
  if (rows.size() == 1) return {};

  std::vector<Node> children;
  for (const std::uint64_t root : eigenvalues({prime, least}, matrix)) {
    std::vector<std::uint64_t> others(least.begin() + 1, least.end());
    for (std::size_t k = others.size() - 1; k-- > 0;) {
      others[k] = arithmetic::add_mod(others[k], arithmetic::multiply_mod(root, others[k + 1], prime), prime);
    }
    const std::uint64_t at_root = arithmetic::ModularPolynomial(prime, others)(root);
    std::vector<std::uint64_t> projector = space_->scaled(std::move(others), arithmetic::inverse_mod(at_root, prime));
    children.push_back({combined(projector, powers), 0, std::move(projector)});
  }
  if (children.size() != rows.size()) fail<RunError>("a class matrix has no basis of eigenvectors");
  return children;
}

void Eigenspaces::split(const ClassMatrix& matrix, const Run& run) {
  std::vector<std::vector<Node>> children(size());
  run.parallel(size(), 1, [&](std::size_t block, std::size_t /*end*/) {
    children[block] = children_of(nodes_[blocks_[block]], matrix);
  });
  const std::vector<std::size_t> before = std::exchange(blocks_, {});
  for (std::size_t block = 0; block < before.size(); ++block) {
    if (children[block].empty()) {
      blocks_.push_back(before[block]);
      continue;
    }
    Node& parent = nodes_[before[block]];
    parent = {{}, 0, std::move(parent.projector), &matrix, nodes_.size(), children[block].size()};
    for (Node& child : children[block]) {
      blocks_.push_back(nodes_.size());
      nodes_.push_back(std::move(child));
    }
  }
  for (std::size_t block = 0; block < size(); ++block) nodes_[blocks_[block]].block = block;
}

void Eigenspaces::project(const ClassFunction& f, const std::vector<bool>& wanted, const Run& run,
                          FunctionRef<void(std::size_t, const ClassFunction&)> use) const {
  if (size() == 1) return use(0, f);
  std::vector<bool> is_needed(nodes_.size());
  for (std::size_t place = nodes_.size(); place-- > 0;) {
    const Node& node = nodes_[place];
    const auto first = is_needed.begin() + static_cast<std::ptrdiff_t>(node.first_child);
    is_needed[place] = node.children == 0
                           ? wanted[node.block]
                           : std::count(first, first + static_cast<std::ptrdiff_t>(node.children), true) > 0;
  }
  const auto visit = [&](const auto& self, const Node& node, ClassFunction part, const Run& team) -> void {
    if (is_zero(part)) return;
    if (node.children == 0) return use(node.block, part);
    std::vector<ClassFunction> powers{std::move(part)};
    while (powers.size() < node.children) powers.push_back(times(*node.matrix, powers.back()));
    // The threads share the children of the first node that has enough of them.
    const bool shares = node.children >= 2 * static_cast<std::size_t>(team.threads);
    const Run single = team.with_threads(1);
    (shares ? team : single).parallel(node.children, 1, [&](std::size_t k, std::size_t /*end*/) {
      const Node& child = nodes_[node.first_child + k];
      if (is_needed[node.first_child + k]) self(self, child, combined(child.projector, powers), shares ? single : team);
    });
  };
  visit(visit, nodes_.front(), f, run);
}

}  // namespace isotype::representations
