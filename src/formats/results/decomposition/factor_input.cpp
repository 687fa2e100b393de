#include <unordered_map>

#include "arithmetic/cyclotomic/cyclotomic_text.hpp"
#include "formats/groups/field_matrices.hpp"
#include "formats/groups/matrix_text.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/results/decomposition/factor_files.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using arithmetic::SmallField;

/// A root of unity whose order is a power of p becomes 1.
std::uint64_t reduced_entry(std::string_view text, const SmallField& field) {
  const arithmetic::CyclotomicPolynomial constant = arithmetic::parse_polynomial(text, "");
  if (constant.empty()) return 0;
  const std::uint64_t p = field.definition().characteristic();
  const std::uint64_t wild = arithmetic::prime_part(constant[0].conductor(), p);
  const std::uint64_t tame = constant[0].conductor() / wild;
  if ((field.size() - 1) % tame != 0) {
    fail("{} needs E({}), which has no image in {}; take a power of {}^{} as the field", excerpt(text), tame,
         field.definition().name(), p, arithmetic::multiplicative_order(p % tame, tame));
  }
  const std::uint64_t root =
      tame == 1 ? 1 : field.power(field.root(), (field.size() - 1) / tame * arithmetic::inverse_mod(wild % tame, tame));
  std::uint64_t sum = 0;
  for (const arithmetic::CyclotomicTerm& term : constant[0].terms()) {
    const std::optional<std::uint64_t> coefficient = term.coefficient.modulo(p);
    if (!coefficient) fail("{} has {} in a denominator; give the matrices on the basis of a lattice", excerpt(text), p);
    sum = field.add(sum, field.multiply(*coefficient, field.power(root, term.exponent)));
  }
  return sum;
}

/// The root of a Conway polynomial is a fixed power of that of a larger field.
std::vector<groups::FieldEntries> embedded_entries(FieldMatrices given, const SmallField& field) {
  const arithmetic::FiniteField& from = given.field.definition();
  const arithmetic::FiniteField& to = field.definition();
  if (from.characteristic() != to.characteristic() || to.degree() % from.degree() != 0) {
    fail("the matrices are over {}, which is no subfield of {}; use --field {}", from.name(), to.name(), from.size());
  }
  if (from.degree() == 1 || from == to) return std::move(given.matrices);
  if (!to.is_conway())
    fail<LimitError>("the Conway polynomial of {} is not known here; use --field {}", to.name(), from.size());
  const std::uint64_t root = field.power(field.root(), (to.size() - 1) / (from.size() - 1));
  std::vector<std::uint64_t> coefficients(from.degree());
  for (groups::FieldEntries& matrix : given.matrices) {
    for (std::uint64_t& entry : matrix) {
      from.decode(&entry, coefficients);
      entry = 0;
      for (std::size_t k = coefficients.size(); k-- > 0;)
        entry = field.add(field.multiply(entry, root), coefficients[k]);
    }
  }
  return std::move(given.matrices);
}

std::vector<groups::FieldEntries> entries_over(const GeneratorDocument& document, const SmallField& field) {
  if (!document.matrices.field.empty())
    fail(R"(matrices over a "field" are not reduced modulo a prime; write their entries with E(n) or Z(q))");
  if (is_over_finite_field(document))
    return embedded_entries(read_field_matrices(document.matrices, document.modulus), field);
  std::unordered_map<std::string_view, std::uint64_t> known;
  return read_entries<std::uint64_t>(document.matrices, [&](std::string_view text) {
    const auto found = known.find(text);
    return found != known.end() ? found->second : known[text] = reduced_entry(text, field);
  });
}

}  // namespace

representations::modular::GivenModule parse_module(TextInput input, const arithmetic::FiniteField& field,
                                                   const Run& run) {
  representations::modular::GivenModule given(field);
  const auto place = [name = input.name] { return name; };
  if (const std::optional<GeneratorDocument> document = parse_representation_document(input)) {
    at_place(place, [&] { given.set_matrices(entries_over(*document, given.field)); });
    return given;
  }
  WrittenPermutations written = parse_permutations(std::move(input), run);
  if (written.images.empty()) written.images.push_back(groups::identity_permutation(written.degree));
  at_place(place, [&] { given.set_permutations(written.images); });
  return given;
}

}  // namespace isotype::formats
