#include "facts/least_fields.hpp"

#include <algorithm>
#include <set>

#include "characters/classes/cycle_types.hpp"
#include "characters/tables/symmetric_characters.hpp"
#include "facts/bases.hpp"
#include "groups/chains/symmetric_chain.hpp"
#include "rationality/lattices/invariant_lattice.hpp"
#include "rationality/realization.hpp"
#include "rationality/restriction_of_scalars.hpp"
#include "rationality/schur_indices.hpp"
#include "rationality/young_natural.hpp"
#include "support/errors.hpp"

namespace isotype::facts {
namespace {

using arithmetic::AbelianField;
using rationality::CharacterOrbit;
using rationality::ExactMatrices;

/// The Galois orbits of a group's characters, and what is known of each.
class Orbits {
 public:
  Orbits(Facts& facts, const Run& run)
      : table(facts.characters(run)),
        list(rationality::character_orbits(table)),
        of_row(table.size()),
        subgroups(
            facts.group(), table, [&facts, &run](groups::Element g) { return facts.class_of(g, run); }, run),
        finder_(subgroups),
        indices_(list.size()) {
    for (std::size_t k = 0; k < list.size(); ++k) {
      for (const auto& [unit, row] : list[k].conjugates) of_row[row] = k;
    }
  }

  const representations::SchurIndex& index(std::size_t k) {
    return indices_[k] ? *indices_[k] : indices_[k].emplace(finder_.of(list[k]));
  }
  std::uint64_t degree(std::size_t k) const { return table.degrees[list[k].row]; }
  std::uint64_t least_field_degree(std::size_t k) { return index(k).global() * list[k].field.degree(); }
  std::uint64_t rational_degree(std::size_t k) { return degree(k) * least_field_degree(k); }

  /// In the order of the rational irreducibles.
  std::vector<std::size_t> by_rational_degree(std::uint64_t max_degree) {
    std::vector<std::size_t> order;
    for (std::size_t k = 0; k < list.size(); ++k) {
      if (max_degree == 0 || (degree(k) * list[k].field.degree() <= max_degree && rational_degree(k) <= max_degree))
        order.push_back(k);
    }
    std::ranges::stable_sort(order, {}, [&](std::size_t k) { return rational_degree(k); });
    return order;
  }
  std::vector<std::uint32_t> constituents(std::size_t k) {
    std::vector<std::uint32_t> rows;
    for (const auto& [unit, row] : list[k].conjugates) rows.insert(rows.end(), index(k).global(), row);
    std::ranges::sort(rows);
    return rows;
  }

  const representations::CharacterTable& table;
  const std::vector<CharacterOrbit> list;
  std::vector<std::size_t> of_row;
  rationality::ListedSubgroups subgroups;

 private:
  rationality::SchurIndices finder_;
  std::vector<std::optional<representations::SchurIndex>> indices_;
};

struct Written {
  ExactMatrices matrices = {};
  AbelianField field = {};
  std::vector<std::uint32_t> partition = {};
};

AbelianField field_of_entries(const ExactMatrices& matrices) {
  std::uint64_t conductor = 1;
  for (const arithmetic::CyclotomicMatrix& matrix : matrices) conductor = std::lcm(conductor, matrix.conductor());
  return {conductor, [&](std::uint64_t unit) {
            return std::ranges::all_of(matrices, [&](const auto& matrix) { return matrix.galois(unit) == matrix; });
          }};
}

/// Writes the first character of each of some orbits: by a formula or as Baum-Clausen has it, where that will do; else
/// from the unitary matrices; and failing that as Babai and Ronyai do, over whatever field.
class Writer {
 public:
  Writer(Facts& facts, Orbits& orbits, bool over_rationals, const Run& run)
      : facts_(facts),
        orbits_(orbits),
        generators_(facts.group().generators()),
        over_rationals_(over_rationals),
        run_(run) {}

