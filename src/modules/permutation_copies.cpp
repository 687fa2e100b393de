#include "modules/permutation_copies.hpp"

#include <numeric>

#include "arithmetic/monomial.hpp"
#include "modules/constituents.hpp"
#include "modules/model_copies.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

constexpr std::uint64_t kLargestTabledRoots = 1 << 20;

std::uint64_t conductor_of_model(const ExactModule& model) {
  std::uint64_t conductor = 1;
  for (const CyclotomicMatrix& matrix : model) conductor = joint_root_order(conductor, matrix.conductor());
  return conductor;
}

/// For each column, the row and the power of E(order) of its one entry. Empty unless the matrix is of that kind.
std::vector<std::pair<std::uint32_t, std::uint32_t>> monomial_columns(const CyclotomicMatrix& matrix,
                                                                      std::uint64_t order) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> columns(matrix.rows());
  std::size_t count = 0;
  for (std::size_t k = 0; k < matrix.entries().size(); ++k) {
    const Cyclotomic& entry = matrix.entries()[k];
    if (entry.is_zero()) continue;
    const auto& [exponent, coefficient] = entry.terms().front();
    if (entry.terms().size() > 1 || (coefficient != 1 && coefficient != -1) || ++count > columns.size()) return {};
    const std::uint64_t power = exponent * (order / entry.conductor()) + (coefficient == 1 ? 0 : order / 2);
    columns[k % columns.size()] = {k / columns.size(), power % order};
  }
  return columns;
}

CyclotomicMatrix without_denominators(const CyclotomicMatrix& matrix) {
  arithmetic::Rational factor = 1;
  for (const Cyclotomic& entry : matrix.entries()) {
    for (const arithmetic::CyclotomicTerm& term : entry.terms()) factor *= (term.coefficient * factor).denominator();
  }
  return matrix.scaled(factor);
}

}  // namespace

PermutationCopies::PermutationCopies(std::span<const groups::Permutation> generators, const Run& run)
    : run_(run), places_(generators.front().size(), groups::Listing::kOutside) {
  for (const groups::Permutation& images : generators) inverses_.push_back(groups::permutation_inverse(images));
  for (std::uint32_t point = 0; point < places_.size(); ++point) {
    if (places_[point] != groups::Listing::kOutside) continue;
    groups::Listing orbit(places_.size(), point, inverses_.size(),
                          [&](groups::Element x, std::size_t g) { return inverses_[g][x]; });
    for (const std::uint32_t member : orbit.members) places_[member] = orbit.places[member];
    orbits_.push_back({std::move(orbit.members), std::move(orbit.steps)});
  }
}

CyclotomicMatrix PermutationCopies::of(const ExactModule& model, std::size_t multiplicity) {
  const std::size_t rank = multiplicity * model.front().rows();
  CyclotomicMatrix basis;
  // Over the rationals there may be more homomorphisms than copies, so one that adds nothing is passed over.
  const bool may_repeat = multiplicity > 1 && model.front().rows() > 1 && conductor_of_model(model) == 1;
  const auto residues = may_repeat ? CyclotomicResidues::below(1) : CyclotomicResidues{2, 1, 1};
  arithmetic::ModularSubspace sum(places_.size(), residues.prime);
  const auto take = [&](CyclotomicMatrix copy) {
    const std::optional<ModularMatrix> reduced = may_repeat ? residues.reduce(copy) : std::nullopt;
    if (may_repeat && !(reduced && add_submodule(*reduced, sum))) return true;
    if (basis.rows() > 0) basis.append_rows(copy);
    if (basis.rows() == 0) basis = std::move(copy);
    return basis.rows() < rank;
  };
  if (!list_monomial(model, take)) list_dense(model, take);
  if (basis.rows() != rank) fail<RunError>("an irreducible has fewer copies than its character says");
  return basis;
}

bool PermutationCopies::list_monomial(const ExactModule& model, Sink take) {
  constexpr std::uint32_t kUnseen = UINT32_MAX;
  const std::uint64_t order = std::lcm(conductor_of_model(model), std::uint64_t{2});
  if (order > kLargestTabledRoots) return false;
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> columns;
  for (const CyclotomicMatrix& matrix : model) {
    if (columns.emplace_back(monomial_columns(matrix, order)).empty()) return false;
  }
  std::vector<Cyclotomic>& roots = roots_[order];
  roots.resize(order);
  // The entries fall into orbits. Each orbit is one homomorphism, unless it gives some entry two values.
  const std::size_t size = places_.size();
  std::vector<std::uint32_t> exponents(model.front().rows() * size, kUnseen);
  for (std::size_t start = 0; start < exponents.size(); ++start) {
    if (exponents[start] != kUnseen) continue;
    std::vector<std::size_t> entries{start};
    exponents[start] = 0;
    bool is_consistent = true;
    for (std::size_t k = 0; k < entries.size(); ++k) {
      for (std::size_t g = 0; g < model.size(); ++g) {
        const auto [row, power] = columns[g][entries[k] / size];
        const std::size_t next = row * size + inverses_[g][entries[k] % size];
        const auto exponent = static_cast<std::uint32_t>((exponents[entries[k]] + power) % order);
        if (exponents[next] == kUnseen) exponents[entries.emplace_back(next)] = exponent;
        is_consistent = is_consistent && exponents[next] == exponent;
      }
    }
    if (!is_consistent) continue;
    CyclotomicMatrix copy(model.front().rows(), size);
    for (const std::size_t entry : entries) {
      Cyclotomic& root = roots[exponents[entry]];
      if (root.is_zero()) root = Cyclotomic::root(order, exponents[entry]);
      copy.entries()[entry] = root;
    }
    if (!take(std::move(copy))) break;
  }
  return true;
}

