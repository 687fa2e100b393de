#include "survey/store/definition.hpp"

#include <algorithm>
#include <array>

#include "formats/text/text_input.hpp"
#include "survey/store/hashing.hpp"

namespace isotype::survey {
namespace {

/// A survey with added columns lists them in this attribute, a line for each with its name, type and help between
/// tabs. That makes it version 2, which the first release refuses instead of taking it for damaged.
constexpr const char* kAddedColumns = "added_columns";
constexpr std::uint64_t kVersionWithAddedColumns = 2;
/// Likewise a survey made with --keep, or with a row that timed out.
constexpr std::uint64_t kVersionWithKeep = 3;
constexpr const char* kKeep = "keep";
constexpr const char* kGroupsSeen = "groups_seen";
constexpr std::array<std::string_view, 3> kStoredTypes{"integer", "boolean", "pattern"};

/// Calls visit(name, member) for each attribute that is one integer.
template <class Info, class Visit>
void visit_integers(Info& info, Visit visit) {
  auto& definition = info.definition;
  visit("fingerprint", definition.fingerprint);
  visit("listed", definition.listed);
  visit("group_count", definition.groups);
  visit("unit_count", definition.units);
  visit("largest_order", definition.largest_order);
  visit("with_matrices", definition.options.matrices);
  visit("with_characters", definition.options.characters);
  visit("with_all_columns", definition.options.all_columns);
  visit("verified", definition.options.verify);
  visit("field", definition.options.field);
  visit("shard", info.shard.index);
  visit("shard_count", info.shard.count);
  visit("ranks", info.effort.ranks);
  visit("threads", info.effort.threads);
  visit("compute_microseconds", info.effort.compute_microseconds);
}

std::uint64_t checksum_of(const SurveyInfo& info, const std::string& added_columns) {
  std::vector<std::uint64_t> words = info.definition.field_modulus;
  visit_integers(info, [&](const char* /*name*/, std::uint64_t value) { words.push_back(value); });
  if (!info.definition.keep.empty()) words.push_back(info.groups_seen);
  return hash_words(
      words, hash_text(info.matrices_digest + added_columns + info.definition.keep, hash_text(info.definition.work)));
}

}  // namespace

const ColumnInfo* SurveyDefinition::find(std::string_view name) const {
  const auto found = std::ranges::find(columns, name, &ColumnInfo::name);
  return found == columns.end() ? nullptr : &*found;
}

std::string SurveyDefinition::text() const {
  std::string names = options.all_columns ? ",all" : "";
  for (const ColumnInfo& column : columns) names += column.is_implied ? "" : "," + column.name;
  std::string result = work;
  result += names.empty() ? "" : " --columns " + names.substr(1);
  result += keep.empty() ? "" : " --keep '" + keep + "'";
  result += options.field != 0 ? " --field " + std::to_string(options.field) : "";
  result += options.matrices ? " --matrices" : "";
  result += options.characters ? " --characters" : "";
  result += options.verify ? " --verify" : "";
  return result;
}

void write_header(formats::Hdf5File& file, const SurveyInfo& info) {
  std::string added;
  for (const ColumnInfo& column : info.definition.columns) {
    if (column.is_implied) continue;
    added +=
        fmt::format("{}\t{}\t{}\n", column.name, kStoredTypes.at(static_cast<std::size_t>(column.type)), column.help);
  }
  const bool keeps = !info.definition.keep.empty();
  const std::uint64_t version = added.empty() ? 1 : kVersionWithAddedColumns;
  formats::write_stamp(file, std::string(kSurveyKind), keeps || info.may_be_timed_out ? kVersionWithKeep : version);
  if (keeps) file.set_text(kKeep, info.definition.keep);
  if (keeps) file.set_integer(kGroupsSeen, info.groups_seen);
  file.set_text("work", info.definition.work);
  file.set_text("matrices_digest", info.matrices_digest);
  visit_integers(info, [&](const char* name, std::uint64_t value) { file.set_integer(name, value); });
  if (info.definition.options.field != 0) file.set_integers("field_modulus", info.definition.field_modulus);
  if (!added.empty()) file.set_text(kAddedColumns, added);
  file.set_integer("checksum", checksum_of(info, added));
}

SurveyInfo read_header(const formats::Hdf5File& file) {
  SurveyInfo info;
  SurveyDefinition& definition = info.definition;
  info.stamp = formats::require_stamp(file, std::string(kSurveyKind), kVersionWithKeep);
  info.may_be_timed_out = info.stamp.format_version >= kVersionWithKeep;
  if (file.has_attribute(kKeep)) {
    definition.keep = file.text(kKeep);
    info.groups_seen = file.integer(kGroupsSeen);
  }
  definition.work = file.text("work");
  info.matrices_digest = file.text("matrices_digest");
  visit_integers(info, [&]<class T>(const char* name, T& value) { value = static_cast<T>(file.integer(name)); });
  if (definition.options.field != 0) definition.field_modulus = file.integers("field_modulus");
  const std::string added = file.has_attribute(kAddedColumns) ? file.text(kAddedColumns) : "";
  if (checksum_of(info, added) != file.integer("checksum") || info.shard.index >= info.shard.count) {
    fail<formats::DamagedFile>("{}: the root attributes differ from their checksum", file.place());
  }
  for (const ColumnRule& rule : choose_columns(definition.options)) definition.columns.push_back(rule.info);
  for (std::string_view rest = added; !rest.empty();) {
    const std::vector<std::string_view> fields = formats::split(formats::take_line(rest), '\t');
    const auto* type = fields.size() == 3 ? std::ranges::find(kStoredTypes, fields[1]) : kStoredTypes.end();
    if (type == kStoredTypes.end() || !is_column_name(fields[0])) {
      fail("{} has a column that this isotype cannot read; use isotype {} or later", file.place(),
           info.stamp.isotype_version);
    }
    definition.columns.push_back({.name = std::string(fields[0]),
                                  .type = static_cast<ColumnType>(type - kStoredTypes.begin()),
                                  .help = std::string(fields[2]),
                                  .place = definition.columns.size()});
  }
  return info;
}

}  // namespace isotype::survey
