#include "survey/store/header.hpp"

#include <fmt/core.h>

#include "survey/store/hashing.hpp"
#include "survey/store/layout.hpp"

namespace isotype::survey {
namespace {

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

std::uint64_t checksum_of(const SurveyInfo& info) {
  std::vector<std::uint64_t> words = info.definition.field_modulus;
  visit_integers(info, [&](const char* /*name*/, std::uint64_t value) { words.push_back(value); });
  return hash_words(words, hash_text(info.matrices_digest, hash_text(info.definition.work)));
}

}  // namespace

void write_header(formats::Hdf5File& file, const SurveyInfo& info) {
  formats::write_stamp(file, std::string(kSurveyKind), kSurveyFormatVersion);
  file.set_text("work", info.definition.work);
  file.set_text("matrices_digest", info.matrices_digest);
  visit_integers(info, [&](const char* name, std::uint64_t value) { file.set_integer(name, value); });
  if (info.definition.options.field != 0) file.set_integers("field_modulus", info.definition.field_modulus);
  file.set_integer("checksum", checksum_of(info));
}

SurveyInfo read_header(const formats::Hdf5File& file) {
  SurveyInfo info;
  info.stamp = formats::require_stamp(file, std::string(kSurveyKind), kSurveyFormatVersion);
  info.definition.work = file.text("work");
  info.matrices_digest = file.text("matrices_digest");
  visit_integers(info, [&]<class T>(const char* name, T& value) { value = static_cast<T>(file.integer(name)); });
  if (info.definition.options.field != 0) info.definition.field_modulus = file.integers("field_modulus");
  if (checksum_of(info) != file.integer("checksum") || info.shard.index >= info.shard.count) {
    fail<formats::DamagedFile>("{}: the root attributes differ from their checksum", file.place());
  }
  return info;
}

}  // namespace isotype::survey
