#include "rationality/form_search.hpp"

#include <algorithm>
#include <set>

namespace isotype::rationality {
namespace {

using representations::SchurIndex;

/// For each homomorphism from a group of units modulo n to Z/m, its value at each unit.
std::vector<std::vector<std::uint64_t>> dirichlet_characters(const Units& group, std::uint64_t n, std::uint64_t m) {
  std::vector<std::vector<std::uint64_t>> characters{std::vector<std::uint64_t>(n)};
  Units known{1};
  for (const std::uint64_t unit : group) {
    const std::size_t before = known.size();
    const std::size_t order = arithmetic::extend_units(known, unit, n);
    if (order == 1) continue;
    const std::uint64_t power = arithmetic::power_mod(unit, order, n);
    for (std::vector<std::uint64_t>& values : std::exchange(characters, {})) {
      for (std::uint64_t value = 0; value < m; ++value) {
        if (value * order % m != values[power]) continue;
        for (std::size_t k = before; k < known.size(); ++k) values[known[k]] = (values[known[k - before]] + value) % m;
        characters.push_back(values);
      }
    }
  }
  return characters;
}

/// In a supersolvable group, the lowest element in the chief series always gives a normal step. The end then induces
/// to chi, and its movers give every automorphism over chi's field.
SubgroupCharacter climb_series(const ListedSubgroup& within, const groups::ChiefSeries& series,
                               const ReducedCharacter& chi) {
  std::vector<Place> candidates;
  for (Element g = 0; g < within.listed().order(); ++g) candidates.push_back(within.listed().place(series.to_user(g)));
  for (SubgroupCharacter pair = within.trivial();;) {
    const auto x = std::ranges::find_if(candidates, [&](Place y) { return !pair.contains(y); });
    if (x == candidates.end()) return pair;
    const SubgroupCharacter::Step step = pair.step_towards(*x, 0);
    const auto order_of = [&](const auto& one) { return ~std::gcd(one.exponent, within.analysed().exponent()); };
    pair.extend(step, std::ranges::min(pair.extensions_in(chi, step), {}, order_of).exponent);
    candidates = pair.stabilizer(std::move(candidates), pair.generators().size() - 1);
  }
}

class FormSearch {
 public:
  FormSearch(ListedSubgroups& subgroups, const CharacterOrbit& orbit, const SchurIndex& index)
      : subgroups_(subgroups), orbit_(orbit), index_(index) {}

  std::optional<Form> find() {
    constexpr std::size_t kRounds = 4;
    constexpr std::size_t kFirstClimbs = 24;
    // A small group's one ground gets all the climbs. A large group's grounds are costly to list, and are met in turn.
    for (std::size_t round = 0, climbs = kFirstClimbs; round < kRounds; ++round, climbs *= 4) {
      for (std::size_t place = 0; place < subgroups_.hunting_grounds(); ++place) {
        ListedSubgroup* within = subgroups_.hunting_ground(place);
        if (within == nullptr) continue;
        hunt(*within, place == 0 ? climbs : kFirstClimbs, round == 0);
        if (auto form = try_pairs(DescentNumbers::roots)) return form;
      }
      if (auto form = try_pairs(DescentNumbers::cyclotomic)) return form;
    }
    if (auto form = try_pairs(DescentNumbers::gauss_sums)) return form;
    if (pairs_.empty()) return std::nullopt;
    return Form{orbit_.field.with_root(pairs_.front().pair.root_order()), pairs_.front().pair};
  }

 private:
  struct Candidate {
    GaloisPair pair;
    /// Of lambda's values over chi's.
    std::size_t degree;
    /// With each kind of numbers.
    std::array<bool, 3> is_tried = {};
  };

  void hunt(ListedSubgroup& within, std::size_t climbs, bool is_first) {
    const ReducedCharacter chi = within.restricted(orbit_.row);
    const groups::ChiefSeries* series = within.listed().source().chief_series();
    if (is_first && series != nullptr) add(within, climb_series(within, *series, chi), chi);
    std::vector<const SubgroupCharacter*> starts;
    for (const SubgroupCharacter& start : within.starts()) {
      if (start.multiplicity_in(chi) > 0) starts.push_back(&start);
    }
    // A large subgroup gives a short vector, and so less work for a large lattice. A small lattice takes any.
    constexpr std::size_t kSmallDegree = 12;
    for (std::size_t k = 0; k < climbs; ++k) {
      if (!pairs_.empty() && pairs_.front().degree == index_.global() && chi.degree() <= kSmallDegree) return;
      const bool has_start = k % 2 == 1 && !starts.empty();
      add(within, climb(within.analysed(), has_start ? *starts[k / 2 % starts.size()] : within.trivial(), chi, random_),
          chi);
    }
  }

