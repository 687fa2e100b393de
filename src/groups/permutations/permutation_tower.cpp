#include "groups/permutations/permutation_tower.hpp"

namespace isotype::groups {
namespace {

/// A step of index p makes one basic orbit p times as long: its block j is the old orbit's image under x^j.
class PermutationTower final : public SolubleTower {
 public:
  explicit PermutationTower(const StabilizerChain& whole) : whole_(whole), top_(whole.degree()) {}

  bool contains(Element g) const override { return top_.contains(whole_.unrank(g)); }

  Element extend(Element x, std::uint64_t prime) override {
    Permutation generator = whole_.unrank(x);
    BasicOrbit& orbit = top_.orbit_at(top_.sift(generator, top_.degree()));
    const std::size_t block = orbit.size();
    orbit.append_images(generator, prime);
    orbit.flatten();
    steps_.push_back({orbit.base_point(), block, prime});
    return whole_.rank(generator);
  }

  void retract() override {
    top_.orbit_at(steps_.back().base_point).truncate(steps_.back().block);
    steps_.pop_back();
  }

  Element to_pc(Element g) const override {
    Permutation rest = whole_.unrank(g);
    Element pc_number = 0;
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      // If u x^j rest fixes the base point and those before it, with u one step down, it lies one step down too.
      Permutation sifted = rest;
      top_.sift(sifted, step->base_point);
      const std::uint64_t block = top_.orbit_of(step->base_point).place_of_preimage(sifted) / step->block;
      const std::uint64_t digit = (step->prime - block) % step->prime;
      if (digit != 0) rest = permutation_product(permutation_inverse(power(*step, digit)), rest);
      pc_number = pc_number * step->prime + digit;
    }
    return pc_number;
  }

  Element from_pc(Element pc_number) const override {
    Permutation product = identity_permutation(top_.degree());
    Permutation scratch(product.size());
    for (const Step& step : steps_) {
      top_.orbit_of(step.base_point).multiply_left(pc_number % step.prime * step.block, product, scratch);
      pc_number /= step.prime;
    }
    return whole_.rank(product);
  }

 private:
  struct Step {
    std::uint32_t base_point;
    std::size_t block;  ///< the orbit's length before the step
    std::uint64_t prime;
  };

  Permutation power(const Step& step, std::uint64_t exponent) const {
    return top_.orbit_of(step.base_point).transversal(exponent * step.block);
  }

  const StabilizerChain& whole_;
  StabilizerChain top_;
  std::vector<Step> steps_;
};

}  // namespace

std::shared_ptr<SolubleTower> permutation_tower(const StabilizerChain& whole) {
  return std::make_shared<PermutationTower>(whole);
}

}  // namespace isotype::groups
