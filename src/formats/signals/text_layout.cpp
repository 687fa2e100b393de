#include "formats/signals/text_layout.hpp"

#include <algorithm>
#include <cstring>
#include <initializer_list>
#include <unordered_map>

#include "formats/text/text_input.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using Layout = SignalText::Layout;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool name_both_parts(std::string_view real, std::string_view imaginary) {
  return (real == "r" || real.starts_with("re") || real.ends_with("_re") || real.find("real") != kNowhere) &&
         (imaginary.starts_with("im") || imaginary.ends_with("_im") || imaginary.find("imag") != kNowhere);
}

std::string without_spaces(std::string name) {
  std::erase(name, ' ');
  return name;
}

class Arranger {
 public:
  Arranger(const NumberTable& table, const std::string& name, const SignalRequest& request)
      : table_(table), name_(name), request_(request), rows_(table.rows), columns_(table.columns) {}

  SignalReader arrange() {
    Layout layout = request_.text.layout;
    if (table_.starts_with_numbering && rows_ > 1 && layout != Layout::rows) settle_numbering(layout);
    if (layout == Layout::indexed || (layout == Layout::detect && has_index_heading() && first_column_counts())) {
      if (!first_column_rises())
        fail("{}: --layout indexed needs a first column that rises, and values beside it", name_);
      --columns_;
      layout = Layout::detect;
    }
    if (!table_.names.empty() && layout != Layout::rows) match_names(std::span(table_.names).last(rows_), false);
    if (layout == Layout::detect) layout = detect_layout();
    if (layout == Layout::complex && (columns_ != 2 || table_.has_imaginary_parts)) {
      fail("{}: --layout complex needs two columns of real numbers, and it has {} of {} ones", name_, columns_,
           table_.has_imaginary_parts ? "complex" : "real");
    }
    const bool across = layout == Layout::rows;
    const auto shape = SignalShape::of(across                      ? rows_
                                       : layout == Layout::complex ? 1
                                                                   : columns_,
                                       across ? columns_ : rows_);
    if (shape.length != request_.length) throw wrong_length(shape);
    if (across && has_headings()) match_names(std::span(table_.header).last(columns_), true);
    if (table_.lacks_columns) remark(fmt::format("line {} heads more columns than have values", table_.header_line));
    if (!across && !table_.names.empty() && place_of_element_.empty()) {
      remark("the names in its first column are not those of `isotype elements`, so its lines are taken in order");
    }
    return request_.integers ? reader_of(table_.integers, layout, shape) : reader_of(table_.values, layout, shape);
  }

 private:
  /// The values are the last `rows_` rows and `columns_` columns of the table.
  std::size_t place_of(std::size_t row, std::size_t column) const {
    return (table_.rows - rows_ + row + 1) * table_.columns - columns_ + column;
  }
  double first_in(std::size_t row) const { return table_.values[place_of(row, 0)].real(); }
  bool has_headings() const { return table_.header.size() == table_.columns; }
  const std::string& heading(std::size_t column) const { return table_.header[table_.columns - columns_ + column]; }
  void remark(std::string_view text) { remarks_.push_back(fmt::format("{}: {}", name_, text)); }

  template <class Holds>
  bool each_step(Holds holds) const {
    for (std::size_t row = 1; row < rows_; ++row) {
      if (!holds(first_in(row) - first_in(row - 1))) return false;
    }
    return columns_ > 1;
  }
  bool first_column_rises() const {
    return each_step([](double step) { return step > 0; });
  }
  bool first_column_counts() const {
    return (first_in(0) == 0 || first_in(0) == 1) && each_step([](double step) { return step == 1; });
  }
  bool has_index_heading() const {
    return has_headings() && columns_ == table_.columns &&
           is_one_of(heading(0), {"", "index", "idx", "element", "number", "id", "row", "no", "nr"});
  }

  /// pandas heads unnamed columns with 0,1,2, and writes no floating-point value like that.
  void settle_numbering(Layout layout) {
    const bool across = layout == Layout::detect && columns_ == request_.length;
    if (across && table_.has_bare_integers) {
      fail<AmbiguousText>(
          "{} is ambiguous: its first line, 0 to {}, can be a signal, or a header as pandas writes it; pass "
          "--layout rows, or remove that line",
          name_, columns_ - 1);
    }
    if (!across && (rows_ != request_.length + 1 || (layout == Layout::detect && table_.has_bare_integers))) return;
    --rows_;
    remark(fmt::format("its first line, 0 to {}, is taken for a header as pandas writes it", columns_ - 1));
  }

