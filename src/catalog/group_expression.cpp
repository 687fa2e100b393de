#include "catalog/group_expression.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "arithmetic/integers.hpp"
#include "catalog/load_group.hpp"
#include "formats/text/text_input.hpp"
#include "groups/families/direct_product.hpp"
#include "groups/families/families.hpp"
#include "groups/pc/pc_code.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/expression.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

/// At most 62 factors can be non-trivial.
constexpr std::size_t kMostFactors = 256;

using Parameters = std::span<const std::uint64_t>;

/// The last two are made here, from the catalog and from the code's digits.
const std::vector<groups::Family>& families() {
  static const std::vector<groups::Family> all = [] {
    std::vector<groups::Family> list(groups::pc_families().begin(), groups::pc_families().end());
    list.push_back({"symmetric", "symmetric:N", 1,
                    [](Parameters n) -> groups::GroupPtr { return groups::symmetric_group(n[0]); }});
    list.push_back({"alternating", "alternating:N", 1,
                    [](Parameters n) -> groups::GroupPtr { return groups::alternating_group(n[0]); }});
    list.push_back({"smallgroup", "smallgroup:ORDER,ID", 2, nullptr});
    list.push_back({"code", "code:ORDER:CODE", 1, nullptr});
    return list;
  }();
  return all;
}

std::vector<std::string_view> family_names() {
  std::vector<std::string_view> names(families().size());
  std::ranges::transform(families(), names.begin(), &groups::Family::name);
  return names;
}

const groups::Family* family_named(std::string_view name) {
  if (name == "small_group") name = "smallgroup";
  const auto family =
      std::ranges::find_if(families(), [&](const auto& known) { return same_letters(name, known.name); });
  return family == families().end() ? nullptr : &*family;
}

struct Factor {
  const groups::Family* family;
  std::vector<std::uint64_t> parameters;
  std::string_view code = {};
};

using Factors = std::vector<Factor>;

/// Reads a product as the list of its factors, with powers multiplied out. It constructs no group.
class ProductParser : public ExpressionParser<ProductParser, Factors> {
 public:
  static Factors parse(std::string_view text) {
    ProductParser parser{Scanner(text)};
    Factors factors = parser.read();
    if (!parser.in.at_end()) parser.in.expected("'*', '^' or the end");
    return factors;
  }

 private:
  using ExpressionParser::ExpressionParser;
  friend ExpressionParser;

  void multiply(Factors& left, Factors&& right) {
    if (left.size() + right.size() > kMostFactors) {
      fail<LimitError>("it is too large: the limits are {} factors and an order below 2^63", kMostFactors);
    }
    left.insert(left.end(), right.begin(), right.end());
  }

  void raise(Factors& power) {
    std::uint64_t times = number("dihedral:6^7");
    if (times == 0) fail("a power must be at least 1; the trivial group is cyclic:1");
    for (const Factors base = power; times > 1; --times) multiply(power, Factors(base));
  }

  static constexpr std::array kOperators{infix("*", 1, &ProductParser::multiply),
                                         suffix("^", 2, &ProductParser::raise)};

  Factors atom() {
    if (!in.take("(")) return {is_letter(in.peek()) ? family() : id()};
    Factors factors = read();
    expect(")", "(A*B)^K");
    return factors;
  }

  /// 128.134, or [ 128, 134 ] as GAP's IdGroup prints it.
  Factor id() {
    const bool is_list = in.take("[");
    const std::string_view form = is_list ? "[ 128, 134 ]" : "the id 128.134 or the family dihedral:8";
    Factor factor{family_named("smallgroup"), {number(form)}};
    expect(is_list ? "," : ".", is_list ? form : "the id 128.134");
    factor.parameters.push_back(number(form));
    if (is_list) expect("]", form);
    return factor;
  }

