#include "survey/query/query.hpp"

#include <algorithm>
#include <charconv>

#include "survey/query/condition.hpp"
#include "survey/query/tally.hpp"

namespace isotype::survey {
namespace {

const ColumnInfo kCountColumn{"count"};

/// Of a listing, whose lanes hold every cell.
constexpr std::uint64_t kCellsInBatch = 1 << 18;

using Columns = std::vector<const ColumnInfo*>;

/// A row of an answer: an integer for each column, with the texts beside them. It serves one numbering of patterns.
class AnswerRow {
 public:
  explicit AnswerRow(const Columns& columns) : values(columns.size()), texts(columns.size()), columns_(&columns) {}

  void take(std::size_t k, const SurveyRows& rows, std::size_t row) {
    const ColumnInfo& column = *(*columns_)[k];
    if (column.is(ColumnType::text)) {
      texts[k] = text_in(column, rows, row);
    } else {
      values[k] = rows[column.place][row];
    }
  }

  /// Puts the value of column k into `texts`, where it is no text already.
  void spell(std::size_t k, const Patterns& patterns) {
    const ColumnInfo& column = *(*columns_)[k];
    if (column.is(ColumnType::integer)) {
      texts[k].clear();
      append(values[k], texts[k]);
    } else if (column.is(ColumnType::pattern)) {
      auto& [pattern, text] = recent_patterns_[values[k] % recent_patterns_.size()];
      if (std::exchange(pattern, values[k]) != values[k]) {
        text.clear();
        for (const auto& [value, count] : patterns[pattern]) {
          append(value, text.append(text.empty() ? "" : " "));
          append(count, text.append("^"));
        }
      }
      texts[k] = text;
    } else if (!column.is(ColumnType::text)) {
      texts[k] = column.is(ColumnType::status) ? kStatusNames.at(values[k]) : values[k] != 0 ? "true" : "false";
    }
  }

  std::vector<std::uint64_t> values;
  std::vector<std::string> texts;

 private:
  static void append(std::uint64_t number, std::string& text) {
    std::array<char, 20> digits{};
    text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr);
  }

  const Columns* columns_;
  /// Pattern 0 has the empty text.
  std::vector<std::pair<std::uint64_t, std::string>> recent_patterns_{1024};
};

/// A query that is known to be well formed.
class Answer {
 public:
  using Visit = FunctionRef<void(AnswerRow&, const Patterns&)>;

  Answer(Scan& scan, const QueryRequest& query)
      : columns(find_columns(query.columns, scan.info().definition)),
        scan_(scan),
        query_(query),
        filter_(query.where, scan.info().definition) {
    if (query.count) columns.push_back(&kCountColumn);
  }

  /// Calls `visit` with each row in turn, on any thread.
  void for_each_row(std::string_view stage, Visit visit) { query_.count ? count(visit) : list(stage, visit); }

  /// The same as a listing with TableWriter::write_row, but the lanes make the lines.
  void list_as_csv(formats::TextOutput& output) {
    struct CsvLane {
      AnswerRow row;
      std::string lines = {};
      std::vector<std::size_t> ends{0};
    };
    std::vector<CsvLane> lanes(scan_.lanes(), {AnswerRow(columns)});
    const auto take = [&](std::size_t number, const SurveyRows& rows) {
      CsvLane& lane = lanes[number];
      for (const std::size_t row : filter_.select(rows)) {
        for (std::size_t k = 0; k < columns.size(); ++k) {
          lane.row.take(k, rows, row);
          lane.row.spell(k, rows.patterns);
        }
        append_csv_line(columns, lane.row.texts, lane.lines);
        lane.ends.push_back(lane.lines.size());
      }
    };
    std::uint64_t left = query_.limit;
    if (left == 0) return;
    scan_.pass("", kCellsInBatch / columns.size(), take, [&](std::size_t number, const Patterns&) {
      CsvLane& lane = lanes[number];
      const std::uint64_t count = std::min<std::uint64_t>(left, lane.ends.size() - 1);
      for (std::size_t k = 0; k < count; ++k) {
        output.write(std::string_view(lane.lines).substr(lane.ends[k], lane.ends[k + 1] - lane.ends[k]));
      }
      lane.lines.clear();
      lane.ends.resize(1);
      return (left -= count) > 0;
    });
  }

  Columns columns;

 private:
  /// Rows with their texts as numbers.
  struct Lane {
    AnswerRow row;
    Numbering<char> texts = {};
    std::vector<std::uint64_t> cells = {};
    Tally tally = {};
  };

  void take_cells(Lane& lane, std::size_t width, const SurveyRows& rows, std::size_t row) const {
    for (std::size_t k = 0; k < width; ++k) {
      lane.row.take(k, rows, row);
      if (columns[k]->is(ColumnType::text)) lane.row.values[k] = lane.texts.number(lane.row.texts[k]);
    }
  }

