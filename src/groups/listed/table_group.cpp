#include "groups/listed/table_group.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "groups/listed/listing.hpp"
#include "groups/pc/pc_presentation.hpp"
#include "groups/pc/soluble_tower.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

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

std::optional<PcRelations> relations_by_listing(const FiniteGroup& group) {
  ListedTower tower(group);
  return relations_by_tower(group, tower);
}

// Associativity, an identity and rows that are permutations make a group, so the columns need no check of their own.
TableGroup::TableGroup(std::size_t order, std::vector<std::uint32_t> products, std::vector<std::string> names)
    : order_(order), products_(std::move(products)), names_(std::move(names)) {
  if (order == 0) fail("the multiplication table is empty");
  if (products_.size() != order * order)
    fail("a multiplication table with {} rows needs {} entries, not {}", order, order * order, products_.size());
  if (!names_.empty() && names_.size() != order) fail("{} elements cannot have {} names", order, names_.size());
  check_rows();
  find_identity();
  find_inverses();
  pick_generators();
}

std::vector<std::string> TableGroup::generator_names() const { return numbered_names(generators_.size()); }

std::string TableGroup::element_name(Element a) const { return names_.empty() ? std::to_string(a) : names_[a]; }

std::optional<ChiefSeries> TableGroup::search_chief_series() const { return chief_series_by_listing(*this); }

std::string TableGroup::quoted(Element a) const { return excerpt(element_name(a)); }

void TableGroup::check_rows() const {
  std::vector<Element> last_row(order_, order_);
  for (Element a = 0; a < order_; ++a) {
    for (const std::uint32_t product : row(a)) {
      if (product >= order_) fail("the row of {} holds {}, but there are only {} elements", quoted(a), product, order_);
      if (std::exchange(last_row[product], a) == a)
        fail("the table is no group's: the row of {} holds {} twice", quoted(a), quoted(product));
    }
  }
}

void TableGroup::find_identity() {
  identity_ = std::ranges::find(row(0), 0U) - row(0).begin();
  for (Element a = 0; a < order_; ++a) {
    if (multiply(a, identity_) == a && multiply(identity_, a) == a) continue;
    fail(
        "the table is no group's: it has no identity, since {0} * {1} = {0}, but {2} * {1} = {3} and {1} * {2} = {4}. "
        "Its product is not associative, or its rows and columns are not in the same order",
        quoted(0), quoted(identity_), quoted(a), quoted(multiply(a, identity_)), quoted(multiply(identity_, a)));
  }
}

void TableGroup::find_inverses() {
  for (Element a = 0; a < order_; ++a) inverses_.push_back(std::ranges::find(row(a), identity_) - row(a).begin());
}

/// Rows are permutations, so a(a(a...)) comes back to the identity even before the table is known to be a group's.
std::vector<Element> TableGroup::by_falling_order() const {
  std::vector<std::size_t> orders(order_, 1);
  for (Element a = 0; a < order_; ++a)
    for (Element power = a; power != identity_; power = multiply(a, power)) ++orders[a];
  std::vector<Element> elements(order_);
  std::iota(elements.begin(), elements.end(), 0);
  std::ranges::sort(elements, {}, [&](Element a) { return std::pair(order_ - orders[a], a); });
  return elements;
}

/// Light's test: the elements m with (am)b = a(mb) for all a and b are closed under products.
void TableGroup::check_associative(Element middle) const {
  for (Element a = 0; a < order_; ++a) {
    const auto left_first = row(multiply(a, middle));
    const auto wrong =
        std::ranges::mismatch(left_first, row(middle), {}, {}, [of_a = row(a)](Element mb) { return of_a[mb]; }).in1;
    if (wrong == left_first.end()) continue;
    const Element b = wrong - left_first.begin();
    fail("the table is no group's, since it is not associative: ({0} * {1}) * {2} = {3}, but {0} * ({1} * {2}) = {4}",
         quoted(a), quoted(middle), quoted(b), quoted(*wrong), quoted(multiply(a, multiply(middle, b))));
  }
}

/// Generators that have passed the test generate a group, which each further one at least doubles.
void TableGroup::pick_generators() {
  Listing reached(*this, generators_);
  for (const Element candidate : by_falling_order()) {
    if (reached.contains(candidate)) continue;
    check_associative(candidate);
    generators_.push_back(candidate);
    reached = Listing(*this, generators_);
  }
  if (generators_.empty()) generators_.push_back(identity_);
}

}  // namespace isotype::groups
