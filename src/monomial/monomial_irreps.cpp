#include "monomial/monomial_irreps.hpp"

#include <algorithm>

#include "monomial/class_two.hpp"
#include "monomial/shared_sylow.hpp"

namespace isotype::representations {

void find_series_irreps(const groups::PcRelations& chief, const Run& run, const BaumClausenOptions& options,
                        SeriesIrreps& result) {
  thread_local ClassTwoIrreps class_two;
  thread_local SharedSylowIrreps shared_sylow;
  if (options.galois_powers.empty() && !options.observer &&
      (class_two.find(chief, result.table) || shared_sylow.find(chief, run, result.table))) {
    result.galois_powers.clear();
    return;
  }
  // On a small group, fresh pages cost more than the algorithm, and neighbours in a catalog share their lower levels.
  // So each thread keeps a workspace while it is small.
  constexpr std::size_t kLargestKeptTable = 4 << 20;
  thread_local std::optional<BaumClausen> kept;
  BaumClausen algorithm = kept ? *std::exchange(kept, std::nullopt) : BaumClausen();
  algorithm.irreps(chief, run, options);
  algorithm.take(result);
  if (result.table.bytes().size() <= kLargestKeptTable) kept = std::move(algorithm);
}

void drop_galois_columns(const SeriesIrreps& irreps, MonomialTable& result) {
  const MonomialTable& table = irreps.table;
  const std::size_t width = irreps.generators();
  result.reshape(table.group_order(), table.root_order(), width, table.degree_classes());
  table.visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> all) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
      std::copy_n(all.from_row(row).entries, width, result.writable<Entry>() + row * width);
    }
  });
}

void change_to_user_generators(const groups::ChiefSeries& series, const MonomialTable& table, MonomialTable& result,
                               const Run& run) {
  std::vector<groups::Word> words;
  for (const groups::Element g : series.user_generators) words.push_back(series.relations.word(g));
  result.reshape(table.group_order(), table.root_order(), words.size(), table.degree_classes());
  table.visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> all) {
    for (const DegreeClass& same : table.degree_classes()) {
      run.parallel(same.count, 1 + 4096 / same.degree, [&](std::size_t begin, std::size_t end) {
        for (std::size_t k = begin; k < end; ++k) {
          const std::size_t first_row = same.first_row + k * same.degree;
          Entry* output = result.writable<Entry>() + first_row * words.size();
          for (Entry row = 0; row < same.degree; ++row) {
            for (const groups::Word& word : words) *output++ = follow_word(all.from_row(first_row), row, word);
          }
        }
      });
    }
  });
}

}  // namespace isotype::representations
