#include "survey/query/query.hpp"

#include <algorithm>
#include <unordered_map>

#include "survey/query/row_filter.hpp"
#include "survey/query/tally.hpp"

namespace isotype::survey {
namespace {

std::vector<TableHeading> headings_of(std::span<const QueryColumn> columns, bool counted) {
  std::vector<TableHeading> headings;
  for (const QueryColumn& column : columns) {
    headings.push_back({std::string(column.name), column.is(ColumnKind::number), column.stored == nullptr});
  }
  if (counted) headings.push_back({"count", true, false});
  return headings;
}

void list_rows(SurveyReader& reader, std::span<const QueryColumn> columns, RowFilter& filter, std::uint64_t limit,
               TableWriter& table) {
  CellSpeller speller;
  std::vector<std::string> cells(columns.size());
  for (const SurveyRows* rows = nullptr; limit > 0 && (rows = reader.next()) != nullptr;) {
    for (const std::size_t row : filter.select(*rows)) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        if (const SurveyColumnInfo* stored = columns[k].stored) {
          speller.spell(cells[k], stored->kind, (*rows)[stored->column][row], rows->patterns);
        } else {
          cells[k] = columns[k].text(*rows, row);
        }
      }
      table.write_row(cells);
      if (--limit == 0) break;
    }
  }
}

/// Gives the values of text columns numbers, so that they can be counted like the stored ones.
class TextNumbers {
 public:
  std::uint64_t number(std::string text) {
    const auto [place, is_new] = numbers_.try_emplace(std::move(text), texts_.size());
    if (is_new) texts_.push_back(&place->first);
    return place->second;
  }
  const std::string& text(std::uint64_t number) const { return *texts_[number]; }

 private:
  std::unordered_map<std::string, std::uint64_t> numbers_;
  std::vector<const std::string*> texts_;
};

Tally tally_rows(SurveyReader& reader, std::span<const QueryColumn> columns, RowFilter& filter, TextNumbers& texts) {
  Tally tally(columns.size());
  std::vector<std::uint64_t> key(columns.size());
  while (const SurveyRows* rows = reader.next()) {
    for (const std::size_t row : filter.select(*rows)) {
      for (std::size_t k = 0; k < columns.size(); ++k) {
        const SurveyColumnInfo* stored = columns[k].stored;
        key[k] = stored != nullptr ? (*rows)[stored->column][row] : texts.number(columns[k].text(*rows, row));
      }
      tally.add(key);
    }
  }
  return tally;
}

void count_rows(SurveyReader& reader, std::span<const QueryColumn> columns, RowFilter& filter, std::uint64_t limit,
                TableWriter& table) {
  TextNumbers texts;
  const Tally tally = tally_rows(reader, columns, filter, texts);
  const bool numbers = std::ranges::all_of(columns, [](const QueryColumn& c) { return c.is(ColumnKind::number); });
  std::vector<std::size_t> entries = numbers ? tally.by_rising_key() : tally.by_falling_count();
  entries.resize(std::min<std::uint64_t>(entries.size(), limit));

  CellSpeller speller;
  std::vector<std::string> cells(columns.size() + 1);
  for (const std::size_t entry : entries) {
    for (std::size_t k = 0; k < columns.size(); ++k) {
      if (const SurveyColumnInfo* stored = columns[k].stored) {
        speller.spell(cells[k], stored->kind, tally.key(entry)[k], reader.patterns());
      } else {
        cells[k] = texts.text(tally.key(entry)[k]);
      }
    }
    cells.back() = std::to_string(tally.count(entry));
    table.write_row(cells);
  }
}

}  // namespace

void run_query(SurveyReader& reader, const Query& query, TableFormat format, formats::TextOutput& output) {
  const std::vector<QueryColumn> columns = find_columns(query.columns, reader.info().definition);
  RowFilter filter(query.where, reader.info().definition);
  TableWriter table(output, format, headings_of(columns, query.count));
  (query.count ? count_rows : list_rows)(reader, columns, filter, query.limit, table);
  table.finish();
}

}  // namespace isotype::survey
