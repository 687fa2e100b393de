#include "formats/results/decomposition/matrix_json.hpp"

#include <nlohmann/json.hpp>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using Json = nlohmann::json;

/// Under keys that are passed over.
constexpr std::size_t kMaxNesting = 64;

/// "2" of "2.0", which is how many programs write an integer.
std::string without_zero_fraction(std::string number) {
  const std::size_t point = number.find('.');
  if (point != std::string::npos && number.find_first_not_of('0', point + 1) == std::string::npos) number.resize(point);
  return number;
}

/// Blanks what people leave in JSON and JSON forbids: a comma before a closing bracket, and Markdown's fences.
void forgive_slips(std::string& text) {
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '"') {
      while (++place < text.size() && text[place] != '"') place += text[place] == '\\' ? 1 : 0;
    } else if (text[place] == ',') {
      const std::size_t next = text.find_first_not_of(" \t\n", place + 1);
      if (next != std::string::npos && (text[next] == ']' || text[next] == '}')) text[place] = ' ';
    } else if (text[place] == '`' && text.compare(place, 3, "```") == 0) {
      for (; place < text.size() && text[place] != '\n'; ++place) text[place] = ' ';
    }
  }
}

/// The events of nlohmann's SAX interface. Within "generators", depth 1 is the list, 2 a matrix and 3 a row.
class DocumentReader {
 public:
  explicit DocumentReader(const TextInput& input) : input_(input) {}

  GeneratorDocument finish() {
    if (!has_generators_) refuse(R"(there is no "generators"; write {"generators": [matrix, ...]})");
    if (count_ == 0) refuse("the list of generators is empty; give at least one matrix");
    if (!document_.permutations.empty() && !document_.matrices.generators.empty()) {
      refuse("the generators mix matrices and permutations; a matrix is a list of rows");
    }
    return std::move(document_);
  }

  bool null() { return section_ != Section::kGenerators || scalar("null"); }
  bool boolean(bool truth) { return scalar(truth ? "true" : "false"); }
  bool number_integer(Json::number_integer_t number) { return scalar(std::to_string(number)); }
  bool number_unsigned(Json::number_unsigned_t number) { return scalar(std::to_string(number)); }
  bool number_float(double /*rounded*/, const std::string& text) { return scalar(without_zero_fraction(text)); }
  bool string(std::string& text) { return scalar(std::move(text)); }
  static bool binary(Json::binary_t& /*bytes*/) { return false; }

  bool start_object(std::size_t /*size*/) {
    if (!std::exchange(started_, true)) return true;
    if (section_ != Section::kOther) refuse("expected a list in place of an object; a matrix is a list of rows");
    return descend();
  }

  bool key(const std::string& name) {
    if (depth_ > 0) return true;
    section_ = name == "generators" ? Section::kGenerators : name == "field" ? Section::kField : Section::kOther;
    if (section_ == Section::kOther) return true;
    if (std::exchange(section_ == Section::kField ? has_field_ : has_generators_, true)) {
      refuse(fmt::format("\"{}\" occurs twice; keep one", name));
    }
    return true;
  }

  bool end_object() {
    if (depth_ > 0) --depth_;
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (!std::exchange(started_, true)) key("generators");
    descend();
    if (section_ == Section::kField && depth_ > 1)
      refuse(R"("field" is nested too deep; give a polynomial such as "x^2-5")");
    if (section_ != Section::kGenerators) return true;
    if (depth_ == 2) begin_generator();
    if (depth_ == 3) begin_row();
    if (depth_ > 3)
      refuse(place() + " is nested too deep: a matrix is a list of rows, and an entry an integer or a string");
    return true;
  }

  bool end_array() {
    if (section_ == Section::kGenerators && depth_ == 3) end_row();
    if (section_ == Section::kGenerators && depth_ == 2) end_generator();
    if (section_ == Section::kField) join_coefficients();
    --depth_;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) {
    constexpr int kNumberOverflow = 406;
    const std::size_t offset = std::min(position, input_.text.size()) - (position > 0 ? 1 : 0);
    if (error.id == kNumberOverflow) input_.fail(offset, "this number is too long for JSON; put it in quotes");
    if (position > input_.text.size()) input_.fail(offset, "the JSON ends too early; close its brackets");
    const std::string_view rest = std::string_view(input_.text).substr(offset, 20);
    input_.fail(
        offset,
        fmt::format(
            "'{}' is not JSON here; check the commas and brackets, and put entries other than integers in quotes",
            excerpt(rest.substr(0, rest.find('\n')))));
  }

