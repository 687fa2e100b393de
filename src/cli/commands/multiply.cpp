#include <isotype/files.hpp>
#include <isotype/products.hpp>

#include <algorithm>

#include "cli/group_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::multiply_command {
namespace {

std::vector<std::uint64_t> products_of(const Arguments& arguments, const Group& group) {
  const std::string choice = arguments.text("--method");
  const ProductMethod method = choice == "dft"       ? ProductMethod::dft
                               : choice == "collect" ? ProductMethod::collect
                                                     : ProductMethod::automatic;
  const Options options = arguments.options();
  if (arguments.has("PAIRS")) return multiply_pairs(group, read_pairs(group, arguments.text("PAIRS")), method, options);
  if (arguments.has("--word")) return evaluate_words(group, arguments.text("--word"), "--word", method, options);
  return evaluate_word_file(group, arguments.text("--words"), method, options);
}

int multiply(const Arguments& arguments) {
  const auto is_given = [&](std::string_view name) { return arguments.has(name); };
  if (std::ranges::count_if(std::initializer_list<std::string_view>{"PAIRS", "--word", "--words"}, is_given) != 1) {
    fail("give one of PAIRS, --word and --words");
  }
  if (arguments.text("GROUP") == "-" && (arguments.text("PAIRS") == "-" || arguments.text("--words") == "-")) {
    fail("standard input cannot hold both the group and the products; put one of them in a file");
  }
  const Group group = group_of(arguments);
  const Output output = arguments.safe_destination(group.files(), {"PAIRS", "--words"});
  write_elements(group, products_of(arguments, group), arguments.has("--names") || !arguments.has("PAIRS"), output);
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
