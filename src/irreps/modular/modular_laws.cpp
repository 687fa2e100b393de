#include "irreps/modular/modular_laws.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "arithmetic/integers.hpp"
#include "irreps/modular/brauer_characters.hpp"
#include "support/errors.hpp"

namespace isotype::representations::modular {
namespace {

/// One in a few elements makes a certificate.
constexpr int kMostCertificatesTried = 400;

bool spans_all(const Module& module, const PackedMatrix& kernel, const Run& run) {
  PackedSubspace span(kernel.columns(), kernel.prime());
  spin(module, kernel.row(0), span, run);
  return span.is_whole();
}

/// Norton's criterion, for a polynomial f of degree e whose value at an element has a kernel of dimension e. The
/// endomorphisms act on that kernel, so they have at most the degree e. The standard basis exhibits one that has it.
bool is_irreducible_with_field(const Module& module, std::size_t e, const Run& run) {
  AlgebraElements elements(module, 1);
  const PackedMatrix one = PackedMatrix::identity(dimension(module), module.front().prime());
  for (int attempt = 0; attempt < kMostCertificatesTried; ++attempt) {
    const PackedMatrix& element = elements.next();
    for (const auto& [f, multiplicity] : characteristic_polynomial(element, run).factors(e)) {
      if (f.degree() != e || multiplicity != 1) continue;
      const PackedMatrix value = times_polynomial(one, f, element, run);
      const PackedMatrix kernel = value.left_kernel();
      return f.is_irreducible() && kernel.rows() == e && spans_all(module, kernel, run) &&
             spans_all(transposed(module), value.transposed().left_kernel(), run) &&
             (e == 1 || SimpleModule(module, e, run).field_degree() == e);
    }
  }
  return false;
}

bool generate_field(std::span<const std::uint64_t> traces, const SmallField& field, std::uint64_t q,
                    std::size_t degree) {
  return std::ranges::none_of(arithmetic::prime_divisors(degree), [&](std::uint64_t prime) {
    const std::uint64_t size = arithmetic::power_by_squaring(q, degree / prime, std::multiplies());
    return std::ranges::all_of(traces, [&](std::uint64_t trace) { return field.power(trace, size) == trace; });
  });
}

/// Appends a basis along a composition series, and its factors, to those given. `lifts` has the module's basis.
void add_series(const Module& module, const PackedMatrix& lifts, PackedMatrix& basis,
                std::vector<std::pair<Module, std::size_t>>& factors, std::mt19937_64& random, const Run& run) {
  Verdict verdict = find_submodule(module, random, run);
  if (!verdict.submodule) {
    basis.append_rows(lifts);
    factors.emplace_back(module, verdict.factor_degree);
    return;
  }
  PackedSubspace& submodule = *verdict.submodule;
  if (8 * submodule.dimension() < dimension(module)) enlarge(module, submodule, random, run);
  add_series(submodule_action(module, submodule), submodule.basis() * lifts, basis, factors, random, run);
  add_series(quotient_action(module, submodule), lifts.select_rows(submodule.free_columns()), basis, factors, random,
             run);
}

/// The diagonal blocks on such a basis, each on its standard one. Empty unless the form is triangular.
std::vector<Module> proved_factors(const Module& module, const Run& run) {
  const std::size_t n = dimension(module);
  PackedMatrix basis(0, n, module.front().prime());
  std::vector<std::pair<Module, std::size_t>> blocks;
  std::mt19937_64 random(1);
  add_series(module, PackedMatrix::identity(n, basis.prime()), basis, blocks, random, run);
  const std::optional<PackedMatrix> inverse = basis.inverse();
  if (!inverse) return {};
  for (std::size_t x = 0; x < module.size(); ++x) {
    const PackedMatrix form = basis * module[x] * *inverse;
    for (std::size_t first = 0; const auto& [block, multiple] : blocks) {
      for (std::size_t i = 0; i < dimension(block); ++i) {
        for (std::size_t j = 0; first + j < n; ++j) {
          if (form(first + i, first + j) != (j < dimension(block) ? block[x](i, j) : 0)) return {};
        }
      }
      first += dimension(block);
    }
  }
  std::vector<Module> factors;
  factors.reserve(blocks.size());
  for (const auto& [block, multiple] : blocks) factors.push_back(SimpleModule(block, multiple, run).generators());
  return factors;
}

}  // namespace

std::optional<std::string> find_broken_law(const GroupWords& group, const FieldIrreps& set, bool is_full,
                                           const Run& run) {
  const std::vector<GroupWords::Letters>& words = group.words;
  const std::vector<SmallField> fields(set.fields.begin(), set.fields.end());
  std::set<std::pair<std::uint64_t, std::vector<std::uint64_t>>> characters;
  std::size_t absolute = 0;
  Stage stage(run, "proving the modules", set.irreps.size(), "modules");
  for (std::size_t k = 0; k < set.irreps.size(); ++k, stage.advance()) {
    const FieldIrrep& irrep = set.irreps[k];
    const SmallField& field = fields[irrep.field];
    const std::size_t conjugates = set.absolute ? 1 : irrep.character_field_degree;
    const std::size_t e = field.definition().degree() * conjugates;
    if (irrep.degree != irrep.absolute_degree * conjugates ||
        e != set.fields[0].degree() * irrep.character_field_degree)
      return fmt::format("the degree or field of irreducible {} does not fit its character field", k);
    const Module module = stored_module(set, k, field);
    const WordMatrices matrix_of(group, {module.begin(), module.begin() + set.generator_count}, run);
    for (std::size_t side = 0; side < group.sides.size(); side += 2) {
      run.check_stop();
      if (matrix_of(group.sides[side]) != matrix_of(group.sides[side + 1]))
        return fmt::format("the matrices of irreducible {} break a relation of the group", k);
    }
    std::vector<std::uint64_t> traces;
    traces.reserve(words.size());
    for (const groups::Relators::Letters& word : words) traces.push_back(trace_over(field, matrix_of(word)));
    if (!is_irreducible_with_field(module, e, run) ||
        (set.absolute && !generate_field(traces, field, fields[0].size(), irrep.character_field_degree))) {
      return fmt::format("representation {} is no irreducible with the character field that it claims", k);
    }
    if (!characters.emplace(field.size(), std::move(traces)).second)
      return fmt::format("irreducible {} has the traces of an earlier one", k);
    absolute += conjugates;
  }
  if (is_full && absolute != words.size())
    return "the absolutely irreducible parts are not as many as the regular classes";
  return std::nullopt;
}

// It works over GF(p), with the scalar as a generator.
std::optional<std::string> find_broken_law(const GivenModule& given, const CompositionFactors& result, const Run& run) {
  const std::size_t k = given.field.definition().degree();
  std::vector<std::pair<Module, std::size_t>> claimed;
  for (std::size_t place = 0; const FieldModule& factor : result.factors) {
    const Module module = restrict_scalars(factor.entries, factor.degree, given.field);
    if (!is_irreducible_with_field(module, k * factor.character_field_degree, run))
      return fmt::format("factor {} is no irreducible with the character field that it claims", place);
    claimed.emplace_back(SimpleModule(module, k * factor.character_field_degree, run).generators(),
                         result.multiplicities[place++]);
  }
  for (Module summand : given.summands) {
    if (k > 1 && summand.size() == given.generators) {
      require_room_for_module(k * dimension(summand), summand.size(), summand.front().prime());
      std::vector<std::uint64_t> entries;
      for (const PackedMatrix& generator : summand) std::ranges::copy(generator.entries(), std::back_inserter(entries));
      summand = restrict_scalars(entries, dimension(summand), given.field);
    }
    const std::vector<Module> factors = proved_factors(summand, run);
    if (factors.empty()) return "the matrices are not triangular on the basis of the composition series";
    for (const Module& factor : factors) {
      const auto found = std::ranges::find(claimed, factor, &std::pair<Module, std::size_t>::first);
      if (found == claimed.end() || found->second-- == 0)
        return "a composition factor is missing, or counted too seldom";
    }
  }
  if (std::ranges::any_of(claimed, [](const auto& factor) { return factor.second != 0; }))
    return "a composition factor is counted too often, or listed twice";
  return std::nullopt;
}

}  // namespace isotype::representations::modular
