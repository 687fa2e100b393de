#include "modules/proofs.hpp"

#include <set>

#include "arithmetic/integers.hpp"
#include "characters/tables/table_laws.hpp"
#include "modules/row_finder.hpp"
#include "modules/splitting.hpp"
#include "modules/words.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace decomposition {
namespace {

using Law = std::optional<std::string>;

CyclotomicResidues random_residues(std::uint64_t root_order, Random& random) {
  constexpr std::uint64_t kLeast = std::uint64_t{1} << 59;
  return CyclotomicResidues::below(root_order, kLeast + random() % kLeast);
}

Law law_of_irreducible(const RowFinder& finder, const ExactModule& matrices, std::span<const std::uint32_t> rows,
                       Random& random, const Run& run) {
  std::uint64_t roots = finder.root_order();
  for (const CyclotomicMatrix& matrix : matrices) roots = joint_root_order(roots, matrix.conductor());
  CyclotomicResidues residues{};
  ModularModule module;
  while (module.empty()) module = (residues = random_residues(roots, random)).reduce(matrices).value_or(module);
  if (!finder.is_representation(module, random)) return "breaks a relation of the group";
  std::vector<std::uint32_t> found;
  for (const ModularComponent& part : split_module(module, random, run).value_or(std::vector<ModularComponent>())) {
    const std::optional<std::uint32_t> row = finder.row_of(part.irreducible, residues);
    if (!row) return "has traces that are no character";
    found.insert(found.end(), part.copies.size(), *row);
  }
  std::ranges::sort(found);
  if (found.size() > rows.size()) return "is reducible";
  return std::ranges::equal(found, rows) ? Law() : "has the traces of another character";
}

/// A map to a prime field, with images of the variables x and y.
struct Specialization {
  CyclotomicResidues residues;
  std::uint64_t x = 0;
  std::uint64_t y = 0;

  ModularMatrix at(const PolynomialMatrix& polynomial, std::uint64_t point) const {
    ModularMatrix value(polynomial[0].rows(), polynomial[0].columns(), residues.prime);
    for (std::size_t power = 0; power < polynomial.size(); ++power) {
      const std::optional<ModularMatrix> coefficient = residues.reduce(polynomial[power]);
      if (!coefficient) fail<RunError>("the proof met a prime that divides a denominator; run it again");
      value.add_multiple(*coefficient, arithmetic::power_mod(point, power, residues.prime));
    }
    return value;
  }

  bool take_root(const arithmetic::CyclotomicPolynomial& polynomial, std::uint64_t& root) const {
    if (polynomial.empty()) return true;
    arithmetic::ModularVector coefficients;
    for (const Cyclotomic& coefficient : polynomial) coefficients.push_back(residues.reduce(coefficient).value_or(0));
    const auto roots = arithmetic::ModularPolynomial(residues.prime, std::move(coefficients)).roots();
    if (!roots.empty()) root = roots.front().value;
    return !roots.empty();
  }
};

class DecompositionProof {
 public:
  DecompositionProof(const GivenRepresentation& given, const Decomposition& result, const Run& run)
      : given_(given), result_(result), run_(run), random_(std::random_device()()) {
    for (const PolynomialMatrix& generator : given.generators) {
      for (const CyclotomicMatrix& matrix : generator) roots_ = joint_root_order(roots_, matrix.conductor());
    }
    for (const Cyclotomic& coefficient : result.relation) roots_ = joint_root_order(roots_, coefficient.conductor());
    if (result.group != nullptr) finder_.emplace(*result.group, run);
  }

  Law check(const IsotypicComponent& constituent) {
    specialize(constituent);
    ModularModule irreducible;
    for (const PolynomialMatrix& matrix : constituent.matrices) irreducible.push_back(map_.at(matrix, map_.y));
    if (!has_copies(constituent, irreducible)) return "has a subspace that does not consist of its copies";
    for (std::size_t k = 0; k < constituent.traces.size(); ++k) {
      const std::uint64_t trace = k < irreducible.size()
                                      ? irreducible[k].trace()
                                      : evaluate(irreducible, result_.words[k - irreducible.size()]).trace();
      if (map_.residues.reduce(constituent.traces[k]) != trace) return "does not have its traces";
    }
    if (!finder_) {
      const auto parts = split_module(irreducible, random_, run_);
      return parts && parts->size() == 1 && parts->front().copies.size() == 1 ? Law() : "is reducible";
    }
    ExactModule matrices;
    for (const PolynomialMatrix& matrix : constituent.matrices) matrices.push_back(matrix[0]);
    return law_of_irreducible(*finder_, matrices, constituent.characters, random_, run_);
  }

