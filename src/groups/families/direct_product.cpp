#include "groups/families/direct_product.hpp"

#include <algorithm>
#include <set>

#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

PcRelations product_of(std::span<const PcRelations* const> factors) {
  std::vector<std::uint64_t> orders;
  for (const PcRelations* factor : factors) {
    orders.insert(orders.end(), factor->relative_orders().begin(), factor->relative_orders().end());
  }
  PcRelations product(orders);
  std::size_t first = 0;
  Element stride = product.order();
  for (const PcRelations* factor : factors) {
    stride /= factor->order();
    for (std::size_t j = 0; j < factor->size(); ++j) {
      product.power(first + j) = factor->power(j) * stride;
      for (std::size_t i = 0; i < j; ++i) product.conjugate(first + j, first + i) = factor->conjugate(j, i) * stride;
    }
    first += factor->size();
  }
  return product;
}

/// The factors' own names, each with its factor's place after it if any two clash.
std::vector<std::string> joined_names(std::span<const GroupPtr> factors) {
  std::vector<std::string> plain;
  std::vector<std::string> marked;
  for (std::size_t k = 0; k < factors.size(); ++k) {
    for (const std::string& name : factors[k]->generator_names()) {
      plain.push_back(name);
      marked.push_back(fmt::format("{}_{}", name, k + 1));
    }
  }
  return std::set(plain.begin(), plain.end()).size() == plain.size() ? plain : marked;
}

}  // namespace

GroupPtr direct_product(std::span<const GroupPtr> factors) {
  if (factors.size() == 1) return factors.front();
  std::vector<const PcRelations*> relations;
  for (const GroupPtr& factor : factors) {
    const auto* pc_group = dynamic_cast<const PcGroup*>(factor.get());
    if (pc_group == nullptr) return std::make_shared<DirectProduct>(factors);
    relations.push_back(&pc_group->presentation().relations());
  }
  PcRelations product = product_of(relations);
  return make_pc_group(std::move(product), joined_names(factors));
}

DirectProduct::DirectProduct(std::span<const GroupPtr> factors) : factors_(factors.begin(), factors.end()) {
  std::vector<std::uint64_t> orders;
  for (const GroupPtr& factor : factors) orders.push_back(factor->order());
  const PcRelations digits(orders);
  strides_.assign(digits.strides().begin(), digits.strides().end());
  order_ = digits.order();
}

template <class Component>
Element DirectProduct::assemble(Component component_in) const {
  Element result = 0;
  for (std::size_t k = 0; k < factors_.size(); ++k) result += component_in(k) * strides_[k];
  return result;
}

Element DirectProduct::identity() const {
  return assemble([&](std::size_t k) { return factors_[k]->identity(); });
}

Element DirectProduct::multiply(Element a, Element b) const {
  return assemble([&](std::size_t k) { return factors_[k]->multiply(component(a, k), component(b, k)); });
}

Element DirectProduct::inverse(Element a) const {
  return assemble([&](std::size_t k) { return factors_[k]->inverse(component(a, k)); });
}

std::vector<Element> DirectProduct::generators() const {
  std::vector<Element> result;
  for (std::size_t home = 0; home < factors_.size(); ++home) {
    for (const Element x : factors_[home]->generators()) {
      result.push_back(assemble([&](std::size_t k) { return k == home ? x : factors_[k]->identity(); }));
    }
  }
  return result;
}

std::vector<std::string> DirectProduct::generator_names() const { return joined_names(factors_); }

std::string DirectProduct::element_name(Element a) const {
  std::string text;
  for (std::size_t k = 0; k < factors_.size(); ++k) {
    text.append(k == 0 ? "[" : ", ").append(factors_[k]->element_name(component(a, k)));
  }
  return text + "]";
}

std::optional<ChiefSeries> DirectProduct::search_chief_series() const {
  std::vector<const PcRelations*> relations;
  for (const GroupPtr& factor : factors_) {
    if (factor->chief_series() == nullptr) return std::nullopt;
    relations.push_back(&factor->chief_series()->relations);
  }
  const auto in_each_factor = [this](ElementMap ChiefSeries::*map) {
    return [this, map](Element g) {
      return assemble([&](std::size_t k) { return (factors_[k]->chief_series()->*map)(component(g, k)); });
    };
  };
  return chief_series_through(product_of(relations), generators(), in_each_factor(&ChiefSeries::to_series),
                              in_each_factor(&ChiefSeries::to_user));
}

}  // namespace isotype::groups
