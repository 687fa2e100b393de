#pragma once

#include <list>

#include "characters/classes/chief_classes.hpp"
#include "facts/facts.hpp"
#include "facts/subject.hpp"
#include "irreps/finite_fields/descent.hpp"
#include "monomial/galois_generators.hpp"

namespace isotype::facts {

/// All that follows from Baum-Clausen, for a supersolvable subject. The calls are those of Facts.
class MonomialFacts {
 public:
  explicit MonomialFacts(Subject& subject) : subject_(subject) {}

  /// Keeps the storage.
  void forget();
  void expect(const Needs& needs) { expected_ = needs; }

  /// A run that has the columns for these needs. A new one has those for the expected needs too.
  const representations::SeriesIrreps& along_series(const Needs& needs, const Run& run);
  const representations::MonomialTable& on_user_generators(const Run& run);
  representations::GroupInvariants invariants(const Run& run);
  representations::CharacterTable characters(const Run& run);
  /// `table` is what characters() gave.
  std::uint32_t class_of(groups::Element g, const representations::CharacterTable& table, const Run& run);

  std::span<const representations::DegreeClass> field_degrees(std::uint64_t q, const Run& run);
  const representations::FieldIrreps& field_irreps(std::uint64_t q, bool absolute, const Run& run);
  std::vector<std::uint64_t> field_idempotent(std::uint64_t q, std::size_t k, const Run& run);

  std::optional<std::string> find_broken_law();

 private:
  /// Its Galois columns are those of `galois_`, if it has them, and then the Frobenius map of its field.
  struct SeriesRun {
    bool is_known = false;
    bool has_galois = false;
    std::uint64_t field = 0;
    representations::SeriesIrreps irreps;
  };

  struct OverField {
    representations::FieldDescent descent;
    bool absolute;
    /// Empty and null until they are known.
    std::vector<representations::DegreeClass> degrees = {};
    const representations::FieldIrreps* irreps = nullptr;
  };

  OverField& over(std::uint64_t q, bool absolute);

  Subject& subject_;
  Needs expected_;
  representations::GaloisGenerators galois_;
  std::vector<std::uint64_t> powers_;
  std::list<SeriesRun> runs_;
  /// Null until it is known. It is the table of a run, or `converted_`.
  const representations::MonomialTable* on_user_generators_ = nullptr;
  representations::MonomialTable converted_;
  std::optional<representations::MonomialInvariants> invariants_;
  std::list<OverField> fields_;
  /// The column of each class of the tree. The tree is null until a class is asked for.
  std::unique_ptr<representations::ChiefClasses> classes_;
  std::vector<std::uint32_t> columns_;
};

}  // namespace isotype::facts
