#include "catalog/group_expression.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "arithmetic/integers.hpp"
#include "catalog/group_forms.hpp"
#include "catalog/load_group.hpp"
#include "formats/text/text_input.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/families/wreath_product.hpp"
#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

/// At most 62 factors can be non-trivial.
constexpr std::size_t kMostFactors = 256;

std::vector<std::string_view> form_names() {
  std::vector<std::string_view> names(group_forms().size());
  std::ranges::transform(group_forms(), names.begin(), &GroupForm::name);
  return names;
}

/// By its own name, or else by that of a function. Null if there is none.
const GroupForm* form_named(std::string_view name, bool is_function = false) {
  const auto is_name = [&](std::string_view known) { return same_letters(name, known); };
  for (const GroupForm& form : group_forms()) {
    if (is_function ? std::ranges::any_of(form.functions, is_name) : is_name(form.name)) return &form;
  }
  return nullptr;
}

struct Factor {
  /// Null for the wreath product of two operands.
  const GroupForm* form = nullptr;
  FormArguments given = {};
  std::vector<std::vector<Factor>> operands = {};
  std::size_t forms = 1;  ///< With those of the operands.
};

using Factors = std::vector<Factor>;

/// Reads a product as the list of its factors, with powers multiplied out. It constructs no group.
class ProductParser : public ExpressionParser<ProductParser, Factors> {
 public:
  explicit ProductParser(std::string_view text) : ExpressionParser(Scanner(text)) {}

  Factors parse() {
    Factors factors = read();
    if (!in.at_end()) in.expected("'*', '^' or the end");
    return factors;
  }

  bool hides_files = true;

 private:
  friend ExpressionParser;

  static std::size_t forms_in(const Factors& left, const Factors& right) {
    std::size_t forms = 0;
    for (const Factor& factor : left) forms += factor.forms;
    for (const Factor& factor : right) forms += factor.forms;
    if (forms > kMostFactors)
      fail<LimitError>("it is too large: the limits are {} factors and an order below 2^63", kMostFactors);
    return forms;
  }

  void multiply(Factors& left, Factors&& right) {
    forms_in(left, right);
    left.insert(left.end(), right.begin(), right.end());
  }

  void wreathe(Factors& left, Factors&& right) {
    hides_files = false;
    Factor wreath{.forms = forms_in(left, right)};
    wreath.operands.push_back(std::exchange(left, {}));
    wreath.operands.push_back(std::move(right));
    left.push_back(std::move(wreath));
  }

  void raise(Factors& power) {
    std::uint64_t times = number("dihedral:6^7");
    if (times == 0) fail("a power must be at least 1; the trivial group is cyclic:1");
    for (const Factors base = power; times > 1; --times) multiply(power, Factors(base));
  }

  static constexpr std::array kOperators{infix("*", 1, &ProductParser::multiply),
                                         infix("wr", 2, &ProductParser::wreathe),
                                         infix("≀", 2, &ProductParser::wreathe), suffix("^", 3, &ProductParser::raise)};

  Factors atom() {
    if (is_letter(in.peek())) return named();
    if (!in.take("(")) return {id()};
    Factors factors = read();
    expect(")", "(A*B)^K");
    return factors;
  }

  /// 128.134, [ 128, 134 ] as GAP's IdGroup prints it, or 12T100.
  Factor id() {
    const bool is_list = in.take("[");
    const std::string_view usage = is_list ? "[ 128, 134 ]" : "the id 128.134 or the family dihedral:8";
    const std::uint64_t first = number(usage);
    const bool is_transitive = !is_list && (in.take("T") || in.take("t"));
    if (!is_transitive) expect(is_list ? "," : ".", is_list ? usage : "the id 128.134");
    Factor factor{form_named(is_transitive ? "transitive" : "smallgroup"), {{first, number(usage)}}};
    if (is_list) expect("]", usage);
    hides_files &= !is_list && !is_transitive;
    return factor;
  }

