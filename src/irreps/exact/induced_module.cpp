#include "irreps/exact/induced_module.hpp"

namespace isotype::representations {

InducedModule::InducedModule(const AnalysedGroup& group, const SubgroupCharacter& pair)
    : group_(&group), character_order_(pair.character_order()), representatives_{0}, tree_{{0, 0}} {
  constexpr std::uint32_t kNoCoset = UINT32_MAX;
  images_.assign(group.listed.order(), {kNoCoset, 0});
  std::vector<Place> by_coset(pair.members().begin(), pair.members().end());
  by_coset.reserve(group.listed.order());
  for (const Place member : by_coset) images_[member] = {0, pair.exponent(member)};
  for (std::uint32_t coset = 0; coset < dimension(); ++coset) {
    for (std::uint32_t generator = 0; generator < generator_count(); ++generator) {
      if (act(coset, generator).coset != kNoCoset) continue;
      const std::vector<Place>& times = group.times_generator[generator];
      for (std::size_t member = 0; member < pair.order(); ++member) {
        const Place x = by_coset[coset * pair.order() + member];
        images_[times[x]] = {static_cast<std::uint32_t>(dimension()), images_[x].exponent};
        by_coset.push_back(times[x]);
      }
      representatives_.push_back(times[representative(coset)]);
      tree_.push_back({coset, generator});
    }
  }
}

std::size_t InducedModule::depth() const {
  std::size_t depth = 0;
  for (std::size_t coset = dimension() - 1; coset != 0; coset = tree_[coset].parent) ++depth;
  return depth;
}

bool InducedModule::is_module() const {
  for (std::size_t generator = 0; generator < generator_count(); ++generator) {
    for (Place x = 0; x < images_.size(); ++x) {
      Image image = act(images_[x].coset, generator);
      image.exponent = static_cast<std::uint32_t>((image.exponent + images_[x].exponent) % group_->exponent());
      if (image != images_[group_->times_generator[generator][x]]) return false;
    }
  }
  return true;
}

arithmetic::ModularVector InducedModule::projection(const ReducedCharacter& chi) const {
  std::vector<ProductSum> sums(dimension(), ProductSum(chi.prime()));
  for (Place x = 0; x < images_.size(); ++x)
    sums[images_[x].coset].add(chi.at_inverse(x), chi.roots()[images_[x].exponent]);
  arithmetic::ModularVector vector;
  vector.reserve(dimension());
  for (const ProductSum& sum : sums) vector.push_back(sum.value());
  return vector;
}

}  // namespace isotype::representations