  std::map<std::size_t, Written> write(std::span<const std::size_t> wanted) {
    std::map<std::size_t, Written> written;
    std::vector<Task> forms;
    std::vector<std::size_t> left;
    IrrepChoice models;
    for (const std::size_t k : wanted) {
      if (written.contains(k)) continue;
      run_.check_stop();
      std::optional<Written> found = at_once(k);
      written[k] = found.value_or(Written());
      if (found) continue;
      require_reach(k);
      forms.emplace_back(k, find_form(orbits_.subgroups, orbits_.list[k], orbits_.index(k)));
      for (const auto& [unit, row] : orbits_.list[k].conjugates) models.indices.push_back(row);
    }
    if (!forms.empty()) realize_all(forms, numeric_choice(facts_, false, models, run_), written, left);
    std::ranges::sort(left);
    for (const std::size_t k : left) written[k] = as_last_resort(k);
    return written;
  }

 private:
  using Task = std::pair<std::size_t, std::optional<rationality::Form>>;

  std::optional<Written> at_once(std::size_t k) {
    const CharacterOrbit& orbit = orbits_.list[k];
    Written found{.field = orbit.field};
    if (groups::symmetric_degree(facts_.group()) >= 4) return natural(orbit.row);
    if (orbits_.degree(k) == 1) {
      for (const groups::Element x : generators_)
        found.matrices.emplace_back(1, 1)(0, 0) = orbits_.table.value(orbit.row, facts_.class_of(x, run_));
    } else if (facts_.is_supersolvable()) {
      found.matrices = facts_.irreps(run_).exact(orbit.row).matrices;
      std::uint64_t conductor = 1;
      for (const auto& matrix : found.matrices) conductor = std::lcm(conductor, matrix.conductor());
      if (arithmetic::euler_phi(conductor) != orbits_.least_field_degree(k)) return std::nullopt;
      found.field = AbelianField().with_root(conductor);
    } else {
      return std::nullopt;
    }
    if (over_rationals_) found.matrices = rationality::over_integers(found.matrices, found.field.conductor());
    return found;
  }

  Written natural(std::uint32_t row) {
    const auto& group = dynamic_cast<const groups::PermutationGroup&>(facts_.group());
    if (partitions_.empty()) {
      std::vector<representations::CycleType> types;
      for (const representations::ConjugacyClass& own : orbits_.table.classes)
        types.push_back(representations::cycle_type(group.chain().unrank(own.representative)));
      partitions_ = partitions_of_rows(orbits_.table, types);
    }
    std::vector<groups::Permutation> permutations;
    for (const groups::Element x : generators_) permutations.push_back(group.chain().unrank(x));
    return {rationality::young_natural_form(partitions_[row], permutations, run_), {}, partitions_[row]};
  }

  void require_reach(std::size_t k) {
    if (!over_rationals_ || orbits_.rational_degree(k) <= rationality::kLargestLatticeRank) return;
    fail<LimitError>("the rational irreducible of degree {} is beyond the limit of {}; try --max-degree {}",
                     orbits_.rational_degree(k), rationality::kLargestLatticeRank, rationality::kLargestLatticeRank);
  }

  void realize_all(std::span<const Task> forms, const NumericChoice& models, std::map<std::size_t, Written>& written,
                   std::vector<std::size_t>& left) {
    const auto model = [&](std::uint32_t row, groups::Element g) {
      return models.basis->matrix(*std::ranges::lower_bound(models.blocks, row, {}, &unitary::UnitaryBlock::row),
                                  models.basis->locate(g));
    };
    Stage stage(run_, "reducing lattices", forms.size(), "irreducibles");
    std::mutex mutex;
    run_.parallel(forms.size(), 1, [&](std::size_t task, std::size_t /*end*/) {
      const auto& [k, form] = forms[forms.size() - 1 - task];
      std::optional<Written> found = realize_one(k, form, model);
      stage.advance();
      const std::lock_guard lock(mutex);
      if (found) written[k] = std::move(*found);
      if (!found) left.push_back(k);
    });
  }

