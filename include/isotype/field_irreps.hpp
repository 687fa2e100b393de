#pragma once

#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/irreps.hpp>
#include <isotype/options.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

namespace isotype {

struct FieldIrrepsData;

/// GF(q)[G] acts on an irreducible as the ring of matrices of size `absolute_degree` over
/// GF(q^character_field_degree). `degree` is the product of the two.
struct FieldIrrep {
  std::size_t degree;
  std::size_t absolute_degree;
  std::size_t character_field_degree;
};

/// The irreducibles of a group over GF(q) = GF(p)[z] / (modulus): the trivial one first, then by rising degree.
/// The element c_0 + c_1 z + ... is the integer c_0 + c_1 p + ... . Immutable, cheap to copy, and safe to share among
/// threads. A number out of range throws InputError.
class ISOTYPE_API FieldIrreps {
 public:
  std::uint64_t characteristic() const;
  /// Monic, lowest coefficient first. The Conway polynomial, where it is known.
  std::vector<std::uint64_t> modulus() const;

  std::size_t size() const;
  FieldIrrep operator[](std::size_t k) const;
  /// Its place in the full set.
  std::size_t index(std::size_t k) const;
  /// False for those up to some degree, where the larger ones are out of reach and so it is not proved that there are
  /// no others. index() then counts those that were found.
  bool is_exhaustive() const;
  /// The matrix of irreducible k at Group::generators()[generator], row by row.
  std::vector<std::uint64_t> matrix(std::size_t k, std::size_t generator) const;
  /// The same with each entry spelled out as its coefficients, lowest first, modulo modulus_of(k). An absolute set
  /// needs these two, as its fields may have 2^63 elements or more; matrix() then throws InputError.
  std::vector<std::uint64_t> coefficients(std::size_t k, std::size_t generator) const;
  std::vector<std::uint64_t> modulus_of(std::size_t k) const;
  /// The primitive central idempotent of GF(q)[G] that irreducible k takes to the identity, and the others to zero:
  /// its coefficient for each element number. Throws InputError for an absolute set, and if p divides the order.
  std::vector<std::uint64_t> central_idempotent(std::size_t k) const;

 private:
  friend struct FieldIrrepsData;
  explicit FieldIrreps(std::shared_ptr<const FieldIrrepsData> data) : data_(std::move(data)) {}
  std::shared_ptr<const FieldIrrepsData> data_;
};

/// For any group, and any prime power q below 2^63. Throws LimitError if they are out of reach.
ISOTYPE_API FieldIrreps irreps_over_field(const Group& group, std::uint64_t q, const Options& options = {});

/// The absolutely irreducible ones in that characteristic, each over its character field, in the order of the
/// BrauerTable. That is the order of `irreps` where p does not divide the group's order.
ISOTYPE_API FieldIrreps absolute_irreps_over_field(const Group& group, std::uint64_t q, const Options& options = {});

/// The same matrices, but only some. With a max_degree they may come from a group that is far too large for all.
ISOTYPE_API FieldIrreps chosen_irreps_over_field(const Group& group, std::uint64_t q, const IrrepChoice& choice,
                                                 bool absolute = false, const Options& options = {});

/// Proves that the matrices keep the group's relations, are irreducible with these character fields, and differ in
/// their traces, and that a full set lacks none. Throws RunError with the broken law.
ISOTYPE_API void prove(const FieldIrreps& irreps, const Options& options = {});

/// The q of a text such as "256" or "2^8". Throws InputError unless it is a prime power below 2^63.
ISOTYPE_API std::uint64_t parse_field_size(std::string_view text);

}  // namespace isotype
