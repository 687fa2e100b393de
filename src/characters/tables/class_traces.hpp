#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "characters/tables/number_pool.hpp"
#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// The matrix of one class representative from that of an earlier one: slot[generator] = slot[source] * x^exponent.
/// There is a slot for each generator, and a last one that holds the identity.
struct TraceStep {
  std::uint32_t source;
  std::uint32_t generator;
  std::uint64_t exponent;
  std::uint32_t column;
};

/// One step for each class. `representatives`, column by column, are the least numbers of the classes in the series.
/// Such a one stays a representative when its last letter is dropped.
std::vector<TraceStep> plan_traces(const groups::PcRelations& chief, std::span<const groups::Element> representatives);

/// A NumberPool that threads fill together.
struct SharedPool {
  std::mutex mutex;
  NumberPool numbers;
};

/// One thread's workspace for the values of monomial irreducibles on the classes. A trace is a multiset of roots of
/// unity, and each distinct multiset is brought to its exact form once.
class ClassTraces {
 public:
  ClassTraces(const MonomialTable& table, std::size_t generators, std::span<const TraceStep> steps, SharedPool& pool);

  /// Writes the places in the pool of one character's values, in O(classes * degree).
  void evaluate(std::size_t irreducible, std::span<std::uint32_t> row);

 private:
  void evaluate_by_counts(std::size_t first_row, std::uint32_t degree, std::span<std::uint32_t> row);
  template <class Entry>
  void evaluate_by_exponents(arithmetic::PackedMatrices<Entry> matrices, std::uint32_t degree,
                             std::span<std::uint32_t> row);
  std::uint32_t place_of_counts(std::uint64_t counts);
  std::uint32_t place_of_exponents();
  std::uint32_t place_of(std::vector<arithmetic::CyclotomicTerm> terms);

  const MonomialTable& table_;
  std::size_t generators_;
  std::span<const TraceStep> steps_;
  SharedPool& pool_;

  /// Where the roots of unity are few, one word counts how often each is on the diagonal, with this many bits each.
  unsigned count_bits_;
  std::unordered_map<std::uint64_t, std::uint32_t> by_counts_;
  /// A direct-mapped cache before by_counts_.
  unsigned recent_bits_;
  std::vector<std::pair<std::uint64_t, std::uint32_t>> recent_;
  std::vector<std::uint64_t> weights_;
  std::vector<std::uint32_t> images_;
  /// Else the exponents on the diagonal are sorted, and their bytes are the key.
  std::vector<std::uint64_t> exponents_;
  std::string key_;
  std::unordered_map<std::string, std::uint32_t> by_exponents_;
};

}  // namespace isotype::representations
