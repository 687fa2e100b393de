#include <algorithm>
#include <numeric>
#include <random>

#include "catalog/load_group.hpp"
#include "tests/formats/groups/reading.hpp"

namespace isotype::formats::group_file_test {
namespace {

/// The multiplication table of a group whose elements are shuffled.
struct Table {
  Table(const groups::FiniteGroup& group, std::mt19937& random) : elements(group.order()), row_of(group.order()) {
    std::iota(elements.begin(), elements.end(), 0);
    std::shuffle(elements.begin(), elements.end(), random);
    for (std::size_t row = 0; row < elements.size(); ++row) row_of[elements[row]] = row;
    for (const groups::Element a : elements) {
      for (const groups::Element b : elements) products.push_back(row_of[group.multiply(a, b)]);
    }
  }

  bool matches(const groups::FiniteGroup& group) const {
    const std::size_t order = elements.size();
    for (std::size_t place = 0; place < products.size(); ++place) {
      if (group.order() != order || group.multiply(place / order, place % order) != products[place]) return false;
    }
    return true;
  }

  /// With a header, the columns stand in the opposite order to the rows, if those have labels too.
  std::string text(const Strings& names, const std::string& separator, const char* corner, bool labels) const {
    const std::size_t order = elements.size();
    const auto column_at = [&](std::size_t place) { return corner != nullptr && labels ? order - 1 - place : place; };
    std::string result;
    const auto add_line = [&](const std::string& first, const auto& cell) {
      result += labels ? first + separator : "";
      for (std::size_t place = 0; place < order; ++place)
        result += (place > 0 ? separator : "") + names[cell(column_at(place))];
      result += '\n';
    };
    if (corner != nullptr) add_line(corner, [](std::size_t column) { return column; });
    for (std::size_t row = 0; row < order; ++row) {
      add_line(names[row], [&](std::size_t column) { return products[row * order + column]; });
    }
    return result;
  }

