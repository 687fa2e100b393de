#include <isotype/character_ring.hpp>

#include "api/call.hpp"
#include "api/character_access.hpp"
#include "api/results.hpp"
#include "characters/operations/rounded_values.hpp"
#include "formats/products/subgroup_text.hpp"
#include "groups/subgroups/closure.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

using representations::VirtualCharacter;

const representations::CharacterTable& table_within(const CharacterTable& table) {
  return CharacterTableData::of(table).table;
}

const VirtualCharacter& character_of_group(const Character& character, const Group& group, std::string_view refusal) {
  if (&GroupAccess::facts(CharacterTableData::of(character.table()).group) != &GroupAccess::facts(group)) {
    fail("{}", refusal);
  }
  return CharacterData::of(character);
}

const VirtualCharacter& right_operand(const Character& left, const Character& right) {
  return character_of_group(right, CharacterTableData::of(left.table()).group,
                            "the characters belong to different groups; take both from one Group");
}

}  // namespace

Subgroup::Subgroup(const Group& whole, const std::vector<std::uint64_t>& generators, const Options& options) {
  const Call call(options);
  const groups::GroupPtr kept(std::make_shared<Group>(whole), &GroupAccess::unwrap(whole));
  const std::unique_ptr<groups::Closure> closure = groups::Closure::trivial(kept, call.run);
  for (const std::uint64_t generator : generators) closure->include(kept->checked(generator));
  groups::EmbeddedSubgroup found = closure->as_group();
  data_ = std::make_shared<const SubgroupData>(whole, GroupAccess::wrap(found.group), std::move(found.embed));
}

const Group& Subgroup::whole() const { return data_->whole; }
const Group& Subgroup::group() const { return data_->group; }

std::uint64_t Subgroup::embed(std::uint64_t element) const {
  return data_->embed(GroupAccess::unwrap(group()).checked(element));
}

std::vector<std::size_t> Subgroup::fusion(const Options& options) const {
  const std::vector<std::uint32_t>& columns = data_->fusion(Call(options).run);
  return {columns.begin(), columns.end()};
}

// No lock is held during the work, so that each caller can be stopped.
const std::vector<std::uint32_t>& SubgroupData::fusion(const Run& run) const {
  if (const std::lock_guard lock(mutex_); !fusion_.empty()) return fusion_;
  const std::vector<representations::ConjugacyClass>& classes = GroupAccess::facts(group).characters(run).classes;
  GroupAccess::facts(whole).characters(run);
  std::vector<std::uint32_t> columns;
  Stage stage(run, "fusing the subgroup's classes", classes.size(), "classes");
  for (const representations::ConjugacyClass& found : classes) {
    run.check_stop();
    columns.push_back(GroupAccess::facts(whole).class_of(embed(found.representative), run));
    stage.advance();
  }
  const std::lock_guard lock(mutex_);
  if (fusion_.empty()) fusion_ = std::move(columns);
  return fusion_;
}

Subgroup parse_subgroup(const Group& whole, std::string_view generators, const Options& options) {
  const Call call(options);
  return {whole, formats::parse_subgroup_generators(GroupAccess::unwrap(whole), generators, call.run), options};
}

Character::Character(const CharacterTable& table, std::size_t row)
    : Character(CharacterData::wrap(
          table, VirtualCharacter::multiple_of_row(table_within(table), CharacterTableData::of(table).row(row)))) {}

const CharacterTable& Character::table() const { return data_->table; }
const std::vector<std::int64_t>& Character::multiplicities() const { return data_->character.multiplicities(); }
std::int64_t Character::degree() const { return data_->character.degree(); }

std::string Character::exact_value(std::size_t conjugacy_class) const {
  return data_->character.value(CharacterTableData::of(table()).column(conjugacy_class)).to_string();
}

Character character_with_multiplicities(const CharacterTable& table, std::vector<std::int64_t> multiplicities) {
  return CharacterData::wrap(table, {table_within(table), std::move(multiplicities)});
}

Character character_with_values(const CharacterTable& table, std::span<const std::complex<double>> values,
                                const Options& options) {
  return CharacterData::wrap(table, nearest_character(table_within(table), values, Call(options).run));
}

Character operator+(const Character& left, const Character& right) {
  return CharacterData::wrap(left.table(), signed_sum(CharacterData::of(left), 1, right_operand(left, right)));
}

Character operator-(const Character& left, const Character& right) {
  return CharacterData::wrap(left.table(), signed_sum(CharacterData::of(left), -1, right_operand(left, right)));
}

std::int64_t inner_product(const Character& left, const Character& right) {
  return inner_product(CharacterData::of(left), right_operand(left, right));
}

Character tensor_product(const Character& left, const Character& right, const Options& options) {
  const Call call(options);
  return CharacterData::wrap(left.table(),
                             tensor_product(CharacterData::of(left), right_operand(left, right), call.run));
}

Character complex_conjugate(const Character& character, const Options& options) {
  return CharacterData::wrap(character.table(), complex_conjugate(CharacterData::of(character), Call(options).run));
}

Character symmetric_power(const Character& character, std::uint64_t n, const Options& options) {
  return CharacterData::wrap(character.table(), symmetrization(CharacterData::of(character), n, 1, Call(options).run));
}

Character exterior_power(const Character& character, std::uint64_t n, const Options& options) {
  return CharacterData::wrap(character.table(), symmetrization(CharacterData::of(character), n, -1, Call(options).run));
}

Character permutation_character(const Group& group, const Options& options) {
  const Call call(options);
  if (!has_natural_action(GroupAccess::unwrap(group))) {
    fail("the group is not given by permutations, so it has no perm; take the cosets of a subgroup, or reg");
  }
  const CharacterTable table(group, options);
  std::vector<arithmetic::Cyclotomic> values;
  for (const representations::ConjugacyClass& found : table_within(table).classes) {
    const groups::Permutation images = natural_image(GroupAccess::unwrap(group), found.representative);
    std::int64_t fixed = 0;
    for (std::size_t point = 0; point < images.size(); ++point) fixed += images[point] == point ? 1 : 0;
    values.emplace_back(fixed);
  }
  return CharacterData::wrap(table, character_with_values(table_within(table), values, call.run));
}

Character permutation_character(const Subgroup& subgroup, const Options& options) {
  return induction(Character(CharacterTable(subgroup.group(), options), 0), subgroup, options);
}

Character restriction(const Character& character, const Subgroup& subgroup, const Options& options) {
  const Call call(options);
  const VirtualCharacter& source =
      character_of_group(character, subgroup.whole(), "only a character of subgroup.whole() can be restricted");
  const CharacterTable table(subgroup.group(), options);
  const std::vector<std::uint32_t>& fusion = SubgroupData::of(subgroup).fusion(call.run);
  return CharacterData::wrap(table, restriction(source, table_within(table), fusion, call.run));
}

Character induction(const Character& character, const Subgroup& subgroup, const Options& options) {
  const Call call(options);
  const VirtualCharacter& source =
      character_of_group(character, subgroup.group(), "only a character of subgroup.group() can be induced");
  const CharacterTable table(subgroup.whole(), options);
  const std::vector<std::uint32_t>& fusion = SubgroupData::of(subgroup).fusion(call.run);
  return CharacterData::wrap(table, induction(source, table_within(table), fusion, call.run));
}

}  // namespace isotype