  /// By the form if its field is least, else by a search in the least fields, else by the form after all.
  std::optional<Written> realize_one(std::size_t k, const std::optional<rationality::Form>& form,
                                     rationality::UnitaryModel model) {
    constexpr std::size_t kMostSearchedFields = 6;
    const CharacterOrbit& orbit = orbits_.list[k];
    const Run alone = run_.with_threads(1);
    const auto checked = [&](std::optional<ExactMatrices> matrices, const AbelianField& field) {
      return matrices && has_traces(k, *matrices) ? std::optional(Written{std::move(*matrices), field}) : std::nullopt;
    };
    const auto by_form = [&] {
      return checked(realize(*form, orbit, generators_, model, over_rationals_, alone), form->field);
    };
    const bool is_least = form && form->field.degree() == orbits_.least_field_degree(k);
    std::optional<Written> found = is_least ? by_form() : std::nullopt;
    if (found) return found;
    const auto fields = rationality::splitting_fields(orbit.field, orbits_.index(k), facts_.order());
    for (std::size_t place = 0; place < std::min(fields.size(), kMostSearchedFields) && !found; ++place) {
      found =
          checked(realize_by_search(fields[place], orbit, facts_.group(), orbits_.table, model, over_rationals_, alone),
                  fields[place]);
    }
    return found || !form || is_least || over_rationals_ ? found : by_form();
  }

  bool has_traces(std::size_t k, const ExactMatrices& matrices) {
    const std::vector<std::uint32_t> rows =
        over_rationals_ ? orbits_.constituents(k) : std::vector{orbits_.list[k].row};
    for (std::size_t x = 0; x < generators_.size(); ++x) {
      arithmetic::Cyclotomic trace;
      for (const std::uint32_t row : rows) trace += orbits_.table.value(row, facts_.class_of(generators_[x], run_));
      if (trace != matrices[x].trace()) return false;
    }
    return true;
  }

  Written as_last_resort(std::size_t k) {
    const std::uint32_t row = orbits_.list[k].row;
    if (over_rationals_ || (facts_.order() > kLargestDenseOrder && !facts_.is_supersolvable())) {
      fail<LimitError>("found no way to write X.{}, of degree {}, {}; {} gives it", row + 1, orbits_.degree(k),
                       over_rationals_ ? "over the rationals" : "exactly",
                       over_rationals_ ? "--field real" : "--basis unitary");
    }
    ExactMatrices matrices = facts_.irreps(run_).exact(row).matrices;
    const AbelianField field = field_of_entries(matrices);
    return {std::move(matrices), field};
  }

