#include "formats/results/characters/table_parts.hpp"
#include "formats/results/characters/table_text.hpp"
#include "formats/results/gap_group.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::formats {
namespace {

using groups::Element;
using representations::CharacterTable;

/// Takes an element of a factor of a factor ... into the whole product.
constexpr std::string_view kEmbed = R"(embed := function(whole, path, x)
  local map;
  if path = [] then return x; fi;
  map := Embedding(whole, path[1]);
  return Image(map, embed(Source(map), path{[2 .. Length(path)]}, x));
end;
)";

constexpr std::string_view kAttach = R"(classes := List(classes, function(data)
  local class;
  class := ConjugacyClass(group, data[1]);
  SetSize(class, data[2]);
  return class;
end);
SetConjugacyClasses(group, classes);
table := CharacterTable(group);
SetIrr(table, List(rows, row -> Character(table, numbers{row})));
SetIrr(group, Irr(table));
)";

/// Where a factor stands in the whole group: the way to it through direct products, and its first generator.
struct Position {
  std::string path;
  std::size_t first_generator = 0;
};

/// As write_gap_group represents the group: a table acts on its own elements.
void write_permutation(TextOutput& output, const groups::FiniteGroup& group, Element element) {
  output.write("PermList([");
  if (const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group)) {
    for (const std::uint64_t image : permutations->permutation(element)) output.print("{},", image + 1);
  } else {
    for (Element g = 0; g < group.order(); ++g) output.print("{},", group.multiply(g, element) + 1);
  }
  output.write("])");
}

/// Writes the element as factors that each start with "*".
void write_factors(TextOutput& output, const groups::FiniteGroup& group, Element element, Position position) {
  if (const auto* pc_group = dynamic_cast<const groups::PcGroup*>(&group)) {
    for (const auto& [generator, exponent] : pc_group->presentation().relations().word(element)) {
      output.print("*generators[{}]^{}", position.first_generator + generator + 1, exponent);
    }
  } else if (const auto* product = dynamic_cast<const groups::DirectProduct*>(&group)) {
    Element stride = group.order();
    std::size_t place = 0;
    for (const groups::GroupPtr& factor : product->factors()) {
      stride /= factor->order();
      write_factors(output, *factor, element / stride % factor->order(),
                    {fmt::format("{}{},", position.path, ++place), position.first_generator});
      position.first_generator += factor->generators().size();
    }
  } else {
    output.print("*embed(group, [{}], ", position.path);
    write_permutation(output, group, element);
    output.write(")");
  }
}

void write_from_one(TextOutput& output, std::span<const std::uint32_t> places) {
  output.write("[");
  for (const std::uint32_t place : places) {
    output.write_integer(place + 1);
    output.write(",");
  }
  output.write("]");
}

}  // namespace

void write_gap_table(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table) {
  write_gap_group(output, group, "embed, classes, numbers, rows, table, maps");
  output.write(kEmbed);
  output.write("classes := [");
  for (const representations::ConjugacyClass& found : table.classes) {
    output.write("\n  [One(group)");
    write_factors(output, group, found.representative, {});
    output.print(", {}],", found.size);
  }
  output.write("];\nnumbers := [");
  for (const arithmetic::Cyclotomic& number : table.numbers) output.print("\n  {},", number.to_string());
  output.write("];\nrows := [");
  for (std::size_t character = 0; character < table.size(); ++character) {
    output.write("\n  ");
    write_from_one(output, table.row(character));
    output.write(",");
  }
  output.write("];\n");
  output.write(kAttach);
  output.write("maps := ComputedPowerMaps(table);\n");
  for (const representations::PowerMap& map : table.power_maps) {
    output.print("maps[{}] := ", map.prime);
    write_from_one(output, map.images);
    output.write(";\n");
  }
}

void write_table_gap(TextOutput& output, const groups::FiniteGroup& group, const CharacterTable& table,
                     ShownIndices indices) {
  write_gap_table(output, group, table);
  output.write("return rec(group := group, generators := generators, table := table");
  if (!indices.empty()) {
    output.write(", schurIndices := [");
    for (const representations::SchurIndex& index : indices) output.print("{},", index.global());
    output.write("]");
  }
  output.write(");\n");
}

}  // namespace isotype::formats