 private:
  enum class Section { kOther, kGenerators, kField };

  [[noreturn]] void refuse(std::string_view message) const { fail("{}: {}", input_.name, message); }
  std::string place() const {
    return fmt::format("generator {}", count_) + (depth_ > 2 ? fmt::format(", row {}", rows_) : "");
  }

  bool descend() {
    if (++depth_ > kMaxNesting) refuse(fmt::format("the JSON is nested deeper than the limit of {}", kMaxNesting));
    return true;
  }

  void check_size(std::size_t size) const {
    try {
      representations::check_decomposition_size(count_, size, 1);
    } catch (const LimitError& error) {
      fail<LimitError>("{}: {}", input_.name, error.what());
    }
  }

  bool scalar(std::string text) {
    if (section_ == Section::kField) {
      if (coefficients_.size() > representations::kMaxDecomposedDegree)
        refuse("the field's degree is beyond the limit");
      (depth_ == 0 ? document_.matrices.field : coefficients_.emplace_back()) = std::move(text);
    } else if (section_ == Section::kGenerators) {
      if (depth_ == 0) refuse(R"("generators" must be a list of matrices)");
      if (depth_ == 1) begin_generator();
      if (depth_ == 1) document_.permutations += text + '\n';
      if (depth_ == 2) images_ += (images_.empty() ? "" : ",") + text;
      // Entries past the limit are only counted, so that the refusal can name the size.
      if (depth_ == 3 && ++columns_ <= representations::kMaxDecomposedDegree) entries_.push_back(std::move(text));
    }
    return true;
  }

  void join_coefficients() {
    if (coefficients_.empty()) refuse(R"("field" is an empty list; give a polynomial such as "x^2-5")");
    for (std::size_t k = 0; k < coefficients_.size(); ++k)
      document_.matrices.field += fmt::format("+x^{}*({})", k, coefficients_[k]);
  }

  void begin_generator() {
    ++count_;
    rows_ = 0;
    check_size(size_);
  }

  void begin_row() {
    ++rows_;
    columns_ = 0;
  }

  void end_row() {
    if (columns_ == 0) refuse(place() + " of the matrix is empty");
    if (size_ == 0) check_size(size_ = columns_);
    if (columns_ != size_) {
      refuse(
          fmt::format("{} has length {}, but the first row has length {}; all matrices must be square and of one size",
                      place(), columns_, size_));
    }
    if (rows_ > size_)
      refuse(
          fmt::format("generator {} has more rows than columns; a matrix must be square, of size {}", count_, size_));
  }

  void end_generator() {
    if (!images_.empty() && rows_ > 0) refuse(place() + " mixes rows and numbers; a matrix is a list of rows");
    if (!images_.empty()) {
      document_.permutations += '[' + std::exchange(images_, {}) + "]\n";
      return;
    }
    if (rows_ == 0) refuse(place() + " is an empty matrix");
    if (rows_ != size_)
      refuse(
          fmt::format("{} has {} of its {} rows; all matrices must be square and of one size", place(), rows_, size_));
    document_.matrices.generators.push_back(std::exchange(entries_, {}));
  }

  const TextInput& input_;
  GeneratorDocument document_;
  Section section_ = Section::kOther;
  bool started_ = false;
  bool has_generators_ = false;
  bool has_field_ = false;
  std::size_t depth_ = 0;  ///< within the current section
  std::size_t count_ = 0;  ///< of generators begun
  std::size_t size_ = 0;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<std::string> entries_;
  std::string images_;
  std::vector<std::string> coefficients_;
};

}  // namespace

GeneratorDocument parse_generator_json(TextInput input) {
  forgive_slips(input.text);
  DocumentReader reader(input);
  Json::sax_parse(input.text, &reader, Json::input_format_t::json, true, true);
  return reader.finish();
}

}  // namespace isotype::formats
