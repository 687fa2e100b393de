#include "cli/command.hpp"

#include <algorithm>
#include <array>

#include "support/errors.hpp"
#include "support/threads.hpp"
#include "support/words.hpp"

namespace isotype::cli {
namespace {

constexpr std::uint64_t kMostThreads = 4096;

std::vector<Command>& registry() {
  static std::vector<Command> registered;
  return registered;
}

std::string_view format_of_extension(std::string_view path) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> kFormats{{{".json", "json"},
                                                                                    {".csv", "csv"},
                                                                                    {".g", "gap"},
                                                                                    {".gap", "gap"},
                                                                                    {".h5", "hdf5"},
                                                                                    {".hdf5", "hdf5"},
                                                                                    {".hdf", "hdf5"},
                                                                                    {".dot", "dot"},
                                                                                    {".gv", "dot"},
                                                                                    {".svg", "svg"},
                                                                                    {".html", "html"},
                                                                                    {".npy", "npy"}}};
  std::string lower(path);
  std::transform(lower.begin(), lower.end(), lower.begin(), [](unsigned char c) { return std::tolower(c); });
  for (const auto& [extension, format] : kFormats) {
    if (lower.ends_with(extension)) return format;
  }
  return {};
}

}  // namespace

std::string Arguments::text(std::string_view name, std::string_view otherwise) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::string(otherwise) : found->second.back();
}

std::vector<std::string> Arguments::list(std::string_view name) const {
  const auto found = values_.find(name);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::uint64_t> Arguments::integer(std::string_view name, std::uint64_t least, std::uint64_t most) const {
  if (!has(name)) return std::nullopt;
  const auto number = parse_unsigned(text(name));
  if (!number || *number < least || *number > most) {
    fail("{} {}: give a whole number from {} to {}", name, excerpt(text(name)), least, most);
  }
  return number;
}

int Arguments::threads() const {
  return resolve_threads(static_cast<int>(integer("--threads", 1, kMostThreads).value_or(0)));
}

std::string Arguments::format(const std::vector<std::string_view>& offered) const {
  const std::string_view implied = format_of_extension(output());
  std::string chosen = text("--format", implied.empty() ? offered.front() : implied);
  if (std::find(offered.begin(), offered.end(), chosen) == offered.end()) {
    fail("this command does not write {}; with --format, {}", chosen, suggestion("", offered));
  }
  if (chosen == "hdf5" && (output().empty() || output() == "-")) fail("HDF5 needs a file; add -o FILE.h5");
  return chosen;
}

Registration::Registration(Command command) {
  const auto is_later = [&](const Command& other) {
    return std::pair(other.rank, other.name) > std::pair(command.rank, command.name);
  };
  const auto place = std::find_if(registry().begin(), registry().end(), is_later);
  registry().insert(place, std::move(command));
}

const std::vector<Command>& commands() { return registry(); }

Parameter threads_option() {
  return {"--threads", "N", "how many threads; by default OMP_NUM_THREADS, else every CPU that may be used"};
}

Parameter output_option(bool required) {
  return {"-o,--output", "FILE", required ? "the file to write" : "write here, not to standard output", {}, required};
}

Parameter format_option(std::vector<std::string_view> formats) {
  return {"--format", "FORMAT", "by default the first, or what the extension after -o stands for", std::move(formats)};
}

}  // namespace isotype::cli
