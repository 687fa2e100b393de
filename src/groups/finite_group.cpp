#include "groups/finite_group.hpp"

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::groups {

const ChiefSeries* FiniteGroup::chief_series() const {
  std::call_once(searched_, [this] { series_ = search_chief_series(); });
  return series_ ? &*series_ : nullptr;
}

Element FiniteGroup::power(Element a, std::int64_t exponent) const {
  auto size = static_cast<std::uint64_t>(exponent);
  if (exponent < 0) {
    size = 0 - size;
    a = inverse(a);
  }
  if (size == 0) return identity();
  return arithmetic::power_by_squaring(a, size, [this](Element x, Element y) { return multiply(x, y); });
}

Element FiniteGroup::evaluate(const Word& word) const {
  const std::vector<Element> letters = generators();
  Element result = identity();
  for (const auto& [generator, exponent] : word) result = multiply(result, power(letters[generator], exponent));
  return result;
}

Element FiniteGroup::checked(Element a) const {
  if (a >= order()) fail("{} is not an element: the group's are numbered from 0 to {}", a, order() - 1);
  return a;
}

std::vector<Element> list_along_series(const FiniteGroup& group, std::size_t first) {
  const ChiefSeries& series = *group.chief_series();
  const PcRelations& relations = series.relations;
  const std::uint64_t count = first == 0 ? relations.order() : relations.stride(first - 1);
  require_memory(static_cast<double>(count) * sizeof(Element), "the list of the group's elements");
  std::vector<Element> elements{group.identity()};
  elements.reserve(count);
  for (std::size_t i = relations.size(); i-- > first;) {
    const Element x = series.to_user(relations.stride(i));
    for (Element g = 0; g < (relations.relative_order(i) - 1) * relations.stride(i); ++g) {
      elements.push_back(series.user_strides ? x + elements[g] : group.multiply(x, elements[g]));
    }
  }
  return elements;
}

}  // namespace isotype::groups
