#pragma once

#include <memory>

#include "monomial/monomial_table.hpp"

namespace isotype::representations {

/// Baum-Clausen in closed form, for the groups that make up most of the catalog: P or C_3 : P, with C_3 last, where the
/// 2-group P has at most six generators above a central elementary abelian subgroup Z of order at most 16, which holds
/// all its powers and commutators. A workspace that is reused keeps P's share for the next group with the same P.
class ClassTwoIrreps {
 public:
  ClassTwoIrreps();
  ~ClassTwoIrreps();

  /// Fills `table` with what BaumClausen gives, entry for entry. False, with the table as it was, for any other group.
  bool find(const groups::PcRelations& chief, MonomialTable& table);

 private:
  class Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace isotype::representations
