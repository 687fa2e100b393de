#include "catalog/group_expression.hpp"

#include <algorithm>
#include <cctype>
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
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

/// At most 62 factors can be non-trivial.
constexpr std::size_t kMostFactors = 256;
constexpr int kDeepestNesting = 32;
constexpr std::string_view kDigits = "0123456789";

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
  const auto same_letter = [](unsigned char given, char lower) { return std::tolower(given) == lower; };
  const auto family = std::ranges::find_if(
      families(), [&](const groups::Family& known) { return std::ranges::equal(name, known.name, same_letter); });
  return family == families().end() ? nullptr : &*family;
}

std::string_view leading_letters(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, [](unsigned char next) { return std::isalpha(next) != 0; })};
}

struct Factor {
  const groups::Family* family;
  std::vector<std::uint64_t> parameters;
  std::string_view code = {};
};

/// Reads a product as the list of its factors, with powers multiplied out. It constructs no group.
class ExpressionParser {
 public:
  explicit ExpressionParser(std::string_view text) : text_(text), rest_(formats::trim(text)) {}

  std::vector<Factor> parse() {
    read_product(0);
    if (!rest_.empty()) fail_expected("'*', '^' or the end");
    return std::move(factors_);
  }

 private:
  [[noreturn]] void fail_expected(std::string_view what) const {
    fail("GROUP {}: expected {}, found {}", excerpt(text_), what,
         rest_.empty() ? "the end" : "'" + excerpt(rest_) + "'");
  }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_ = formats::trim(rest_.substr(taken.size()));
    return taken;
  }

  bool accept(char symbol) { return rest_.starts_with(symbol) && !take(1).empty(); }

  void expect(char symbol, std::string_view form) {
    if (!accept(symbol)) fail_expected(fmt::format("'{}', as in {}", symbol, form));
  }

  std::string_view take_digits(std::string_view form) {
    const std::string_view digits = take(rest_.find_first_not_of(kDigits));
    if (digits.empty()) fail_expected(fmt::format("a whole number, as in {}", form));
    return digits;
  }

  std::uint64_t take_number(std::string_view form) {
    const std::string_view digits = take_digits(form);
    const std::optional<std::uint64_t> number = parse_unsigned(digits);
    if (!number || *number >> 63 != 0) {
      fail<LimitError>("GROUP {}: {} is too large: the limit is 2^63 - 1", excerpt(text_), excerpt(digits));
    }
    return *number;
  }

  /// A number that may be negative, as it counts only modulo another.
  std::uint64_t take_residue(std::string_view form, std::uint64_t modulus) {
    const bool negative = accept('-');
    const std::uint64_t number = take_number(form);
    return negative && modulus != 0 ? (modulus - number % modulus) % modulus : number;
  }

  void read_product(int depth) {
    if (depth > kDeepestNesting) {
      fail<LimitError>("GROUP {}: the limit on the nesting of brackets is {}", excerpt(text_), kDeepestNesting);
    }
    do {
      const std::size_t first = factors_.size();
      if (accept('(')) {
        read_product(depth + 1);
        expect(')', "(A*B)^K");
      } else {
        add(leading_letters(rest_).empty() ? read_id() : read_family());
      }
      while (accept('^')) repeat_from(first, take_number("dihedral:6^7"));
    } while (accept('*'));
  }

  void add(Factor factor) {
    if (factors_.size() == kMostFactors) {
      fail<LimitError>("GROUP {} is too large: the limits are {} factors and an order below 2^63", excerpt(text_),
                       kMostFactors);
    }
    factors_.push_back(std::move(factor));
  }

  void repeat_from(std::size_t first, std::uint64_t times) {
    if (times == 0) fail("GROUP {}: a power must be at least 1; the trivial group is cyclic:1", excerpt(text_));
    for (const std::size_t end = factors_.size(); times > 1; --times) {
      for (std::size_t place = first; place < end; ++place) add(factors_[place]);
    }
  }

  Factor read_id() {
    constexpr std::string_view kForm = "the id 128.134 or the family dihedral:8";
    const std::uint64_t order = take_number(kForm);
    expect('.', "the id 128.134");
    return {family_named("smallgroup"), {order, take_number(kForm)}};
  }

  Factor read_family() {
    const std::string_view name = take(leading_letters(rest_).size());
    Factor factor{family_named(name), {}};
    if (factor.family == nullptr) {
      fail("GROUP {}: '{}' is no family, and there is no such file; {}", excerpt(text_), excerpt(name),
           suggestion(name, family_names()));
    }
    const std::string_view form = factor.family->form;
    const bool as_in_gap = factor.family->name == "smallgroup" && accept('(');
    if (!as_in_gap) expect(':', form);
    do {
      const bool is_residue = factor.family->name == "metacyclic" && factor.parameters.size() == 2;
      factor.parameters.push_back(is_residue ? take_residue(form, factor.parameters[0]) : take_number(form));
    } while (factor.parameters.size() <= kMostFactors && accept(','));
    if (as_in_gap) expect(')', "SmallGroup(128,134)");
    const std::size_t wanted = factor.family->parameter_count;
    if (wanted != 0 && wanted != factor.parameters.size()) {
      fail("GROUP {}: {} is written {}, but {} {} given", excerpt(text_), factor.family->name, form,
           factor.parameters.size(), factor.parameters.size() == 1 ? "number is" : "numbers are");
    }
    if (factor.family->name == "code") {
      expect(':', form);
      factor.code = take_digits(form);
    }
    return factor;
  }

  std::string_view text_;
  std::string_view rest_;
  std::vector<Factor> factors_;
};

std::optional<std::vector<Factor>> try_to_parse(std::string_view text) {
  try {
    return ExpressionParser(text).parse();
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
  if (text.find_first_of(":*^(") != std::string_view::npos) return true;
  if (text.find_first_not_of("0123456789., -") == std::string_view::npos) return true;
  // "dihedral" and "dihedral8", but not "dihedral.pc".
  return text.find('.') == std::string_view::npos && !nearest_word(leading_letters(text), family_names()).empty();
}

groups::GroupPtr evaluate_group_expression(std::string_view text, const Catalog& catalog) {
  std::vector<groups::GroupPtr> factors;
  std::uint64_t order = 1;
  for (const Factor& factor : ExpressionParser(text).parse()) {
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
