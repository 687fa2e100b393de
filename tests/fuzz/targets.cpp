#include "tests/fuzz/targets.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>

#include "arithmetic/cyclotomic/cyclotomic_text.hpp"
#include "arithmetic/finite_fields/finite_field.hpp"
#include "catalog/catalog_file.hpp"
#include "catalog/group_expression.hpp"
#include "catalog/library_records.hpp"
#include "catalog/order_512_text.hpp"
#include "catalog/sylow_layer_text.hpp"
#include "cli/parameters.hpp"
#include "formats/groups/group_file.hpp"
#include "formats/groups/matrix_text.hpp"
#include "formats/groups/signed_permutations.hpp"
#include "formats/hdf5/lzf.hpp"
#include "formats/products/character_expression.hpp"
#include "formats/products/product_input.hpp"
#include "formats/products/subgroup_text.hpp"
#include "formats/results/decomposition/factor_files.hpp"
#include "formats/results/decomposition/given_representation.hpp"
#include "formats/results/decomposition/numeric_files.hpp"
#include "formats/signals/hdf5_signal.hpp"
#include "formats/signals/npy.hpp"
#include "formats/signals/text_signal.hpp"
#include "formats/text/number_ranges.hpp"
#include "groups/pc/pc_code.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "irreps/modular/modular_laws.hpp"
#include "survey/query/condition.hpp"
#include "survey/report/report.hpp"
#include "survey/sweep/work.hpp"
#include "survey/verify/verify.hpp"

