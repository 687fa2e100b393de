#include "facts/product_facts.hpp"

#include <algorithm>

#include "characters/classes/listed_classes.hpp"
#include "characters/tables/lifting.hpp"
#include "facts/facts.hpp"

namespace isotype::facts {
namespace {

/// A factor that is repeated has its facts once.
void add_factors(const groups::DirectProduct& product, std::vector<std::shared_ptr<Facts>>& factors) {
  for (const groups::GroupPtr& factor : product.factors()) {
    if (const auto* inner = dynamic_cast<const groups::DirectProduct*>(factor.get())) {
      add_factors(*inner, factors);
      continue;
    }
    const auto same = std::ranges::find(factors, factor.get(), [](const auto& facts) { return &facts->group(); });
    factors.push_back(same != factors.end() ? std::shared_ptr(*same) : std::make_shared<Facts>(factor));
  }
}

/// The representatives of a supersolvable group are the least only in the numbering along its series.
std::vector<groups::Element> representatives_of(Facts& facts, bool must_be_least, const Run& run) {
  std::vector<groups::Element> elements;
  for (const representations::ConjugacyClass& found : facts.characters(run).classes)
    elements.push_back(found.representative);
  const groups::ChiefSeries* series = facts.series();
  if (!must_be_least || series == nullptr || elements.size() == facts.order()) return elements;
  if (series->user_strides && std::ranges::equal(*series->user_strides, series->relations.strides())) return elements;
  const groups::ListedGroup listed(facts.group(), run);
  const representations::ListedClasses classes(listed, run);
  for (const representations::ConjugacyClass& found : classes.all()) {
    elements[facts.class_of(found.representative, run)] = found.representative;
  }
  return elements;
}

}  // namespace

representations::ProductClasses product_classes(const groups::DirectProduct& product, const Run& run) {
  std::vector<std::shared_ptr<Facts>> all;
  add_factors(product, all);
  // The degrees of a supersolvable factor come long before its table.
  std::uint64_t classes = 1;
  for (const std::shared_ptr<Facts>& facts : all) {
    facts->expect({.characters = true});
    std::uint64_t own = 0;
    for (const representations::DegreeClass& same : facts->degrees(run)) own += same.count;
    classes *= own;
  }
  representations::require_product_memory(classes);

  std::vector<representations::ProductFactor> factors;
  factors.reserve(all.size());
  for (const std::shared_ptr<Facts>& facts : all) {
    factors.push_back({&facts->group(), &facts->characters(run),
                       representatives_of(*facts, product.order() <= representations::kLargestListedOrder, run),
                       [facts](groups::Element g) { return facts->class_of(g); }});
  }
  return {std::move(factors), run};
}

}  // namespace isotype::facts
