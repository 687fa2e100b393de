#include "modules/by_irreducibles.hpp"

#include <numeric>

#include "characters/operations/virtual_character.hpp"
#include "facts/bases.hpp"
#include "facts/least_fields.hpp"
#include "groups/matrices/matrix_action.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "modules/model_copies.hpp"
#include "modules/permutation_copies.hpp"
#include "modules/row_finder.hpp"
#include "modules/splitting.hpp"
#include "modules/words.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

using groups::Permutation;

/// Below this degree, the methods that know nothing of the group take no time.
constexpr std::size_t kFewestPointsByIrreducibles = 64;
/// An exact entry of the basis, and its text.
constexpr double kBytesPerBasisEntry = 128;

/// Empty unless they were given as such, or as their matrices.
std::vector<Permutation> permutations_of(const GivenRepresentation& given) {
  if (!given.permutations.empty() || !given.field.empty()) return given.permutations;
  std::vector<Permutation> permutations;
  for (const PolynomialMatrix& generator : given.generators) {
    Permutation& images = permutations.emplace_back();
    std::vector<bool> is_taken(given.size());
    for (std::size_t k = 0; k < generator[0].entries().size(); ++k) {
      const Cyclotomic& entry = generator[0].entries()[k];
      if (entry.is_zero()) continue;
      if (entry.to_integer() != 1 || k / given.size() != images.size() || is_taken[k % given.size()]) return {};
      is_taken[images.emplace_back(k % given.size())] = true;
    }
    if (images.size() != given.size()) return {};
  }
  return permutations;
}

/// A constituent, and where it stands among the group's irreducibles.
struct Summand {
  IsotypicComponent component;
  std::size_t index;
  /// Of its complex constituents, each as often as it occurs.
  std::vector<std::uint32_t> rows;
};

class KnownModule {
 public:
  /// The group is that of the permutations, or else that of the matrices. It has one generator for each given one.
  KnownModule(const GivenRepresentation& given, std::vector<Permutation> permutations,
              const DecompositionOptions& options, const Run& run)
      : given_(given), options_(options), run_(run), permutations_(std::move(permutations)) {
    const bool has_own_basis = options.basis == Basis::least_field || options.basis == Basis::rational;
    // Permutation matrices make the same group, but its irreducibles may come in another order and basis.
    if (has_own_basis && given.permutations.empty()) {
      permutations_.clear();
      constituents();
      group_ = groups::matrix_group(module_, run);
    } else {
      group_ = std::make_shared<groups::PermutationGroup>(permutations_);
    }
    facts_ = std::make_shared<facts::Facts>(group_);
  }

  /// Whether the table is small beside the module, and the irreducibles come quickly. Throws LimitError for no, too.
  bool is_quick() const {
    constexpr std::uint64_t kLargestMonomialOrder = 1 << 24;
    if (facts_->order() > kLargestMonomialOrder) return false;
    if (facts_->order() > facts::kLargestDenseOrder && !facts_->is_supersolvable()) return false;
    const MemoryScope scope({.bytes = (4 << 20) + 64 * given_.size() * given_.size()});
    facts_->characters(run_);
    return true;
  }

  Decomposition decompose() {
    const auto side = static_cast<double>(given_.size());
    if (!options_.multiplicities_only)
      require_memory(kBytesPerBasisEntry * side * side, "the basis (--multiplicities does without it)");
    std::vector<Summand> summands = find_summands();
    const std::vector<GeneratorWord> words = find_words(summands);
    for (const GeneratorWord& word : words) {
      const std::uint32_t column = column_of(word);
      for (Summand& summand : summands) summand.component.traces.push_back(value(summand, column));
    }
    if (!options_.multiplicities_only) find_copies(summands);
    if (options_.basis != Basis::rational) std::ranges::sort(summands, comes_before, &Summand::component);

    Decomposition result;
    result.degree = given_.size();
    result.words.assign(words.begin() + static_cast<std::ptrdiff_t>(group_->generators().size()), words.end());
    for (Summand& summand : summands) {
      result.constituents.push_back(std::move(summand.component));
      if (options_.basis == Basis::rational) result.constituents.back().characters = summand.rows;
      if (permutations_.empty() || !given_.permutations.empty()) result.rows.push_back(summand.index);
    }
    if (options_.basis == Basis::rational) result.group = facts_;
    return result;
  }

