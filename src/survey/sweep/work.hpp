#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "catalog/catalog.hpp"
#include "formats/text/number_ranges.hpp"
#include "formats/text/text_input.hpp"
#include "survey/query/condition.hpp"
#include "survey/store/definition.hpp"

namespace isotype::survey {

/// A family: consecutive ids of one order, which share most of their relations. Or consecutive lines of a list.
struct WorkUnit {
  std::uint64_t first_row = 0;
  std::uint64_t rows = 0;
  std::uint64_t order = 0;  ///< 0 in a list.
  std::uint64_t first_id = 0;
};

struct ListLine {
  std::string line;
  std::optional<std::uint64_t> file_hash;
  /// In a sweep over a library of permutation groups. Else 0.
  std::uint64_t degree = 0;
  std::uint64_t id = 0;
};

/// For each group of this run. 0 is none.
struct GroupLimits {
  std::uint64_t order = 0;
  double seconds = 0;
};

/// The GROUPs of a list, one on each line, without the comments, quotes and separators that stand around them.
std::vector<std::string> parse_group_list(std::string_view text);

/// The groups of a sweep, cut into units of a fraction of a second each. The cuts depend on the groups and the options
/// alone, so every run, rank and shard finds the same. Immutable.
class SweepWork {
 public:
  /// `list` is the text of the request's list, if it has one. Throws InputError for an order that the catalog lacks.
  SweepWork(const SweepRequest& request, const std::vector<ColumnRule>& own_columns, const formats::TextInput& list);

  const SurveyDefinition& definition() const { return definition_; }
  const catalog::Catalog& catalog() const { return catalog_; }
  /// One for each of the definition's columns.
  const std::vector<ColumnRule>& rules() const { return rules_; }
  const std::optional<Condition>& keep() const { return keep_; }
  const GroupLimits& limits() const { return limits_; }
  WorkUnit unit(std::uint64_t number) const;
  const ListLine& listed(std::uint64_t row) const { return listed_[row]; }
  /// Those of the catalog, or those that the list names.
  const std::vector<std::string>& files() const { return files_; }
  std::uint64_t rows_in(Shard shard) const;

 private:
  /// A run of groups that is cut into units of one size.
  struct Stretch {
    WorkUnit whole;
    bool is_supersolvable = false;
    /// What the first unit is short by, so that long units begin where chunks do.
    std::uint64_t lead = 0;
    std::uint64_t first_unit = 0;
    std::uint64_t unit_rows = 1;
  };

  void add_orders(const SweepRequest& request);
  void add_list(const SweepRequest& request, const formats::TextInput& list);
  void add_library(catalog::Library library, std::string_view degrees, std::string_view ids);
  std::vector<formats::NumberRange> chosen_ids(std::string_view ids);
  void add_listed();
  void add_order(std::uint64_t order, std::span<const formats::NumberRange> ids);
  void add_stretch(std::uint64_t order, std::uint64_t first_id, std::uint64_t rows, bool is_supersolvable);
  void cut_into_units();
  void mix_into_fingerprint(std::initializer_list<std::uint64_t> words);

  catalog::Catalog catalog_;
  GroupLimits limits_;
  SurveyDefinition definition_;
  std::optional<Condition> keep_;
  std::vector<ColumnRule> rules_;
  std::vector<Stretch> stretches_;
  std::vector<ListLine> listed_;
  std::vector<std::string> files_;
};

}  // namespace isotype::survey