  Factor family() {
    const std::string_view name = in.skip(in.run(is_letter).size());
    if ((name == "Sym" || name == "SymmetricGroup") && in.take("(")) return on_points("symmetric");
    if ((name == "Alt" || name == "AlternatingGroup") && in.take("(")) return on_points("alternating");
    Factor factor{family_named(name), {}};
    if (factor.family == nullptr) {
      fail("'{}' is no family, and there is no such file; {}", excerpt(name), suggestion(name, family_names()));
    }
    const std::string_view form = factor.family->form;
    const bool as_in_gap = factor.family->name == "smallgroup" && in.take("(");
    if (!as_in_gap) expect(":", form);
    do {
      const bool is_residue = factor.family->name == "metacyclic" && factor.parameters.size() == 2;
      factor.parameters.push_back(is_residue ? residue(form, factor.parameters[0]) : number(form));
    } while (factor.parameters.size() <= kMostFactors && in.take(","));
    if (as_in_gap) expect(")", "SmallGroup(128,134)");
    const std::size_t wanted = factor.family->parameter_count;
    if (wanted != 0 && wanted != factor.parameters.size()) {
      fail("{} is written {}, but {} {} given", factor.family->name, form, factor.parameters.size(),
           factor.parameters.size() == 1 ? "number is" : "numbers are");
    }
    if (factor.family->name == "code") {
      expect(":", form);
      require_digit(form);
      factor.code = in.take_digits();
    }
    return factor;
  }

  /// The rest of Sym(4), or of Sym( [ 1 .. 4 ] ) as GAP prints it.
  Factor on_points(std::string_view family) {
    constexpr std::string_view kForm = "Sym(4) or Sym( [ 1 .. 4 ] )";
    const bool is_range = in.take("[");
    if (is_range) {
      expect("1", kForm);
      expect("..", kForm);
    }
    Factor factor{family_named(family), {number(kForm)}};
    if (is_range) expect("]", kForm);
    expect(")", kForm);
    return factor;
  }

  void expect(std::string_view symbol, std::string_view form) {
    if (!in.take(symbol)) in.expected(fmt::format("'{}'", symbol), fmt::format(", as in {}", form));
  }

  void require_digit(std::string_view form) const {
    if (!is_digit(in.peek())) in.expected("a whole number", fmt::format(", as in {}", form));
  }

  std::uint64_t number(std::string_view form) {
    require_digit(form);
    return in.expect_number("a number", std::numeric_limits<std::int64_t>::max());
  }

  /// A number that may be negative, as it counts only modulo another.
  std::uint64_t residue(std::string_view form, std::uint64_t modulus) {
    const bool negative = in.take("-");
    const std::uint64_t size = number(form);
    return negative && modulus != 0 ? (modulus - size % modulus) % modulus : size;
  }
};

std::optional<Factors> try_to_parse(std::string_view text) {
  try {
    return ProductParser::parse(text);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

groups::GroupPtr make(const Factor& factor, const Catalog& catalog) {
  if (factor.family->make != nullptr) return factor.family->make(factor.parameters);
  if (factor.code.empty()) return catalog.group(factor.parameters[0], factor.parameters[1]);
  return std::make_shared<groups::PcGroup>(groups::decode_pc_code(factor.parameters[0], factor.code));
}

}  // namespace

bool is_group_expression(std::string_view text) { return try_to_parse(text).has_value(); }

bool resembles_group_expression(std::string_view text) {
  text = formats::trim(text);
  if (text == "-" || text.find('/') != std::string_view::npos) return false;
  if (text.find_first_of(":*^([") != std::string_view::npos) return true;
  if (text.find_first_not_of("0123456789., -") == std::string_view::npos) return true;
  // "dihedral" and "dihedral8", but not "dihedral.pc".
  return text.find('.') == std::string_view::npos &&
         !nearest_word(Scanner(text).run(is_letter), family_names()).empty();
}

groups::GroupPtr evaluate_group_expression(std::string_view text, const Catalog& catalog) {
  std::vector<groups::GroupPtr> factors;
  std::uint64_t order = 1;
  const auto place = [&] { return "GROUP " + excerpt(text); };
  for (const Factor& factor : at_place(place, [&] { return ProductParser::parse(text); })) {
    factors.push_back(make(factor, catalog));
    const std::optional<std::uint64_t> product = arithmetic::checked_product(order, factors.back()->order());
    if (!product) fail<LimitError>("GROUP {} is too large: the limit on the order is 2^63 - 1", excerpt(text));
    order = *product;
  }
  return factors.size() == 1 ? factors.front() : groups::direct_product(factors);
}

std::optional<GroupId> group_id_of(std::string_view description) {
  const auto factors = try_to_parse(description);
  if (!factors || factors->size() != 1 || factors->front().family->name != "smallgroup") return std::nullopt;
  return GroupId{factors->front().parameters[0], factors->front().parameters[1]};
}

}  // namespace isotype::catalog
