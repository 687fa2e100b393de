#include <algorithm>
#include <numeric>
#include <set>

#include "arithmetic/integers.hpp"
#include "modules/finite_order.hpp"
#include "modules/splitting.hpp"
#include "modules/words.hpp"

namespace isotype::representations::decomposition {
namespace {

constexpr std::size_t kSampledWords = 48;
constexpr std::size_t kMaxFieldsTried = 24;
/// Over the field of the character and the given entries.
constexpr std::uint64_t kMaxExtensionDegree = 64;

/// One step towards a line: move the subspace by a word, which may be empty, and keep the eigenvectors of another.
struct Cut {
  GeneratorWord move;
  GeneratorWord word;
  UnityEigenvalue eigenvalue;
};

struct LineRecipe {
  std::vector<Cut> cuts;
  std::uint64_t conductor;
};

ModularMatrix eigenvectors_within(const ModularMatrix& subspace, const ModularMatrix& matrix,
                                  std::uint64_t eigenvalue) {
  return (subspace * matrix.minus_scalar(eigenvalue)).left_kernel() * subspace;
}

class LineSearch {
 public:
  LineSearch(const ModularModule& irreducible, const CyclotomicResidues& residues, Random& random, const Run& run)
      : generators_(irreducible.size()), residues_(residues), run_(run) {
    require_memory(static_cast<double>((generators_ + kSampledWords) * irreducible[0].entries().size_bytes()),
                   "the decomposition");
    for (std::uint32_t k = 0; k < generators_ + kSampledWords; ++k) {
      run.check_stop();
      GeneratorWord word =
          k < generators_ ? GeneratorWord{k} : random_word(generators_, 2 * generators_ + k / 2, random);
      ModularMatrix matrix = evaluate(irreducible, word);
      std::vector<UnityEigenvalue> eigenvalues = unity_roots(matrix.characteristic_polynomial(), residues);
      std::ranges::stable_sort(eigenvalues, {}, &UnityEigenvalue::multiplicity);
      samples_.push_back({std::move(word), std::move(matrix), std::move(eigenvalues)});
    }
  }

  std::optional<LineRecipe> find(std::uint64_t conductor, std::uint64_t max_extension_degree) const {
    std::set<std::pair<std::uint64_t, std::uint64_t>> fields;  // their degrees, and the orders of their roots of unity
    for (const Sample& sample : samples_) {
      for (const UnityEigenvalue& eigenvalue : sample.eigenvalues) {
        const std::uint64_t roots = std::lcm(std::lcm(conductor, 2), eigenvalue.order);
        fields.emplace(arithmetic::euler_phi(roots), roots);
      }
    }
    std::size_t tried = 0;
    for (const auto& [degree, roots] : fields) {
      if (degree > max_extension_degree * arithmetic::euler_phi(conductor) || ++tried > kMaxFieldsTried) break;
      std::vector<Cut> cuts = simple_eigenvalue(roots);
      if (cuts.empty()) cuts = intersect_greedily(roots);
      if (!cuts.empty()) return LineRecipe{std::move(cuts), roots};
    }
    return std::nullopt;
  }

 private:
  struct Sample {
    GeneratorWord word;
    ModularMatrix matrix;
    std::vector<UnityEigenvalue> eigenvalues;  ///< by rising multiplicity
  };

  std::vector<Cut> simple_eigenvalue(std::uint64_t roots) const {
    for (const Sample& sample : samples_) {
      for (const UnityEigenvalue& eigenvalue : sample.eigenvalues) {
        if (eigenvalue.multiplicity == 1 && roots % eigenvalue.order == 0) return {{{}, sample.word, eigenvalue}};
      }
    }
    return {};
  }

