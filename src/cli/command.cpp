#include "cli/command.hpp"

#include <algorithm>

#include "formats/output_format.hpp"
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
  return std::string(formats::format_of(destination(), offered));
}

Output Arguments::safe_destination(std::vector<std::string> files,
                                   const std::vector<std::string_view>& parameters) const {
  for (const std::string_view name : parameters) {
    if (has(name)) files.push_back(text(name));
  }
  require_writable(destination(), files);
  return destination();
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
