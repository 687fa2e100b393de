#include "irreps/exact/pasting.hpp"

#include <algorithm>
#include <random>

#include "support/memory.hpp"

namespace isotype::representations {
namespace {

using arithmetic::ModularMatrix;
using arithmetic::ModularSubspace;
using arithmetic::ModularVector;

/// Up to this dimension findfree starts from u = 0, as in the paper, which keeps u sparse. Each of its k steps is a
/// whole spin, so above it u starts as a seeded vector of zeros and ones, which seldom leaves a step to take.
constexpr std::size_t kLargestSparseStart = 160;

struct PastedModule {
  PastedModule(std::span<const ModularModule* const> parts, const Run& job) : summands(parts), run(job) {
    for (const ModularModule* summand : summands) dimension += summand->front().rows();
  }

  std::size_t generator_count() const { return summands.front()->size(); }
  std::uint64_t prime() const { return summands.front()->front().prime(); }
  ModularVector operator()(std::span<const std::uint64_t> vector, std::size_t generator) const {
    return act_on_sum(summands, vector, generator);
  }

  std::span<const ModularModule* const> summands;
  const Run& run;
  std::size_t dimension = 0;
};

/// N + Au, and vectors that span it together with N.
struct Closure {
  ModularSubspace subspace;
  ModularMatrix added;
};

Closure closure_with(const PastedModule& module, ModularSubspace free, const ModularVector& u, std::size_t degree) {
  const std::size_t enough = free.dimension() + degree * degree;
  ModularMatrix added = spin(u, module, module.generator_count(), free, enough, module.run).basis;
  return {std::move(free), std::move(added)};
}

/// Step 3 of findfree, until u is a free generator modulo N. By Lemma 5.1 some u + i e_j with i <= k raises the rank.
/// The search for j goes on where the last one stopped.
std::optional<Closure> add_free_generator(const PastedModule& module, const ModularSubspace& free, ModularVector u,
                                          std::size_t degree) {
  Closure closure = closure_with(module, free, u, degree);
  for (std::size_t j = 0, failures = 0; closure.added.rows() < degree * degree; j = (j + 1) % u.size()) {
    const std::size_t i = 1 + failures++ / u.size();
    if (i > degree) return std::nullopt;
    ModularVector changed = u;
    changed[j] += i;
    Closure trial = closure_with(module, free, changed, degree);
    if (trial.added.rows() <= closure.added.rows()) continue;
    closure = std::move(trial);
    u = std::move(changed);
    failures = 0;
  }
  return closure;
}

/// A basis of the free submodule of codimension k.
std::optional<ModularMatrix> findfree(const PastedModule& module, std::size_t degree) {
  std::minstd_rand random;
  ModularSubspace free(module.dimension, module.prime());
  ModularMatrix basis(0, module.dimension, module.prime());
  while (basis.rows() + degree < module.dimension) {
    ModularVector u(module.dimension);
    if (u.size() > kLargestSparseStart) std::ranges::generate(u, [&] { return random() % 2; });
    std::optional<Closure> closure = add_free_generator(module, free, std::move(u), degree);
    if (!closure) return std::nullopt;
    basis.append_rows(closure->added.entries());
    free = std::move(closure->subspace);
  }
  return basis;
}

}  // namespace

// The shortest path from 0 to 1 among the residues modulo the degree, by Bellman and Ford.
std::vector<std::size_t> pasting_summands(std::span<const std::size_t> multiplicities, std::size_t degree) {
  std::vector<std::size_t> least_sum(degree, SIZE_MAX);
  std::vector<std::size_t> last_summand(degree);
  least_sum[0] = 0;
  for (bool improved = true; std::exchange(improved, false);) {
    for (std::size_t residue = 0; residue < degree; ++residue) {
      for (const std::size_t summand : multiplicities) {
        const std::size_t next = (residue + summand) % degree;
        if (least_sum[residue] == SIZE_MAX || least_sum[residue] + summand >= least_sum[next]) continue;
        least_sum[next] = least_sum[residue] + summand;
        last_summand[next] = summand;
        improved = true;
      }
    }
  }
  std::vector<std::size_t> summands;
  if (least_sum[1 % degree] == SIZE_MAX) return summands;
  for (std::size_t sum = least_sum[1 % degree]; sum > 0; sum -= summands.back())
    summands.push_back(last_summand[sum % degree]);
  return summands;
}

std::optional<ModularModule> cut_free_submodule(std::span<const ModularModule* const> summands, std::size_t degree,
                                                const Run& run) {
  const PastedModule module(summands, run);
  constexpr double kCopies = 8;
  require_memory(kCopies * static_cast<double>(module.dimension * module.dimension * sizeof(std::uint64_t)),
                 "the pasted module of Brauer's method");
  const std::optional<ModularMatrix> free = findfree(module, degree);
  if (!free) return std::nullopt;

  // The linear forms that vanish on the free submodule are coordinates on the quotient. As they are in echelon form,
  // the unit vectors at their pivots map to its basis.
  ModularMatrix forms = free->transposed().left_kernel();
  const std::vector<std::size_t> pivots = forms.echelonize();
  const ModularMatrix projection = forms.transposed();
  ModularModule quotient(module.generator_count(), ModularMatrix(0, degree, module.prime()));
  for (std::size_t generator = 0; generator < quotient.size(); ++generator)
    for (const std::size_t pivot : pivots)
      quotient[generator].append_rows(module(unit_vector(module.dimension, pivot), generator) * projection);
  return quotient;
}

}  // namespace isotype::representations
