#include "formats/results/characters/value_names.hpp"

#include <cmath>
#include <numeric>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "formats/results/characters/table_text.hpp"

namespace isotype::formats {
namespace {

using arithmetic::Cyclotomic;

/// Square roots are recognized up to this conductor. Their Gauss sums have about as many terms.
constexpr std::uint64_t kLargestSurdConductor = 4096;

/// (rational + multiple * Sqrt(radicand)) / 2
struct Surd {
  std::int64_t rational;
  std::int64_t multiple;
  std::int64_t radicand;
};

/// The conductor of a quadratic field is its discriminant, but for the sign, which the number's being real settles.
/// Floating point suggests the coefficients, and exact arithmetic confirms them.
std::optional<Surd> as_surd(const Cyclotomic& number) {
  const std::uint64_t conductor = number.conductor();
  const std::uint64_t free_part = conductor % 4 == 0 ? conductor / 4 : conductor;
  if (conductor > kLargestSurdConductor ||
      arithmetic::prime_factors(free_part) != arithmetic::prime_divisors(free_part)) {
    return std::nullopt;
  }
  const bool is_real = number.conjugate() == number;
  const auto radicand = static_cast<std::int64_t>(free_part) * (is_real ? 1 : -1);
  if (((radicand & 3) == 1) != (conductor == free_part)) return std::nullopt;

  Cyclotomic other = number;
  for (std::uint64_t power = conductor - 1; other == number; --power) {
    if (std::gcd(power, conductor) == 1) other = number.galois(power);
  }
  const auto trace = (number + other).to_integer();
  if (!trace) return std::nullopt;
  const std::complex<double> difference = number.to_complex() - other.to_complex();
  const std::int64_t multiple = std::llround((difference / std::sqrt(std::complex<double>(radicand))).real());
  if (number - other != Cyclotomic::square_root(radicand).scaled(multiple)) return std::nullopt;
  return Surd{*trace, multiple, radicand};
}

std::string surd_text(Surd surd) {
  const bool is_whole = surd.rational % 2 == 0 && surd.multiple % 2 == 0;
  if (is_whole) surd = {surd.rational / 2, surd.multiple / 2, surd.radicand};
  std::string text = surd.rational == 0 ? "" : std::to_string(surd.rational);
  text += surd.multiple < 0 ? "-" : text.empty() ? "" : "+";
  if (std::abs(surd.multiple) != 1) text += fmt::format("{}*", std::abs(surd.multiple));
  text += fmt::format("Sqrt({})", surd.radicand);
  return is_whole ? text : fmt::format("({})/2", text);
}

}  // namespace

ValueNames name_values(const representations::CharacterTable& table) {
  ValueNames result{.names = std::vector<std::string>(table.numbers.size()), .legend = {}};
  std::unordered_map<Cyclotomic, std::string> named;
  const auto name_with_negative = [&](const Cyclotomic& number, const std::string& name) {
    named.try_emplace(number, name);
    named.try_emplace(-number, "-" + name);
  };
  for (const std::uint32_t place : table.values) {
    if (!result.names[place].empty()) continue;
    const Cyclotomic& number = table.numbers[place];
    if (number.is_rational()) {
      result.names[place] = number.is_zero() ? "." : number.to_string();
      continue;
    }
    if (!named.contains(number)) {
      const std::string letter = letters_for(result.legend.size(), 'A');
      std::string& line = result.legend.emplace_back(letter + " = " + number.to_string());
      name_with_negative(number, letter);
      name_with_negative(number.conjugate(), "/" + letter);
      if (const auto surd = as_surd(number)) {
        line += " = " + surd_text(*surd);
        name_with_negative(Cyclotomic(surd->rational) - number, "*" + letter);
      }
    }
    result.names[place] = named.at(number);
  }
  return result;
}

}  // namespace isotype::formats