  /// Cuts by each sample, and by its conjugates of the generators, which often have large eigenspaces.
  std::vector<Cut> intersect_greedily(std::uint64_t roots) const {
    ModularMatrix subspace = ModularMatrix::identity(samples_.front().matrix.rows(), residues_.prime);
    std::vector<Cut> cuts;
    const auto try_cut = [&](const Sample* move, const Sample& cutter) {
      const ModularMatrix moved = move != nullptr ? subspace * move->matrix : subspace;
      for (const UnityEigenvalue& eigenvalue : cutter.eigenvalues) {
        if (roots % eigenvalue.order != 0) continue;
        run_.check_stop();
        ModularMatrix smaller = eigenvectors_within(moved, cutter.matrix, residue_of(eigenvalue, residues_));
        if (smaller.rows() == 0 || smaller.rows() == subspace.rows()) continue;
        subspace = std::move(smaller);
        cuts.push_back({move != nullptr ? move->word : GeneratorWord(), cutter.word, eigenvalue});
        return;
      }
    };
    for (const Sample& sample : samples_) {
      try_cut(nullptr, sample);
      for (std::size_t g = 0; g < generators_; ++g) try_cut(&sample, samples_[g]);
      if (subspace.rows() == 1) return cuts;
    }
    return {};
  }

  std::size_t generators_;
  CyclotomicResidues residues_;
  const Run& run_;
  std::vector<Sample> samples_;  ///< the generators come first
};

/// Recombines the copies so that the images of the recipe's line are in reduced echelon form.
std::optional<std::vector<ModularMatrix>> copies_along_line(const ModularComponent& component, const LineRecipe& recipe,
                                                            const CyclotomicResidues& residues) {
  ModularMatrix line = ModularMatrix::identity(component.degree(), residues.prime);
  for (const Cut& cut : recipe.cuts) {
    if (!cut.move.empty()) line = line * evaluate(component.irreducible, cut.move);
    line = eigenvectors_within(line, evaluate(component.irreducible, cut.word), residue_of(cut.eigenvalue, residues));
  }
  if (line.rows() != 1) return std::nullopt;
  std::vector<ModularMatrix> images;
  for (const ModularMatrix& copy : component.copies) images.push_back(line * copy);
  const ModularMatrix vectors = stack(images);
  const std::optional<ModularMatrix> change = vectors.select_columns(ModularMatrix(vectors).echelonize()).inverse();
  if (!change) return std::nullopt;
  std::vector<ModularMatrix> copies(images.size(),
                                    ModularMatrix(component.degree(), vectors.columns(), residues.prime));
  for (std::size_t i = 0; i < copies.size(); ++i) {
    for (std::size_t j = 0; j < copies.size(); ++j) copies[i].add_multiple(component.copies[j], (*change)(i, j));
  }
  return copies;
}

/// Changes the basis of the irreducible so that the first copy is in reduced echelon form.
std::optional<ModularMatrix> normalized(std::vector<ModularMatrix> copies) {
  const std::optional<ModularMatrix> change = copies[0].select_columns(ModularMatrix(copies[0]).echelonize()).inverse();
  if (!change) return std::nullopt;
  for (ModularMatrix& copy : copies) copy = *change * copy;
  return stack(copies);
}

}  // namespace

std::optional<IsotypicComponent> split_by_eigenvectors(const Constituents& constituents, std::size_t constituent,
                                                       bool rational_only, Random& random) {
  const IsotypicComponent& wanted = constituents.list()[constituent];
  std::optional<LineRecipe> recipe = LineRecipe{{}, constituents.conductor(constituent)};
  if (wanted.multiplicity > 1 && wanted.degree > 1) {
    if (rational_only && recipe->conductor > 1) return std::nullopt;
    recipe =
        LineSearch(constituents.component(constituent).irreducible, constituents.residues(), random, constituents.run())
            .find(recipe->conductor, rational_only ? 1 : kMaxExtensionDegree);
  }
  if (!recipe) return std::nullopt;

  const auto image = [&](const ModularComponent& component, const CyclotomicResidues& residues) {
    auto copies = wanted.multiplicity == 1 ? component.copies : copies_along_line(component, *recipe, residues);
    return copies ? normalized(std::move(*copies)) : std::nullopt;
  };
  ExactModule irreducible;
  const auto accept = [&](const CyclotomicMatrix& basis) {
    irreducible = restrict_to(basis.row_range(0, wanted.degree), constituents.module());
    return intertwines(basis, constituents.module(), irreducible);
  };
  CyclotomicMatrix basis = lift_from_component(constituents, constituent, recipe->conductor, image, accept);
  return with_plain_basis(wanted, irreducible, std::move(basis));
}

}  // namespace isotype::representations::decomposition