 private:
  const Constituents& constituents() {
    if (constituents_) return *constituents_;
    module_ = module_of(given_);
    return constituents_.emplace(module_, options_.seed, run_);
  }

  std::uint32_t column_of(const GeneratorWord& word) const {
    const std::vector<groups::Element> generators = group_->generators();
    groups::Element product = group_->identity();
    for (const std::uint32_t letter : word) product = group_->multiply(product, generators[letter]);
    return facts_->class_of(product, run_);
  }

  Cyclotomic value(const Summand& summand, std::uint32_t column) const {
    std::vector<Cyclotomic> values;
    for (const std::uint32_t row : summand.rows) values.push_back(table_->value(row, column));
    return values.size() == 1 ? values.front() : Cyclotomic::sum(values);
  }

  std::vector<std::int64_t> multiplicities_of_permutations() const {
    std::vector<Cyclotomic> fixed_points;
    for (const ConjugacyClass& own : table_->classes) {
      run_.check_stop();
      const Permutation images = group_->permutation(own.representative);
      std::int64_t count = 0;
      for (std::size_t point = 0; point < images.size(); ++point) count += images[point] == point ? 1 : 0;
      fixed_points.emplace_back(count);
    }
    return character_with_values(*table_, fixed_points, run_).multiplicities();
  }

  std::vector<std::int64_t> multiplicities_of_matrices() {
    const RowFinder finder(*facts_, run_);
    const std::uint64_t roots = joint_root_order(constituents().residues().root_order, finder.root_order());
    const auto residues = CyclotomicResidues::below(roots);
    std::vector<std::int64_t> multiplicities(table_->size());
    for (std::size_t k = 0; k < constituents().list().size(); ++k) {
      const ModularComponent* component = constituents().component(k, residues);
      const auto row = component != nullptr ? finder.row_of(component->irreducible, residues) : std::nullopt;
      if (!row) fail<RunError>("constituent {} is no row of the group's character table", k);
      multiplicities[*row] = static_cast<std::int64_t>(component->copies.size());
      constituent_of_row_[*row] = k;
    }
    return multiplicities;
  }

  /// By rising index, with their degrees and multiplicities.
  std::vector<Summand> find_summands() {
    table_ = &facts_->characters(run_);
    const auto multiplicities = permutations_.empty() ? multiplicities_of_matrices() : multiplicities_of_permutations();
    std::vector<std::vector<std::uint32_t>> irreducibles;
    if (options_.basis == Basis::rational) {
      irreducibles = facts::rational_characters(*facts_, given_.size(), run_);
    } else {
      for (std::uint32_t row = 0; row < table_->size(); ++row) irreducibles.push_back({row});
    }
    std::vector<Summand> summands;
    for (std::size_t index = 0; index < irreducibles.size(); ++index) {
      const std::vector<std::uint32_t>& rows = irreducibles[index];
      if (multiplicities[rows.front()] == 0) continue;
      IsotypicComponent& component = summands.emplace_back(Summand{{}, index, rows}).component;
      component.degree = rows.size() * table_->degrees[rows.front()];
      component.multiplicity = multiplicities[rows.front()] / std::ranges::count(rows, rows.front());
    }
    return summands;
  }

  std::vector<GeneratorWord> find_words(std::span<const Summand> summands) {
    const bool is_rational = options_.basis == Basis::rational;
    GeneratorWord last;
    std::uint32_t column = 0;
    const auto trace = [&](std::size_t k, const GeneratorWord& word, bool /*continued*/) -> std::uint64_t {
      if (word != last) column = column_of(last = word);
      if (!is_rational) return table_->row(summands[k].rows.front())[column];
      return value(summands[k], column).to_integer().value_or(0);
    };
    // Random words decide the order where short ones do not, so they must be those that the other methods draw.
    Random random(options_.seed);
    const bool is_free = is_rational || given_.generators.empty();
    const std::vector<GeneratorWord> words =
        separating_words(summands.size(), group_->generators().size(), trace, is_free ? &random : nullptr, run_);
    return words.empty() ? constituents().words() : words;
  }

