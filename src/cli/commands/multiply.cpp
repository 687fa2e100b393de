#include <algorithm>
#include <cstdio>

#include "cli/group_argument.hpp"
#include "formats/products/product_input.hpp"
#include "formats/text/text_output.hpp"
#include "support/errors.hpp"

namespace isotype::cli::multiply_command {
namespace {

using groups::Element;
using representations::BulkMultiplier;
using representations::ProductMethod;

BulkMultiplier multiplier_for(const Arguments& arguments, const groups::FiniteGroup& group, std::size_t count) {
  const std::string choice = arguments.text("--method");
  const ProductMethod method = choice == "dft"       ? ProductMethod::dft
                               : choice == "collect" ? ProductMethod::collect
                                                     : ProductMethod::automatic;
  BulkMultiplier multiplier(group, method, count, arguments.run());
  if (method == ProductMethod::dft && multiplier.method() != method) {
    fmt::print(stderr, "isotype: the group is not supersolvable, so it is multiplied directly and not by the DFT\n");
  }
  return multiplier;
}

std::vector<Element> products_of(const Arguments& arguments, const groups::FiniteGroup& group) {
  if (arguments.has("PAIRS")) {
    const auto pairs = formats::parse_pairs(formats::read_text(arguments.text("PAIRS")), group.order());
    return multiplier_for(arguments, group, pairs.size()).multiply_all(pairs, arguments.run());
  }
  const formats::TextInput words = arguments.has("--word") ? formats::decode_text("--word", arguments.text("--word"))
                                                           : formats::read_text(arguments.text("--words"));
  constexpr std::size_t kBytesPerProduct = 3;
  return formats::evaluate_words(words, multiplier_for(arguments, group, words.text.size() / kBytesPerProduct));
}

int multiply(const Arguments& arguments) {
  const auto is_given = [&](std::string_view name) { return arguments.has(name); };
  if (std::ranges::count_if(std::initializer_list<std::string_view>{"PAIRS", "--word", "--words"}, is_given) != 1) {
    fail("give one of PAIRS, --word and --words");
  }
  if (arguments.text("GROUP") == "-" && (arguments.text("PAIRS") == "-" || arguments.text("--words") == "-")) {
    fail("standard input cannot hold both the group and the products; put one of them in a file");
  }
  const groups::GroupPtr group = group_of(arguments);
  formats::TextOutput output(arguments.output());
  const bool with_names = arguments.has("--names") || !arguments.has("PAIRS");
  for (const Element product : products_of(arguments, *group)) {
    output.write_integer(product);
    if (with_names) output.print("\t{}", group->element_name(product));
    output.write("\n");
  }
  output.finish();
  return 0;
}

const Registration registration(
    {.name = "multiply",
     .rank = 30,
     .summary = "products of elements, and the normal forms of words",
     .example = "isotype multiply sylow:2,16 pairs.txt\nisotype multiply 128.134 --word '[g1,g2]^-1 * (g1*g3)^5'",
     .parameters =
         with_group({{"[PAIRS]", "", "a file with two element numbers on each line, or -"},
                     {"--word", "WORD", "a word in the generators, with inverses, powers, conjugates and commutators"},
                     {"--words", "FILE", "a file with a word on each line, or -"},
                     {"--names", "", "print each product's normal form after its number, as is always done for words"},
                     {"--method", "METHOD", "by default the faster for this much work", {"auto", "dft", "collect"}},
                     output_option(),
                     threads_option()}),
     .run = multiply});

}  // namespace
}  // namespace isotype::cli::multiply_command
