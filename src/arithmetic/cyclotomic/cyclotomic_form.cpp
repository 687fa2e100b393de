// The canonical form of a cyclotomic number.
//
// For a prime p dividing n, the *fibre* of an exponent k is {k + j n/p : 0 <= j < p}. The roots of a fibre sum to 0,
// and all relations among n-th roots follow from these. The Zumbroich basis leaves out one root of each fibre.

#include "arithmetic/cyclotomic/cyclotomic_form.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/flint.hpp"
#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::arithmetic {
namespace {

using Terms = std::vector<CyclotomicTerm>;
using Fibre = std::span<const CyclotomicTerm>;

struct PrimePart {
  std::uint64_t prime;
  std::uint64_t power;  ///< the full power of the prime in the order
};

/// By falling prime.
std::vector<PrimePart> prime_parts(std::uint64_t order) {
  std::vector<PrimePart> parts;
  for (const std::uint64_t prime : prime_divisors(order)) parts.push_back({prime, prime_part(order, prime)});
  std::ranges::reverse(parts);
  return parts;
}

/// Sorts by exponent, adds like terms and drops zeros.
void collect(Terms& terms) {
  std::ranges::sort(terms, {}, &CyclotomicTerm::exponent);
  std::size_t kept = 0;
  for (std::size_t next = 0; next < terms.size();) {
    CyclotomicTerm sum = std::move(terms[next++]);
    while (next < terms.size() && terms[next].exponent == sum.exponent) sum.coefficient += terms[next++].coefficient;
    if (!sum.coefficient.is_zero()) terms[kept++] = std::move(sum);
  }
  terms.resize(kept);
}

void divide_out_common_factor(std::uint64_t& order, Terms& terms) {
  std::uint64_t common = order;
  for (const CyclotomicTerm& term : terms) {
    common = std::gcd(common, term.exponent);
    if (common == 1) return;
  }
  order /= common;
  for (CyclotomicTerm& term : terms) term.exponent /= common;
}

/// Replaces each root that the Zumbroich basis leaves out for this prime by minus the rest of its fibre. With
/// E(n)^k = E(q)^c times a root of order coprime to q, those have c >= q/2 for p = 2, and else |c| < q/(2p).
void expand_in_basis(std::uint64_t order, PrimePart part, Terms& terms) {
  const std::uint64_t step = order / part.prime;
  const nmod_t power = flint_modulus(part.power);
  const std::uint64_t to_component = n_invmod(order / part.power % part.power, part.power);
  const std::uint64_t reach = part.power / part.prime / 2;
  const std::size_t given = terms.size();
  for (std::size_t i = 0; i < given; ++i) {
    const std::uint64_t exponent = terms[i].exponent;
    const std::uint64_t component = nmod_mul(exponent % part.power, to_component, power);
    if (part.prime == 2 ? component < part.power / 2 : std::min(component, part.power - component) > reach) continue;
    if (terms.size() + part.prime > kMaxCyclotomicTerms)
      fail<LimitError>("a number in the field of E({}) needs more than the limit of {} terms", order,
                       kMaxCyclotomicTerms);
    const Rational negated = -terms[i].coefficient;
    terms[i] = {(exponent + step) % order, negated};
    for (std::uint64_t j = 2; j < part.prime; ++j) terms.push_back({(exponent + j * step) % order, negated});
  }
  collect(terms);
}

/// Calls visit(fibre) on the terms of each fibre, by rising exponent, until it returns false.
template <class Visit>
bool for_each_fibre(std::uint64_t step, Terms& terms, Visit visit) {
  std::ranges::sort(terms, {},
                    [step](const CyclotomicTerm& term) { return std::pair(term.exponent % step, term.exponent); });
  for (auto first = terms.begin(); first != terms.end();) {
    const auto last = std::find_if(
        first, terms.end(), [&](const CyclotomicTerm& term) { return term.exponent % step != first->exponent % step; });
    if (!visit(Fibre(first, last))) return false;
    first = last;
  }
  return true;
}

/// For an odd prime that divides the order once: a number in the basis lies in Q(E(n/p)) exactly if it is constant
/// on the p - 1 basis roots of each fibre.
void descend_by_prime(std::uint64_t& order, std::uint64_t prime, Terms& terms) {
  if (terms.size() % (prime - 1) != 0) return;
  const std::uint64_t step = order / prime;
  Terms below;
  const bool descends = for_each_fibre(step, terms, [&](Fibre fibre) {
    const Rational& value = fibre.front().coefficient;
    if (fibre.size() != prime - 1 ||
        !std::ranges::all_of(fibre, [&](const CyclotomicTerm& term) { return term.coefficient == value; }))
      return false;
    std::uint64_t missing = fibre.front().exponent % step;
    while (missing % prime != 0) missing += step;
    below.push_back({missing / prime, -value});
    return true;
  });
  if (!descends) return;
  order = step;
  terms = std::move(below);
}

/// The coefficient that occurs most often in a fibre, absent roots counting as 0. Ties go to 0, then to the least.
Rational commonest_coefficient(Fibre fibre, std::uint64_t prime) {
  Rational best;
  std::size_t best_count = prime - fibre.size();
  if (best_count >= fibre.size()) return best;
  std::vector<Rational> values;
  values.reserve(fibre.size());
  for (const CyclotomicTerm& term : fibre) values.push_back(term.coefficient);
  std::ranges::sort(values);
  for (std::size_t first = 0, last = 0; first < values.size(); first = last) {
    while (last < values.size() && values[last] == values[first]) ++last;
    if (last - first > best_count) {
      best_count = last - first;
      best = values[first];
    }
  }
  return best;
}

/// Subtracts from each fibre its commonest coefficient. Returns whether that left fewer terms.
bool shorten(std::uint64_t order, std::uint64_t prime, Terms& terms) {
  if (prime == 2 || 2 * terms.size() <= prime) return false;
  const std::uint64_t step = order / prime;
  Terms relations;
  for_each_fibre(step, terms, [&](Fibre fibre) {
    const Rational shift = -commonest_coefficient(fibre, prime);
    if (shift.is_zero()) return true;
    for (std::uint64_t k = fibre.front().exponent % step; k < order; k += step) relations.push_back({k, shift});
    return true;
  });
  if (relations.empty()) return false;
  terms.insert(terms.end(), relations.begin(), relations.end());
  collect(terms);
  return true;
}

}  // namespace