namespace isotype::fuzz {
namespace {

void require(bool holds, const char* law) {
  if (!holds) throw std::logic_error(law);
}

formats::TextInput decoded(std::string_view bytes) { return formats::decode_text("input", std::string(bytes)); }

/// Removes a first byte that chooses among a parser's options.
unsigned take_choice(std::string_view& bytes) {
  const unsigned choice = bytes.empty() ? 0 : static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(std::min<std::size_t>(bytes.size(), 1));
  return choice;
}

void check_group_laws(const groups::FiniteGroup& group) {
  const groups::Element a = group.order() - 1;
  const groups::Element b = group.order() / 2;
  const groups::Element c = group.order() / 3;
  require(group.multiply(group.multiply(a, b), c) == group.multiply(a, group.multiply(b, c)), "(ab)c = a(bc)");
  require(group.multiply(a, group.inverse(a)) == group.identity(), "a/a = 1");
}

void text(std::string_view bytes) {
  const std::string once = decoded(bytes).text;
  require(decoded("\n" + once).text == "\n" + once, "decoding twice changes nothing");
}

template <formats::GroupFileKind kKind>
void group_file_as(std::string_view bytes) {
  check_group_laws(*formats::parse_group_file(decoded(bytes), kKind));
}

void group_file(std::string_view bytes) { check_group_laws(*formats::parse_group_file(decoded(bytes))); }

void group_expression(std::string_view bytes) {
  static const catalog::Catalog catalog({.folder = "/nonexistent", .gap = "/nonexistent"});
  catalog::resembles_group_expression(bytes);
  check_group_laws(*catalog::evaluate_group_expression(bytes, catalog));
}

void transitive_record(std::string_view bytes) { check_group_laws(*catalog::transitive_group_of(bytes)); }

void primitive_record(std::string_view bytes) { check_group_laws(*catalog::primitive_group_of(bytes, 9, {})); }

void group_of_matrices(std::string_view bytes) {
  const auto document = formats::parse_generator_document(decoded(bytes));
  if (document) check_group_laws(*formats::group_of_matrices(*document, {}));
}

void signed_permutations(std::string_view bytes) {
  if (const groups::GroupPtr group = formats::parse_signed_permutations(decoded(bytes))) check_group_laws(*group);
}

void catalog_file(std::string_view bytes) {
  const catalog::CatalogFile file("input", bytes);
  for (const std::uint64_t order : file.orders()) {
    const auto groups = file.open(order);
    groups->cursor()->relations(groups->count());
  }
}

/// What lies under a catalog file's checksums, which random changes do not get past.
void catalog_records(std::string_view bytes) {
  catalog::RecordDecoder decoder(60);
  for (catalog::VarintReader reader(bytes, "input"); !reader.rest().empty();) {
    decoder.read_record(reader);
    const groups::PcRelations* relations = decoder.relations();
    require(relations != nullptr ? relations->order() == 60 : !decoder.permutations().empty(), "a record is a group");
  }
}

/// The strings stand for the shared bodies too.
void order_512(std::string_view bytes) {
  catalog::SmallGrpStrings strings;
  catalog::Order512Decoder decoder(strings);
  if (!strings.parse(bytes) || !decoder.start(strings[strings.size() - 1])) fail("not SmallGrp's text");
  for (std::size_t step = 1; decoder.advance(step); ++step) {
    require(decoder.relations().is_chief(), "any 120 bits are relations along a central series");
  }
}

/// A list or a block of actions of the dihedral group of order 8, or a code.
void sylow_layer(std::string_view bytes) {
  const unsigned choice = take_choice(bytes) % 5;
  const groups::PcRelations sylow = groups::decode_pc_code(8, "36").relations();
  catalog::DataFile file("text", std::string(bytes));
  file.compact();
  if (choice == 3) return void(catalog::extension_by_automorphism(sylow, 3, file.text()));
  if (choice == 4) return void(catalog::extension_of_quotient(24, "344690052", file.text()));
  catalog::SylowActions actions(9);
  if (choice == 2) actions.read_sets(file);
  choice == 2 ? actions.read_block(file, 0) : actions.read_list(file, 2U << choice);
  catalog::SylowProduct product(3, 5);
  product.set_sylow(sylow);
  for (std::size_t place = 0, hint = 0; place < std::min<std::uint64_t>(actions.count(), 1000); ++place) {
    const catalog::SylowActions::Choice found = actions.choice(place, hint);
    require(found.sylow >= 1 && found.sylow <= 9, "each group has one of the Sylow subgroups");
    product.with_action(found.action, found.base);
  }
}

void read_all(formats::SignalReader reader, bool integers) {
  if (integers) {
    std::vector<std::int64_t> values(std::min<std::uint64_t>(reader.shape.size(), 1 << 16));
    reader.read(0, std::span(values));
  } else {
    std::vector<std::complex<double>> values(std::min<std::uint64_t>(reader.shape.size(), 1 << 16));
    reader.read(0, std::span(values));
  }
}

void text_signal(std::string_view bytes) {
  const unsigned choice = take_choice(bytes);
  const formats::SignalRequest request{
      .length = 4,
      .integers = choice % 2 == 1,
      .text = {static_cast<SignalText::DecimalMark>(choice / 2 % 3), static_cast<SignalText::Layout>(choice / 6 % 5)},
      .element_name = [](std::uint64_t element) { return std::string(element + 1, 'g'); }};
  read_all(formats::parse_text_signal(decoded(bytes).text, "input", request), request.integers);
}

void npy(std::string_view bytes) {
  const bool integers = take_choice(bytes) % 2 == 1;
  read_all(formats::parse_npy_signal(bytes, "input", {.length = 4, .integers = integers}), integers);
}

/// HDF5 opens only a file that has a name. The result is that name, and removes the file at its end.
std::unique_ptr<const char, int (*)(const char*)> save(std::string_view bytes) {
  static const std::string path = std::filesystem::temp_directory_path() / fmt::format("isotype-fuzz-{}.h5", getpid());
  std::ofstream(path, std::ios::binary) << bytes;
  return {path.c_str(), unlink};
}

void hdf5_signal(std::string_view bytes) {
  const bool integers = take_choice(bytes) % 2 == 1;
  read_all(formats::open_hdf5_signal({save(bytes).get(), ""}, {.length = 4, .integers = integers}), integers);
}

void lzf(std::string_view bytes) {
  const std::vector<std::uint8_t> input(bytes.begin(), bytes.end());
  std::vector<std::uint8_t> output(formats::expand_lzf(input, {}));
  require(formats::expand_lzf(input, output) == output.size(), "a chunk is as long as it was measured");
  if (output.empty()) fail("not LZF");
}

void exact_number(std::string_view bytes) {
  const arithmetic::Cyclotomic number = arithmetic::Cyclotomic::parse(bytes);
  if (number.terms().size() > 100) return;
  require(arithmetic::Cyclotomic::parse(number.to_string()) == number, "a printed number reads back");
}

void polynomial(std::string_view bytes) { arithmetic::parse_polynomial(bytes, "x"); }

void field(std::string_view bytes) { arithmetic::FiniteField::parse(bytes); }

void matrices(std::string_view bytes) { formats::parse_representation(decoded(bytes)); }

void field_module(std::string_view bytes) {
  static constexpr std::array<std::uint64_t, 4> kSizes{2, 4, 9, 257};
  const auto field = arithmetic::FiniteField::of_size(kSizes[take_choice(bytes) % kSizes.size()]);
  const representations::modular::GivenModule given = formats::parse_module(decoded(bytes), field, {});
  if (given.degree > 12) return;
  require(!find_broken_law(given, composition_factors(given, {}), {}), "the composition factors are proved");
}

void numeric_matrices(std::string_view bytes) {
  formats::parse_numeric_representation("input", std::string(bytes), {});
}

void pairs(std::string_view bytes) { formats::parse_pairs(decoded(bytes), 24); }

void words(std::string_view bytes) {
  static const groups::GroupPtr group = catalog::Catalog().group(24, 12);
  static const representations::BulkMultiplier multiplier(*group, ProductMethod::collect, 1, {1});
  for (const groups::Element value : formats::evaluate_words(decoded(bytes), multiplier)) {
    require(value < group->order(), "a word's value is an element");
  }
}

void subgroup(std::string_view bytes) {
  static const groups::GroupPtr group = groups::alternating_group(5);
  for (const groups::Element generator : formats::parse_subgroup_generators(*group, bytes, {})) {
    require(generator < group->order(), "a subgroup's generator is an element");
  }
}

void character_expression(std::string_view bytes) {
  using Kind = formats::CharacterStep::Kind;
  for (const formats::CharacterExpression& expression : formats::parse_character_expressions(bytes, true)) {
    std::vector<bool> stack;
    for (const formats::CharacterStep& step : expression.steps) {
      const bool moves = step.kind == Kind::restriction || step.kind == Kind::induction;
      for (std::size_t k = 0; k < step.operands(); ++k, stack.pop_back()) {
        require(!stack.empty() && stack.back() == (step.is_of_subgroup != moves), "an operand is of the right group");
      }
      stack.push_back(step.is_of_subgroup);
    }
    require(stack.size() == 1, "an expression has one value");
  }
}

void condition(std::string_view bytes) {
  survey::SurveyDefinition survey;
  survey::SurveyRows rows;
  const std::uint64_t pattern = rows.patterns.number(Pattern{{1, 4}, {2, 1}});
  for (const survey::ColumnRule& rule : survey::column_list()) {
    survey.columns.emplace_back(rule.info).place = rows.columns.size();
    const std::uint64_t value = rule.info.is(ColumnType::integer) ? std::uint64_t{1} << 62 : pattern;
    rows.columns.push_back({value, value, 0});
  }
  const survey::Condition parsed(bytes, survey);
  const std::vector<std::size_t> selected = parsed.select(rows);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    require((std::ranges::count(selected, row) == 1) == parsed.holds(rows, row), "a batch and a row agree");
  }
}

void group_list(std::string_view bytes) {
  const std::string text = decoded(bytes).text;
  for (const std::string& group : survey::parse_group_list(text)) {
    require(!group.empty() && group == formats::trim(group) && text.find(group) != std::string::npos,
            "a GROUP is a piece of a line");
  }
}

void survey_file(std::string_view bytes) {
  const auto saved = save(bytes);
  const std::string path = saved.get();
  static const catalog::Catalog catalog({.folder = "/nonexistent", .gap = "/nonexistent"});
  survey::verify_file(path, catalog, {});
  survey::SurveyFiles files({path});
  const Run run;
  survey::Scan scan(files, path, false, run);
  survey::survey_report(scan, "input");
}

void order_list(std::string_view bytes) {
  const std::vector<formats::NumberRange> ranges = formats::parse_ranges(bytes, "--orders");
  require(formats::parse_ranges(formats::ranges_text(ranges), "--orders") == ranges, "a printed list reads back");
}

/// One word to a line.
void command_line(std::string_view bytes) {
  static const cli::Command command{"sample",
                                    0,
                                    "",
                                    "",
                                    {{"GROUP"},
                                     {"[FILE...]"},
                                     {"-o,--output", "FILE", "", {}, true},
                                     {"--format", "FORMAT", "", {"csv", "json"}},
                                     {"--verify"}},
                                    nullptr};
  std::vector<std::string> given(1);
  for (const char c : bytes) c == '\n' ? given.push_back({}) : given.back().push_back(c);
  const auto values = cli::read_parameters(command, given);
  require(!values || values->at("GROUP").size() + values->at("--output").size() == 2, "what is required is there once");
}

}  // namespace

