#include "characters/induce_reduce/blocks.hpp"

#include <algorithm>
#include <atomic>
#include <numeric>

#include "arithmetic/finite_fields/product_sum.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

/// The sum of chi(1) chi over the irreducibles but these.
ClassFunction regular_without(const ClassFunctions& space, std::span<const ClassFunction> irreducibles) {
  Combination rest(space.size(), space.prime());
  rest.add(space.classes().order() % space.prime(), std::vector<std::uint64_t>{1});
  for (const ClassFunction& chi : irreducibles) rest.add(space.prime() - chi.front(), chi);
  return rest.take();
}

}  // namespace

Blocks::Blocks(const ClassFunctions& space, const ClassSource& source, const Run& run)
    : space_(space),
      source_(source),
      run_(run),
      progress_(run, "characters", space.size(), "characters"),
      columns_by_size_(space.size()),
      eigenspaces_(space, regular_without(space, {})) {
  std::iota(columns_by_size_.begin(), columns_by_size_.end(), 0U);
  std::ranges::stable_sort(columns_by_size_, {}, [&](std::uint32_t column) { return space.classes()[column].size; });
  start_lattices();
}

std::vector<const CharacterLattice*> Blocks::open_lattices() const {
  std::vector<const CharacterLattice*> open;
  for (std::size_t block = 0; block < lattices_.size(); ++block) {
    if (is_open_[block]) open.push_back(&lattices_[block]);
  }
  return open;
}

void Blocks::start_lattices() {
  lattices_.clear();
  for (std::size_t block = 0; block < eigenspaces_.size(); ++block)
    lattices_.emplace_back(space_, eigenspaces_.regular(block));
  is_open_.assign(lattices_.size(), true);
  collected_.assign(lattices_.size(), 0);
  collect();
}

void Blocks::collect() {
  const std::size_t before = found_.size();
  const auto take_new = [&](std::size_t block) {
    const std::vector<ClassFunction>& own = lattices_[block].irreducibles();
    if (collected_[block] == own.size()) return;
    while (collected_[block] < own.size()) found_.push_back(own[collected_[block]++]);
    is_open_[block] = !lattices_[block].is_complete();
    if (!is_open_[block]) lattices_[block] = {space_, {}};
  };
  std::size_t dimensions = 0;
  for (std::size_t block = 0; block < lattices_.size(); ++block) {
    if (is_open_[block]) take_new(block);
    if (is_open_[block]) dimensions += std::max<std::size_t>(1, lattices_[block].rank());
  }
  // Once these lower bounds add up to the number of classes, each is the true dimension.
  const bool are_exact = found_.size() + dimensions == space_.size();
  for (std::size_t block = 0; block < lattices_.size() && are_exact; ++block) {
    if (!is_open_[block] || lattices_[block].rank() > 1) continue;
    lattices_[block].take_last();
    take_new(block);
  }
  if (found_.size() > before) progress_.advance(found_.size() - before);
}

bool Blocks::insert(const ClassFunction& f) {
  if (is_complete()) return false;
  run_.check_stop();
  std::atomic<bool> has_grown = false;
  eigenspaces_.project(earlier_.remainder(space_, f), is_open_, run_,
                       [&](std::size_t block, const ClassFunction& part) {
                         if (lattices_[block].insert(part)) has_grown = true;
                       });
  if (has_grown) collect();
  return has_grown;
}

bool Blocks::would_split(std::size_t column) const {
  const std::uint64_t prime = space_.prime();
  const std::size_t inverse = space_.classes().power(column, space_.classes().exponent() - 1);
  arithmetic::ProductSum sum(prime);
  for (const ClassFunction& chi : earlier_.all()) sum.add(chi[column], chi[inverse]);
  for (std::size_t block = 0; block < eigenspaces_.size(); ++block) {
    const ClassFunction& regular = eigenspaces_.regular(block);
    if (regular[column] == 0) continue;
    sum.add(regular[column],
            arithmetic::multiply_mod(regular[inverse], arithmetic::inverse_mod(regular.front(), prime), prime));
  }
  return sum.value() != space_.classes().order() / space_.classes()[column].size % prime;
}

void Blocks::split(std::size_t wanted, std::uint64_t largest) {
  if (found_.size() > earlier_.all().size()) {
    while (earlier_.all().size() < found_.size()) earlier_.add(space_, found_[earlier_.all().size()]);
    eigenspaces_ = {space_, regular_without(space_, found_)};
    for (const ClassMatrix& matrix : matrices_) eigenspaces_.split(matrix, run_);
  }
  const std::size_t before = matrices_.size();
  for (; next_column_ < space_.size() && eigenspaces_.size() < wanted; ++next_column_) {
    const std::size_t column = columns_by_size_[next_column_];
    if (!would_split(column)) continue;
    if (space_.classes()[column].size > largest && matrices_.size() > before) break;
    eigenspaces_.split(matrices_.emplace_back(source_.class_matrix(column, run_)), run_);
  }
  start_lattices();
}

}  // namespace isotype::representations