std::uint64_t bring_to_canonical_form(std::uint64_t order, Terms& terms) {
  for (CyclotomicTerm& term : terms)
    if (term.exponent >= order) term.exponent %= order;
  collect(terms);
  divide_out_common_factor(order, terms);
  if (terms.size() <= 1) {
    // Shortening would undo the expansion of a lone root at every odd prime.
    if (order % 2 == 0) expand_in_basis(order, {2, order & (~order + 1)}, terms);
    divide_out_common_factor(order, terms);
    return order;
  }
  const std::vector<PrimePart> parts = prime_parts(order);
  for (const PrimePart part : parts) expand_in_basis(order, part, terms);
  divide_out_common_factor(order, terms);
  const auto divides = [&order](std::uint64_t prime) { return order % prime == 0; };
  for (const PrimePart part : parts)
    if (divides(part.prime) && order / part.prime % part.prime != 0) descend_by_prime(order, part.prime, terms);
  // The terms now depend on the number alone, and so does all that follows.
  for (bool shorter = true; shorter;) {
    shorter = false;
    for (const PrimePart part : parts) shorter |= divides(part.prime) && shorten(order, part.prime, terms);
  }
  std::ranges::sort(terms, {}, &CyclotomicTerm::exponent);
  return order;
}

}  // namespace isotype::arithmetic
