#include "irreps/exact/subgroup_character.hpp"

#include <numeric>
#include <unordered_map>

#include "arithmetic/integers.hpp"

namespace isotype::representations {
namespace {

std::uint64_t divided(std::uint64_t residue, std::uint64_t divisor, std::uint64_t prime) {
  return arithmetic::multiply_mod(residue, arithmetic::inverse_mod(divisor, prime), prime);
}

/// x^exponent, from the products of x with everything.
Place power(std::span<const Place> left_products, std::uint64_t exponent) {
  Place result = 0;
  for (; exponent > 0; --exponent) result = left_products[result];
  return result;
}

}  // namespace

std::vector<Place> all_places(const ListedGroup& group) {
  std::vector<Place> places(group.order());
  std::iota(places.begin(), places.end(), 0U);
  return places;
}

SubgroupCharacter::SubgroupCharacter(const AnalysedGroup& group, std::span<const Place> generators)
    : group_(&group), generators_(generators.begin(), generators.end()), exponents_(group.listed.order(), kOutside) {
  std::vector<std::vector<Place>> tables;
  for (const Place generator : generators) tables.push_back(group.listed.left_products(generator));
  const auto times = [&](std::uint64_t x, std::size_t generator) { return tables[generator][x]; };
  const groups::Listing subgroup(group.listed.order(), 0, tables.size(), times, group.run);
  members_ = subgroup.members;
  for (const Place member : members_) exponents_[member] = 0;
}

SubgroupCharacter::SubgroupCharacter(const AnalysedGroup& group, const ReducedCharacter& linear)
    : group_(&group), members_(all_places(group.listed)) {
  for (const std::vector<Place>& products : group.times_generator) generators_.push_back(products[0]);
  std::unordered_map<std::uint64_t, std::uint32_t> logarithm;
  for (std::uint32_t exponent = 0; exponent < linear.roots().size(); ++exponent)
    logarithm[linear.roots()[exponent]] = exponent;
  for (const Place x : members_) exponents_.push_back(logarithm.at(linear.at_inverse(group.listed.inverse(x))));
}

std::uint64_t SubgroupCharacter::character_order() const {
  std::uint64_t divisor = group_->exponent();
  for (const Place generator : generators_) divisor = std::gcd(divisor, exponent(generator));
  return group_->exponent() / divisor;
}

std::uint64_t SubgroupCharacter::fingerprint() const {
  constexpr std::uint64_t kOdd = 0x9e3779b97f4a7c15;
  std::uint64_t sum = 0;
  for (const Place member : members_) {
    const std::uint64_t mixed = (std::uint64_t{exponent(member)} << 16 | (group_->classes.class_of(member) + 1)) * kOdd;
    sum += (mixed ^ mixed >> 29) * kOdd;
  }
  return sum;
}

std::size_t SubgroupCharacter::multiplicity_in(const ReducedCharacter& chi) const {
  ProductSum sum(chi.prime());
  for (const Place member : members_) sum.add(chi.at_inverse(member), chi.roots()[exponent(member)]);
  return divided(sum.value(), order(), chi.prime());
}

std::vector<Place> SubgroupCharacter::stabilizer(std::vector<Place> candidates, std::size_t first) const {
  group_->run.check_stop();
  for (const Place generator : generators().subspan(first)) {
    if (group_->classes[group_->classes.class_of(generator)].size == 1) continue;
    const std::vector<Place> conjugates = group_->listed.conjugates(generator);
    std::erase_if(candidates, [&](Place y) { return exponents_[conjugates[y]] != exponent(generator); });
  }
  return candidates;
}

SubgroupCharacter::Step SubgroupCharacter::step_towards(Place x, std::uint64_t choice) const {
  std::vector<Place> products = group_->listed.left_products(x);
  std::uint64_t order = 1;
  for (Place reached = x; !contains(reached); reached = products[reached]) ++order;
  const std::vector<std::uint64_t> primes = arithmetic::prime_divisors(order);
  const std::uint64_t prime = primes[choice % primes.size()];
  if (prime != order) group_->listed.left_products(power(products, order / prime), products);
  return {prime, std::move(products)};
}

// An extension sends x^a h to E(e)^(a t) lambda(h), where prime * t is the exponent of x^prime.
std::vector<SubgroupCharacter::Extension> SubgroupCharacter::extensions_in(const ReducedCharacter& chi,
                                                                           const Step& step) const {
  std::vector<ProductSum> on_cosets(step.prime, ProductSum(chi.prime()));
  for (const Place member : members_) {
    Place element = member;
    for (ProductSum& sum : on_cosets) {
      sum.add(chi.at_inverse(element), chi.roots()[exponent(member)]);
      element = step.left_products[element];
    }
  }
  std::vector<std::uint64_t> sums;
  sums.reserve(step.prime);
  for (const ProductSum& sum : on_cosets) sums.push_back(sum.value());

  const std::uint64_t roots = group_->exponent();
  std::vector<Extension> extensions;
  for (std::uint64_t t = exponent(power(step.left_products, step.prime)) / step.prime; t < roots;
       t += roots / step.prime) {
    ProductSum sum(chi.prime());
    for (std::uint64_t a = 0; a < step.prime; ++a) sum.add(sums[a], chi.roots()[a * t % roots]);
    if (sum.value() != 0) extensions.push_back({t, divided(sum.value(), step.prime * order(), chi.prime())});
  }
  return extensions;
}

void SubgroupCharacter::extend(const Step& step, std::uint64_t exponent) {
  generators_.push_back(step.left_products[0]);
  const std::size_t added = (step.prime - 1) * order();
  for (std::size_t place = 0; place < added; ++place) {
    const Place product = step.left_products[members_[place]];
    exponents_[product] = static_cast<std::uint32_t>((exponents_[members_[place]] + exponent) % group_->exponent());
    members_.push_back(product);
  }
}

}  // namespace isotype::representations
