#include "monomial/monomial_irreps.hpp"

#include "monomial/baum_clausen.hpp"
#include "support/run.hpp"

namespace isotype::representations {

MonomialTable series_irreps(const groups::ChiefSeries& series, const Run& run) {
  // On a small group, fresh pages cost more than the algorithm. So each thread keeps a workspace while it is small.
  constexpr std::size_t kLargestKeptTable = 4 << 20;
  thread_local std::optional<BaumClausen> kept;
  BaumClausen algorithm = kept ? *std::exchange(kept, std::nullopt) : BaumClausen();
  const MonomialTable& table = algorithm.irreps(series.relations, run);
  if (table.bytes().size() > kLargestKeptTable) return algorithm.take();
  MonomialTable copy;
  copy.reshape(table.group_order(), table.root_order(), table.width(), table.degree_classes());
  std::copy_n(table.bytes().data(), table.bytes().size(), copy.bytes().data());
  kept = std::move(algorithm);
  return copy;
}

MonomialTable monomial_irreps(const groups::ChiefSeries& series, const Run& run) {
  MonomialTable table = series_irreps(series, run);
  if (series.has_user_generators()) return table;
  MonomialTable result;
  change_to_user_generators(series, table, result, run);
  return result;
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
