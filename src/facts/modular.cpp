#include "facts/modular.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "facts/bases.hpp"
#include "facts/least_fields.hpp"
#include "irreps/finite_fields/field_laws.hpp"
#include "irreps/modular/modular_laws.hpp"
#include "irreps/modular/module_search.hpp"
#include "rationality/character_orbits.hpp"
#include "support/errors.hpp"

namespace isotype::facts {
namespace {

using arithmetic::FiniteField;
using arithmetic::SmallField;
using representations::BrauerCharacter;
using representations::FieldIrreps;
using representations::IrrepSet;
namespace modular = representations::modular;

constexpr std::size_t kMostRegularClasses = 3000;

bool descends(Facts& facts, std::uint64_t q) { return std::gcd(q, facts.order()) == 1 && facts.is_supersolvable(); }

representations::RegularClasses regular_classes(Facts& facts, std::uint64_t p, const Run& run) {
  const representations::CharacterTable& table = facts.characters(run);
  if (const std::size_t count = regular_columns(table, p).size(); count > kMostRegularClasses) {
    fail<LimitError>("the group has {} absolutely irreducible modules in characteristic {}, and the limit is {}", count,
                     p, kMostRegularClasses);
  }
  return {facts.group(), table, p, [&](groups::Element g) { return facts.class_of(g, run); }, run};
}

/// One of each regular class. A p-group needs no table, which may be far too large.
std::vector<groups::Element> regular_elements(Facts& facts, std::uint64_t p, const Run& run) {
  if (arithmetic::prime_part(facts.order(), p) == facts.order()) return {facts.group().identity()};
  const representations::CharacterTable& table = facts.characters(run);
  std::vector<groups::Element> regular;
  for (const std::uint32_t column : regular_columns(table, p)) regular.push_back(table.classes[column].representative);
  return regular;
}

/// What is beyond their limits is left to the tensor products.
modular::RationalModules rational_modules(Facts& facts, std::uint64_t p, const Run& run) {
  constexpr std::uint64_t kHighestDegree = 250;
  const auto characters = [&] {
    const representations::CharacterTable& table = facts.characters(run);
    const auto degree = [&](const std::vector<std::uint32_t>& rows) { return rows.size() * table.degrees[rows[0]]; };
    std::vector<std::vector<std::uint32_t>> small;
    for (const rationality::CharacterOrbit& orbit : rationality::character_orbits(table)) {
      std::vector<std::uint32_t>& rows = small.emplace_back();
      for (const auto& [unit, row] : orbit.conjugates) rows.push_back(row);
      if (degree(rows) > kHighestDegree) small.pop_back();
    }
    std::ranges::stable_sort(small, {}, degree);
    return small;
  };
  const auto reduction = [&, p](std::uint32_t row) -> std::optional<modular::Module> {
    try {
      modular::Module module;
      for (const arithmetic::CyclotomicMatrix& matrix : rational_matrices(facts, row, run)) {
        const arithmetic::ModularMatrix residues = arithmetic::CyclotomicResidues{p, 1, 1}.reduce(matrix).value();
        modular::PackedMatrix& packed = module.emplace_back(0, matrix.rows(), p);
        for (std::size_t i = 0; i < matrix.rows(); ++i) packed.append_rows({residues.row(i), matrix.rows(), p});
      }
      return module;
    } catch (const LimitError&) {
      return std::nullopt;
    }
  };
  return {characters, reduction};
}

/// A group's modules over GF(p).
class PrimeFieldSearch {
 public:
  PrimeFieldSearch(Facts& facts, std::uint64_t p, const Run& run)
      : facts_(facts),
        run_(run),
        table_(facts.characters(run)),
        classes_(regular_classes(facts, p, run)),
        lift_(
            facts.group(), classes_, [&](groups::Element g) { return facts.class_of(g, run); }, run) {}

  /// Finds all, but maybe for the characters of defect zero that `is_spared` picks. With a `max_degree` other than 0
  /// it splits smaller products, and may end without the rest.
  const modular::FoundModules& search(FunctionRef<bool(std::uint32_t)> is_spared, std::uint64_t max_degree,
                                      std::string_view remedy) {
    constexpr std::size_t kReachPerDegree = 20;
    const std::size_t limit = modular::largest_dimension(classes_.prime);
    const std::size_t modest = std::clamp(kReachPerDegree * std::min<std::size_t>(max_degree, limit), limit / 3, limit);
    modular::SearchGoal goal{{}, max_degree == 0 ? limit : modest, max_degree};
    const auto refuse = [&](const std::string& what) {
      fail<LimitError>("{} modulo {} is out of reach: modules are split up to the dimension {}{}", what, classes_.prime,
                       goal.reach, remedy);
    };
    const auto name = [&](std::uint32_t row) {
      return fmt::format("the irreducible of degree {}", table_.degrees[row]);
    };
    const bool can_spare = lift_.is_conway();
    for (std::uint32_t row = 0; row < table_.size(); ++row) {
      if (!has_defect_zero(table_, row, classes_.prime)) continue;
      if (!is_spared(row) && table_.degrees[row] > limit) refuse(name(row));
      if (can_spare && is_spared(row)) goal.spared.push_back(row);
    }
    found_ = search_modules(facts_.group(), table_, lift_, goal, rational_modules(facts_, classes_.prime, run_), run_);
    if (!found_.lacking.empty()) refuse(name(found_.lacking.front()));
    if (!found_.is_complete && max_degree == 0) refuse("the whole set of irreducibles");
    return found_;
  }

