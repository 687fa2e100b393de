#include "formats/results/decomposition/matrix_json.hpp"

#include <algorithm>
#include <utility>

#include "support/expression.hpp"
#include "support/function_ref.hpp"

namespace isotype::formats {
namespace {

class DocumentReader {
 public:
  DocumentReader(const TextInput& input, std::size_t offset) : in_(input.text, input.name, offset) {}

  GeneratorDocument read() {
    if (take("{")) {
      read_items("}", [&] { read_member(); });
    } else {
      read_generators();
      in_.skip_any(");\n");  // the end of GAP's Group([ ... ]);
    }
    skip_comments();
    if (!in_.at_end()) in_.expected("nothing after the last bracket");
    if (!has_generators_) in_.refuse_at(0, R"(there is no "generators"; write {"generators": [matrix, ...]})");
    return std::move(document_);
  }

 private:
  /// Markdown's fences count as comments.
  void skip_comments() {
    for (in_.skip_line_ends(); in_.at("/*") || in_.at("//") || in_.at("```"); in_.skip_line_ends()) {
      const std::string_view rest = in_.rest();
      in_.skip(in_.at("/*") ? std::min(rest.find("*/", 2), rest.size()) + 2 : rest.find('\n'));
    }
  }

  bool take(std::string_view symbol) {
    skip_comments();
    return in_.take(symbol);
  }

  /// Up to the closer. A comma may follow the last item too.
  void read_items(std::string_view closer, FunctionRef<void()> read_item) {
    for (bool separated = true; !take(closer); separated = take(",")) {
      if (in_.at_end()) in_.refuse("the text ends too early; close its brackets");
      if (!separated) in_.expected(fmt::format("',' or '{}'", closer));
      read_item();
    }
  }

  /// A string in quotes, or a bare entry such as 2 or -E(3)^2.
  std::string scalar() {
    const std::string_view rest = in_.rest();
    if (in_.at_any("[{"))
      in_.refuse("this is nested too deep: a matrix is a list of rows, and an entry a number or a string");
    if (!in_.at("\"")) {
      const std::string_view bare = in_.run([depth = 0](char c) mutable {
        depth += (c == '(') - (c == ')');  // the comma of Z(3,11) ends nothing
        return (c != ',' || depth > 0) && c != ']' && c != '}' && c != '[' && c != '"';
      });
      std::string_view text = trim(in_.skip(std::min({bare.size(), bare.find("//"), bare.find("/*")})));
      if (text.empty()) in_.expected("an entry");
      // Many programs write the integer 2 as 2.0.
      const std::size_t point = text.find_last_not_of('0');
      return std::string(point != kNowhere && point > 0 && text[point] == '.' ? text.substr(0, point) : text);
    }
    std::string text;
    std::size_t end = 1;
    for (; end < rest.size() && rest[end] != '"' && rest[end] != '\n'; ++end) {
      if (rest[end] != '\\' || ++end == rest.size()) {
        text += rest[std::min(end, rest.size() - 1)];
      } else if (rest.substr(end).starts_with("u2212")) {  // the minus sign, as Python escapes it
        text += '-';
        end += 4;
      } else {
        text += rest[end] == 'n' ? '\n' : rest[end] == 't' || rest[end] == 'r' ? ' ' : rest[end];
      }
    }
    if (end >= rest.size() || rest[end] != '"') in_.refuse("this string has no closing quote");
    in_.skip(end + 1);
    return text;
  }

  std::string key() {
    if (!in_.at("\"")) in_.expected(R"(a key in quotes, such as "generators")");
    std::string name = scalar();
    if (!take(":")) in_.expected("':'");
    skip_comments();
    return name;
  }

  void read_member() {
    const std::string name = key();
    if ((name == "modulus" || name == "tolerance") && !in_.at_keyword("null")) {
      (name == "modulus" ? document_.modulus : document_.tolerance) = in_.at_any("[{") ? "" : scalar();
      if (!in_.at_any("[{")) return;
    }
    if (name != "generators" && name != "field") return skip_value(0);
    if (name == "field" ? std::exchange(has_field_, true) : has_generators_) {
      in_.refuse(fmt::format("\"{}\" occurs twice; keep one", name));
    }
    name == "field" ? read_field() : read_generators();
  }

  void skip_value(int depth) {
    if (depth > kDeepestNesting)
      in_.refuse(fmt::format("the JSON is nested deeper than the limit of {}", kDeepestNesting));
    if (in_.take("[")) return read_items("]", [&] { skip_value(depth + 1); });
    if (!in_.take("{")) return static_cast<void>(scalar());
    read_items("}", [&] {
      key();
      skip_value(depth + 1);
    });
  }

