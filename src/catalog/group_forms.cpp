#include "catalog/group_forms.hpp"

#include <cctype>

#include "groups/families/classical_groups.hpp"
#include "groups/families/coxeter_groups.hpp"
#include "groups/families/families.hpp"
#include "groups/families/point_groups.hpp"
#include "groups/families/wallpaper_group.hpp"
#include "groups/matrices/matrix_action.hpp"
#include "groups/pc/pc_code.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

using Syntax = GroupForm::Syntax;
using Given = const FormArguments&;

template <class Make>
auto of_one_number(Make make) {
  return [make](Given given, const Catalog&, const Run&) { return make(given.numbers[0]); };
}

GroupForm classical_form(std::string_view usage, groups::ClassicalType type, std::string_view function) {
  const std::string_view name = usage.substr(0, usage.find(':'));
  const auto make = [type, name](Given given, const Catalog&, const Run& run) {
    return groups::classical_group(type, name.starts_with('p'), given.numbers[0], given.numbers[1], run);
  };
  return {name, usage, 2, make, Syntax::field_last, {name, function}};
}

GroupForm library_form(std::string_view usage, Library library, std::string_view function) {
  const auto make = [library](Given given, const Catalog& catalog, const Run& run) {
    return catalog.libraries().group(library, given.numbers[0], given.numbers[1], run);
  };
  return {library_info(library).name, usage, 2, make, Syntax::numbers, {function}};
}

/// E8; or I2(7), which comes as I2 and a number.
groups::GroupPtr coxeter_form(Given given, const Catalog& /*catalog*/, const Run& run) {
  const char type = static_cast<char>(std::toupper(static_cast<unsigned char>(given.word.front())));
  const std::uint64_t rank = parse_unsigned(given.word.substr(1)).value_or(0);
  const bool is_dihedral = type == 'I' && rank == 2 && !given.numbers.empty();
  return groups::coxeter_group(type, is_dihedral ? given.numbers[0] : type == 'I' ? 0 : rank, run);
}

std::vector<GroupForm> list_forms() {
  std::vector<GroupForm> forms;
  for (const groups::Family& family : groups::pc_families()) {
    forms.push_back({family.name, family.form, family.parameter_count,
                     [&family](Given given, const Catalog&, const Run&) { return family.make(given.numbers); }});
    if (family.name == "cyclic") forms.back().functions = {"CyclicGroup"};
  }
  forms.push_back(
      {"symmetric", "symmetric:N", 1, of_one_number(groups::symmetric_group), {}, {"Sym", "SymmetricGroup"}});
  forms.push_back(
      {"alternating", "alternating:N", 1, of_one_number(groups::alternating_group), {}, {"Alt", "AlternatingGroup"}});
  forms.push_back({"smallgroup",
                   "smallgroup:ORDER,ID",
                   2,
                   [](Given given, const Catalog& catalog, const Run&) {
                     return catalog.group(given.numbers[0], given.numbers[1]);
                   },
                   {},
                   {"SmallGroup", "small_group"}});
  forms.push_back({"code", "code:ORDER:CODE", 1,
                   [](Given given, const Catalog&, const Run&) {
                     return std::make_shared<groups::PcGroup>(groups::decode_pc_code(given.numbers[0], given.word));
                   },
                   Syntax::code_last});
  for (GroupForm& form : forms) form.hides_files = true;

  using enum groups::ClassicalType;
  forms.push_back(classical_form("gl:N,Q", general_linear, "GeneralLinearGroup"));
  forms.push_back(classical_form("sl:N,Q", special_linear, "SpecialLinearGroup"));
  forms.push_back(classical_form("sp:N,Q", symplectic, "SymplecticGroup"));
  forms.push_back(classical_form("su:N,Q", special_unitary, "SpecialUnitaryGroup"));
  forms.push_back(classical_form("pgl:N,Q", general_linear, "ProjectiveGeneralLinearGroup"));
  forms.push_back(classical_form("psl:N,Q", special_linear, "ProjectiveSpecialLinearGroup"));
  forms.push_back(classical_form("psp:N,Q", symplectic, "ProjectiveSymplecticGroup"));
  forms.push_back(classical_form("psu:N,Q", special_unitary, "ProjectiveSpecialUnitaryGroup"));
  forms.push_back({"mathieu", "mathieu:N", 1, of_one_number(groups::mathieu_group), {}, {"MathieuGroup"}});
  forms.push_back({"coxeter", "coxeter:E8", 0, coxeter_form, Syntax::word_first, {"CoxeterGroup"}});
  forms.push_back({"point", "point:Oh", 0,
                   [](Given given, const Catalog&, const Run& run) {
                     return std::make_shared<groups::PointGroup>(groups::point_group_matrices(given.word), run);
                   },
                   Syntax::word_first});
  forms.push_back({"wallpaper", "wallpaper:p4m,CELLS", 1,
                   [](Given given, const Catalog&, const Run&) {
                     return std::make_shared<groups::WallpaperGroup>(groups::PlaneGroup::named(given.word),
                                                                     given.numbers[0]);
                   },
                   Syntax::word_first});
  forms.push_back(library_form("transitive:DEGREE,NUMBER", Library::transitive, "TransitiveGroup"));
  forms.push_back(library_form("primitive:DEGREE,NUMBER", Library::primitive, "PrimitiveGroup"));
  return forms;
}

}  // namespace

std::span<const GroupForm> group_forms() {
  static const std::vector<GroupForm> forms = list_forms();
  return forms;
}

}  // namespace isotype::catalog