  std::vector<groups::Element> elements;
  std::vector<std::size_t> row_of;
  std::vector<std::size_t> products;
};

TEST(Tables, EveryLayoutGivesTheSameProducts) {
  std::mt19937 random(2);
  for (const char* description : {"cyclic:2", "cyclic:3", "abelian:2,2", "symmetric:3", "quaternion:8", "12.1"}) {
    const groups::GroupPtr group = catalog::load_group(description);
    const Table table(*group, random);
    std::vector<Strings> namings(5);
    for (std::size_t row = 0; row < group->order(); ++row) {
      namings[0].push_back(std::to_string(row));
      namings[1].push_back(std::to_string(row + 1));
      namings[2].push_back(group->element_name(table.elements[row]));
      namings[3].push_back(fmt::format("\"x, {}\"", row));
      namings[4].push_back(std::to_string((row + 1) % group->order()));
    }
    Strings texts;
    for (const char* separator : {",", ";", "\t", "  ", ", ", " | "}) {
      Strings bodies{table.text(namings[0], separator, nullptr, false),
                     table.text(namings[1], separator, nullptr, false)};
      for (const Strings& names : namings) {
        bodies.insert(bodies.end(),
                      {table.text(names, separator, "", true), table.text(names, separator, "*", true),
                       table.text(names, separator, "", false), table.text(names, separator, nullptr, true)});
      }
      for (const std::string& body : bodies) {
        texts.insert(texts.end(), {body, "Cayley table of G = <a^2>\n\n" + body + "\n"});
      }
    }
    expect_each(texts, [&](const groups::GroupPtr& got) { return table.matches(*got); });
  }
}

TEST(Tables, NoWrongEntryOrMissingRowPassesUnseen) {
  std::mt19937 random(3);
  for (const char* description : {"cyclic:3", "cyclic:3", "cyclic:3", "abelian:2,2", "cyclic:4", "symmetric:3"}) {
    const Table sound(*catalog::load_group(description), random);
    const std::size_t order = sound.elements.size();
    for (const std::size_t first : {0, 1}) {
      Strings names;
      for (std::size_t row = 0; row < order; ++row) names.push_back(std::to_string(first + row));
      Strings texts;
      for (const auto& [corner, labels] : {std::pair<const char*, bool>{nullptr, false}, {"", true}, {"*", true}}) {
        const std::string whole = sound.text(names, ",", corner, labels);
        texts.push_back(whole.substr(0, whole.rfind('\n', whole.size() - 2)));
        for (std::size_t change = 0; change < order * order * (order - 1); ++change) {
          Table faulty = sound;
          std::size_t& product = faulty.products[change / (order - 1)];
          product = (product + 1 + change % (order - 1)) % order;
          texts.push_back(faulty.text(names, ",", corner, labels));
        }
      }
      for (const std::string& text : texts) EXPECT_THROW(read(text), InputError) << text;
    }
  }
}

TEST(Tables, ReadAsProgramsPrintThem) {
  expect_each(
      {"[ [ 1 .. 3 ], [ 2, 3, \n 1 ], [ 3, 1, 2 ] ]",
       "gap> MultiplicationTable(G);\n[ [ 1, 2, 3 ], [ 2, 3, 1 ], [ 3, 1, 2 ] ]",
       "{\"table\": [[\"e\",\"a\",\"a^2\"],[\"a\",\"a^2\",\"e\"],[\"a^2\",\"e\",\"a\"]]}",
       "[[0 1 2]\n [1 2 0]\n [2 0 1]]", "T := [[1,2,3],[2,3,1],[3,1,2]];;",
       "# saved by numpy\n0.0e+00 1.0e+00 2.0e+00\n1.0 2.0 0.0\n2 0 1", ",0,1,2\n0,1,2,3\n1,2,3,1\n2,3,1,2",
       "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,2\n\"2\",1,2,0\n\"3\",2,0,1",
       "*  a b c\n +------\na| a b c\nb| b c a\nc| c a b",
       "sep=;\nZ3;;;\n;;;\n;0;1;2\n;1;2;0\n;2;0;1\n;;;\nFrom a book;;;",
       "| + | [0] | [1] | [2] |\n|---|---|---|---|\n| [0] | [0] | [1] | [2] |\n| [1] | [1] | [2] | [0] |\n| [2] | [2] "
       "| [0] | [1] |",
       "\\begin{tabular}{ccc}\n$e$ & $a$ & $b$ \\\\\n\\hline\n$a$ & $b$ & $e$ \\\\\n$b$ & $e$ & $a$\n\\end{tabular}",
       "0,1,2,e\n1,2,0,r\n2,0,1,s", "a,b,c,name\n0,1,2,e\n1,2,0,r\n2,0,1,s",
       ",name,e,r,s\n0,e,e,r,s\n1,r,r,s,e\n2,s,s,e,r", "id,name,a,b,c\n1,e,0,1,2\n2,r,1,2,0\n3,s,2,0,1",
       "1,2,4\n2,4,1\n4,1,2"},
      [](const groups::GroupPtr& got) {
        return got->order() == 3 && got->identity() == 0 && got->multiply(1, 1) == 2 && got->generators().size() == 1;
      });
  expect_each({"0", "1\n", "[[1]]", "*,e\ne,e"}, [](const groups::GroupPtr& got) { return got->order() == 1; });
  EXPECT_EQ(read("b,a,e\na,e,b\ne,b,a")->identity(), 1U);
}

TEST(Tables, TwoRowsShowThatATableIsTooLarge) {
  std::string row = "0";
  for (int entry = 1; entry < 5041; ++entry) row += "," + std::to_string(entry);
  expect_refusals({{row + "\n" + row.substr(2) + ",0\n" + row, "line 2: the table is too large"}});
}

TEST(Tables, OneWordIsNotTheTrivialGroup) {
  for (const char* text : {"SymmetricGroup(4)", "8.3\n", "7", "<html>", "Group(a,b)"}) {
    EXPECT_NE(refusal(text).find("is given as the GROUP itself"), std::string::npos) << text;
  }
}

TEST(Tables, RefusalsNameThePlaceAndTheCause) {
  expect_refusals({{"0,1,2\n1,2\n2,0,1", "line 2: this row of the table has 2 cells"},
                   {"0,1,2\n1,2,0\n2,0,1,1", "line 3: this row of the table has 4 cells"},
                   {"0,1,2,3\n1,0,3,2\n2,3,0,1", "3 rows of 4"},
                   {"*,e,a,b,c\ne,e,a,b,c\na,a,e,c,b\nb,b,c,e,a", "3 rows of 4"},
                   {"0,1,2\n1,2,0\n2,0,7", "line 3: the entry '7'"},
                   {"0,1,2,3\n1,1,3,2\n2,3,0,1\n3,2,1,0", "twice"},
                   {"0,1,2,3,4\n1,0,3,4,2\n2,4,0,1,3\n3,2,4,0,1\n4,3,1,2,0", "associat"},
                   {"*,e,a,a\ne,e,a,b\na,a,b,e\nb,b,e,a", "line 1: the label 'a' stands twice"},
                   {"*,e,a,b\ne,e,a,b\nx,a,b,e\nb,b,e,a", "line 3: 'x' labels an element"},
                   {"0,1,2,3\n#REF!,0,3,2\n2,3,0,1\n3,2,1,0", "line 2: the entry '#REF!'"},
                   {"[[\"e\",\"a\"],[\"a\",\"e\"]", "not closed"},
                   {"[[1 .. 99999999999], [\"a\"]]", "limit"}});
}

}  // namespace
}  // namespace isotype::formats::group_file_test