  void add(const ListedSubgroup& within, SubgroupCharacter pair, const ReducedCharacter& chi) {
    constexpr std::size_t kMostPairs = 64;
    if (pair.multiplicity_in(chi) != 1 || !seen_.emplace(&within, pair.fingerprint()).second) return;
    const std::size_t degree = orbit_.field.galois_group(pair.character_order()).size();
    const std::vector<Mover> movers = find_movers(within, pair, representations::all_places(within.listed()));
    const auto rank = [](const Candidate& one) { return std::pair(one.degree, ~one.pair.subgroup_order()); };
    Candidate candidate{GaloisPair(within, std::move(pair), movers), degree};
    const auto place = std::ranges::upper_bound(pairs_, rank(candidate), {}, rank);
    pairs_.insert(place, std::move(candidate));
    if (pairs_.size() > kMostPairs) pairs_.pop_back();
  }

  std::optional<Form> try_pairs(DescentNumbers numbers) {
    const bool has_gauss_sums = numbers == DescentNumbers::gauss_sums;
    const std::uint64_t largest_system = has_gauss_sums ? 300 : 600;
    if (pairs_.empty()) return std::nullopt;
    if (const GaloisPair& best = pairs_.front().pair; pairs_.front().degree == index_.global())
      return Form{orbit_.field.with_root(best.root_order()), best};
    if (fields_.empty()) fields_ = splitting_fields(orbit_.field, index_, subgroups_.table().order);
    struct Trial {
      std::uint64_t modulus;
      const GaloisPair* pair;
      const AbelianField* field;
    };
    std::vector<Trial> trials;
    for (Candidate& candidate : pairs_) {
      if (std::exchange(candidate.is_tried[static_cast<std::size_t>(numbers)], true)) continue;
      const std::uint64_t n = candidate.pair.root_order();
      for (const AbelianField& field : fields_) {
        if (!candidate.pair.has_all(field.galois_group(n))) continue;
        for (const std::uint64_t factor : {1, 2, 3, 5}) {
          const std::uint64_t modulus = factor * std::lcm(std::lcm(n, 2), field.conductor());
          if (numbers != DescentNumbers::roots ? modulus <= largest_system : factor == 1)
            trials.push_back({modulus, &candidate.pair, &field});
        }
      }
    }
    std::ranges::stable_sort(trials, {}, [](const Trial& trial) { return arithmetic::euler_phi(trial.modulus); });
    trials.resize(std::min<std::size_t>(trials.size(), has_gauss_sums ? 6 : 40));
    for (const auto& [modulus, pair, field] : trials) {
      auto descent = find_descent(*pair, *field, modulus, numbers, subgroups_.run());
      if (descent) return Form{*field, *pair, std::move(descent)};
    }
    return std::nullopt;
  }

  ListedSubgroups& subgroups_;
  const CharacterOrbit& orbit_;
  const SchurIndex& index_;
  std::minstd_rand random_;
  std::vector<AbelianField> fields_;
  /// The best first.
  std::vector<Candidate> pairs_;
  std::set<std::pair<const ListedSubgroup*, std::uint64_t>> seen_;
};

}  // namespace

std::vector<AbelianField> splitting_fields(const AbelianField& centre, const SchurIndex& index, std::uint64_t order) {
  constexpr std::size_t kMostFields = 6;
  constexpr std::uint64_t kLargestConductor = 400;
  const std::uint64_t degree = index.global();
  if (degree == 1) return {centre};
  std::vector<AbelianField> fields;
  std::set<std::uint64_t> moduli;
  // Those within the field of the group's own roots of unity come first.
  for (const bool is_foreign : {false, true}) {
    const std::size_t enough = fields.size() + kMostFields;
    for (std::uint64_t n = 3; n <= kLargestConductor && fields.size() < enough; ++n) {
      if (n % 4 == 2 || (order % n != 0) != is_foreign) continue;
      const std::uint64_t modulus = std::lcm(n, centre.conductor());
      if (!moduli.insert(modulus).second) continue;
      for (const std::vector<std::uint64_t>& values :
           dirichlet_characters(centre.galois_group(modulus), modulus, degree)) {
        const AbelianField field(modulus,
                                 [&](std::uint64_t unit) { return values[unit] == 0 && centre.is_fixed_by(unit); });
        const auto splits = [&](const auto& local) {
          return field.local_degree(local.first) % (local.second * centre.local_degree(local.first)) == 0;
        };
        if (field.degree() == degree * centre.degree() && std::ranges::all_of(index.local, splits) &&
            std::ranges::count(fields, field) == 0) {
          fields.push_back(field);
        }
      }
    }
  }
  return fields;
}

std::optional<Form> find_form(ListedSubgroups& subgroups, const CharacterOrbit& orbit, const SchurIndex& index) {
  return FormSearch(subgroups, orbit, index).find();
}

}  // namespace isotype::rationality
