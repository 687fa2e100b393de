#include "survey/query/query.hpp"

#include <algorithm>
#include <charconv>

#include "survey/query/condition.hpp"
#include "survey/query/tally.hpp"

namespace isotype::survey {
namespace {

const ColumnInfo kCountColumn{"count"};

/// A query that is known to be good. A row of its answer is an integer for each column, with the texts beside them.
class Answer {
 public:
  Answer(SurveyFiles& files, const QueryRequest& query)
      : columns(find_columns(query.columns, files.info().definition)),
        files_(files),
        query_(query),
        filter_(query.where, files.info().definition) {
    if (query.count) columns.push_back(&kCountColumn);
    values.resize(columns.size());
    texts.resize(columns.size());
  }

  /// Calls `visit` with each row in turn in `values` and `texts`.
  void for_each_row(const Run& run, std::string_view stage, FunctionRef<void()> visit) {
    if (query_.count) return count(run, visit);
    std::uint64_t left = query_.limit;
    if (left == 0) return;
    files_.scan(run, stage, [&](const SurveyRows& rows) {
      for (const std::size_t row : filter_.select(rows)) {
        for (std::size_t k = 0; k < columns.size(); ++k) take_cell(k, rows, row);
        visit();
        if (--left == 0) break;
      }
      return left > 0;
    });
  }

  /// Puts the value of column k into `texts`, where it is no text already. Each pattern is spelled once.
  void spell(std::size_t k) {
    if (columns[k]->is(ColumnType::integer)) {
      std::array<char, 20> digits{};
      texts[k].assign(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), values[k]).ptr);
    } else if (columns[k]->is(ColumnType::pattern)) {
      while (pattern_texts_.size() <= values[k]) {
        std::string text;
        for (const auto& [value, count] : files_.patterns()[pattern_texts_.size()]) {
          text += fmt::format("{}{}^{}", text.empty() ? "" : " ", value, count);
        }
        pattern_texts_.push_back(text);
      }
      texts[k] = pattern_texts_[values[k]];
    } else if (!columns[k]->is(ColumnType::text)) {
      texts[k] = columns[k]->is(ColumnType::status) ? kStatusNames.at(values[k]) : values[k] != 0 ? "true" : "false";
    }
  }

  std::vector<const ColumnInfo*> columns;
  std::vector<std::uint64_t> values;
  std::vector<std::string> texts;

 private:
  void take_cell(std::size_t k, const SurveyRows& rows, std::size_t row) {
    if (columns[k]->is(ColumnType::text)) {
      texts[k] = text_in(*columns[k], rows, row);
    } else {
      values[k] = rows[columns[k]->place][row];
    }
  }

  void count(const Run& run, FunctionRef<void()> visit) {
    const std::span key = std::span(values).first(columns.size() - 1);
    Tally tally;
    Numbering<char> distinct_texts;
    files_.scan(run, "query", [&](const SurveyRows& rows) {
      for (const std::size_t row : filter_.select(rows)) {
        for (std::size_t k = 0; k < key.size(); ++k) {
          take_cell(k, rows, row);
          if (columns[k]->is(ColumnType::text)) key[k] = distinct_texts.number(texts[k]);
        }
        tally.add(key);
      }
      return true;
    });
    const bool integers = std::ranges::all_of(columns, [](const ColumnInfo* c) { return c->is(ColumnType::integer); });
    std::vector<std::size_t> entries = integers ? tally.by_rising_key() : tally.by_falling_count();
    entries.resize(std::min<std::uint64_t>(entries.size(), query_.limit));
    for (const std::size_t entry : entries) {
      std::ranges::copy(tally.key(entry), key.begin());
      values.back() = tally.count(entry);
      for (std::size_t k = 0; k < key.size(); ++k) {
        if (columns[k]->is(ColumnType::text))
          texts[k].assign(distinct_texts[key[k]].begin(), distinct_texts[key[k]].end());
      }
      visit();
    }
  }

  SurveyFiles& files_;
  const QueryRequest& query_;
  Condition filter_;
  std::vector<std::string> pattern_texts_;
};

}  // namespace

void write_rows(SurveyFiles& files, const QueryRequest& query, TableFormat format, formats::TextOutput& output,
                const Run& run) {
  Answer answer(files, query);
  TableWriter table(output, format, answer.columns);
  // A progress bar would run through the rows.
  answer.for_each_row(run, "", [&] {
    for (std::size_t k = 0; k < answer.columns.size(); ++k) answer.spell(k);
    table.write_row(answer.texts);
  });
  table.finish();
}

std::vector<ColumnData> collect_rows(SurveyFiles& files, const QueryRequest& query, const Run& run) {
  Answer answer(files, query);
  std::vector<ColumnData> table;
  for (const ColumnInfo* column : answer.columns) table.push_back({column->name, column->type});
  std::vector<Numbering<char>> labels(table.size());
  answer.for_each_row(run, "query", [&] {
    // Every list is about to double. A text may cost a label in each row.
    if (const std::size_t rows = table.front().values.size(); std::has_single_bit(rows)) {
      double bytes = 0;
      for (const ColumnData& column : table) bytes += 16.0 * rows + 160.0 * column.labels.size();
      require_memory(bytes, "the rows of the query");
    }
    for (std::size_t k = 0; k < table.size(); ++k) {
      ColumnData& column = table[k];
      column.values.push_back(answer.values[k]);
      if (column.type == ColumnType::integer || column.type == ColumnType::boolean) continue;
      answer.spell(k);
      column.values.back() = labels[k].number(answer.texts[k]);
      if (column.values.back() < column.labels.size()) continue;
      column.labels.push_back(answer.texts[k]);
      if (column.type != ColumnType::pattern) continue;
      const std::span<const PatternTerm> terms = files.patterns()[answer.values[k]];
      column.patterns.emplace_back(terms.begin(), terms.end());
    }
  });
  return table;
}

}  // namespace isotype::survey
