// Every built-in column. A new one goes at the end, and leaves `presence` as it is.
#include "facts/census.hpp"
#include "facts/m_groups.hpp"
#include "facts/structure.hpp"
#include "survey/columns/columns.hpp"

namespace isotype::survey {
namespace {

using facts::Census;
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

std::uint64_t cell_of(std::uint64_t integer, CellContext& /*cell*/) { return integer; }

std::uint64_t cell_of(const facts::Counts& counts, CellContext& cell) {
  cell.scratch.clear();
  for (const auto& [value, count] : counts) cell.scratch.push_back({value, count});
  return cell.pattern(cell.scratch);
}

template <class Value>
ColumnRule structure(const ColumnInfo& info, Value (*find)(Facts&, const Run&), std::uint64_t cost) {
  return {.info = info,
          .value = [find](Facts& facts, CellContext& cell) -> std::uint64_t { return find(facts, cell.run); },
          .cost = cost};
}

constexpr facts::Needs kGalois{.invariants = true};

template <class Value>
ColumnRule counted(ColumnInfo info, Value (Census::*count)(const Run&), facts::Needs needs = {}) {
  return {std::move(info),
          [count](Facts& facts, CellContext& cell) { return cell_of((facts.census().*count)(cell.run), cell); }, needs};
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
      invariant({"faithful_degree", integer,
                 "Least degree of a faithful irreducible, or 0. It counts irreducibles only: see minimal_degree",
                 "Least faithful degree, or 0"},
                &GroupInvariants::faithful_degree),
      {.info = {"field_degrees", pattern, "Degrees over the finite field", "Largest degree over the finite field"},
       .value = [](Facts& facts,
                   CellContext& cell) { return pattern_of(facts.field_degrees(cell.field, cell.run), cell); },
       .presence = with_field},
      {.info = {"root_order", integer, "The order of the root of unity in the stored matrices"},
       .value = [](Facts& facts, CellContext& cell) { return facts.irreps(cell.run).root_order(); },
       .presence = with_matrices},
      structure({"soluble", boolean, "Whether the group is soluble"}, facts::is_soluble, 0),
      {.info = {"nilpotent", boolean, "Whether the group is nilpotent"},
       .value = [](Facts& facts, CellContext&) -> std::uint64_t { return is_nilpotent(facts) ? 1 : 0; },
       .cost = 0},
      structure({"monomial", boolean, "Whether every irreducible is induced from a linear character"},
                facts::is_m_group, 0),
      structure({"derived_length", integer, "Derived length, or 0 if not soluble"}, facts::derived_length, 2),
      {.info = {"nilpotency_class", integer, "Nilpotency class, or 0 if not nilpotent"},
       .value = [](Facts& facts, CellContext&) { return nilpotency_class(facts); }},
      counted({"abelianisation", pattern, "Cyclic factors of prime-power order of G/G'"}, &Census::abelianisation),
      counted({"class_sizes", pattern, "Sizes of the conjugacy classes"}, &Census::class_sizes),
      counted({"element_orders", pattern, "Orders of the elements"}, &Census::element_orders),
      counted({"rational_classes", integer, "Galois orbits of irreducibles"}, &Census::rational_classes, kGalois),
      counted({"zeros", integer, "Zeros in the character table"}, &Census::zeros, kGalois),
      counted({"kernels", integer, "Distinct kernels of irreducibles"}, &Census::kernels, kGalois),
      counted({"codegrees", pattern, "Codegrees of the irreducibles: the index of the kernel over the degree"},
              &Census::codegrees, kGalois),
      counted({"minimal_degree", integer, "Least degree of a faithful representation, irreducible or not"},
              &Census::minimal_degree, kGalois),
      counted({"schur_indices", pattern, "Schur indices of the irreducibles over the rationals"},
              &Census::schur_indices, kGalois),
  };
  return list;
}

}  // namespace isotype::survey
