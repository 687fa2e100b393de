#include "formats/products/subgroup_text.hpp"

#include "formats/groups/permutation_text.hpp"
#include "formats/products/product_input.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "support/scanner.hpp"

namespace isotype::formats {
namespace {

/// No word has "()", or two numbers side by side after a bracket.
bool holds_permutation(std::string_view text) {
  for (Scanner in(text); !in.at_end();) {
    if (!in.take("(") && !in.take("[")) {
      in.skip(1);
      continue;
    }
    if (in.at(")")) return true;
    if (in.take_digits().empty()) continue;
    in.take(",");
    if (is_digit(in.peek())) return true;
  }
  return false;
}

std::vector<groups::Element> elements_of_permutations(const groups::FiniteGroup& group, TextInput input,
                                                      const Run& run) {
  if (!has_natural_action(group)) {
    fail(
        "{}: the group is not given by permutations; write words in its generators, such as g1*g2^2, which `isotype "
        "info` names",
        input.name);
  }
  const std::string name = input.name;
  WrittenPermutations written = parse_permutations(std::move(input), run);
  if (written.first_point < first_point_of(group)) fail("{}: there is no point 0; the group's count from 1", name);
  std::vector<groups::Element> elements;
  for (groups::Permutation& images : written.images) {
    if (written.first_point > first_point_of(group)) {
      for (std::uint32_t& image : images) ++image;
      images.insert(images.begin(), 0);
    }
    const std::optional<groups::Element> element = element_acting_as(group, images);
    if (!element) fail("{}: permutation {} is not in the group", name, elements.size() + 1);
    elements.push_back(*element);
  }
  return elements;
}

}  // namespace

std::vector<groups::Element> parse_subgroup_generators(const groups::FiniteGroup& group, std::string_view text,
                                                       const Run& run) {
  text = trim(text);
  if (text.starts_with('<') && text.ends_with('>')) text = text.substr(1, text.size() - 2);
  TextInput input = decode_text("the subgroup", std::string(text));
  if (holds_permutation(input.text)) return elements_of_permutations(group, std::move(input), run);
  int depth = 0;
  for (char& c : input.text) {
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth == 0 && (c == ',' || c == ';')) c = '\n';
  }
  std::vector<groups::Element> elements = evaluate_words(input, {group, ProductMethod::collect, 1, run});
  if (elements.size() == 1 && text.starts_with('[') && text.ends_with(']')) {
    run.notice("the subgroup's square brackets are read as a commutator; write a list of words without them");
  }
  return elements;
}

}  // namespace isotype::formats