  Factors named() {
    const std::string_view name = in.skip(in.run(is_letter).size());
    if (name == "M" && is_digit(in.peek())) {
      hides_files = false;
      return {{form_named("mathieu"), {{number("M11")}}}};
    }
    if ((name == "WreathProduct" || name == "DirectProduct") && in.take("(")) return product_function(name);
    const GroupForm* function = form_named(name, true);
    const bool is_call = function != nullptr && in.take("(");
    const GroupForm* form = is_call || form_named(name) == nullptr ? function : form_named(name);
    if (form == nullptr)
      fail("'{}' is no family, and there is no such file; {}", excerpt(name), suggestion(name, form_names()));
    hides_files &= form->hides_files && same_letters(name, form->name);
    if (!is_call) expect(":", form->usage);
    Factor factor{form,
                  form->syntax == GroupForm::Syntax::word_first ? word_arguments(*form) : numbers(*form, is_call)};
    if (is_call) expect(")", form->name == "smallgroup" ? "SmallGroup(128,134)" : "SL(2,7)");
    const std::size_t count = factor.given.numbers.size();
    if (form->count != 0 && form->count != count) {
      fail("{} is written {}, but {} {} given", form->name, form->usage, count,
           count == 1 ? "number is" : "numbers are");
    }
    if (form->syntax == GroupForm::Syntax::code_last) {
      expect(":", form->usage);
      require_digit(form->usage);
      factor.given.word = in.take_digits();
    }
    return {factor};
  }

  Factors product_function(std::string_view name) {
    hides_files = false;
    ++functions_open_;
    Factors product = read();
    if (name == "WreathProduct") {
      expect(",", "WreathProduct(A, B)");
      wreathe(product, read());
    }
    while (name == "DirectProduct" && in.take(",")) multiply(product, read());
    expect(")", "WreathProduct(A, B)");
    --functions_open_;
    return product;
  }

  FormArguments numbers(const GroupForm& form, bool is_call) {
    FormArguments given;
    const bool is_range = is_call && (form.name == "symmetric" || form.name == "alternating") && in.take("[");
    constexpr std::string_view kRange = "Sym(4) or Sym( [ 1 .. 4 ] )";
    if (is_range) {
      expect("1", kRange);
      expect("..", kRange);
    }
    do {
      const bool is_field = form.syntax == GroupForm::Syntax::field_last && given.numbers.size() == 1;
      const bool is_residue = form.name == "metacyclic" && given.numbers.size() == 2;
      given.numbers.push_back(is_field     ? field_size(form.usage, is_call)
                              : is_residue ? residue(form.usage, given.numbers[0])
                                           : number(form.usage));
      // Between the arguments of a product function, a comma ends a form that has all its numbers.
    } while (given.numbers.size() <= kMostFactors && (functions_open_ == 0 || given.numbers.size() != form.count) &&
             in.take(","));
    if (is_range) expect("]", kRange);
    return given;
  }

  /// Oh, "E8", I2(7), I2,7 or p4m,28.
  FormArguments word_arguments(const GroupForm& form) {
    const bool is_quoted = in.take("\"");
    FormArguments given{.word = in.skip(in.run([](char c) { return is_letter(c) || is_digit(c); }).size())};
    if (given.word.empty()) in.expected("a name", fmt::format(", as in {}", form.usage));
    const bool is_dihedral = form.name == "coxeter" && same_letters(given.word, "I2");
    const bool has_brackets = is_dihedral && in.take("(");
    if (has_brackets || ((is_dihedral || form.count == 1) && in.take(","))) given.numbers.push_back(number(form.usage));
    if (has_brackets) expect(")", "coxeter:I2(7)");
    if (is_quoted) expect("\"", R"(CoxeterGroup("E8"))");
    return given;
  }