 private:
  /// The last map is kept if it will do, since the given matrices are large.
  void specialize(const IsotypicComponent& constituent) {
    std::uint64_t roots = joint_root_order(roots_, conductor_of(constituent));
    for (const Cyclotomic& trace : constituent.traces) roots = joint_root_order(roots, trace.conductor());
    if (map_.residues.root_order % roots == 0 && map_.residues.prime != 0 && map_.take_root(constituent.field, map_.y))
      return;
    do {
      run_.check_stop();
      map_.residues = random_residues(roots, random_);
    } while (!map_.take_root(result_.relation, map_.x) || !map_.take_root(constituent.field, map_.y));
    module_.clear();
    for (std::size_t g = 0; g < given_.generators.size() && given_.permutations.empty(); ++g)
      module_.push_back(map_.at(given_.generators[g], map_.x));
  }

  arithmetic::ModularVector times_generator(std::span<const std::uint64_t> vector, std::size_t g) const {
    if (given_.permutations.empty()) return vector * module_[g];
    arithmetic::ModularVector image(vector.size());
    for (std::size_t point = 0; point < vector.size(); ++point) image[given_.permutations[g][point]] = vector[point];
    return image;
  }

  bool has_copies(const IsotypicComponent& constituent, const ModularModule& irreducible) {
    const std::uint64_t prime = map_.residues.prime;
    ModularMatrix basis(constituent.degree * constituent.multiplicity, given_.size(), prime);
    for (std::size_t power = 0; power < constituent.subspace.size(); ++power)
      basis.add_multiple(map_.at(constituent.subspace[power], map_.x), arithmetic::power_mod(map_.y, power, prime));
    ModularMatrix mixture(constituent.multiplicity, constituent.degree, prime);
    for (std::uint64_t& entry : mixture.entries()) entry = random_() % prime;
    for (std::size_t g = 0; g < irreducible.size(); ++g) {
      if (times_generator(mixture.entries() * basis, g) != (mixture * irreducible[g]).entries() * basis) return false;
    }
    return basis.rank() == basis.rows();
  }

  const GivenRepresentation& given_;
  const Decomposition& result_;
  const Run& run_;
  Random random_;
  std::uint64_t roots_ = 1;
  std::optional<RowFinder> finder_;
  Specialization map_{};
  ModularModule module_;
};

}  // namespace
}  // namespace decomposition

std::optional<std::string> find_broken_law(facts::Facts& facts, const IrrepSet& set, const Run& run) {
  using namespace decomposition;
  if (facts.group().generators().empty()) return set.size() == 1 && set.degree(0) == 1 ? Law() : "the group is trivial";
  if (Law law = find_broken_law(facts.characters(run))) return law;
  if (set.is_full() && set.basis() != Basis::rational && set.size() != facts.characters(run).size())
    return "there are not as many irreducibles as classes";
  const RowFinder finder(facts, run);
  std::vector<Law> laws(set.size());
  Stage stage(run, "proving", set.size(), "irreducibles");
  run.parallel(set.size(), 1, [&](std::size_t k, std::size_t /*end*/) {
    Random random(std::random_device{}());
    IrrepName name = set.name(k);
    if (name.characters.empty()) name.characters.push_back(static_cast<std::uint32_t>(name.index));
    if (const Law law = law_of_irreducible(finder, set.exact(k).matrices, name.characters, random, run))
      laws[k] = fmt::format("irreducible {} {}", name.index, *law);
    stage.advance();
  });
  const auto broken = std::ranges::find_if(laws, &Law::has_value);
  return broken == laws.end() ? Law() : *broken;
}

std::optional<std::string> find_broken_law(const GivenRepresentation& given, const Decomposition& decomposition,
                                           const Run& run) {
  decomposition::DecompositionProof proof(given, decomposition, run);
  std::set<std::vector<arithmetic::Cyclotomic>> characters;
  std::size_t filled = 0;
  Stage stage(run, "proving", decomposition.constituents.size(), "constituents");
  for (const IsotypicComponent& constituent : decomposition.constituents) {
    run.check_stop();
    const std::size_t k = characters.size();
    if (const auto law = proof.check(constituent)) return fmt::format("constituent {} {}", k, *law);
    if (!characters.insert(constituent.traces).second) return fmt::format("constituent {} repeats another", k);
    filled += constituent.degree * constituent.multiplicity;
    stage.advance();
  }
  if (filled != given.size()) return "the constituents do not fill the module";
  return std::nullopt;
}

}  // namespace isotype::representations
