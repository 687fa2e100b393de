#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "arithmetic/monomial.hpp"
#include "groups/pc/pc_relations.hpp"
#include "support/memory.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The irreducibles of one degree. They are consecutive, and so are their rows.
struct DegreeClass {
  std::uint32_t degree;
  std::uint32_t count;
  std::uint32_t first = 0;
  std::uint32_t first_row = 0;
};

/// A full set of monomial irreducibles, by rising degree, as one flat table: a row for each row of each irreducible,
/// a column for each generator. Entries have 32 bits where those hold a column and an exponent, and else 64.
class MonomialTable {
 public:
  static constexpr std::uint64_t kMostRows = std::uint64_t{1} << 31;
  /// Throws LimitError beyond kMostRows.
  static void require_rows(double rows);
  static bool has_wide_entries(std::uint64_t group_order, std::uint64_t root_order);

  /// Sets the shape and leaves the entries unwritten. `first` and `first_row` of the classes are filled in here.
  /// Storage is reused. Throws LimitError before taking more memory than there is.
  void reshape(std::uint64_t group_order, std::uint64_t root_order, std::size_t width,
               std::span<const DegreeClass> classes);

  /// The number of irreducibles.
  std::size_t size() const { return size_; }
  /// The sum of the degrees.
  std::size_t rows() const { return rows_; }
  /// The number of columns.
  std::size_t width() const { return width_; }
  std::uint64_t group_order() const { return group_order_; }
  /// The least n for which every entry is a power of E(n). It divides the group's exponent.
  std::uint64_t root_order() const { return root_order_; }
  std::span<const DegreeClass> degree_classes() const { return classes_; }

  const DegreeClass& class_of(std::size_t irreducible) const {
    const DegreeClass* found = classes_.data();
    while (irreducible >= found->first + found->count) ++found;
    return *found;
  }
  std::uint32_t degree(std::size_t irreducible) const { return class_of(irreducible).degree; }
  std::size_t first_row(std::size_t irreducible) const {
    const DegreeClass& found = class_of(irreducible);
    return found.first_row + (irreducible - found.first) * found.degree;
  }

  /// `row` counts through the whole table; the entry's column counts within its irreducible.
  arithmetic::MonomialEntry entry(std::size_t row, std::size_t generator) const {
    return visit([&](auto matrices) { return matrices.unpack(matrices.at(row, generator)); });
  }
  void set_entry(std::size_t row, std::size_t generator, arithmetic::MonomialEntry entry);

  /// The matrix of one irreducible at a word whose exponents are not negative.
  std::vector<arithmetic::MonomialEntry> matrix(std::size_t irreducible, const groups::Word& word) const;

  /// Enough for every degree up to the square root of the group's order.
  unsigned column_bits() const { return column_bits_; }
  /// The entries as they are packed. With the shape, they are the whole table.
  std::span<const std::byte> bytes() const { return storage_.span(); }
  std::span<std::byte> bytes() { return storage_.span(); }

  /// Entry must be std::uint64_t if the entries are wide, and else std::uint32_t.
  template <class Entry>
  arithmetic::PackedMatrices<Entry> packed() const {
    return {reinterpret_cast<const Entry*>(storage_.data()), width_, column_bits_,
            static_cast<Entry>(root_order_ << column_bits_)};
  }
  template <class Entry>
  Entry* writable() {
    return reinterpret_cast<Entry*>(storage_.data());
  }

  /// Calls visitor(packed<Entry>()) with the right Entry: the way to write an inner loop.
  template <class Visitor>
  auto visit(Visitor&& visitor) const -> decltype(visitor(packed<std::uint32_t>())) {
    return wide_ ? visitor(packed<std::uint64_t>()) : visitor(packed<std::uint32_t>());
  }

  /// Becomes `source`, which may be this table, written with `factor` times its root order.
  void assign_refined(const MonomialTable& source, std::uint64_t factor, const Run& run);

 private:
  std::vector<DegreeClass> classes_;
  Buffer<std::byte> storage_;
  std::size_t size_ = 0;
  std::size_t rows_ = 0;
  std::size_t width_ = 0;
  std::uint64_t group_order_ = 1;
  std::uint64_t root_order_ = 1;
  unsigned column_bits_ = 0;
  bool wide_ = false;
};

/// vector * D(word), for a word whose exponents are not negative.
template <class Entry>
[[gnu::always_inline]] inline Entry follow_word(const arithmetic::PackedMatrices<Entry>& matrices, Entry vector,
                                                std::span<const groups::Letter> word) {
  for (const auto& [generator, exponent] : word) {
    vector = exponent == 1 ? matrices.follow(vector, generator) : matrices.follow(vector, generator, exponent);
  }
  return vector;
}

/// "1^8 2^2 4^7"
std::string degree_pattern(std::span<const DegreeClass> classes);

/// Counts one more irreducible. The degrees must come rising.
void add_degree(std::uint64_t degree, std::vector<DegreeClass>& classes);

/// The classes of a rising list of degrees.
std::vector<DegreeClass> classify_degrees(std::span<const std::uint64_t> degrees);

/// A hash of the root order, the degrees and every entry, the same on every machine and in every release.
std::uint64_t digest(const MonomialTable& table);

}  // namespace isotype::representations
