#pragma once

#include "monomial/baum_clausen.hpp"

namespace isotype::representations {

/// Whether all relations agree but those of the last generator.
bool agree_above_last(const groups::PcRelations& one, const groups::PcRelations& other);

/// For runs of small groups C_p : P with the same 2-group P, and C_p last. The irreducibles that are trivial on C_p are
/// P's under any action, and Baum-Clausen never mixes them with the others. So they are found once and merged in.
/// In a direct product the others follow from them.
class SharedSylowIrreps {
 public:
  /// Fills `table` with what BaumClausen gives, entry for entry. False, with the table as it was, unless the group has
  /// that form, and is a direct product or has the P of the last one that was not.
  bool find(const groups::PcRelations& chief, const Run& run, MonomialTable& table);

 private:
  struct Part {
    BaumClausen algorithm;
    const MonomialTable* table = nullptr;
    MonomialTable refined;

    const MonomialTable& with_root_order(std::uint64_t root_order, const Run& run);
  };

  groups::PcRelations sylow_;
  BaumClausen of_sylow_;
  groups::PcRelations last_;
  /// The first has no table until a second group has its P.
  Part trivial_;
  Part faithful_;
  std::vector<DegreeClass> classes_;
};

}  // namespace isotype::representations