  void find_copies(std::span<Summand> summands) {
    IrrepChoice choice;
    for (const Summand& summand : summands) choice.indices.push_back(summand.index);
    Basis basis = options_.basis;
    if (basis != Basis::least_field && basis != Basis::rational)
      basis = facts_->is_supersolvable() ? Basis::exact : Basis::least_field;
    const IrrepSet set = facts::irreps_in(*facts_, basis, choice, run_);
    Stage stage(run_, "finding the basis", summands.size());
    run_.parallel(summands.size(), 1 + summands.size() / 16, [&](std::size_t begin, std::size_t end) {
      std::optional<PermutationCopies> in_points;
      if (!permutations_.empty()) in_points.emplace(permutations_, run_);
      for (std::size_t k = begin; k < end; ++k) {
        run_.check_stop();
        const ExactModule model = set.exact(k).matrices;
        IsotypicComponent& component = summands[k].component;
        CyclotomicMatrix copies =
            in_points ? in_points->of(model, component.multiplicity) : in_matrices(summands[k], model);
        component = with_plain_basis(std::move(component), model, std::move(copies));
        stage.advance();
      }
    });
  }

  CyclotomicMatrix in_matrices(const Summand& summand, const ExactModule& model) {
    std::vector<std::size_t> parts;
    for (const std::uint32_t row : summand.rows) parts.push_back(constituent_of_row_.at(row));
    parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
    Random random(summand.index);
    return copies_of_model(constituents(), parts, model, random);
  }

  const GivenRepresentation& given_;
  const DecompositionOptions& options_;
  const Run& run_;
  std::vector<Permutation> permutations_;
  ExactModule module_;
  std::optional<Constituents> constituents_;
  std::map<std::uint32_t, std::size_t> constituent_of_row_;
  groups::PermutationGroupPtr group_;
  std::shared_ptr<facts::Facts> facts_;
  const CharacterTable* table_ = nullptr;
};

void require_fit_entries(const GivenRepresentation& given, Basis basis) {
  if (!given.field.empty()) {
    fail(
        "the {} basis needs cyclotomic entries, and these lie in a number field; write them with E(n), or use the "
        "exact basis",
        name_of(basis));
  }
  for (std::size_t g = 0; g < given.generators.size() && basis == Basis::rational; ++g) {
    if (given.generators[g][0].conductor() > 1)
      fail("generator {} has entries that are not rational; --basis least-field takes those", g + 1);
  }
}

}  // namespace

std::optional<Decomposition> by_irreducibles(const GivenRepresentation& given, const DecompositionOptions& options,
                                             const Run& run) {
  const bool has_own_basis = options.basis == Basis::least_field || options.basis == Basis::rational;
  if (options.method != Splitting::automatic) {
    if (has_own_basis) fail("--method belongs to the exact basis; leave it out");
    if (given.generators.empty())
      fail<LimitError>("--method takes at most {} points; leave it out", kMaxDecomposedDegree);
    return std::nullopt;
  }
  if (has_own_basis) {
    require_fit_entries(given, options.basis);
    return KnownModule(given, given.permutations, options, run).decompose();
  }
  if (given.size() < kFewestPointsByIrreducibles) return std::nullopt;
  std::vector<Permutation> permutations = permutations_of(given);
  if (permutations.empty()) return std::nullopt;
  try {
    KnownModule known(given, std::move(permutations), options, run);
    return given.generators.empty() || known.is_quick() ? std::optional(known.decompose()) : std::nullopt;
  } catch (const LimitError& error) {
    if (!given.generators.empty()) return std::nullopt;
    fail<LimitError>("beyond {} points a decomposition needs the group's own table and irreducibles: {}",
                     kMaxDecomposedDegree, error.what());
  }
}

}  // namespace isotype::representations::decomposition