void PermutationCopies::list_dense(const ExactModule& model, Sink take) {
  ExactModule transposes;
  for (const CyclotomicMatrix& matrix : model) transposes.push_back(matrix.transposed());
  const std::uint64_t conductor = conductor_of_model(model);
  // Far from the primes that the lift takes.
  auto witness = CyclotomicResidues::below(conductor, std::uint64_t{1} << 59);
  ModularModule reduced;
  for (; (reduced = witness.reduce(transposes).value_or(ModularModule())).empty();) witness = witness.next();
  for (const Orbit& orbit : orbits_) {
    const ModularMatrix expected = fixed_vectors(orbit, reduced);
    if (expected.rows() == 0) continue;
    const auto image = [&](const CyclotomicResidues& residues) {
      const std::optional<ModularModule> other = residues.reduce(transposes);
      return other ? std::optional(fixed_vectors(orbit, *other)) : std::nullopt;
    };
    const std::optional<CyclotomicMatrix> fixed =
        arithmetic::lift_matrix({conductor, conductor}, image,
                                [&](const CyclotomicMatrix& found) { return witness.reduce(found) == expected; });
    if (!fixed) fail<LimitError>("the entries of the basis are too large; --multiplicities does without it");
    for (std::size_t row = 0; row < fixed->rows(); ++row) {
      if (!take(spread(orbit, without_denominators(fixed->row_range(row, 1)), transposes))) return;
    }
  }
}

/// A random vector of the space so far is carried along the orbit. Where it comes back changed, that loop is an element
/// of the stabilizer which cuts the space down. The result is in reduced echelon form.
ModularMatrix PermutationCopies::fixed_vectors(const Orbit& orbit, const ModularModule& transposes) {
  const std::uint64_t prime = transposes.front().prime();
  ModularMatrix space = ModularMatrix::identity(transposes.front().rows(), prime);
  const auto carried_to = [&](groups::Place place) {
    std::vector<std::uint32_t> path;
    for (; place != 0; place = orbit.steps[place].parent) path.push_back(orbit.steps[place].generator);
    ModularMatrix moved = space;
    for (; !path.empty(); path.pop_back()) moved = moved * transposes[path.back()];
    return moved;
  };
  const auto cut = [&] {
    arithmetic::ModularVector mixture(space.rows());
    for (std::uint64_t& factor : mixture) factor = random_() % prime;
    std::vector<arithmetic::ModularVector> vectors{mixture * space};
    for (groups::Place place = 0; place < orbit.points.size(); ++place) {
      run_.check_stop();
      for (std::size_t g = 0; g < transposes.size(); ++g) {
        const groups::Place next = places_[inverses_[g][orbit.points[place]]];
        const arithmetic::ModularVector image = vectors[place] * transposes[g];
        if (next == vectors.size()) vectors.push_back(image);
        if (vectors[next] == image) continue;
        ModularMatrix difference = carried_to(place) * transposes[g];
        difference.add_multiple(carried_to(next), prime - 1);
        space = difference.left_kernel() * space;
        return true;
      }
    }
    return false;
  };
  while (space.rows() > 0 && cut()) run_.check_stop();
  if (space.rows() > 0) space.echelonize();
  return space;
}

/// A whole level of the orbit's tree is moved by one product, and every edge is checked exactly.
CyclotomicMatrix PermutationCopies::spread(const Orbit& orbit, const CyclotomicMatrix& first,
                                           const ExactModule& transposes) const {
  const std::size_t degree = first.columns();
  CyclotomicMatrix columns = first;
  for (std::size_t done = 0; done < columns.rows();) {
    run_.check_stop();
    const CyclotomicMatrix level = columns.row_range(done, columns.rows() - done);
    ExactModule images;
    for (const CyclotomicMatrix& matrix : transposes) images.push_back(level * matrix);
    for (std::size_t k = 0; k < level.rows(); ++k, ++done) {
      for (std::size_t g = 0; g < images.size(); ++g) {
        const groups::Place next = places_[inverses_[g][orbit.points[done]]];
        if (next == columns.rows()) columns.append_rows(images[g].row_range(k, 1));
        if (!std::ranges::equal(columns.entries().subspan(next * degree, degree),
                                images[g].entries().subspan(k * degree, degree)))
          fail<RunError>("a vector is not fixed by the stabilizer of its point");
      }
    }
  }
  CyclotomicMatrix copy(degree, places_.size());
  for (std::size_t place = 0; place < columns.rows(); ++place) {
    for (std::size_t row = 0; row < degree; ++row) copy(row, orbit.points[place]) = std::move(columns(place, row));
  }
  return copy;
}

}  // namespace isotype::representations::decomposition
