// How a group's matrices and character table lie in a survey's arrays: each way in, beside its way out.
#pragma once

#include <array>
#include <optional>
#include <span>

#include "characters/character_table.hpp"
#include "irreps/exact/dense_irreps.hpp"
#include "irreps/finite_fields/field_irreps.hpp"
#include "monomial/monomial_table.hpp"
#include "survey/store/unit.hpp"

namespace isotype::survey {

/// Fills a unit's arrays, one group after another.
class ResultPacker {
 public:
  explicit ResultPacker(const SurveyDefinition& definition);

  ArrayPacker& operator[](SurveyArray array) { return packers_.at(static_cast<std::size_t>(array)); }
  void add(const representations::MonomialTable& table);
  void add(const representations::DenseIrreps& irreps);
  void add(const representations::FieldIrreps& irreps);
  void add(const representations::CharacterTable& table);
  void end_row();
  void move_into(SurveyUnit& unit);

 private:
  std::vector<SurveyArray> present_;
  std::array<ArrayPacker, kSurveyArrayCount> packers_;
};

/// Reads a unit's arrays, one group after another. What does not fit the group's row throws DamagedFile.
class ResultUnpacker {
 public:
  /// The unit must have been read with its arrays, and both must outlive this object.
  ResultUnpacker(const SurveyDefinition& definition, const SurveyUnit& unit);

  /// Rows must rise.
  void go_to(std::size_t row) { row_ = row; }

  /// Adds all that the row holds, as it is.
  void copy_row(ResultPacker& packer);
  std::optional<std::uint64_t> file_hash();
  /// These may each be called once in a row whose status is ok, if the survey stores that for such a group.
  representations::MonomialTable monomial();
  representations::DenseIrreps dense();
  representations::FieldIrreps over_field();
  representations::CharacterTable characters();

 private:
  std::vector<std::uint64_t> take(SurveyArray array);
  std::uint64_t value(std::string_view column) const { return unit_.rows[definition_.find(column)->place][row_]; }
  /// One for each irreducible.
  std::vector<std::uint64_t> degrees(std::string_view column) const;
  std::vector<arithmetic::Cyclotomic> numbers(SurveyArray array);
  void require(bool holds, std::string_view what) const;

  const SurveyDefinition& definition_;
  const SurveyUnit& unit_;
  std::array<std::optional<ArrayUnpacker>, kSurveyArrayCount> unpackers_;
  std::size_t row_ = 0;
};

}  // namespace isotype::survey
