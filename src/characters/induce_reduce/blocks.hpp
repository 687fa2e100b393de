#pragma once

#include <deque>

#include "characters/induce_reduce/character_lattice.hpp"
#include "characters/induce_reduce/eigenspaces.hpp"

namespace isotype::representations {

/// The state of the search for a table: the irreducibles that are found, and a lattice in each eigenspace of the rest.
class Blocks {
 public:
  /// All three must outlast this.
  Blocks(const ClassFunctions& space, const ClassSource& source, const Run& run);

  bool is_complete() const { return found_.size() == space_.size(); }
  /// As they were found.
  const std::vector<ClassFunction>& irreducibles() const { return found_; }
  std::vector<ClassFunction> take_irreducibles() && { return std::move(found_); }
  /// Those that still lack an irreducible.
  std::vector<const CharacterLattice*> open_lattices() const;
  bool is_split() const { return eigenspaces_.size() > 1; }

  /// Takes a generalized character. Returns whether any lattice has grown.
  bool insert(const ClassFunction& f);

  /// Splits by the matrices of the smallest classes that change anything: one at least, and more until there are
  /// `wanted` blocks or the next class is larger than `largest`. The lattices then start afresh.
  void split(std::size_t wanted, std::uint64_t largest);
  /// Of the first class that has not been tried.
  std::uint64_t next_class_size() const {
    return space_.classes()[columns_by_size_[std::min(next_column_, space_.size() - 1)]].size;
  }

 private:
  /// The size of the centralizer is the sum of |chi(g)|^2. Blocks account for all of it only if none would split.
  bool would_split(std::size_t column) const;
  void start_lattices();
  void collect();

  const ClassFunctions& space_;
  const ClassSource& source_;
  const Run& run_;
  Stage progress_;
  std::vector<std::uint32_t> columns_by_size_;
  std::size_t next_column_ = 1;
  std::deque<ClassMatrix> matrices_;
  std::vector<ClassFunction> found_;
  /// Those that were found before the eigenspaces, which hold only the others.
  KnownCharacters earlier_;
  Eigenspaces eigenspaces_;
  std::vector<CharacterLattice> lattices_;
  std::vector<bool> is_open_;
  /// How many of each lattice's irreducibles are in `found_`.
  std::vector<std::size_t> collected_;
};

}  // namespace isotype::representations
