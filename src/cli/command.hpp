#pragma once

#include <isotype/output.hpp>

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/terminal.hpp"
#include "support/run.hpp"

namespace isotype::cli {

/// A positional ("GROUP") or an option ("--field", "-o,--output").
struct Parameter {
  std::string_view name;
  /// What an option's value is called in the help. Empty for a flag, and for a positional.
  std::string_view value = {};
  std::string_view help = {};
  /// The values allowed, if they are few. Any other is refused with the nearest.
  std::vector<std::string_view> choices = {};
  /// Positionals are required, unless their name is in brackets; with "..." after it they take all further words.
  bool required = false;
};

/// The words that a command was given. Parameters are called by their last name: "GROUP", "--output".
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>, std::less<>>;
  Arguments(Values values, Terminal& terminal) : values_(std::move(values)), terminal_(terminal) {}

  /// All of them, and under "COMMAND" the command's name.
  const Values& values() const { return values_; }
  bool has(std::string_view name) const { return values_.contains(name); }
  /// The value, or `otherwise` if none was given.
  std::string text(std::string_view name, std::string_view otherwise = "") const;
  std::vector<std::string> list(std::string_view name) const;
  /// Throws InputError unless the value is a whole number within the bounds.
  std::optional<std::uint64_t> integer(std::string_view name, std::uint64_t least = 0,
                                       std::uint64_t most = ~std::uint64_t{0}) const;

  /// --threads, or the default. At least 1.
  int threads() const;
  /// The threads, and the terminal as the monitor.
  Options options() const { return {.threads = threads(), .monitor = &terminal_}; }
  Run run() const { return Run::of(options()); }
  Terminal& terminal() const { return terminal_; }
  /// The path after -o. Empty for standard output.
  std::string output() const { return text("--output"); }
  /// -o and --format.
  Output destination() const { return {output(), text("--format")}; }
  /// The same, once it is known to be writable and to name none of the inputs: these files, and those after the
  /// parameters that are named.
  Output safe_destination(std::vector<std::string> files, const std::vector<std::string_view>& parameters = {}) const;
  /// --format, else what the extension after -o stands for, else the first of `offered`. The formats are called page,
  /// summary, json, csv, gap, hdf5, dot, svg, html. Refuses hdf5 without -o.
  std::string format(const std::vector<std::string_view>& offered) const;

 private:
  Values values_;
  Terminal& terminal_;
};

struct Command {
  /// "irreps", or "catalog import".
  std::string_view name;
  /// Its place in the help, rising.
  int rank;
  std::string_view summary;
  /// One or more lines that start with "isotype".
  std::string_view example;
  std::vector<Parameter> parameters;
  /// Returns the exit status. An InputError becomes status 2, and any other exception status 1.
  int (*run)(const Arguments&);
};

/// Thrown to end with a status and print nothing.
struct QuietExit {
  int status;
};

/// A command's file adds it to the program: const Registration registration({.name = "info", ...});
struct Registration {
  explicit Registration(Command command);
};

/// By rank.
const std::vector<Command>& commands();

Parameter threads_option();
Parameter output_option(bool required = false);
Parameter format_option(std::vector<std::string_view> formats);

}  // namespace isotype::cli
