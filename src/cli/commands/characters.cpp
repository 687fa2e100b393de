#include <isotype/brauer_table.hpp>
#include <isotype/character_ring.hpp>
#include <isotype/files.hpp>

#include <sys/ioctl.h>
#include <unistd.h>

#include "cli/group_argument.hpp"
#include "cli/verify_argument.hpp"
#include "support/errors.hpp"

namespace isotype::cli::characters_command {
namespace {

const std::vector<std::string_view> kFormats{"page", "summary", "json", "csv", "gap", "hdf5"};

constexpr std::size_t kDefaultWidth = 100;

std::size_t page_width(const Arguments& arguments) {
  winsize window{};
  const bool on_terminal =
      arguments.output().empty() && ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  return arguments.integer("--width", 1).value_or(on_terminal ? window.ws_col : kDefaultWidth);
}

int characters(const Arguments& arguments) {
  const auto given = [&](std::string_view name) {
    return arguments.has(name) ? std::optional(arguments.text(name)) : std::nullopt;
  };
  ConstituentsRequest request{
      .expressions = given("--decompose"), .restricted_rows = given("--restrict"), .induced_rows = given("--induce")};
  const bool decomposes = request.expressions || request.restricted_rows || request.induced_rows;
  arguments.format(decomposes ? std::vector<std::string_view>{"page", "json"} : kFormats);
  const std::optional<std::uint64_t> prime = arguments.integer("--modulo");
  for (const char* option : {"--modulo", "--schur", "--verify"}) {
    if (decomposes && arguments.has(option))
      fail("{} does not go with --decompose, --restrict or --induce; leave one out", option);
  }
  if (prime && arguments.has("--schur")) fail("--schur does not go with --modulo; leave one out");
  if (prime) arguments.format({kFormats.begin(), kFormats.end() - 1});
  const std::size_t width = page_width(arguments);
  const Options options = arguments.options();
  const Group group = group_of(arguments);
  const Output output = arguments.safe_destination(group.files());
  if (arguments.has("--subgroup")) request.subgroup = parse_subgroup(group, arguments.text("--subgroup"), options);
  if (decomposes) {
    write_constituents(group, request, output, options);
  } else if (prime) {
    const BrauerTable table(request.subgroup ? request.subgroup->group() : group, *prime, options);
    verified(table, arguments).write(output, width);
  } else {
    const CharacterTable table(request.subgroup ? request.subgroup->group() : group, options);
    write_characters(verified(arguments.has("--schur") ? table.with_schur_indices(options) : table, arguments), output,
                     width);
  }
  return 0;
}

const Registration registration(
    {.name = "characters",
     .rank = 30,
     .summary = "the conjugacy classes and the exact character table",
     .example = "isotype characters quaternion:16\nisotype characters sylow:3,27 -o table.h5\n"
                "isotype characters alternating:5 --decompose 'X2*X3, sym(2, X4) - alt(2, perm)'\n"
                "isotype characters symmetric:5 --subgroup '(1,2,3,4), (1,2)' --restrict all --induce 3",
     .parameters = with_group(
         {{"--decompose", "EXPRESSIONS",
           "split characters into irreducibles: X1, X2, ..., perm and reg, with + - * ^, sym(N, A), alt(N, A) and "
           "conj(A); with a subgroup also its rows Y1, Y2, ..., cosets, res(A) and ind(A)"},
          {"--subgroup", "GENERATORS",
           "cycles, or words in the group's generators, with commas between; alone, it gives the subgroup's table"},
          {"--restrict", "ROWS", "split the restrictions to the subgroup of these rows, from 1: 2, or 2,5..7, or all"},
          {"--induce", "ROWS", "split the characters induced from these rows of the subgroup's table"},
          {"--schur", "", "with each character's Schur index over the rationals, and its local ones"},
          {"--modulo", "P", "the Brauer characters modulo the prime P, with the blocks and the decomposition matrix"},
          verify_option(),
          format_option(kFormats),
          output_option(),
          {"--width", "N", "the page's width; by default the terminal's, else 100"},
          threads_option()}),
     .run = characters});

}  // namespace
}  // namespace isotype::cli::characters_command
