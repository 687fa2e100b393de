// fft, ifft, convolve and project.
#include <isotype/field_irreps.hpp>
#include <isotype/signals.hpp>

#include <algorithm>
#include <charconv>

#include "cli/basis_argument.hpp"
#include "cli/group_argument.hpp"
#include "cli/launch.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::cli::transform_command {
namespace {

using Kind = FileTransform::Kind;

/// In the order of their enumerators, after `detect`.
const std::vector<std::string_view> kDecimalMarks{"point", "comma"};
const std::vector<std::string_view> kLayouts{"rows", "columns", "complex", "indexed"};

template <class Choice>
Choice choice_of(const std::string& word, const std::vector<std::string_view>& choices) {
  return word.empty() ? Choice::detect : static_cast<Choice>(1 + (std::ranges::find(choices, word) - choices.begin()));
}

/// "256M", "1.5GiB" or a number of bytes. Units are powers of 1024.
std::uint64_t parse_memory(const std::string& text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  std::string unit(std::from_chars(text.data(), end, number).ptr, end);
  std::erase(unit, ' ');
  std::ranges::transform(unit, unit.begin(), [](unsigned char c) { return std::toupper(c); });
  for (const char prefix : {' ', 'K', 'M', 'G', 'T'}) {
    const std::string letter = prefix == ' ' ? "" : std::string(1, prefix);
    const bool matches = unit == letter || unit == letter + "B" || unit == letter + "IB";
    if (matches && number >= 1 && number < 0x1p62) return static_cast<std::uint64_t>(number);
    number *= 1024;
  }
  fail("--memory {}: give a size such as 256M or 2G", excerpt(text));
}

FileTransform request_of(const Arguments& arguments, Kind kind) {
  if (arguments.has("--format") && !arguments.has("--power"))
    fail("--format needs --power; a signal's format follows -o");
  if (arguments.has("--power") && arguments.text("--basis") == "exact")
    fail("--power needs a unitary basis; leave out --basis exact");
  const bool is_real = kind == Kind::convolve && arguments.text("--field") == "real";
  const bool has_field = (kind == Kind::convolve || kind == Kind::project) && arguments.has("--field") && !is_real;
  if (is_real && arguments.has("--exact")) fail("--exact takes integers, and does not go with --field real");
  FileTransform request{.kind = arguments.has("--power") ? Kind::power : kind,
                        .output = arguments.destination(),
                        .text = {choice_of<SignalText::DecimalMark>(arguments.text("--decimal"), kDecimalMarks),
                                 choice_of<SignalText::Layout>(arguments.text("--layout"), kLayouts)},
                        .irreducible = arguments.integer("--irrep", 0, std::uint64_t{1} << 62).value_or(0),
                        .exact = arguments.has("--exact"),
                        .field_size = has_field ? parse_field_size(arguments.text("--field")) : 0,
                        .working_memory = arguments.has("--memory") ? parse_memory(arguments.text("--memory")) : 0,
                        .scratch_folder = arguments.text("--scratch"),
                        .timings = arguments.text("--timings"),
                        .single_precision = arguments.text("--precision") == "single",
                        .real = is_real};
  for (const char* input : {"IN", "A", "B"}) {
    if (arguments.has(input)) request.inputs.push_back(arguments.text(input));
  }
  return request;
}

template <Kind kKind>
int run(const Arguments& arguments) {
  run_on_ranks(arguments, [&](Ranks& ranks) {
    FileTransform request;
    std::optional<Group> group;
    Options options;
    ranks.together([&] {
      request = request_of(arguments, kKind);
      options = kKind == Kind::convolve ? arguments.options() : options_with_basis(arguments);
      group = group_of(arguments);
    });
    request.ranks = &ranks;
    if (!ranks.is_root()) options.monitor = nullptr;
    warn_if_starved(ranks, options.threads);
    const std::string report = transform_files(group.value(), request, options);
    if (ranks.is_root() && arguments.has("--stats")) fmt::print(stderr, "{}", report);
  });
  return 0;
}

std::vector<Parameter> transform_parameters(std::vector<Parameter> own) {
  own.insert(
      own.end(),
      {{"-o,--output", "FILE", "a .npy, .h5, .csv, .tsv or .txt file, or FILE.h5:/name; else text is printed"},
       {"--precision",
        "PRECISION",
        "double, the default, or single: floats, with an error near 1e-7",
        {"double", "single"}},
       {"--memory", "SIZE", "the working memory of each rank, such as 256M; larger signals stream through it"},
       {"--scratch", "FOLDER", "where signals larger than the memory wait; by default beside the output"},
       {"--decimal", "MARK", "the decimal mark of a text signal, where both would fit", kDecimalMarks},
       {"--layout", "LAYOUT",
        "what a text holds: a signal per row or per column, real and imaginary parts, or an "
        "index column first",
        kLayouts},
       {"--stats", "", "print the plan's chain, passes and operation count, and the time taken, on standard error"},
       {"--timings", "FILE", "write each rank's seconds of compute, I/O and waiting, as .json or .csv"},
       threads_option()});
  return with_group(std::move(own));
}

constexpr std::string_view kSignalHelp = "a signal or a batch: a .npy file, FILE.h5, FILE.h5:/name, text, or -";

const Registration fft(
    {.name = "fft",
     .rank = 40,
     .summary = "The spectrum of a signal on a group: one matrix for each irreducible",
     .example = "isotype fft heisenberg:101 signal.npy -o spectrum.h5\n"
                "isotype fft symmetric:7 rankings.npy --power -o shares.svg",
     .parameters = transform_parameters(
         {{"IN", "", kSignalHelp},
          basis_option(),
          real_field_option(),
          {"--power", "", "write each irreducible's share of the energy instead; -o FILE.svg draws it"},
          {"--format", "FORMAT", "for --power; by default it follows -o", {"page", "json", "csv", "svg"}}}),
     .run = run<Kind::forward>});

const Registration ifft({.name = "ifft",
                         .rank = 41,
                         .summary = "The signal that has a given spectrum",
                         .example = "isotype ifft heisenberg:101 spectrum.h5 -o signal.npy",
                         .parameters = transform_parameters(
                             {{"IN", "", "a spectrum or a batch, in any signal format; HDF5 records its basis"},
                              basis_option(),
                              real_field_option()}),
                         .run = run<Kind::inverse>});

const Registration convolve(
    {.name = "convolve",
     .rank = 42,
     .summary = "The convolution of two signals: their product in the group algebra",
     .example = "isotype convolve dihedral:1024 a.npy b.npy -o product.npy\n"
                "isotype convolve 'sylow:2,16*dihedral:512' in.h5:/a in.h5:/b -o product.h5 --memory 256M\n"
                "isotype convolve cyclic:7 set.txt reversed.txt --exact",
     .parameters = transform_parameters({{"A", "", kSignalHelp},
                                         {"B", "", "the right factor, likewise"},
                                         {"--exact", "", "take integers and write 64-bit integers, never rounding"},
                                         {"--field", "Q",
                                          "take and write elements of GF(Q), or for `real` real numbers"}}),
     .run = run<Kind::convolve>});

const Registration project({.name = "project",
                            .rank = 43,
                            .summary = "An isotypic component of a signal: the part whose spectrum is one block",
                            .example = "isotype project 128.134 signal.npy --irrep 16 -o component.npy",
                            .parameters = transform_parameters(
                                {{"IN", "", kSignalHelp},
                                 {"--irrep", "K", "the irreducible's place in `isotype irreps`, from 0", {}, true},
                                 {"--field", "Q",
                                  "take and write elements of GF(Q), and count the irreducibles over it"}}),
                            .run = run<Kind::project>});

}  // namespace
}  // namespace isotype::cli::transform_command
