#include "catalog/library_records.hpp"

#include <algorithm>

#include "formats/groups/field_matrices.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/results/decomposition/matrix_json.hpp"
#include "groups/families/classical_groups.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

groups::PermutationGroupPtr listed_permutations(std::string list) {
  return std::make_shared<groups::PermutationGroup>(
      formats::parse_permutations({"the record", std::move(list)}).images);
}

/// The matrices, and then the translation by the last unit vector. As in GAP the points are the vectors in
/// lexicographic order, with the field as 0, 1, z, z^2, ...; but without matrices as 0, 1, 2, ...
groups::PermutationGroupPtr affine_group(std::string_view list, std::uint64_t degree) {
  const auto document = formats::parse_generator_document({"the record", std::string(list)});
  if (!document) {
    groups::Permutation cycle = groups::identity_permutation(degree);
    std::rotate(cycle.begin(), cycle.begin() + 1, cycle.end());
    return std::make_shared<groups::PermutationGroup>(std::vector(1, cycle));
  }
  const formats::FieldMatrices given = formats::read_field_matrices(document->matrices);
  const arithmetic::SmallField& field = given.field;
  const std::size_t size = formats::matrix_size(document->matrices);
  std::uint64_t vectors = 1;
  for (std::size_t i = 0; i < size && vectors <= degree; ++i) vectors *= std::min(field.size(), degree + 1);
  if (vectors != degree) fail("its matrices do not act on {} vectors", degree);
  std::vector<groups::Permutation> generators(given.matrices.size() + 1, groups::Permutation(degree));
  const auto digit_of = [&](std::uint64_t entry) { return entry == 0 ? 0 : field.logarithm(entry) + 1; };
  groups::FieldEntries vector(size);
  for (std::uint32_t point = 0; point < degree; ++point) {
    for (std::uint64_t i = size, rest = point; i-- > 0; rest /= field.size())
      vector[i] = rest % field.size() == 0 ? 0 : field.power(field.root(), rest % field.size() - 1);
    for (std::size_t k = 0; k < given.matrices.size(); ++k) {
      for (std::size_t column = 0; column < size; ++column) {
        std::uint64_t sum = 0;
        for (std::size_t row = 0; row < size; ++row)
          sum = field.add(sum, field.multiply(vector[row], given.matrices[k][row * size + column]));
        generators[k][point] = generators[k][point] * field.size() + digit_of(sum);
      }
    }
    generators.back()[point] = point - point % field.size() + digit_of(field.add(vector.back(), 1));
  }
  return std::make_shared<groups::PermutationGroup>(generators);
}

}  // namespace

std::vector<std::string_view> list_members(std::string_view text, bool with_holes) {
  std::vector<std::string_view> members;
  text = formats::trim(text);
  for (std::size_t place = 0, start = 1, depth = 0; text.starts_with('[') && place < text.size(); ++place) {
    const char c = text[place];
    if (c == '"') place = std::min(text.find('"', place + 1), text.size());
    if (c == '[' || c == '(') ++depth;
    if (c == ']' || c == ')') --depth;
    if (depth > 1 || (depth == 1 && c != ',')) continue;
    const std::string_view member = formats::trim(text.substr(start, place - start));
    if (!member.empty() || (with_holes && depth != 0)) members.push_back(member);
    if (depth == 0) return members;
    start = place + 1;
  }
  fail("a list is missing, or is not closed");
}

groups::PermutationGroupPtr transitive_group_of(std::string_view record) {
  return listed_permutations(std::string(record.substr(0, std::min(record.find('"'), record.size() - 1))) + ']');
}

groups::PermutationGroupPtr primitive_group_of(std::string_view record, std::uint64_t degree, const Run& run) {
  const std::vector<std::string_view> fields = list_members(record);
  if (fields.size() < 9) fail("its record has too few fields");
  const std::string_view generators = fields[8];
  if (generators == R"("Sym")") return groups::symmetric_group(degree);
  if (generators == R"("Alt")") return groups::alternating_group(degree);
  const std::uint64_t order = parse_unsigned(fields[1]).value_or(-1);
  if (order >> 63 != 0) fail<LimitError>("the group is too large: the limit on the order is 2^63 - 1");
  groups::PermutationGroupPtr group;
  if (generators == R"("psl")" || generators == R"("pgl")") {
    using enum groups::ClassicalType;
    group = groups::classical_group(generators[2] == 's' ? special_linear : general_linear, true, 2, degree - 1, run);
  } else {
    group = fields[3] == R"("1")" ? affine_group(generators, degree) : listed_permutations(std::string(generators));
  }
  if (group->order() != order)
    fail("its generators give the order {}, but its record states {}", group->order(), order);
  return group;
}

}  // namespace isotype::catalog