  /// Lines or columns that bear the names of the group's elements may come in any order.
  void match_names(std::span<const std::string> names, bool lower_case) {
    if (names.size() != request_.length || !request_.element_name) return;
    std::unordered_map<std::string, std::size_t> place_named;
    for (std::size_t place = 0; place < names.size(); ++place) place_named[without_spaces(names[place])] = place;
    for (std::size_t element = 0; element < names.size(); ++element) {
      const std::string name = without_spaces(request_.element_name(element));
      const auto found = place_named.extract(lower_case ? in_lower_case(name) : name);
      if (found.empty()) return place_of_element_.clear();
      place_of_element_.push_back(found.mapped());
    }
  }

  Layout detect_layout() {
    const std::uint64_t length = request_.length;
    const bool pairs = columns_ == 2 && !table_.has_imaginary_parts;
    if (pairs && rows_ == length) return layout_of_pairs();
    if (!place_of_element_.empty()) return Layout::columns;
    if (columns_ == length) return Layout::rows;
    if (columns_ == 1) return Layout::columns;
    if (rows_ == length) {
      fail(
          "{} has {} lines of {} values, and the group has order {}; pass --layout columns if "
          "each column is a signal, or --layout indexed if the first numbers the elements",
          name_, rows_, columns_, length);
    }
    return pairs && rows_ > 1 ? Layout::complex : Layout::rows;
  }

  bool parts_are_swapped() const { return has_headings() && name_both_parts(heading(1), heading(0)); }

  Layout layout_of_pairs() {
    if (has_headings() && name_both_parts(heading(0), heading(1) == "i" ? "im" : heading(1))) return Layout::complex;
    if (parts_are_swapped()) return Layout::complex;
    if (request_.length == 2) {
      fail<AmbiguousText>(
          "{} is ambiguous: it can be one complex signal or two real ones; pass --layout complex or --layout rows",
          name_);
    }
    if (has_headings() && (table_.header_is_sure || has_index_heading() || (rows_ > 2 && first_column_counts()))) {
      fail<AmbiguousText>(
          "{} is ambiguous: its columns '{}' and '{}' can be real and imaginary parts, an index and values, or two "
          "signals; pass --layout complex or --layout indexed or --layout columns",
          name_, excerpt(heading(0)), excerpt(heading(1)));
    }
    if (rows_ > 3 && first_column_rises()) {
      remark("its rising first column is read as real parts; if it is an index or a time, pass --layout indexed");
    }
    return Layout::complex;
  }

  template <class Value>
  SignalReader reader_of(const std::vector<Value>& cells, Layout layout, const SignalShape& shape) {
    const std::size_t real = layout == Layout::complex && parts_are_swapped() ? 1 : 0;
    std::vector<Value> values;
    values.reserve(shape.size());
    for (std::size_t signal = 0; signal < shape.rows; ++signal) {
      for (std::size_t element = 0; element < shape.length; ++element) {
        const std::size_t at = place_of_element_.empty() ? element : place_of_element_[element];
        values.push_back(cells[layout == Layout::rows ? place_of(signal, at) : place_of(at, signal + real)]);
        if (layout != Layout::complex) continue;
        const Value imaginary = cells[place_of(at, 1 - real)];
        if constexpr (std::is_integral_v<Value>) {
          if (imaginary != 0) fail("{}, element {}: a complex value {}", name_, element, kNotIntegerRemedy);
        } else {
          values.back().imag(imaginary.real());
        }
      }
    }
    const auto kind = std::is_integral_v<Value> ? StoredType::Kind::signed_integer : StoredType::Kind::complex;
    SignalReader reader{.name = name_, .shape = shape, .type = {kind, sizeof(Value)}, .remarks = std::move(remarks_)};
    reader.bytes = shape.size() * sizeof(Value);
    reader.fetch = [kept = std::move(values)](std::uint64_t first, std::span<std::byte> bytes) {
      std::memcpy(bytes.data(), &kept[first], bytes.size());
    };
    return reader;
  }

  InputError wrong_length(const SignalShape& shape) const {
    const std::string header =
        table_.header_line == 0
            ? ""
            : fmt::format(" after line {}, which is not all numbers and so counts as a header", table_.header_line);
    const std::string signals = shape.rows == 1 ? "" : fmt::format("{} signals of ", shape.rows);
    const bool may_have_header = header.empty() && shape.size() == request_.length + 1 && first_in(0) == 0;
    return InputError(
        fmt::format("{} has {}{} values{}, but the group has order {}; a signal has one value per element{}", name_,
                    signals, shape.length, header, request_.length,
                    may_have_header ? ". If the first 0 is a header, as pandas writes it, remove it" : ""));
  }

  const NumberTable& table_;
  const std::string& name_;
  const SignalRequest& request_;
  std::size_t rows_;
  std::size_t columns_;
  std::vector<std::size_t> place_of_element_;  // empty unless the names say
  std::vector<std::string> remarks_;
};

}  // namespace

SignalReader arrange_signals(const NumberTable& table, const std::string& name, const SignalRequest& request) {
  return Arranger(table, name, request).arrange();
}

}  // namespace isotype::formats
