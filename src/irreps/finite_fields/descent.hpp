#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "arithmetic/finite_fields/root_field.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "monomial/baum_clausen.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The irreducibles of supersolvable groups over one finite field GF(Q), which need not split them.
/// Omrani and Shokrollahi, Math. Comp. 66 (1997): Baum and Clausen's algorithm carries the Frobenius map as one more
/// column, and each of its orbits gives one irreducible (semilinear_form.hpp).
///
/// It is a workspace: one that is reused keeps its memory and the extension fields that it has built. A result
/// lasts until the next call. The last Galois column of each run must be that of frobenius_power().
class FieldDescent {
 public:
  explicit FieldDescent(arithmetic::FiniteField field);

  const arithmetic::FiniteField& field() const { return field_; }

  /// Throws InputError if the characteristic divides the group's order, and LimitError if the matrices of so many
  /// generators cannot fit in memory whatever the degrees.
  void require_possible(const groups::PcRelations& chief, std::size_t generators, bool absolute) const;

  /// The degrees over GF(Q). No field arithmetic: the cost is linear in the number of irreducibles.
  void find_degrees(const SeriesIrreps& complex, std::vector<DegreeClass>& degrees);

  /// The matrices of the first `generators` columns of `on_generators`, in time about linear in their size, once a
  /// polynomial for each order of roots of unity is found. Throws LimitError for a result that cannot fit in memory.
  /// `absolute` asks for the absolutely irreducible ones, each over its character field, in the order of the complex
  /// ones.
  const FieldIrreps& irreps(const SeriesIrreps& complex, const MonomialTable& on_generators, std::size_t generators,
                            bool absolute, const Run& run);

  /// The primitive central idempotent of GF(Q)[G] that belongs to irreducible k of the last `irreps`, which was
  /// not absolute: its coefficient for each element, by the series' numbers. O(|G| f) for the absolute degree f.
  std::vector<std::uint64_t> central_idempotent(const groups::PcRelations& chief, std::size_t k) const;

 private:
  /// The order m of a root of unity, and the degree over GF(Q) of the field that the matrices are written over.
  using ExtensionKey = std::pair<std::uint64_t, std::uint32_t>;

  struct Extension {
    std::optional<arithmetic::RootField> field;
    /// Solutions of norm equations, by the character field's degree and the norm's exponent.
    std::map<std::pair<std::uint32_t, std::uint64_t>, arithmetic::RootField::Element> with_norm;
  };

  /// An absolutely irreducible F that becomes one result.
  struct Source {
    std::uint32_t irreducible = 0;
    std::uint32_t degree = 0;
    std::uint32_t orbit_length = 0;
    std::uint64_t root_order = 1;
    std::uint64_t norm_exponent = 0;
  };

  class Realizer;

  void require_entries(double words) const;
  void find_orbits(const SeriesIrreps& complex, bool absolute);
  ExtensionKey extension_key(const Source& source) const;
  void build_extensions(const Run& run);
  void lay_out_result();

  arithmetic::FiniteField field_;
  const SeriesIrreps* complex_ = nullptr;
  std::vector<std::uint32_t> orbit_lengths_;
  std::vector<Source> sources_;
  std::map<ExtensionKey, Extension> extensions_;
  FieldIrreps result_;
};

/// The Frobenius map of GF(q) as a Galois power for a group of this order. It is not 0 for the trivial group.
inline std::uint64_t frobenius_power(std::uint64_t q, std::uint64_t order) { return q % order + order; }

}  // namespace isotype::representations