  const modular::FoundModules& found() const { return found_; }

  /// Of each module's absolutely irreducible parts, one module after the other.
  std::vector<BrauerCharacter> characters() {
    if (found_.eigenvalues.size() < found_.modules.size())
      found_.eigenvalues.push_back(lift_.eigenvalues(found_.modules.back(), run_));
    std::vector<BrauerCharacter> all;
    for (std::size_t k = 0; k < found_.modules.size(); ++k)
      std::ranges::move(lift_.characters(found_.modules[k], found_.eigenvalues[k], run_), std::back_inserter(all));
    return all;
  }

 private:
  Facts& facts_;
  const Run& run_;
  const representations::CharacterTable& table_;
  representations::RegularClasses classes_;
  modular::EigenvalueLift lift_;
  modular::FoundModules found_;
};

/// The number of a character's conjugates over GF(q).
std::uint64_t conjugates_over(const representations::CharacterTable& table, std::size_t row, std::uint64_t q) {
  std::uint64_t count = 1;
  for (const std::uint32_t place : table.row(row)) {
    const arithmetic::Cyclotomic& value = table.numbers[place];
    if (value.is_rational()) continue;
    std::uint64_t length = 1;
    for (auto image = value; (image = image.galois(q % value.conductor())) != value;) ++length;
    count = std::lcm(count, length);
  }
  return count;
}

struct PlacedModule {
  modular::FieldModule module;
  std::size_t field_degree;
  /// In the Brauer table, if the order is to follow that.
  std::size_t row = 0;
};

FieldIrreps laid_out(Facts& facts, const FiniteField& field, bool absolute, std::vector<PlacedModule> parts,
                     const Run& run) {
  std::ranges::sort(parts, [](const PlacedModule& a, const PlacedModule& b) {
    if (a.row != b.row) return a.row < b.row;
    return a.module.precedes(b.module) || (!b.module.precedes(a.module) && a.field_degree < b.field_degree);
  });
  FieldIrreps set{facts.order(), facts.group().generators().size(), absolute, true, {field}, {}, {}};
  std::vector<modular::FieldModule> modules;
  std::vector<std::uint32_t> places;
  for (PlacedModule& part : parts) {
    modules.push_back(std::move(part.module));
    places.push_back(std::ranges::find(set.fields, part.field_degree, &FiniteField::degree) - set.fields.begin());
    if (places.back() == set.fields.size())
      set.fields.push_back(FiniteField::standard(field.characteristic(), part.field_degree).value());
  }
  store_modules(modules, places, set);
  set.regular = regular_elements(facts, field.characteristic(), run);
  return set;
}

/// Over the field, or each over its character field. Those above a degree other than 0 are left out.
std::vector<PlacedModule> parts_of(std::span<const modular::SimpleModule> modules, const FiniteField& field,
                                   bool absolute, std::uint64_t max_degree) {
  std::map<std::size_t, SmallField> fields;
  std::vector<PlacedModule> parts;
  for (std::size_t earlier = 0; const modular::SimpleModule& module : modules) {
    const std::size_t e = module.field_degree();
    const std::size_t degree = absolute ? std::lcm(e, field.degree()) : field.degree();
    std::size_t place = std::exchange(earlier, earlier + e);
    if (max_degree != 0 && module.dimension() / std::gcd(e, degree) > max_degree) continue;
    if (FiniteField::words_of(module.prime(), degree) != 1) {
      fail<LimitError>("a character field is {}, and the limit here is a size below 2^63; leave out --absolute",
                       FiniteField::name_of(module.prime(), degree));
    }
    if (!fields.contains(degree)) fields.emplace(degree, FiniteField::standard(module.prime(), degree).value());
    for (modular::FieldModule& part : extend_scalars(module, fields.at(degree)))
      parts.push_back(
          {std::move(part), degree, absolute && fields.at(degree).definition().is_conway() ? place++ : SIZE_MAX});
  }
  return parts;
}

/// The parts come with their places in search.characters(). Without a Brauer table they are left to their entries.
void follow_brauer_table(Facts& facts, PrimeFieldSearch& search, std::uint64_t p, bool is_possible,
                         std::vector<PlacedModule>& parts, const Run& run) {
  std::vector<BrauerCharacter> characters;
  if (is_possible && std::ranges::find(parts, SIZE_MAX, &PlacedModule::row) == parts.end()) {
    try {
      characters = search.characters();
    } catch (const modular::UnknownConwayPolynomial&) {
    }
  }
  if (characters.empty()) {
    for (PlacedModule& part : parts) part.row = 0;
    return;
  }
  const representations::BrauerTable table = brauer_table(facts.characters(run), p, characters, run);
  for (PlacedModule& part : parts) part.row = table.row_of(characters[part.row]).value();
}

FieldIrreps by_meataxe(Facts& facts, const FiniteField& field, bool absolute, std::uint64_t max_degree,
                       const Run& run) {
  const std::uint64_t p = field.characteristic();
  if (arithmetic::prime_part(facts.order(), p) == facts.order()) {
    const std::vector<std::uint64_t> ones(facts.group().generators().size(), 1);
    return laid_out(facts, field, absolute, {{{1, 1, ones}, field.degree()}}, run);
  }
  const representations::CharacterTable& table = facts.characters(run);
  const auto is_spared = [&](std::uint32_t row) {
    return max_degree != 0 &&
           (table.degrees[row] > max_degree ||
            (!absolute && table.degrees[row] * conjugates_over(table, row, field.size()) > max_degree));
  };
  PrimeFieldSearch search(facts, p, run);
  const modular::FoundModules& found = search.search(
      is_spared, max_degree,
      max_degree == 0 ? "; --max-degree gives the smaller ones" : "; give a --max-degree below its degree");
  std::vector<PlacedModule> parts = parts_of(found.modules, field, absolute, max_degree);
  follow_brauer_table(facts, search, p, absolute && found.is_complete, parts, run);
  FieldIrreps set = laid_out(facts, field, absolute, std::move(parts), run);
  set.is_exhaustive = found.is_complete;
  if (!set.is_exhaustive) {
    run.notice(
        fmt::format("larger irreducibles modulo {} are out of reach, so it is not proved that there are no "
                    "others up to degree {}",
                    p, max_degree));
  }
  return set;
}

std::vector<BrauerCharacter> characters_by_meataxe(PrimeFieldSearch& search) {
  search.search([](std::uint32_t) { return true; }, 0,
                "; `isotype irreps --field P --max-degree N` gives the smaller ones");
  return search.characters();
}

void require_idempotents(Facts& facts, const FiniteField& field) {
  if (facts.order() % field.characteristic() != 0) return;
  fail(
      "the characteristic of {} divides the group's order {}, so an irreducible has no central idempotent and no "
      "isotypic projection; take a field of another characteristic",
      field.name(), facts.order());
}

}  // namespace

IrrepSet irreps_over(Facts& facts, std::uint64_t q, bool absolute, const IrrepChoice& choice, const Run& run) {
  const FiniteField field = FiniteField::of_size(q);
  IrrepSet all = descends(facts, q) ? IrrepSet(&facts.field_irreps(q, run, absolute))
                                    : IrrepSet::owning(by_meataxe(facts, field, absolute, choice.max_degree, run));
  if (chooses_all(choice)) return all;
  // Those that the MeatAxe left out have too high a degree, and are fewer than the classes.
  const bool is_cut = choice.max_degree != 0 && !descends(facts, q) && !choice.indices.empty();
  const std::size_t count =
      is_cut ? std::max(all.size(), regular_columns(facts.characters(run), field.characteristic()).size()) : all.size();
  const auto places =
      chosen_places(choice, count, [&](std::size_t k) { return k < all.size() ? all.degree(k) : SIZE_MAX; });
  std::vector<representations::IrrepName> names;
  names.reserve(places.size());
  for (const std::uint32_t k : places) names.push_back({k});
  IrrepSet some = IrrepSet::owning(all.as<FieldIrreps>()->part(places));
  some.set_names(std::move(names), false);
  return some;
}

// It is d / |G| times the sum of trace(g^-1) g, for the absolute degree d.
std::vector<std::uint64_t> field_idempotent(Facts& facts, const IrrepSet& set, std::size_t k, const Run& run) {
  const FieldIrreps& irreps = *set.as<FieldIrreps>();
  const FiniteField& base = irreps.fields.front();
  if (irreps.absolute) fail("an absolute set has no idempotents over {}; use irreps_over_field", base.name());
  require_idempotents(facts, base);
  if (descends(facts, base.size())) return facts.field_idempotent(base.size(), set.name(k).index, run);
  require_memory(1.0 * sizeof(std::uint64_t) * facts.order(), "an idempotent");
  const SmallField field(base);
  const std::uint64_t p = base.characteristic();
  const groups::Relators relators(facts.group(), run);
  modular::Module module = modular::stored_module(irreps, k, field);
  module.resize(irreps.generator_count);
  const modular::WordMatrices matrix_of(relators, std::move(module), run);
  const std::uint64_t scale = field.multiply(irreps.irreps[k].absolute_degree % p, field.inverse(facts.order() % p));
  std::vector<std::uint64_t> by_class;
  for (const representations::ConjugacyClass& found : facts.characters(run).classes) {
    const modular::PackedMatrix matrix = matrix_of(relators.word(facts.group().inverse(found.representative)));
    by_class.push_back(field.multiply(scale, modular::trace_over(field, matrix)));
  }
  std::vector<std::uint64_t> idempotent(facts.order());
  for (groups::Element g = 0; g < idempotent.size(); ++g) {
    run.check_stop();
    idempotent[g] = by_class[facts.class_of(g, run)];
  }
  return idempotent;
}

std::vector<std::uint64_t> field_idempotent(Facts& facts, std::uint64_t q, std::size_t k, const Run& run) {
  require_idempotents(facts, FiniteField::of_size(q));
  return field_idempotent(facts, irreps_over(facts, q, false, {.indices = {k}}, run), 0, run);
}

fourier::ExactConvolution exact_convolution_plan(Facts& facts, const Run& run) {
  if (facts.is_supersolvable()) return fourier::ExactConvolution(*facts.series(), run);
  return fourier::ExactConvolution(convolution_plan(facts, run));
}

representations::BrauerTable brauer_table(Facts& facts, std::uint64_t p, const Run& run) {
  if (p >> 63 != 0 || !arithmetic::is_prime(p))
    fail("{} is not a prime below 2^63; a Brauer table is taken modulo a prime, such as 2 or 7", p);
  const representations::CharacterTable& table = facts.characters(run);
  if (facts.order() % p != 0 || facts.is_supersolvable() || facts.derived_series(run).back() == 1)
    return brauer_table(table, p, {}, run);
  PrimeFieldSearch search(facts, p, run);
  return brauer_table(table, p, characters_by_meataxe(search), run);
}

std::optional<std::string> find_broken_field_law(Facts& facts, const IrrepSet& set, const Run& run) {
  const FieldIrreps& irreps = *set.as<FieldIrreps>();
  const std::uint64_t q = irreps.fields.front().size();
  if (!descends(facts, q)) {
    const std::vector<groups::Element> regular = regular_elements(facts, irreps.fields.front().characteristic(), run);
    return modular::find_broken_law({facts.group(), regular, run}, irreps, set.is_full(), run);
  }
  const FieldIrreps& all = set.is_full() ? irreps : facts.field_irreps(q, run, irreps.absolute);
  for (std::size_t k = 0; k < set.size() && !set.is_full(); ++k) {
    for (std::size_t x = 0; x < all.generator_count; ++x) {
      if (!std::ranges::equal(irreps.matrix(k, x), all.matrix(set.name(k).index, x)))
        return fmt::format("irreducible {} is not that of the full set", set.name(k).index);
    }
  }
  return find_broken_law(facts.series()->relations, facts.series()->user_generators, all, run);
}

// An ordinary character of defect zero stays irreducible (Brauer and Nesbitt). Each other row needs its module.
std::optional<std::string> find_broken_brauer_law(Facts& facts, const representations::BrauerTable& table,
                                                  const Run& run) {
  const representations::CharacterTable& ordinary = facts.characters(run);
  if (auto law = find_broken_law(ordinary, table, run)) return law;
  std::vector<bool> is_proved(table.columns.size());
  for (std::size_t character = 0; character < ordinary.size(); ++character) {
    const auto& parts = table.decomposition[character];
    if (has_defect_zero(ordinary, character, table.prime) && parts.size() == 1 && parts[0].multiplicity == 1)
      is_proved[parts[0].brauer_character] = true;
  }
  if (facts.order() % table.prime == 0) {
    PrimeFieldSearch search(facts, table.prime, run);
    for (const BrauerCharacter& character : characters_by_meataxe(search)) {
      if (const auto row = table.row_of(character)) is_proved[*row] = true;
    }
    const FiniteField field = FiniteField::of_size(table.prime);
    std::vector<PlacedModule> parts = parts_of(search.found().modules, field, false, 0);
    IrrepSet modules = IrrepSet::owning(laid_out(facts, field, false, std::move(parts), run));
    modules.set_names({}, false);
    if (auto law = find_broken_field_law(facts, modules, run)) return law;
  }
  const std::size_t row = std::find(is_proved.begin(), is_proved.end(), false) - is_proved.begin();
  if (row < is_proved.size()) return fmt::format("Brauer character {} belongs to no irreducible module", row + 1);
  return std::nullopt;
}

}  // namespace isotype::facts