  /// In a function's brackets also GF(8) and 2^3. Elsewhere ^ would make a direct power.
  std::uint64_t field_size(std::string_view usage, bool is_call) {
    const bool is_named = in.take("GF(");
    const std::uint64_t base = number(usage);
    std::uint64_t size = base;
    if (in.take("^")) {
      if (!is_call && !is_named)
        fail("a ^ after Q is ambiguous; write sl:2,8 or SL(2,2^3) for a field, and (sl:2,2)^3 for a product");
      size = 1;
      for (std::uint64_t k = in.expect_number("an exponent", 62); k > 0; --k)
        size = arithmetic::checked_product(size, base).value_or(-1);
    }
    if (is_named) expect(")", "SL(2,GF(7))");
    return size;
  }

  void expect(std::string_view symbol, std::string_view usage) {
    if (!in.take(symbol)) in.expected(fmt::format("'{}'", symbol), fmt::format(", as in {}", usage));
  }

  void require_digit(std::string_view usage) const {
    if (!is_digit(in.peek())) in.expected("a whole number", fmt::format(", as in {}", usage));
  }

  std::uint64_t number(std::string_view usage) {
    require_digit(usage);
    return in.expect_number("a number", std::numeric_limits<std::int64_t>::max());
  }

  /// A number that may be negative, as it counts only modulo another.
  std::uint64_t residue(std::string_view usage, std::uint64_t modulus) {
    const bool negative = in.take("-");
    const std::uint64_t size = number(usage);
    return negative && modulus != 0 ? (modulus - size % modulus) % modulus : size;
  }

  int functions_open_ = 0;
};

std::optional<Factors> try_to_parse(ProductParser& parser) {
  try {
    return parser.parse();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

groups::GroupPtr make_product(const Factors& factors, std::string_view text, const Catalog& catalog, const Run& run) {
  std::vector<groups::GroupPtr> made;
  std::uint64_t order = 1;
  const auto place = [&] { return "GROUP " + excerpt(text); };
  for (const Factor& factor : factors) {
    if (factor.form == nullptr) {
      const groups::GroupPtr base = make_product(factor.operands[0], text, catalog, run);
      const groups::GroupPtr top = make_product(factor.operands[1], text, catalog, run);
      made.push_back(at_place(place, [&] { return groups::wreath_product(*base, *top); }));
    } else {
      const auto make = [&] { return factor.form->make(factor.given, catalog, run); };
      made.push_back(factor.form->hides_files ? make() : at_place(place, make));  // the former name themselves
    }
    const std::optional<std::uint64_t> product = arithmetic::checked_product(order, made.back()->order());
    if (!product) fail<LimitError>("GROUP {} is too large: the limit on the order is 2^63 - 1", excerpt(text));
    order = *product;
  }
  return groups::direct_product(made);
}

}  // namespace

bool is_group_expression(std::string_view text) {
  ProductParser parser(text);
  return try_to_parse(parser).has_value();
}

bool hides_file(std::string_view text) {
  ProductParser parser(text);
  return try_to_parse(parser) && parser.hides_files;
}

bool resembles_group_expression(std::string_view text) {
  text = formats::trim(text);
  if (text == "-" || text.find('/') != std::string_view::npos) return false;
  if (text.find_first_of(":*^([") != std::string_view::npos || text.find(" wr ") != std::string_view::npos) return true;
  if (text.find_first_not_of("0123456789., -") == std::string_view::npos) return true;
  // "dihedral" and "dihedral8", but not "dihedral.pc". A short name is near to anything.
  const std::string_view name = Scanner(text).run(is_letter);
  return text.find('.') == std::string_view::npos &&
         (form_named(name) != nullptr || nearest_word(name, form_names()).size() > 3);
}

groups::GroupPtr evaluate_group_expression(std::string_view text, const Catalog& catalog, const Run& run) {
  const Factors factors =
      at_place([&] { return "GROUP " + excerpt(text); }, [&] { return ProductParser(text).parse(); });
  return make_product(factors, text, catalog, run);
}

std::optional<GroupId> group_id_of(std::string_view description) {
  ProductParser parser(description);
  const auto factors = try_to_parse(parser);
  if (!factors || factors->size() != 1 || factors->front().form != form_named("smallgroup")) return std::nullopt;
  return GroupId{factors->front().given.numbers[0], factors->front().given.numbers[1]};
}

}  // namespace isotype::catalog
