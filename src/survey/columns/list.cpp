// Every built-in column. A new one goes at the end, and leaves `presence` as it is.
#include "survey/columns/columns.hpp"

namespace isotype::survey {
namespace {

using facts::Facts;
using representations::GroupInvariants;

std::uint64_t pattern_of(std::span<const representations::DegreeClass> degrees, CellContext& cell) {
  cell.scratch.clear();
  for (const representations::DegreeClass& same : degrees) cell.scratch.push_back({same.degree, same.count});
  return cell.pattern(cell.scratch);
}

std::uint64_t count_classes(Facts& facts, CellContext& cell) {
  std::uint64_t count = 0;
  for (const representations::DegreeClass& same : facts.degrees(cell.run)) count += same.count;
  return count;
}

ColumnRule invariant(ColumnInfo info, std::uint64_t GroupInvariants::*member) {
  return {std::move(info),
          [member](Facts& facts, CellContext& cell) { return facts.invariants(cell.run).*member; },
          {.invariants = true},
          Presence::with_all};
}

}  // namespace

const std::vector<ColumnRule>& column_list() {
  using enum ColumnType;
  using enum Presence;
  static const std::vector<ColumnRule> list{
      {.info = {"order", integer, "Order"}, .presence = always},
      {.info = {"id", integer, "Small Groups id, or 0"}, .presence = always},
      {.info = {"status", status, "Whether the row is complete"}, .presence = always},
      {.info = {"supersolvable", boolean, "Whether the group is supersolvable"}, .presence = always},
      {.info = {"classes", integer, "Conjugacy classes"}, .value = count_classes, .presence = always},
      {.info = {"degrees", pattern, "Degrees of the irreducibles", "Largest degree"},
       .value = [](Facts& facts, CellContext& cell) { return pattern_of(facts.degrees(cell.run), cell); },
       .presence = always},
      invariant({"exponent", integer, "Exponent"}, &GroupInvariants::exponent),
      invariant({"centre", integer, "Order of the centre"}, &GroupInvariants::centre),
      invariant({"orthogonal", integer, "Irreducibles with indicator +1"}, &GroupInvariants::orthogonal),
      invariant({"symplectic", integer, "Irreducibles with indicator -1", "Irreducibles with indicator −1"},
                &GroupInvariants::symplectic),
      invariant({"rational", integer, "Rational irreducible characters"}, &GroupInvariants::rational),
      invariant({"faithful", integer, "Faithful irreducibles"}, &GroupInvariants::faithful),
      invariant({"conductor", integer, "Conductor of the character table"}, &GroupInvariants::conductor),
      invariant(
          {"faithful_degree", integer, "Least degree of a faithful irreducible, or 0", "Least faithful degree, or 0"},
          &GroupInvariants::faithful_degree),
      {.info = {"field_degrees", pattern, "Degrees over the finite field", "Largest degree over the finite field"},
       .value = [](Facts& facts,
                   CellContext& cell) { return pattern_of(facts.field_degrees(cell.field, cell.run), cell); },
       .presence = with_field},
      {.info = {"root_order", integer, "The order of the root of unity in the stored matrices"},
       .value = [](Facts& facts, CellContext& cell) { return facts.irreps(cell.run).root_order(); },
       .presence = with_matrices},
  };
  return list;
}

}  // namespace isotype::survey
