#include "groups/listed_tower.hpp"

#include "groups/soluble_tower.hpp"

namespace isotype::groups {
namespace {

/// A tower whose top subgroup is listed by pc number.
class ListedTower final : public SolubleTower {
 public:
  explicit ListedTower(const FiniteGroup& group)
      : group_(group), members_{group.identity()}, pc_numbers_(group.order(), group.order()) {
    pc_numbers_[group.identity()] = 0;
  }

  bool contains(Element g) const override { return pc_numbers_[g] != group_.order(); }

  Element extend(Element x, std::uint64_t prime) override {
    orders_.push_back(members_.size());
    for (std::size_t place = 0; place < (prime - 1) * orders_.back(); ++place) {
      const Element product = group_.multiply(x, members_[place]);
      pc_numbers_[product] = members_.size();
      members_.push_back(product);
    }
    return x;
  }

  void retract() override {
    for (; members_.size() > orders_.back(); members_.pop_back()) pc_numbers_[members_.back()] = group_.order();
    orders_.pop_back();
  }

  Element to_pc(Element g) const override { return pc_numbers_[g]; }
  Element from_pc(Element pc_number) const override { return members_[pc_number]; }

 private:
  const FiniteGroup& group_;
  std::vector<Element> members_;
  std::vector<Element> pc_numbers_;
  std::vector<std::size_t> orders_;  ///< of the subgroups below the top
};

}  // namespace

std::optional<ChiefSeries> chief_series_by_listing(const FiniteGroup& group) {
  return chief_series_by_tower(group, std::make_shared<ListedTower>(group));
}

}  // namespace isotype::groups
