// Each engine on its own, whichever Facts would pick.
#pragma once

#include "characters/tables/dixon_schneider.hpp"
#include "characters/tables/monomial_characters.hpp"
#include "facts/listed_facts.hpp"
#include "irreps/exact/analysed_group.hpp"
#include "monomial/monomial_irreps.hpp"

namespace isotype::representations {

inline SeriesIrreps series_run(const groups::PcRelations& chief, const Run& run,
                               std::span<const std::uint64_t> powers = {}) {
  SeriesIrreps result;
  BaumClausenOptions options{.galois_powers = powers};
  if (!powers.empty()) options.observer = table_room_observer(chief);
  find_series_irreps(chief, run, options, result);
  return result;
}

inline MonomialTable series_irreps(const groups::ChiefSeries& series, const Run& run) {
  return series_run(series.relations, run).table;
}

inline MonomialTable monomial_irreps(const groups::ChiefSeries& series, const Run& run) {
  MonomialTable result;
  change_to_user_generators(series, series_irreps(series, run), result, run);
  return result;
}

inline CharacterTable monomial_character_table(const groups::ChiefSeries& series, const Run& run) {
  const GaloisGenerators galois(series.relations.order());
  return monomial_character_table(series, series_run(series.relations, run, galois.powers()), galois, run);
}

inline CharacterTable dixon_schneider(const groups::FiniteGroup& group, const Run& run) {
  const ListedGroup listed(group, run);
  return dixon_schneider(listed, ListedClasses(listed, run), run);
}

inline DenseIrreps dense_irreps(const groups::FiniteGroup& group, const Run& run = {},
                                DenseMethod method = DenseMethod::automatic) {
  return facts::ListedFacts(group).irreps(method, run);
}

struct Analysis {
  explicit Analysis(const groups::FiniteGroup& source) : listed(source, {}) {}

  ListedGroup listed;
  ListedClasses classes{listed, {}};
  CharacterTable table = dixon_schneider(listed, classes, {});
  AnalysedGroup group{listed, classes, table};
};

}  // namespace isotype::representations