  void recall_cells(std::span<const std::uint64_t> cells, Lane& lane) const {
    for (std::size_t k = 0; k < cells.size(); ++k) {
      lane.row.values[k] = cells[k];
      if (!columns[k]->is(ColumnType::text)) continue;
      lane.row.texts[k].assign(lane.texts[cells[k]].begin(), lane.texts[cells[k]].end());
    }
  }

  void list(std::string_view stage, Visit visit) {
    const std::size_t width = columns.size();
    std::vector<Lane> lanes(scan_.lanes(), {AnswerRow(columns)});
    const auto take = [&](std::size_t number, const SurveyRows& rows) {
      Lane& lane = lanes[number];
      for (const std::size_t row : filter_.select(rows)) {
        take_cells(lane, width, rows, row);
        lane.cells.insert(lane.cells.end(), lane.row.values.begin(), lane.row.values.end());
      }
    };
    std::uint64_t left = query_.limit;
    if (left == 0) return;
    scan_.pass(stage, kCellsInBatch / width, take, [&](std::size_t number, const Patterns& patterns) {
      Lane& lane = lanes[number];
      for (std::size_t first = 0; first < lane.cells.size() && left > 0; first += width, --left) {
        recall_cells(std::span(lane.cells).subspan(first, width), lane);
        visit(lane.row, patterns);
      }
      lane.cells.clear();
      lane.texts = {};
      return left > 0;
    });
  }

  void count(Visit visit) {
    const std::size_t width = columns.size() - 1;
    std::vector<Lane> lanes(scan_.lanes(), {AnswerRow(columns)});
    const auto take = [&](std::size_t number, const SurveyRows& rows) {
      Lane& lane = lanes[number];
      for (const std::size_t row : filter_.select(rows)) {
        take_cells(lane, width, rows, row);
        lane.tally.add(std::span(lane.row.values).first(width));
      }
    };
    Lane whole{AnswerRow(columns)};
    Patterns all_patterns;
    scan_.pass("query", kLongBatch, take, [&](std::size_t number, const Patterns& patterns) {
      whole.tally.add_all(std::exchange(lanes[number].tally, {}), [&](std::size_t k, std::uint64_t value) {
        if (columns[k]->is(ColumnType::text)) return whole.texts.number(lanes[number].texts[value]);
        return columns[k]->is(ColumnType::pattern) ? all_patterns.number(patterns[value]) : value;
      });
      lanes[number].texts = {};
      return true;
    });
    const bool integers = std::ranges::all_of(columns, [](const ColumnInfo* c) { return c->is(ColumnType::integer); });
    std::vector<std::size_t> entries = integers ? whole.tally.by_rising_key() : whole.tally.by_falling_count();
    entries.resize(std::min<std::uint64_t>(entries.size(), query_.limit));
    for (const std::size_t entry : entries) {
      recall_cells(whole.tally.key(entry), whole);
      whole.row.values.back() = whole.tally.count(entry);
      visit(whole.row, all_patterns);
    }
  }

  Scan& scan_;
  const QueryRequest& query_;
  Condition filter_;
};

}  // namespace

// A progress bar would run through the rows.
void write_rows(Scan& scan, const QueryRequest& query, TableFormat format, formats::TextOutput& output) {
  Answer answer(scan, query);
  TableWriter table(output, format, answer.columns);
  if (format == TableFormat::csv && !query.count) return answer.list_as_csv(output);
  answer.for_each_row("", [&](AnswerRow& row, const Patterns& patterns) {
    for (std::size_t k = 0; k < answer.columns.size(); ++k) row.spell(k, patterns);
    table.write_row(row.texts);
  });
  table.finish();
}

std::vector<ColumnData> collect_rows(Scan& scan, const QueryRequest& query) {
  Answer answer(scan, query);
  std::vector<ColumnData> table;
  for (const ColumnInfo* column : answer.columns) table.push_back({column->name, column->type});
  std::vector<Numbering<char>> labels(table.size());
  answer.for_each_row("query", [&](AnswerRow& row, const Patterns& patterns) {
    // Every list is about to double. A text may cost a label in each row.
    if (const std::size_t rows = table.front().values.size(); std::has_single_bit(rows)) {
      double bytes = 0;
      for (const ColumnData& column : table) bytes += 16.0 * rows + 160.0 * column.labels.size();
      require_memory(bytes, "the rows of the query");
    }
    for (std::size_t k = 0; k < table.size(); ++k) {
      ColumnData& column = table[k];
      column.values.push_back(row.values[k]);
      if (column.type == ColumnType::integer || column.type == ColumnType::boolean) continue;
      row.spell(k, patterns);
      column.values.back() = labels[k].number(row.texts[k]);
      if (column.values.back() < column.labels.size()) continue;
      column.labels.push_back(row.texts[k]);
      if (column.type != ColumnType::pattern) continue;
      const std::span<const PatternTerm> terms = patterns[row.values[k]];
      column.patterns.emplace_back(terms.begin(), terms.end());
    }
  });
  return table;
}

}  // namespace isotype::survey
