#include "monomial/products/bulk_multiplier.hpp"

#include "groups/pc/pc_group.hpp"
#include "groups/pc/table_collector.hpp"
#include "monomial/baum_clausen.hpp"
#include "monomial/products/dft_multiplier.hpp"
#include "support/errors.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

using groups::Element;

/// What one product saves over plain collection pays for this many elements in the collector's tables, or for this
/// many rows of irreducibles. Both come from bench/products.cpp.
constexpr std::uint64_t kTabulatedPerProduct = 16;
constexpr std::uint64_t kRowsPerProduct = 4;

/// Plain collection is quick where few generators fail to commute.
bool is_nearly_abelian(const groups::PcRelations& relations) {
  std::size_t pairs = 0;
  for (std::size_t j = 1; j < relations.size(); ++j) {
    for (std::size_t i = 0; i < j; ++i) pairs += relations.conjugate(j, i) != relations.stride(j) ? 1 : 0;
  }
  return pairs <= relations.size();
}

std::unique_ptr<groups::PcMultiplier> dft_multiplier(const groups::PcRelations& chief, const Run& run,
                                                     const BaumClausenOptions& options = {}) {
  BaumClausen engine;
  return std::make_unique<DftMultiplier>(chief, engine.irreps(chief, run, options));
}

/// Null if the irreducibles would take more than `most_rows` rows, or more memory than there is. How many they take is
/// known only level by level, and a level has at most p times the rows of the one before.
std::unique_ptr<groups::PcMultiplier> dft_multiplier_within(const groups::PcRelations& chief, std::uint64_t most_rows,
                                                            const Run& run) {
  const auto check_next = [&](std::size_t generator, std::uint64_t rows) {
    if (generator > 0 && chief.relative_order(generator - 1) > most_rows / rows) throw LimitError("not worth it");
  };
  const auto observer = [&](const Level& level) { check_next(level.generator(), level.upper().rows()); };
  try {
    check_next(chief.size(), 1);
    return dft_multiplier(chief, run, {.observer = observer});
  } catch (const LimitError&) {
    return nullptr;
  }
}

/// Null where the tables do not pay, or do not fit.
std::unique_ptr<groups::PcMultiplier> table_collector(const groups::PcRelations& relations, std::uint64_t count) {
  if (relations.order() / kTabulatedPerProduct > count) return nullptr;
  try {
    return std::make_unique<groups::TableCollector>(relations);
  } catch (const LimitError&) {
    return nullptr;
  }
}

}  // namespace

BulkMultiplier::BulkMultiplier(const groups::FiniteGroup& group, ProductMethod method, std::uint64_t count,
                               const Run& run)
    : group_(group) {
  const auto* pc_group = dynamic_cast<const groups::PcGroup*>(&group);
  if (method == ProductMethod::dft && (series_ = group.chief_series()) != nullptr) {
    prepared_ = dft_multiplier(series_->relations, run);
    renumbers_ = pc_group == nullptr || series_->relations != pc_group->presentation().relations() ||
                 !series_->has_user_generators();
    return;
  }
  if (pc_group == nullptr) return;
  const groups::PcRelations& relations = pc_group->presentation().relations();
  prepared_ = table_collector(relations, count);
  if (prepared_ || method != ProductMethod::automatic || is_nearly_abelian(relations)) return;
  // The degrees add up to the square root of the order at least. Renumbering would cost more than the DFT saves.
  const std::uint64_t most_rows = count * kRowsPerProduct;
  if (most_rows <= group.order() / (most_rows + 1) || !relations.is_chief()) return;
  prepared_ = dft_multiplier_within(relations, most_rows, run);
  if (prepared_) series_ = group.chief_series();
}

Element BulkMultiplier::multiply(Element a, Element b) const {
  if (!prepared_) return group_.multiply(a, b);
  if (!renumbers_) return prepared_->multiply(a, b);
  return series_->to_user(prepared_->multiply(series_->to_series(a), series_->to_series(b)));
}

Element BulkMultiplier::power(Element a, std::uint64_t exponent) const {
  if (!prepared_) return group_.power(a, static_cast<std::int64_t>(exponent % group_.order()));
  if (!renumbers_) return prepared_->power(a, exponent);
  return series_->to_user(prepared_->power(series_->to_series(a), exponent));
}

std::vector<Element> BulkMultiplier::multiply_all(std::span<const ElementPair> pairs, const Run& run) const {
  constexpr std::size_t kGrain = 4096;
  std::vector<Element> products(pairs.size());
  run.parallel(pairs.size(), kGrain, [&](std::size_t begin, std::size_t end) {
    if (prepared_ && !renumbers_) return prepared_->multiply_each(pairs.subspan(begin, end - begin), &products[begin]);
    for (std::size_t k = begin; k < end; ++k) products[k] = multiply(pairs[k].left, pairs[k].right);
  });
  return products;
}

}  // namespace isotype::representations
