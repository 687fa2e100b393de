// What the public results hold. Each keeps its group, and with it the facts that it refers to.
#pragma once

#include <isotype/files.hpp>

#include <map>
#include <mutex>
#include <optional>

#include "api/group_access.hpp"
#include "characters/character_field.hpp"
#include "formats/results/decomposition/decomposition_output.hpp"
#include "groups/permutations/relators.hpp"

namespace isotype {

struct IrrepsData {
  static Irreps wrap(const Group& group, representations::IrrepSet set, const groups::ChiefSeries* series,
                     IrrepChoice choice = {}) {
    return Irreps(std::make_shared<const IrrepsData>(group, std::move(set), series, std::move(choice)));
  }
  static const IrrepsData& of(const Irreps& irreps) { return *irreps.set_; }

  IrrepsData(Group of, representations::IrrepSet matrices, const groups::ChiefSeries* along, IrrepChoice chosen)
      : group(std::move(of)), set(std::move(matrices)), series(along), choice(std::move(chosen)) {}

  /// An element as a word in the generators of the set.
  groups::Word word(std::uint64_t g) const;
  /// Of a dense set.
  arithmetic::CyclotomicMatrix dense_matrix(std::size_t place, std::uint64_t g) const;

  Group group;
  /// On the generators of `series`, or on the user's if that is null.
  representations::IrrepSet set;
  const groups::ChiefSeries* series;
  /// With a series, it gives the same set on the user's generators.
  IrrepChoice choice;
  mutable std::once_flag has_words;
  mutable std::optional<groups::Listing> words;
  /// For a group that is too large to list: the matrices of their letters, by place.
  mutable std::mutex mutex;
  mutable std::optional<groups::Relators> relators;
  mutable std::map<std::size_t, std::vector<arithmetic::CyclotomicMatrix>> letters;
};

struct FieldIrrepsData {
  static FieldIrreps wrap(const Group& group, representations::IrrepSet set) {
    return FieldIrreps(std::make_shared<const FieldIrrepsData>(FieldIrrepsData{group, std::move(set)}));
  }
  static const FieldIrrepsData& of(const FieldIrreps& irreps) { return *irreps.data_; }

  const representations::FieldIrreps& irreps() const { return *set.as<representations::FieldIrreps>(); }
  /// Throws InputError unless that irreducible and that generator exist.
  const representations::FieldIrreps& checked(std::size_t k, std::optional<std::size_t> generator = {}) const;

  Group group;
  representations::IrrepSet set;
};

struct CharacterTableData {
  static CharacterTable wrap(std::shared_ptr<const CharacterTableData> data) { return CharacterTable(std::move(data)); }
  static const CharacterTableData& of(const CharacterTable& table) { return *table.data_; }

  CharacterTableData(const Group& of, const Run& run) : group(of), table(GroupAccess::facts(of).characters(run)) {}
  CharacterTableData(Group of, representations::CharacterTable read)
      : group(std::move(of)), stored(std::move(read)), table(stored) {}

  /// These throw InputError for a place out of range.
  std::size_t row(std::size_t character) const;
  std::size_t column(std::size_t conjugacy_class) const;
  const representations::SchurIndex& schur_index(std::size_t character) const;

  Group group;
  representations::CharacterTable stored;
  const representations::CharacterTable& table;
  std::span<const representations::SchurIndex> shown_indices;
  mutable std::once_flag has_fields;
  mutable std::vector<representations::CharacterField> fields;
};

struct DecompositionData {
  /// read() gives the representation.
  static Decomposition make(FunctionRef<representations::GivenRepresentation(const Run&)> read,
                            const DecomposeOptions& options);
  static const DecompositionData& of(const Decomposition& decomposition) { return *decomposition.state_; }

  const representations::IsotypicComponent& at(std::size_t k) const { return result.constituents.at(k); }

  representations::Decomposition result;
  formats::DecompositionText text;
  /// For the proof.
  representations::GivenRepresentation given;
  representations::DecompositionOptions options;
};

}  // namespace isotype
