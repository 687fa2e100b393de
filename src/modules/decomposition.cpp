#include "modules/decomposition.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "modules/by_irreducibles.hpp"
#include "modules/listed_matrix_group.hpp"
#include "modules/scalar_restriction.hpp"
#include "modules/splitting.hpp"
#include "support/errors.hpp"
#include "support/memory.hpp"

namespace isotype::representations {
namespace decomposition {
namespace {

/// Exact entries, residues and work space, for each entry of a generator.
constexpr double kBytesPerEntry = 160;

/// A constituent is the image of an earlier one under E(n) -> E(n)^power, which fixes the module's entries.
struct GaloisOrigin {
  std::size_t source;
  std::uint64_t power;
};

/// For each wanted constituent, the first one of its Galois orbit. Places count within `wanted`.
std::vector<GaloisOrigin> galois_origins(const Constituents& constituents, std::span<const std::size_t> wanted) {
  std::map<std::vector<Cyclotomic>, std::size_t> open;
  for (std::size_t place = 0; place < wanted.size(); ++place)
    open.emplace(constituents.list()[wanted[place]].traces, place);
  std::vector<GaloisOrigin> origins(wanted.size());
  for (std::size_t place = 0; place < wanted.size(); ++place) {
    const std::vector<Cyclotomic>& traces = constituents.list()[wanted[place]].traces;
    if (!open.contains(traces)) continue;
    const std::uint64_t conductor = constituents.conductor(wanted[place]);
    if (arithmetic::euler_phi(conductor) > arithmetic::kMaxLiftedFieldDegree) {
      fail<LimitError>(
          "a basis needs the field of E({}), whose degree is beyond the limit of {}; --multiplicities does without it",
          conductor, arithmetic::kMaxLiftedFieldDegree);
    }
    for (std::uint64_t power = 1; power <= conductor; power += constituents.conductor()) {
      if (std::gcd(power, conductor) != 1) continue;
      std::vector<Cyclotomic> image = traces;
      for (Cyclotomic& trace : image) trace = trace.galois(power);
      if (const auto found = open.extract(image)) origins[found.mapped()] = {place, power};
    }
  }
  return origins;
}

/// `power` is given modulo `modulus`, and is extended to the field of the matrices.
IsotypicComponent galois_image(IsotypicComponent constituent, std::uint64_t power, std::uint64_t modulus) {
  const std::uint64_t conductor = conductor_of(constituent);
  while (std::gcd(power, conductor) != 1) power += modulus;
  for (auto* numbers : {&constituent.traces, &constituent.field}) {
    for (Cyclotomic& number : *numbers) number = number.galois(power);
  }
  for (auto* list : {&constituent.matrices, &constituent.subspace}) {
    for (PolynomialMatrix& matrix : *list) {
      for (CyclotomicMatrix& coefficient : matrix) coefficient = coefficient.galois(power);
    }
  }
  return constituent;
}

/// Splits the wanted constituents, each Galois orbit once.
class BasisFinder {
 public:
  BasisFinder(const Constituents& constituents, std::span<const std::size_t> wanted,
              const DecompositionOptions& options, const Run& run)
      : constituents_(constituents),
        wanted_(wanted),
        options_(options),
        run_(run),
        origins_(galois_origins(constituents, wanted)),
        results_(wanted.size()) {}

  std::vector<IsotypicComponent> find() {
    // Listing gives smaller entries than eigenvectors do, but may use roots of unity where none are needed.
    if (options_.method != Splitting::list) split_quickly(true);
    if (options_.method != Splitting::tree && any_open()) split_by_listing();
    split_quickly(false);
    for_each_open([&](std::size_t k, Random& random) { return split_by_commuting_element(constituents_, k, random); });
    run_.parallel(results_.size(), 1, [&](std::size_t place, std::size_t) {
      const auto [source, power] = origins_[place];
      if (source != place)
        results_[place] = galois_image(results_[source], power, constituents_.conductor(wanted_[source]));
    });
    return std::move(results_);
  }

 private:
  bool is_open(std::size_t place) const { return origins_[place].source == place && results_[place].subspace.empty(); }

  bool any_open() const {
    for (std::size_t place = 0; place < results_.size(); ++place) {
      if (is_open(place)) return true;
    }
    return false;
  }

  void split_quickly(bool rational_only) {
    for_each_open([&](std::size_t constituent, Random& random) -> std::optional<IsotypicComponent> {
      const IsotypicComponent& known = constituents_.list()[constituent];
      if (options_.method == Splitting::tree && known.degree > 1 && known.multiplicity > 1) return std::nullopt;
      return split_by_eigenvectors(constituents_, constituent, rational_only, random);
    });
  }

