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
};

/// The groups of a sweep, cut into units of some milliseconds each. The cuts depend on the groups and the options
/// alone, so every run, rank and shard finds the same. Immutable.
class SweepWork {
 public:
  /// Without `ids`, all groups of those orders. Throws InputError for an order that the catalog lacks.
  SweepWork(CatalogLocation location, const SurveyOptions& options, std::span<const formats::NumberRange> orders,
            std::span<const formats::NumberRange> ids);
  /// One GROUP per line. Empty lines, and those that start with #, do not count.
  SweepWork(CatalogLocation location, const SurveyOptions& options, const formats::TextInput& list);

  const SurveyDefinition& definition() const { return definition_; }
  const catalog::Catalog& catalog() const { return catalog_; }
  WorkUnit unit(std::uint64_t number) const;
  const ListLine& listed(std::uint64_t row) const { return listed_[row]; }
  std::uint64_t rows_in(Shard shard) const;

 private:
  /// A run of groups that is cut into units of one size.
  struct Stretch {
    WorkUnit whole;
    std::uint64_t first_unit = 0;
    std::uint64_t unit_rows = 1;
  };

  SweepWork(CatalogLocation location, const SurveyOptions& options);
  void add_order(std::uint64_t order, std::span<const formats::NumberRange> ids);
  void add_stretch(std::uint64_t order, std::uint64_t first_id, std::uint64_t rows);
  void cut_into_units();
  void mix_into_fingerprint(std::initializer_list<std::uint64_t> words);

  catalog::Catalog catalog_;
  SurveyDefinition definition_;
  std::vector<Stretch> stretches_;
  std::vector<ListLine> listed_;
};

}  // namespace isotype::survey
