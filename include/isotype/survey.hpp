// Surveys: one row for each of many groups, in one HDF5 file. Each call does what the command of its name does.
#pragma once

#include <isotype/catalog.hpp>
#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

namespace isotype {

class Ranks;

enum class ColumnType : std::uint8_t { integer, boolean, pattern, status, text };

/// The term 2^3 of a pattern: the value 2, three times.
struct PatternTerm {
  std::uint64_t value = 0;
  std::uint64_t count = 1;

  bool operator==(const PatternTerm&) const = default;
};

/// A multiset, such as 1^8 2^2 4^7. The library gives each value once, rising, and takes the terms in any order.
using Pattern = std::vector<PatternTerm>;

/// An integer is below 2^63.
using ColumnValue = std::variant<std::uint64_t, bool, Pattern>;

/// A column of your own, or the description of a built-in one. The name, type and help of yours are stored in the
/// survey and are part of its identity, so change one of them when you change what it computes.
struct Column {
  /// Lower-case letters, digits and _, with a letter first.
  std::string name;
  /// Integer, boolean or pattern.
  ColumnType type = ColumnType::integer;
  /// One line.
  std::string help = {};
  /// Called from several threads at once, and not after `sweep` has ended. The group remembers what the sweep has
  /// found, so its irreducibles and its table are computed once at most. LimitError
  /// gives the row the status too-large, any other InputError bad-input, and any other exception ends the sweep.
  std::function<ColumnValue(const Group&)> value = {};
};

/// Those that SweepRequest::columns can name, without their functions.
ISOTYPE_API std::vector<Column> optional_columns();

/// One of `count` shares of a sweep's work, from 0.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  bool operator==(const Shard&) const = default;
};

struct SweepRequest {
  /// The work is one of these: all groups of these orders ("1..127,243"), perhaps only those with these ids;
  std::string orders = {};
  std::string ids = {};
  /// a file with one GROUP per line, or "-" for standard input;
  std::string list = {};
  /// these GROUPs;
  std::vector<std::string> groups = {};
  /// or all groups of these degrees ("2..15") in GAP's library of transitive or of primitive groups, perhaps only those
  /// whose numbers are among `ids`. Such a survey has the further column `degree`.
  std::string transitive = {};
  std::string primitive = {};

  std::string output = {};
  /// Beyond the basic ones: "all", or names such as "exponent,centre".
  std::string columns = {};
  std::vector<Column> own_columns = {};
  /// Unless 0, adds the degrees over the field of this size, and with `matrices` those matrices.
  std::uint64_t field = 0;
  /// Whether to store the matrices, and the character tables.
  bool matrices = false;
  bool characters = false;
  /// Whether to check each group's irreducibles exactly.
  bool verify = false;
  Shard shard = {};
  /// Whether to replace an output that holds something else.
  bool overwrite = false;
  /// A JSON file for where this run's time went.
  std::string timings = {};
  CatalogLocation catalog = {};
  /// For the program `isotype`, which owns its processes. Leave it null.
  Ranks* ranks = nullptr;

  /// A condition as for a query. Only the rows that meet it are stored, and those whose work failed. The columns that
  /// it names are added, and the others are computed for the stored rows alone.
  std::string keep = {};
  /// These three are no part of the survey's identity. Unless 0, a group of a larger order is too-large, and one that
  /// takes more seconds timed-out.
  std::uint64_t max_order = 0;
  double timeout = 0;
  /// Whether to do the rows again that earlier calls left too-large, timed-out or bad-input.
  bool retry = false;
};

struct SurveyOutcome {
  /// Whether the output was complete before the call, which then only checked it.
  bool was_finished = false;
  /// The groups of the output, how many of them this call computed, and how many of those are not ok.
  std::uint64_t groups = 0;
  std::uint64_t computed = 0;
  std::uint64_t not_ok = 0;
  double seconds = 0;
  /// Fewer than the groups with `keep`.
  std::uint64_t rows = 0;
};

/// Computes a row for each group, and goes on from what earlier calls with the same request have saved. On a request
/// to stop it saves, waits for the groups at hand, and throws Stopped.
ISOTYPE_API SurveyOutcome sweep(const SweepRequest& request, const Options& options = {});

struct MergeRequest {
  /// Every shard of one sweep, in any order.
  std::vector<std::string> shards = {};
  std::string output = {};
  bool overwrite = false;
};

/// Writes the file that one sweep would have written.
ISOTYPE_API SurveyOutcome merge(const MergeRequest& request, const Options& options = {});

struct VerifyRequest {
  /// Any HDF5 file that isotype wrote. Another throws InputError.
  std::string file = {};
  CatalogLocation catalog = {};
};

struct Verdict {
  /// In words, such as "the checksums and laws of 51 groups".
  std::string checked = {};
  /// One line each, for damage too. None if all holds.
  std::vector<std::string> faults = {};
};

ISOTYPE_API Verdict verify(const VerifyRequest& request, const Options& options = {});

struct QueryRequest {
  std::string survey = {};
  /// Such as "order,id,degrees". Empty for all that the survey has.
  std::string columns = {};
  /// Such as "classes < 20 and order = 256". Empty for every row.
  std::string where = {};
  /// Gives each combination of the columns' values once, and its number of groups in a last column `count`: integers
  /// rising, and anything else with the most frequent first.
  bool count = false;
  /// The most rows to give.
  std::uint64_t limit = ~std::uint64_t{0};
  /// Whether to read what an unfinished sweep has saved, rather than refuse it.
  bool partial = false;
};

/// One column of a query's result.
struct ColumnData {
  std::string name;
  ColumnType type = ColumnType::integer;
  /// For each row an integer, a boolean as 0 or 1, or for the other types a place in `labels`.
  std::vector<std::uint64_t> values = {};
  /// The distinct values as `query` prints them, and for a column of patterns also their terms.
  std::vector<std::string> labels = {};
  std::vector<Pattern> patterns = {};
};

ISOTYPE_API std::vector<ColumnData> query(const QueryRequest& request, const Options& options = {});

/// As a page or as CSV, in memory that does not grow with the rows.
ISOTYPE_API void write_query(const QueryRequest& request, const Output& output, const Options& options = {});

struct ReportRequest {
  std::string survey = {};
  bool partial = false;
};

/// One HTML page, which loads nothing: the distributions, the extreme groups, and how the survey was made.
ISOTYPE_API void write_report(const ReportRequest& request, const Output& output, const Options& options = {});

}  // namespace isotype
