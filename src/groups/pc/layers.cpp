#include "groups/pc/layers.hpp"

#include <algorithm>

#include "arithmetic/integers.hpp"
#include "groups/pc/normal_flag.hpp"

namespace isotype::groups {
namespace {

using arithmetic::ModularVector;

Layer layer_between(const PcRelations& relations, std::size_t start, std::size_t end) {
  const Element below = relations.stride(end - 1);
  PcRelations quotient(relations.relative_orders().first(end));
  for (std::size_t j = 0; j < end; ++j) {
    quotient.power(j) = relations.power(j) / below;
    for (std::size_t i = 0; i < j; ++i) quotient.conjugate(j, i) = relations.conjugate(j, i) / below;
  }
  const std::uint64_t prime = relations.relative_order(start);
  const std::uint64_t size = quotient.stride(start) * prime;
  return {PcPresentation(std::move(quotient)), prime, end - start, size, below, 0};
}

/// The first depth from which on all generators centralize the last `dimension`.
std::size_t first_centralizing(const PcRelations& relations, std::size_t dimension) {
  const std::size_t start = relations.size() - dimension;
  for (std::size_t i = start; i-- > 0;) {
    for (std::size_t j = start; j < relations.size(); ++j)
      if (relations.conjugate(j, i) != relations.stride(j)) return i + 1;
  }
  return 0;
}

/// The generators are those of a p-group modulo the layer, whose prime is another. Each is changed by a vector of the
/// subgroup that they generate, so that they generate a p-group.
///
/// Let those after y generate the p-group Q, and a^y = a' modulo the layer for a, a' in Q. Then z -> a^-1 z a' is an
/// affine action of Q on y's coset, and a fixed point normalizes Q. The mean of an orbit is one.
void make_complement(const Layer& layer, std::span<Element> generators, std::uint64_t prime) {
  const PcPresentation& group = layer.quotient;
  const std::uint64_t share = arithmetic::inverse_mod(prime % layer.prime, layer.prime);
  InducedPcgs complement(group);
  for (std::size_t k = generators.size(); k-- > 0;) {
    Element& y = generators[k];
    for (std::size_t j = generators.size(); --j > k;) {
      const Element conjugate = group.conjugate(generators[j], y);
      const Element excess = complement.sift(conjugate);
      if (excess == 0) continue;
      const Element image = group.multiply(conjugate, group.inverse(excess));
      ModularVector mean(layer.dimension);
      for (std::uint64_t step = 0; step < prime; ++step) {
        arithmetic::add_multiple(mean, layer.vector_of(y), share, layer.prime);
        y = group.multiply(complement.divide(y, group.depth(generators[j]), 1), image);
      }
      y += layer.number_of(mean) - y % layer.size;
    }
    y = group.power(y, layer.prime);
    complement.insert(y);
  }
}

}  // namespace

ModularVector Layer::vector_of(Element g) const {
  ModularVector vector(dimension);
  for (std::size_t k = dimension; k-- > 0; g /= prime) vector[k] = g % prime;
  return vector;
}

Element Layer::number_of(std::span<const std::uint64_t> vector) const {
  Element number = 0;
  for (const std::uint64_t digit : vector) number = number * prime + digit;
  return number;
}

// a b = b a [a, b]
ModularVector Layer::commutator(Element a, Element b) const {
  ModularVector difference = vector_of(quotient.multiply(a, b));
  arithmetic::add_multiple(difference, vector_of(quotient.multiply(b, a)), prime - 1, prime);
  return difference;
}

std::vector<Layer> layers_of(const PcRelations& relations) {
  const std::vector<std::size_t> starts = layer_starts(relations).value();
  std::vector<Layer> layers;
  for (std::size_t k = 1; k < starts.size(); ++k) {
    Layer& layer = layers.emplace_back(layer_between(relations, starts[k - 1], starts[k]));
    const PcRelations& quotient = layer.quotient.relations();
    const std::size_t first = *std::ranges::lower_bound(starts, first_centralizing(quotient, layer.dimension));
    layer.centralizing = quotient.stride(first) * quotient.relative_order(first);
  }
  return layers;
}

std::vector<Element> sylow_pcgs(std::span<const Layer> layers, std::span<const Element> subgroup, std::uint64_t prime) {
  std::vector<Element> sylow;
  for (const Layer& layer : layers) {
    const PcPresentation& group = layer.quotient;
    InducedPcgs above(group);
    std::vector<Element> vectors;
    for (const Element g : subgroup) {
      const Element image = g / layer.below;
      if (image >= layer.size) above.insert(image);
      if (image < layer.size && image != 0) vectors.push_back(image);
    }
    for (Element& y : sylow) y = group.multiply(y * layer.size, group.inverse(above.sift(y * layer.size)));
    if (layer.prime == prime) {
      sylow.insert(sylow.end(), vectors.begin(), vectors.end());
    } else if (!vectors.empty()) {
      make_complement(layer, sylow, prime);
    }
  }
  return sylow;
}

}  // namespace isotype::groups
