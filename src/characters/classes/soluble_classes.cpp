#include "characters/classes/soluble_classes.hpp"

#include <algorithm>
#include <atomic>
#include <unordered_map>

#include "arithmetic/integers.hpp"
#include "groups/pc/normal_flag.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/pc/pc_sequence.hpp"
#include "groups/permutations/cycles.hpp"

namespace isotype::representations {
namespace {

using groups::Element;

/// The members of one class of a pc-group, and how conjugation permutes them.
class PcClassMembers {
 public:
  PcClassMembers(const groups::PcPresentation& group, const LiftedClass& one, const Run& run)
      : relations_(group.relations()), members_{one.representative} {
    constexpr std::size_t kBytesInMap = 64;
    require_memory(static_cast<double>(one.size) * static_cast<double>(kBytesInMap + 4 * relations_.size()),
                   "the members of a conjugacy class");
    actions_.resize(relations_.size());
    std::unordered_map<Element, std::uint32_t> places{{one.representative, 0}};
    for (std::size_t next = 0; next < members_.size(); ++next) {
      run.check_stop();
      for (std::size_t i = 0; i < actions_.size(); ++i) {
        const auto [found, is_new] =
            places.emplace(group.conjugate(members_[next], relations_.stride(i)), members_.size());
        if (is_new) members_.push_back(found->first);
        actions_[i].push_back(found->second);
      }
    }
  }

  Element operator[](std::size_t place) const { return members_[place]; }
  std::size_t size() const { return members_.size(); }

  groups::Permutation action_of(Element g) const {
    groups::Permutation action = groups::identity_permutation(size());
    for (const auto& [i, exponent] : relations_.word(g))
      action = groups::permutation_product(
          action, exponent == 1 ? actions_[i] : groups::permutation_power(actions_[i], exponent));
    return action;
  }

 private:
  const groups::PcRelations& relations_;
  std::vector<Element> members_;
  /// Of the pc generators.
  std::vector<groups::Permutation> actions_;
};

}  // namespace

bool SolubleClasses::keeps_numbers(const groups::PcRelations& relations) {
  return std::ranges::all_of(relations.relative_orders(), arithmetic::is_prime) && groups::layer_starts(relations);
}

SolubleClasses::SolubleClasses(const groups::PcRelations& relations, const Run& run)
    : series_(groups::refine_to_layers(relations)), layers_(groups::layers_of(series_.relations)) {
  Stage progress(run, "classes", layers_.size(), "layers");
  for (const groups::Layer& layer : layers_) {
    lift(layer, run);
    progress.advance();
  }
  find_powers(run);
}

void SolubleClasses::lift(const groups::Layer& layer, const Run& run) {
  std::vector<Node>& nodes = nodes_.emplace_back(found_.size());
  std::vector<std::vector<LiftedClass>> children(nodes.size());
  std::atomic<std::size_t> count = 0;
  run.parallel(nodes.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
    nodes[k].orbits.emplace(layer, found_[k], [&](LiftedClass child) {
      run.check_stop();
      require_few_classes(++count);
      children[k].push_back(std::move(child));
    });
  });
  found_.clear();
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    nodes[k].first_child = found_.size();
    std::ranges::move(children[k], std::back_inserter(found_));
  }
}

// The element is conjugated, layer by layer, until it agrees with its class's representative.
std::uint32_t SolubleClasses::place_of(Element g) const {
  std::size_t place = 0;
  for (std::size_t level = 0; level < layers_.size(); ++level) {
    const Node& node = nodes_[level][place];
    const std::uint64_t below = layers_[level].below;
    place = node.first_child + node.orbits->class_of(g / below);
    if (below > 1) g = group().conjugate(g, node.orbits->conjugator(g / below) * below);
  }
  return static_cast<std::uint32_t>(place);
}

void SolubleClasses::find_powers(const Run& run) {
  std::vector<ConjugacyClass> found(found_.size());
  run.parallel(found.size(), 1, [&](std::size_t place, std::size_t /*end*/) {
    found[place] = {series_.to_user(found_[place].representative), found_[place].size};
    for (Element g = found_[place].representative; g != 0;) {
      const std::uint64_t prime = series_.relations.relative_order(group().depth(g));
      found[place].element_order *= prime;
      g = group().power(g, prime);
    }
  });
  classes_ = ClassPowers::by_single_powers(found, [&](std::size_t place, std::uint64_t exponent) {
    run.check_stop();
    return place_of(group().power(found_[place].representative, exponent));
  });
  places_.resize(found.size());
  for (std::uint32_t place = 0; place < found.size(); ++place) places_[classes_.column_of(place)] = place;
}

ClassMatrix SolubleClasses::class_matrix(std::size_t column, const Run& run) const {
  const PcClassMembers members(group(), lifted(column), run);
  ClassMatrix matrix(classes_.size());
  run.parallel(matrix.size(), 1, [&](std::size_t row, std::size_t /*end*/) {
    std::vector<groups::Permutation> actions;
    for (const Element c : lifted(row).centralizer) actions.push_back(members.action_of(c));
    matrix[row] = count_by_orbits(members.size(), actions, [&](std::size_t place) {
      run.check_stop();
      return column_in_series(group().multiply(lifted(row).representative, members[place]));
    });
  });
  return matrix;
}

ElementarySubgroup SolubleClasses::elementary_subgroup(std::size_t column, std::uint64_t prime,
                                                       const Run& /*run*/) const {
  const groups::PcSequence sylow(group(), groups::sylow_pcgs(layers_, lifted(column).centralizer, prime));
  return {
      groups::make_pc_group(sylow.relations()), [this, sylow, column](std::uint64_t power, Element x) {
        return column_in_series(group().multiply(group().power(lifted(column).representative, power), sylow.member(x)));
      }};
}

}  // namespace isotype::representations
