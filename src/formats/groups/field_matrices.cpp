#include "formats/groups/field_matrices.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <unordered_map>

#include "arithmetic/signed_residues.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::uint64_t kLargestFieldNumber = std::numeric_limits<std::int64_t>::max();
constexpr std::uint64_t kLargestFieldDegree = 62;

/// coefficient * Z(p^degree)^exponent
struct FieldTerm {
  std::int64_t coefficient = 1;
  std::uint64_t degree = 1;
  std::int64_t exponent = 0;
};

/// Learns the field from the entries that it reads.
class FieldEntryReader {
 public:
  std::vector<FieldTerm> read(std::string_view entry) {
    std::vector<FieldTerm> terms;
    Scanner in(entry);
    do {
      FieldTerm& term = terms.emplace_back();
      const bool is_negative = in.take("-");
      if (!is_negative && !in.take("+") && terms.size() > 1) in.expected("'+', '-' or the end of the entry");
      if (in.take("ZmodpZObj") || in.take("ZmodnZObj")) {
        in.expect("(");
        term.coefficient = number(in);
        in.expect(",");
        set_characteristic(number(in));
        in.expect(")");
      } else {
        const bool has_coefficient = is_digit(in.peek());
        if (has_coefficient) term.coefficient = number(in);
        if (!has_coefficient || in.take("*")) read_power(in, term);
      }
      if (is_negative) term.coefficient = -term.coefficient;
    } while (!in.at_end());
    return terms;
  }

  void set_characteristic(std::uint64_t p) {
    if (p == characteristic_) return;
    if (p > kLargestFieldNumber || !arithmetic::is_prime(p))
      fail("the modulus {} is no prime below 2^63; over GF(q), write the entries with Z(q)", p);
    if (characteristic_ != 0) fail("the characteristics {} and {} are mixed", characteristic_, p);
    characteristic_ = p;
  }

  arithmetic::FiniteField field() const {
    if (characteristic_ == 0) fail(R"(no entry names the field; write them with Z(q), or give a "modulus")");
    const auto field =
        degree_ > kLargestFieldDegree ? std::nullopt : arithmetic::FiniteField::standard(characteristic_, degree_);
    if (field && field->is_small() && field->is_conway()) return *field;
    fail<LimitError>("the entries need GF({}^{}); the limit is a size below 2^63 whose Conway polynomial is known",
                     characteristic_, degree_);
  }

 private:
  static std::int64_t number(Scanner& in) { return in.expect_number("a whole number", kLargestFieldNumber); }

  void read_power(Scanner& in, FieldTerm& term) {
    if (!in.take("Z") || !in.take("(")) in.expected("an integer or Z(q)");
    const std::vector<std::uint64_t> primes = arithmetic::prime_factors(std::max<std::int64_t>(number(in), 1));
    const std::uint64_t power = in.take("^") || in.take(",") ? in.expect_number("a degree", kLargestFieldDegree) : 1;
    if (primes.empty() || primes.front() != primes.back() || power == 0) fail("the q of Z(q) must be a prime power");
    in.expect(")");
    set_characteristic(primes.front());
    term.degree = primes.size() * power;
    if (degree_ <= kLargestFieldDegree) degree_ = std::lcm(degree_, term.degree);
    term.exponent = !in.take("^") ? 1 : in.take("-") ? -number(in) : number(in);
  }

  std::uint64_t characteristic_ = 0;
  std::uint64_t degree_ = 1;
};

}  // namespace

bool names_finite_field(std::string_view entry) { return entry.find('Z') != kNowhere; }

FieldMatrices read_field_matrices(const WrittenMatrices& written, const std::optional<std::string>& modulus) {
  FieldEntryReader reader;
  if (modulus) {
    const std::optional<std::uint64_t> p = parse_unsigned(*modulus);
    if (!p || *p == 0) fail(R"("modulus" must be a prime, such as 7)");
    reader.set_characteristic(*p);
  }
  // Each distinct entry is read once.
  std::vector<std::vector<FieldTerm>> sums;
  std::unordered_map<std::string_view, std::uint64_t> places;
  auto matrices = read_entries<std::uint64_t>(written, [&](std::string_view entry) {
    const auto [known, is_new] = places.try_emplace(entry, sums.size());
    if (is_new) sums.push_back(reader.read(entry));
    return known->second;
  });
  const arithmetic::FiniteField named = reader.field();
  arithmetic::SmallField field(named);
  std::vector<std::uint64_t> values(sums.size());
  for (std::size_t place = 0; place < sums.size(); ++place) {
    for (const auto& [coefficient, degree, exponent] : sums[place]) {
      std::uint64_t size = 1;
      for (std::uint64_t k = 0; k < degree; ++k) size *= named.characteristic();
      const std::uint64_t power =
          field.power(field.root(), (field.size() - 1) / (size - 1) * arithmetic::least_residue(exponent, size - 1));
      values[place] = field.add(values[place],
                                field.multiply(arithmetic::least_residue(coefficient, named.characteristic()), power));
    }
  }
  for (groups::FieldEntries& matrix : matrices) {
    for (std::uint64_t& entry : matrix) entry = values[entry];
  }
  return {std::move(field), std::move(matrices)};
}

}  // namespace isotype::formats