std::span<const Target> targets() {
  static constexpr auto kTargets = std::to_array<Target>({
      {"text", text},
      {"group_file", group_file},
      {"presentation", group_file_as<formats::GroupFileKind::presentation>},
      {"permutations", group_file_as<formats::GroupFileKind::permutations>},
      {"table", group_file_as<formats::GroupFileKind::table>},
      {"group_expression", group_expression},
      {"transitive_record", transitive_record},
      {"primitive_record", primitive_record},
      {"group_of_matrices", group_of_matrices},
      {"signed_permutations", signed_permutations},
      {"catalog_file", catalog_file},
      {"catalog_records", catalog_records},
      {"order_512", order_512},
      {"sylow_layer", sylow_layer},
      {"text_signal", text_signal},
      {"npy", npy},
      {"hdf5_signal", hdf5_signal},
      {"lzf", lzf},
      {"exact_number", exact_number},
      {"polynomial", polynomial},
      {"field", field},
      {"matrices", matrices},
      {"field_module", field_module},
      {"numeric_matrices", numeric_matrices},
      {"pairs", pairs},
      {"words", words},
      {"subgroup", subgroup},
      {"character_expression", character_expression},
      {"condition", condition},
      {"order_list", order_list},
      {"command_line", command_line},
      {"group_list", group_list},
      {"survey_file", survey_file},
  });
  return kTargets;
}

}  // namespace isotype::fuzz