  /// A polynomial, or its coefficients from the constant up.
  void read_field() {
    std::string& field = document_.matrices.field;
    if (!in_.take("[")) {
      if (!in_.take_keyword("null")) field = scalar();
      return;
    }
    std::size_t power = 0;
    read_items("]", [&] {
      if (power > representations::kMaxDecomposedDegree) in_.refuse("the field's degree is beyond the limit");
      field += fmt::format("+x^{}*({})", power++, scalar());
    });
    if (power == 0) in_.refuse(R"("field" is an empty list; give a polynomial such as "x^2-5")");
  }

  void read_generators() {
    has_generators_ = true;
    if (!in_.take("[")) in_.expected("a list of matrices");
    read_items("]", [&] {
      ++count_;
      check_size();
      read_generator();
    });
    if (count_ == 0) in_.refuse("the list of generators is empty; give at least one matrix");
    if (!document_.permutations.empty() && !document_.matrices.generators.empty()) {
      in_.refuse("the generators mix matrices and permutations; a matrix is a list of rows");
    }
  }

  /// A matrix, a list of images, or a string of cycles.
  void read_generator() {
    if (!in_.take("[")) {
      document_.permutations += scalar() + '\n';
      return;
    }
    std::vector<std::string> entries;
    std::string images;
    std::size_t rows = 0;
    read_items("]", [&] { in_.take("[") ? read_row(++rows, entries) : static_cast<void>(images += scalar() + ','); });
    if (images.empty() == (rows == 0)) {
      in_.refuse(fmt::format("generator {} {}; a matrix is a list of rows", count_,
                             rows == 0 ? "is empty" : "mixes rows and numbers"));
    }
    if (rows == 0) {
      document_.permutations += '[' + images + "]\n";
      return;
    }
    if (rows != size_) refuse_shape(fmt::format("generator {} has {} of its {} rows", count_, rows, size_));
    document_.matrices.generators.push_back(std::move(entries));
  }

  void read_row(std::size_t row, std::vector<std::string>& entries) {
    std::size_t length = 0;
    read_items("]", [&] {
      // Entries past the limit are only counted, so that the refusal can name the size.
      if (std::string entry = scalar(); ++length <= representations::kMaxDecomposedDegree)
        entries.push_back(std::move(entry));
    });
    if (length == 0) in_.refuse(fmt::format("generator {}, row {} of the matrix is empty", count_, row));
    if (size_ == 0) {
      size_ = length;
      check_size();
    }
    if (length != size_) {
      refuse_shape(fmt::format("generator {}, row {} has length {}, but the first row has length {}", count_, row,
                               length, size_));
    }
    if (row > size_) refuse_shape(fmt::format("generator {} has more rows than columns", count_));
  }

  void check_size() const {
    at_place([&] { return in_.place(in_.offset()); },
             [&] { representations::check_decomposition_size(count_, size_, 1); });
  }

  [[noreturn]] void refuse_shape(const std::string& fault) const {
    in_.refuse(fault + "; all matrices must be square and of one size");
  }

  Scanner in_;
  GeneratorDocument document_;
  bool has_generators_ = false;
  bool has_field_ = false;
  std::size_t count_ = 0;  ///< Of the generators begun.
  std::size_t size_ = 0;   ///< The length of the first row.
};

/// Without comments and Markdown's fences, and with the lines joined that GAP broke. Line numbers are kept.
std::string without_comments(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const std::string_view content = without_comment(take_line(text));
    kept.append(content.substr(0, content.find('`'))) += '\n';
  }
  return with_lines_joined(kept);
}

/// Leaves only the rows of GAP's NewMatrix( Is8BitMatrixRep, GF(3), 2, [ rows ] ) and the like.
std::string without_matrix_calls(std::string text) {
  for (std::size_t call = text.find("Matrix("); call != kNowhere; call = text.find("Matrix(", call)) {
    while (call > 0 && is_letter(text[call - 1])) --call;
    for (; call < text.size() && text[call] != '['; ++call) text[call] = text[call] == '\n' ? '\n' : ' ';
    for (int depth = 0; call < text.size() && (depth += (text[call] == '[') - (text[call] == ']')) > 0;) ++call;
    if (call < text.size()) call = text.find_first_not_of(" \t\n", call + 1);
    if (call < text.size() && text[call] == ')') text[call] = ' ';
  }
  return text;
}

}  // namespace

bool holds_matrix_list(std::string_view text) {
  const std::string plain = without_matrix_calls(without_comments(text));
  Scanner in(std::string_view(plain).substr(std::min(plain.find('['), plain.size())));
  return in.take("[") && in.take("[") && in.take("[");
}

std::optional<GeneratorDocument> parse_generator_document(const TextInput& input) {
  const std::size_t opening = input.text.find_first_of("{[(");
  if ((opening != kNowhere && input.text[opening] == '{' && input.text.find('"') != kNowhere) ||
      trim(input.text).starts_with('{'))
    return DocumentReader(input, 0).read();
  if (!holds_matrix_list(input.text)) return std::nullopt;
  const TextInput list{input.name, without_matrix_calls(without_comments(input.text))};
  return DocumentReader(list, list.text.find('[')).read();
}

}  // namespace isotype::formats
