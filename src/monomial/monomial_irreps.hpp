#pragma once

#include <optional>
#include <string>

#include "groups/pc/chief_series.hpp"
#include "monomial/monomial_table.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// The irreducibles of a supersolvable group on the generators of its series. Any element g of the series has the
/// matrices table.matrix(k, series.relations.word(g)).
MonomialTable series_irreps(const groups::ChiefSeries& series, const Run& run);

/// The same irreducibles on the user's generators: what users are shown.
MonomialTable monomial_irreps(const groups::ChiefSeries& series, const Run& run);

/// Fills `result` with the matrices of the user's generators, from a table on the generators of the series.
void change_to_user_generators(const groups::ChiefSeries& series, const MonomialTable& table, MonomialTable& result,
                               const Run& run = {});

/// The first law that a table breaks, in words, or nothing if it is a full set of inequivalent irreducibles of the
/// group with this chief series, on that series' generators. Exact, and independent of how the table was made.
std::optional<std::string> find_broken_law(const groups::PcRelations& chief, const MonomialTable& table);

/// The first of these relations that the matrices break, in words. The series need not be chief.
std::optional<std::string> find_broken_relation(const groups::PcRelations& relations, const MonomialTable& table);

}  // namespace isotype::representations
