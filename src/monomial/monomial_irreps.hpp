#pragma once

#include <optional>
#include <string>

#include "groups/pc/chief_series.hpp"
#include "monomial/baum_clausen.hpp"
#include "support/run.hpp"

namespace isotype::representations {

/// One run of Baum-Clausen on this thread's workspace, into the storage that `result` has. Any element g of the series
/// has the matrices result.table.matrix(k, chief.word(g)).
void find_series_irreps(const groups::PcRelations& chief, const Run& run, const BaumClausenOptions& options,
                        SeriesIrreps& result);

/// Fills `result` with the table without its Galois columns.
void drop_galois_columns(const SeriesIrreps& irreps, MonomialTable& result);

/// Fills `result` with the matrices of the user's generators, from a table on the generators of the series.
void change_to_user_generators(const groups::ChiefSeries& series, const MonomialTable& table, MonomialTable& result,
                               const Run& run = {});

/// The first law that a table breaks, in words, or nothing if it is a full set of inequivalent irreducibles of the
/// group with this chief series, on that series' generators. Exact, and independent of how the table was made.
std::optional<std::string> find_broken_law(const groups::PcRelations& chief, const MonomialTable& table);

/// The first of these relations that the matrices break, in words. The series need not be chief.
std::optional<std::string> find_broken_relation(const groups::PcRelations& relations, const MonomialTable& table);

}  // namespace isotype::representations
