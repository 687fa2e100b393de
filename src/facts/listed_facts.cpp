#include "facts/listed_facts.hpp"

#include "characters/classes/soluble_classes.hpp"
#include "characters/induce_reduce/induce_reduce.hpp"
#include "characters/tables/commutator_degrees.hpp"
#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/symmetric_characters.hpp"
#include "characters/tables/table_laws.hpp"
#include "facts/product_facts.hpp"
#include "groups/pc/pc_group.hpp"
#include "irreps/exact/analysed_group.hpp"
#include "irreps/exact/dense_laws.hpp"
#include "support/errors.hpp"

namespace isotype::facts {

using namespace representations;

/// Below this order, listing a group is the quicker way to its table.
constexpr std::uint64_t kLeastUnlistedOrder = 5000;
static_assert(kLeastUnlistedOrder <= kLargestCommutatorOrder);

void ListedFacts::list(const Run& run) {
  if (classes_) return;
  if (group_.order() > kLargestListedOrder) {
    fail<LimitError>(
        "the group of order {} is too large: it is not supersolvable, and the limit for "
        "the character table of such a group is order {}",
        group_.order(), kLargestListedOrder);
  }
  classes_.emplace(listed_.emplace(group_, run), run);
}

const CharacterTable& ListedFacts::characters(const Run& run) {
  if (table_) return *table_;
  if (const auto* product = dynamic_cast<const groups::DirectProduct*>(&group_)) {
    return table_.emplace(product_.emplace(product_classes(*product, run)).table(run));
  }
  const auto* permutations = dynamic_cast<const groups::PermutationGroup*>(&group_);
  if (permutations != nullptr && group_.order() >= kLeastUnlistedOrder) {
    auto classes = std::make_unique<const PermutationClasses>(*permutations, run);
    const auto types = natural_cycle_types(*classes, run);
    table_ = types ? symmetric_characters(classes->classes(), *types, run) : induce_reduce(*classes, run);
    source_ = std::move(classes);
    return *table_;
  }
  const auto* soluble = dynamic_cast<const groups::PcGroup*>(&group_);
  if (soluble != nullptr && group_.order() >= kLeastUnlistedOrder) {
    const groups::PcRelations& relations = soluble->presentation().relations();
    if (group_.order() > kLargestListedOrder || SolubleClasses::keeps_numbers(relations)) {
      source_ = std::make_unique<const SolubleClasses>(relations, run);
      return table_.emplace(induce_reduce(*source_, run));
    }
  }
  list(run);
  columns_.resize(group_.order());
  for (groups::Element g = 0; g < columns_.size(); ++g) columns_[g] = classes_->class_of(listed_->place(g));
  table_ = dixon_schneider(*listed_, *classes_, run);
  if (group_.order() > kLargestDenseOrder) {
    listed_.reset();
    classes_.reset();
  }
  return *table_;
}

std::vector<std::uint64_t> ListedFacts::degrees(const Run& run) {
  if (table_ || group_.order() >= kLeastUnlistedOrder ||
      dynamic_cast<const groups::DirectProduct*>(&group_) != nullptr) {
    return characters(run).degrees;
  }
  list(run);
  return counted_degrees_ = degrees_by_commutators(*listed_, *classes_, run);
}

std::uint32_t ListedFacts::class_of(groups::Element g) const {
  if (product_) return product_->column_of(g);
  return source_ != nullptr ? source_->column_of(g) : columns_[g];
}

const DenseIrreps& ListedFacts::irreps(DenseMethod method, const Run& run) {
  std::optional<DenseIrreps>& known = method == DenseMethod::brauer ? by_brauer_ : automatic_;
  if (known) return *known;
  if (group_.order() > kLargestDenseOrder) {
    fail<LimitError>(
        "the group of order {} is too large: the limit for the matrices of a group that is not "
        "supersolvable, or by Brauer's method, is order {}. `isotype characters` goes further",
        group_.order(), kLargestDenseOrder);
  }
  if (group_.order() == 1) {
    const std::vector matrices(group_.generators().size(), arithmetic::CyclotomicMatrix::identity(1));
    return known.emplace(DenseIrreps{.order = 1, .root_order = 1, .irreps = {{1, matrices}}});
  }
  const CharacterTable& table = characters(run);
  list(run);
  return known.emplace(dense_irreps(AnalysedGroup(*listed_, *classes_, table, run), method, run));
}

std::optional<std::string> ListedFacts::find_broken_law(const Run& run) {
  if (!counted_degrees_.empty() && counted_degrees_ != characters(run).degrees)
    return "the degrees are not the table's";
  std::optional<std::string> law = table_ ? representations::find_broken_law(*table_) : std::nullopt;
  for (const std::optional<DenseIrreps>* known : {&automatic_, &by_brauer_}) {
    if (!law && *known) law = representations::find_broken_law(cayley_graph(group_, run), **known, run);
  }
  return law;
}

}  // namespace isotype::facts