  Facts& facts_;
  Orbits& orbits_;
  std::vector<groups::Element> generators_;
  bool over_rationals_;
  const Run& run_;
  std::vector<std::vector<std::uint32_t>> partitions_;
};

/// Before the work begins. The degrees rise.
void require_room_for(Facts& facts, std::span<const std::uint64_t> degrees) {
  const std::uint64_t limit = groups::symmetric_degree(facts.group()) != 0 || facts.is_supersolvable()
                                  ? kHighestNaturalDegree
                                  : kHighestLeastDegree;
  if (degrees.back() > limit) {
    const auto end = std::ranges::upper_bound(degrees, limit);
    fail<LimitError>("an exact irreducible of degree {} is beyond the limit of {} for this group; try --max-degree {}",
                     degrees.back(), limit, end == degrees.begin() ? limit : *(end - 1));
  }
  double entries = 0;
  for (const std::uint64_t degree : degrees) entries += static_cast<double>(degree * degree);
  require_memory(entries * static_cast<double>(facts.group().generators().size()) * 4 * sizeof(arithmetic::Cyclotomic),
                 "the dense matrices (--max-degree and --irrep choose fewer)");
}

representations::IrrepSet as_set(representations::DenseIrreps irreps, std::vector<representations::IrrepName> names,
                                 const IrrepChoice& choice) {
  for (const representations::DenseIrrep& irrep : irreps.irreps) {
    for (const auto& matrix : irrep.matrices) irreps.root_order = std::lcm(irreps.root_order, matrix.conductor());
  }
  representations::IrrepSet set = representations::IrrepSet::owning(std::move(irreps));
  set.set_names(std::move(names), chooses_all(choice));
  return set;
}

}  // namespace

std::vector<representations::SchurIndex> find_schur_indices(Facts& facts, const Run& run) {
  Orbits orbits(facts, run);
  std::vector<representations::SchurIndex> indices;
  Stage stage(run, "Schur indices", orbits.table.size(), "characters");
  for (const std::size_t k : orbits.of_row) {
    run.check_stop();
    indices.push_back(orbits.index(k));
    stage.advance();
  }
  return indices;
}

representations::IrrepSet least_field_irreps(Facts& facts, const IrrepChoice& choice, const Run& run) {
  Orbits orbits(facts, run);
  const auto rows = chosen_places(choice, orbits.table.size(), [&](std::size_t k) { return orbits.table.degrees[k]; });
  std::vector<std::uint64_t> degrees;
  std::vector<std::size_t> wanted;
  degrees.reserve(rows.size());
  for (const std::uint32_t row : rows) degrees.push_back(orbits.degree(wanted.emplace_back(orbits.of_row[row])));
  require_room_for(facts, degrees);
  const std::map<std::size_t, Written> written = Writer(facts, orbits, false, run).write(wanted);

  const std::vector<std::string> labels = point_labels(facts, run);
  representations::DenseIrreps irreps{.order = facts.order(), .irreps = {}, .basis = Basis::least_field};
  std::vector<representations::IrrepName> names;
  std::set<std::size_t> noted;
  for (const std::uint32_t row : rows) {
    const std::size_t k = orbits.of_row[row];
    const CharacterOrbit& orbit = orbits.list[k];
    const auto& [matrices, field, partition] = written.at(k);
    std::uint64_t unit = std::ranges::find(orbit.conjugates, row, [](const auto& one) { return one.second; })->first;
    while (std::gcd(unit, field.conductor()) != 1) unit += orbit.field.conductor();
    representations::DenseIrrep& irrep = irreps.irreps.emplace_back(representations::DenseIrrep{orbits.degree(k), {}});
    for (const auto& matrix : matrices) irrep.matrices.push_back(unit == 1 ? matrix : matrix.galois(unit));
    const bool is_least = field.degree() == orbits.least_field_degree(k);
    names.push_back({row, partition, labels.empty() ? "" : labels[row], field.name(), is_least});
    if (is_least || !noted.insert(k).second) continue;
    run.notice(
        fmt::format("irreducible {} is written over {}, of degree {}{}; no field of the least degree, {}, was found",
                    row, field.name(), field.degree(),
                    orbit.conjugates.size() > 1 ? ", as are its Galois conjugates" : "", orbits.least_field_degree(k)));
  }
  return as_set(std::move(irreps), std::move(names), choice);
}

std::vector<std::vector<std::uint32_t>> rational_characters(Facts& facts, std::uint64_t max_degree, const Run& run) {
  Orbits orbits(facts, run);
  std::vector<std::vector<std::uint32_t>> characters;
  for (const std::size_t k : orbits.by_rational_degree(max_degree)) characters.push_back(orbits.constituents(k));
  return characters;
}

representations::IrrepSet rational_irreps(Facts& facts, const IrrepChoice& choice, const Run& run) {
  Orbits orbits(facts, run);
  const std::vector<std::size_t> order = orbits.by_rational_degree(choice.indices.empty() ? choice.max_degree : 0);
  const auto places =
      chosen_places(choice, order.size(), [&](std::size_t k) { return orbits.rational_degree(order[k]); });
  std::vector<std::uint64_t> degrees;
  std::vector<std::size_t> wanted;
  degrees.reserve(places.size());
  for (const std::uint32_t place : places) degrees.push_back(orbits.rational_degree(wanted.emplace_back(order[place])));
  require_room_for(facts, degrees);
  std::map<std::size_t, Written> written = Writer(facts, orbits, true, run).write(wanted);

  representations::DenseIrreps irreps{.order = facts.order(), .irreps = {}, .basis = Basis::rational};
  std::vector<representations::IrrepName> names;
  for (std::size_t k = 0; k < places.size(); ++k) {
    Written& own = written.at(wanted[k]);
    irreps.irreps.push_back({degrees[k], std::move(own.matrices)});
    names.push_back({.index = places[k], .partition = own.partition, .characters = orbits.constituents(wanted[k])});
  }
  return as_set(std::move(irreps), std::move(names), choice);
}

ExactMatrices rational_matrices(Facts& facts, std::uint32_t row, const Run& run) {
  Orbits orbits(facts, run);
  const std::size_t k = orbits.of_row[row];
  return std::move(Writer(facts, orbits, true, run).write({&k, 1}).at(k).matrices);
}

}  // namespace isotype::facts
