#include "formats/results/gap_group.hpp"

#include "groups/families/direct_product.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/version.hpp"

namespace isotype::formats {
namespace {

// Each of these GAP functions returns [group, generators].
constexpr std::string_view kPcGroup = R"(pcGroup := function(orders, relations, words)
  local free, collector, word, relation, result, element;
  if orders = [] then return [TrivialGroup(), []]; fi;
  free := FreeGroup(IsSyllableWordsFamily, Length(orders));
  collector := SingleCollector(free, orders);
  word := letters -> ObjByExtRep(FamilyObj(One(free)), letters);
  for relation in relations do
    if relation[1] = relation[2] then SetPower(collector, relation[1], word(relation[3]));
    else SetConjugate(collector, relation[1], relation[2], word(relation[3])); fi;
  od;
  result := GroupByRwsNC(collector);
  element := letters -> MappedWord(word(letters), GeneratorsOfGroup(free), GeneratorsOfGroup(result));
  return [result, List(words, element)];
end;
)";
constexpr std::string_view kPermutationGroup = R"(permutationGroup := function(lists)
  return [Group(List(lists, PermList), ()), List(lists, PermList)];
end;
)";
constexpr std::string_view kProduct = R"(product := function(factors)
  local result;
  result := DirectProduct(List(factors, factor -> factor[1]));
  return [result, Concatenation(List([1 .. Length(factors)],
                                     k -> List(factors[k][2], x -> Image(Embedding(result, k), x))))];
end;
)";

/// GAP's external form of a word: [generator, exponent, generator, exponent, ...].
std::string letters_of(const groups::Word& word) {
  std::string text;
  for (const auto& [generator, exponent] : word)
    text += fmt::format("{}{},{}", text.empty() ? "" : ",", generator + 1, exponent);
  return "[" + text + "]";
}

void write_pc_group(TextOutput& output, const groups::PcGroup& group) {
  const groups::ChiefSeries refined = groups::refine_to_primes(group.presentation().relations());
  const groups::PcRelations& relations = refined.relations;
  output.write("pcGroup([");
  for (const std::uint64_t order : relations.relative_orders()) output.print("{},", order);
  output.write("], [");
  for (std::size_t j = 0; j < relations.size(); ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      const groups::Element right = i == j ? relations.power(j) : relations.conjugate(j, i);
      if (right == (i == j ? 0 : relations.stride(j))) continue;
      output.print("\n  [{}, {}, {}],", j + 1, i + 1, letters_of(relations.word(right)));
    }
  }
  output.write("],\n  [");
  for (const groups::Element x : refined.user_generators) output.print("{},", letters_of(relations.word(x)));
  output.write("])");
}

void write_permutations(TextOutput& output, const groups::FiniteGroup& group) {
  const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group);
  output.write("permutationGroup([");
  for (const groups::Element x : group.generators()) {
    output.write("\n  [");
    if (permutations != nullptr) {
      for (const std::uint64_t image : permutations->permutation(x)) output.print("{},", image + 1);
    } else {
      for (groups::Element g = 0; g < group.order(); ++g) output.print("{},", group.multiply(g, x) + 1);
    }
    output.write("],");
  }
  output.write("])");
}

void write_expression(TextOutput& output, const groups::FiniteGroup& group) {
  if (const auto* pc_group = dynamic_cast<const groups::PcGroup*>(&group)) return write_pc_group(output, *pc_group);
  const auto* product = dynamic_cast<const groups::DirectProduct*>(&group);
  if (product == nullptr) return write_permutations(output, group);
  output.write("product([");
  for (const groups::GroupPtr& factor : product->factors()) {
    write_expression(output, *factor);
    output.write(",\n");
  }
  output.write("])");
}

}  // namespace

void write_gap_group(TextOutput& output, const groups::FiniteGroup& group, std::string_view locals) {
  const bool is_pc = dynamic_cast<const groups::PcGroup*>(&group) != nullptr;
  const bool is_product = dynamic_cast<const groups::DirectProduct*>(&group) != nullptr;
  output.print("# Written by isotype {}. Read it with ReadAsFunction(file)().\n", version());
  output.print("local group, generators, pcGroup, permutationGroup, product{}{};\n", locals.empty() ? "" : ", ",
               locals);
  if (is_pc || is_product) output.write(kPcGroup);
  if (!is_pc) output.write(kPermutationGroup);
  if (is_product) output.write(kProduct);
  output.write("group := ");
  write_expression(output, group);
  output.write(";\ngenerators := group[2];\ngroup := group[1];\n");
}

}  // namespace isotype::formats
