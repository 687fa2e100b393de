#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "characters/character_table.hpp"
#include "characters/invariants.hpp"
#include "characters/schur_index.hpp"
#include "groups/finite_group.hpp"
#include "irreps/irrep_set.hpp"
#include "support/run.hpp"

namespace isotype::unitary {
class AdaptedIrreps;
struct UnitaryBasis;
}  // namespace isotype::unitary

namespace isotype::facts {

class Census;

/// The largest order for which a group that is not supersolvable gets its matrices.
inline constexpr std::uint64_t kLargestDenseOrder = 100'000;

/// What will be asked of a group. With that known, one run of Baum-Clausen serves all of it.
struct Needs {
  bool invariants = false;
  bool characters = false;
  /// The size of a finite field, or 0.
  std::uint64_t field = 0;
};

/// A group and what is known of it. Each fact is computed on first use, and this class alone picks the method.
/// References and IrrepSets last until `reset`. Safe to share among threads, but for `reset`: a thread that waits for
/// another's work can still be stopped. A call that throws leaves the other facts as they were.
class Facts {
 public:
  /// Needs `reset` before use.
  Facts();
  explicit Facts(groups::GroupPtr group);
  Facts(const Facts&) = delete;
  Facts& operator=(const Facts&) = delete;
  ~Facts();

  /// Takes another group in the same storage. For a presentation along a chief series, neither this nor the degrees,
  /// invariants and monomial matrices allocate anything once that storage has grown.
  void reset(groups::GroupPtr group);
  /// The relations are consistent, and stay as they are until `group()` is called or the next `reset`.
  void reset(const groups::PcRelations& relations);
  /// Holds for later groups too.
  void expect(const Needs& needs);

  /// After a reset with relations, the first call makes the group and must not run beside another.
  const groups::FiniteGroup& group();
  std::uint64_t order() const;
  bool is_supersolvable();
  /// Null if the group is not supersolvable.
  const groups::ChiefSeries* series();
  /// Its relations, which may be at hand when the series is not.
  const groups::PcRelations* chief_relations();

  std::span<const representations::DegreeClass> degrees(const Run& run = {});
  const representations::GroupInvariants& invariants(const Run& run = {});
  const representations::CharacterTable& characters(const Run& run = {});
  /// Null unless the table takes only a moment, by a count of the work and not by the clock.
  const representations::CharacterTable* cheap_characters(const Run& run = {});
  /// The column of the table that holds an element's class.
  std::uint32_t class_of(groups::Element g, const Run& run = {});
  /// For each row of the table.
  const std::vector<representations::SchurIndex>& schur_indices(const Run& run = {});
  /// The orders of G, G', G'', ..., down to the first term that is perfect.
  const std::vector<std::uint64_t>& derived_series(const Run& run = {});
  /// Counts of classes and characters. Unlike the rest, it is for one thread at a time.
  Census& census();

  /// On the user's generators, in the order of the characters: monomial if the group is supersolvable, else dense.
  representations::IrrepSet irreps(const Run& run = {});
  /// The same on generators in which every element is quickly spelled: those of series() if there is one, else the
  /// user's. A monomial table may have further columns.
  representations::IrrepSet irreps_for_elements(const Run& run = {});
  /// Of a supersolvable group: those on the series, with all the Galois columns.
  const representations::SeriesIrreps& irreps_with_galois(const Run& run = {});
  /// Dense for every group, by Babai and Ronyai's own construction.
  representations::IrrepSet irreps_by_brauer(const Run& run = {});
  /// Of the monomial matrices on the user's generators. Nothing if the group is not supersolvable.
  std::optional<std::uint64_t> digest(const Run& run = {});

  /// Over GF(q). These throw InputError unless the group is supersolvable and of an order coprime to q.
  std::span<const representations::DegreeClass> field_degrees(std::uint64_t q, const Run& run = {});
  const representations::FieldIrreps& field_irreps(std::uint64_t q, const Run& run = {}, bool absolute = false);
  /// The primitive central idempotent that belongs to field_irreps(q).irreps[k], by element number.
  std::vector<std::uint64_t> field_idempotent(std::uint64_t q, std::size_t k, const Run& run = {});

  /// For a group that is not supersolvable: along a chain, at least up to that degree. See bases.hpp for their uses.
  std::shared_ptr<const unitary::AdaptedIrreps> adapted_irreps(std::uint64_t largest_degree, const Run& run = {});
  /// All the unitary irreducibles. Those of a supersolvable group are monomial, unless real forms are asked for.
  std::shared_ptr<const unitary::UnitaryBasis> unitary_basis(bool needs_real_forms, const Run& run = {});

  /// Checks the matrices and the table, as far as they are known, by means that share nothing with their construction.
  /// Returns the first broken law, in words.
  std::optional<std::string> find_broken_law(const Run& run = {});

 private:
  class Known;
  std::unique_ptr<Known> known_;
};

}  // namespace isotype::facts
