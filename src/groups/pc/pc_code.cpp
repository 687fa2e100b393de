#include "groups/pc/pc_code.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "groups/pc/code_digits.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::groups {
namespace {

/// No group of an order below 2^63 has a longer code: at most 1,953 relations of 19 digits each, and their flags.
constexpr std::size_t kLongestCode = 40'000;

std::vector<std::uint64_t> read_relative_orders(std::uint64_t order, CodeDigits& digits) {
  const std::vector<std::uint64_t> primes = arithmetic::prime_factors(order);
  std::vector<std::uint64_t> orders = primes;
  if (primes.empty() || primes.front() == primes.back()) return orders;
  for (std::size_t i = orders.size(); i-- > 0;) orders[i] = digits.next(primes.back() - 1) + 2;
  if (!std::is_permutation(orders.begin(), orders.end(), primes.begin())) {
    fail("this is not a pc code for order {0}: its relative orders are not the prime factors of {0}", order);
  }
  return orders;
}

}  // namespace

PcPresentation decode_pc_code(std::uint64_t order, std::string_view code) {
  if (!CodeDigits::is_decimal(code)) {
    fail("'{}' is not a pc code: it must be a whole number in decimal", excerpt(code));
  }
  if (order == 0) fail("a pc code needs an order of at least 1");
  if (code.size() > kLongestCode) fail<LimitError>("the pc code is past the limit of {} digits", kLongestCode);
  CodeDigits digits(code);
  const PcRelations shape(read_relative_orders(order, digits));
  const auto n = static_cast<std::uint32_t>(shape.size());

  std::vector<WrittenRelation> written;
  for (std::uint32_t i = 0; i + 1 < n; ++i) {
    if (digits.next(2) != 0) written.push_back({i, i, {}});
  }
  for (std::uint32_t i = 0; i < n; ++i) {
    for (std::uint32_t j = i + 1; j < n; ++j) {
      if (digits.next(2) != 0) written.push_back({j, i, {{j, 1}}});
    }
  }
  for (WrittenRelation& relation : written) {
    const Element right = digits.next(order);
    if (right >= shape.stride(relation.upper)) {
      fail("this is not a pc code for order {}: a relation of g{} has no later generators alone on its right", order,
           relation.upper + 1);
    }
    for (const Letter& letter : shape.word(right)) relation.right.push_back(letter);
  }
  if (!digits.exhausted()) fail("this is not a pc code for order {}: digits are left after its last relation", order);
  return {shape.relative_orders(), written, numbered_names(n)};
}

}  // namespace isotype::groups