  void split_by_listing() {
    const std::optional<ListedMatrixGroup> group = ListedMatrixGroup::list(constituents_, options_.seed, run_);
    if (group)
      return for_each_open([&](std::size_t k, Random& random) { return group->split(constituents_, k, random); });
    if (options_.method == Splitting::list) {
      fail<LimitError>("the group has more elements than the limit of {} for listing it; leave out --method list",
                       kMaxListedMatrixGroup);
    }
  }

  void for_each_open(const std::function<std::optional<IsotypicComponent>(std::size_t, Random&)>& split) {
    std::vector<std::size_t> open;
    for (std::size_t place = 0; place < results_.size(); ++place) {
      if (is_open(place)) open.push_back(place);
    }
    Stage stage(run_, "finding the basis", open.size());
    run_.parallel(open.size(), 1, [&](std::size_t item, std::size_t) {
      const std::size_t place = open[item];
      Random random(options_.seed * kMaxDecomposedDegree + place);
      if (auto result = split(wanted_[place], random)) results_[place] = std::move(*result);
      stage.advance();
    });
  }

  const Constituents& constituents_;
  std::span<const std::size_t> wanted_;
  const DecompositionOptions& options_;
  const Run& run_;
  std::vector<GaloisOrigin> origins_;
  std::vector<IsotypicComponent> results_;
};

/// The constituents of a cyclotomic module whose entry in `multiplicities` is not 0.
Decomposition describe(const Constituents& constituents, std::span<const std::size_t> multiplicities,
                       const DecompositionOptions& options, const Run& run) {
  Decomposition result;
  result.words.assign(constituents.words().begin() + constituents.module().size(), constituents.words().end());
  std::vector<std::size_t> wanted;
  for (std::size_t k = 0; k < multiplicities.size(); ++k) {
    if (multiplicities[k] == 0) continue;
    wanted.push_back(k);
    result.constituents.push_back(constituents.list()[k]);
    result.constituents.back().multiplicity = multiplicities[k];
    result.degree += constituents.list()[k].degree * multiplicities[k];
  }
  if (!options.multiplicities_only) result.constituents = BasisFinder(constituents, wanted, options, run).find();
  return result;
}

Decomposition over_cyclotomic_field(const GivenRepresentation& given, const DecompositionOptions& options,
                                    const Run& run) {
  const ExactModule module = module_of(given);
  const Constituents constituents(module, options.seed, run);
  std::vector<std::size_t> multiplicities;
  for (const IsotypicComponent& constituent : constituents.list()) multiplicities.push_back(constituent.multiplicity);
  return describe(constituents, multiplicities, options, run);
}

Decomposition over_number_field(const GivenRepresentation& given, const DecompositionOptions& options, const Run& run) {
  ScalarRestriction restriction(given);
  const Constituents constituents(restriction.module(), options.seed, run);
  std::vector<std::size_t> multiplicities = restriction.multiplicities(constituents);
  Decomposition result = describe(constituents, multiplicities, options, run);
  std::erase(multiplicities, 0);
  if (!options.multiplicities_only) restriction.project(result.constituents, multiplicities);
  result.relation = restriction.relation();
  result.root = restriction.root();
  return result;
}

}  // namespace
}  // namespace decomposition

void check_decomposition_size(std::size_t generators, std::size_t size, std::size_t field_degree) {
  if (generators > kMaxDecomposedGenerators)
    fail<LimitError>("there are more generators than the limit of {}", kMaxDecomposedGenerators);
  if (size * field_degree > kMaxDecomposedDegree) {
    fail<LimitError>("the degree {}{} is beyond the limit of {}", size,
                     field_degree > 1 ? fmt::format(", times the field's degree {},", field_degree) : "",
                     kMaxDecomposedDegree);
  }
  const auto side = static_cast<double>(size * field_degree);
  require_memory(decomposition::kBytesPerEntry * static_cast<double>(generators + 2) * side * side,
                 "the decomposition");
}

void check_action_size(std::size_t generators, std::size_t points) {
  if (points > kMostDecomposedPoints)
    fail<LimitError>("{} points are beyond the limit of {}", points, kMostDecomposedPoints);
  check_decomposition_size(generators, points > kMaxDecomposedDegree ? 1 : points, 1);
}

Decomposition decompose(const GivenRepresentation& given, const DecompositionOptions& options, const Run& run) {
  using namespace decomposition;
  if (!given.generators.empty())
    check_decomposition_size(given.generators.size(), given.size(), given.field.empty() ? 1 : given.field.size() - 1);
  if (std::optional<Decomposition> found = by_irreducibles(given, options, run)) return std::move(*found);
  return given.field.empty() ? over_cyclotomic_field(given, options, run) : over_number_field(given, options, run);
}

bool has_plain_basis(const Decomposition& decomposition) {
  return std::ranges::all_of(decomposition.constituents,
                             [](const IsotypicComponent& constituent) { return constituent.subspace.size() == 1; });
}

}  // namespace isotype::representations
