#include "formats/results/decomposition/given_representation.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <unordered_map>

#include "arithmetic/cyclotomic/number_field.hpp"
#include "arithmetic/integers.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/results/decomposition/matrix_json.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

using arithmetic::CyclotomicMatrix;
using arithmetic::CyclotomicPolynomial;
using representations::GivenRepresentation;

constexpr std::size_t kMaxFieldCoefficientBits = 200;

std::string first_name(std::string_view text) {
  const auto start = std::ranges::find_if(text, [](unsigned char c) { return std::isalpha(c) != 0; });
  return {start, std::find_if(start, text.end(), [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; })};
}

void read_field(std::string_view text, GivenRepresentation& given) {
  given.variable = first_name(text);
  const bool has_variable = !given.variable.empty() && given.variable != "E";
  CyclotomicPolynomial field =
      has_variable ? arithmetic::parse_polynomial(text, given.variable) : CyclotomicPolynomial();
  if (field.size() < 2 || !std::ranges::all_of(field, &arithmetic::Cyclotomic::is_rational)) {
    fail(R"("{}" is no polynomial with rational coefficients, such as "x^2-5"; entries with E(n) need no field)",
         excerpt(text));
  }
  if (field.size() > representations::kMaxNumberFieldDegree + 1) {
    fail<LimitError>("its degree {} is beyond the limit of {}", field.size() - 1,
                     representations::kMaxNumberFieldDegree);
  }
  for (const arithmetic::Cyclotomic& coefficient : field) {
    given.field.push_back(coefficient / field.back());
    if (given.field.back().bits() > kMaxFieldCoefficientBits)
      fail<LimitError>("a coefficient is beyond the limit of 60 digits");
  }
  if (!arithmetic::is_irreducible_over_rationals(field)) {
    fail("{} is reducible over the rationals, so it defines no field; give one of its factors",
         excerpt(arithmetic::polynomial_text(field, given.variable)));
  }
}

/// Reads each distinct entry once, as a polynomial modulo the field's.
class EntryReader {
 public:
  explicit EntryReader(const GivenRepresentation& given) : given_(given) {}

  const CyclotomicPolynomial& operator()(std::string_view text) {
    if (const auto found = known_.find(text); found != known_.end()) return found->second;
    CyclotomicPolynomial entry = arithmetic::parse_polynomial(text, given_.field.empty() ? "" : given_.variable);
    for (const arithmetic::Cyclotomic& coefficient : entry) {
      if (conductor_ % coefficient.conductor() == 0) continue;
      conductor_ = arithmetic::common_root_order(conductor_, coefficient.conductor());
      if (arithmetic::euler_phi(conductor_) > arithmetic::kMaxLiftedFieldDegree) {
        fail<LimitError>("the entries need the field of E({}), whose degree is beyond the limit of {}", conductor_,
                         arithmetic::kMaxLiftedFieldDegree);
      }
    }
    return known_[text] =
               given_.field.empty() ? std::move(entry) : arithmetic::remainder(std::move(entry), given_.field);
  }

 private:
  const GivenRepresentation& given_;
  std::unordered_map<std::string_view, CyclotomicPolynomial> known_;
  std::uint64_t conductor_ = 1;
};

GivenRepresentation permutation_matrices(TextInput input, const Run& run) {
  std::string name = input.name;
  const WrittenPermutations written = parse_permutations(std::move(input), run);
  at_place([&] { return name; }, [&] { representations::check_action_size(written.images.size(), written.degree); });
  GivenRepresentation given;
  given.permutations = written.images;
  if (written.degree > representations::kMaxDecomposedDegree) {
    if (written.images.empty()) given.permutations.push_back(groups::identity_permutation(written.degree));
    return given;
  }
  for (const std::vector<std::uint32_t>& images : written.images) {
    CyclotomicMatrix& matrix = given.generators.emplace_back().emplace_back(written.degree, written.degree);
    for (std::size_t point = 0; point < images.size(); ++point) matrix(point, images[point]) = 1;
  }
  if (given.generators.empty()) given.generators.push_back({CyclotomicMatrix::identity(written.degree)});
  return given;
}

}  // namespace

std::size_t matrix_size(std::span<const std::size_t> entries) {
  if (entries.empty()) fail("there are no generators; give at least one matrix");
  const auto size = static_cast<std::size_t>(std::lround(std::sqrt(entries.front())));
  for (std::size_t k = 0; k < entries.size(); ++k) {
    if (size == 0 || entries[k] != size * size) {
      fail("generator {} has {} entries; all matrices must be square and of one size", k + 1, entries[k]);
    }
  }
  return size;
}

std::size_t matrix_size(const WrittenMatrices& written) {
  std::vector<std::size_t> entries;
  for (const std::vector<std::string>& matrix : written.generators) entries.push_back(matrix.size());
  return matrix_size(entries);
}

GivenRepresentation interpret_matrices(const WrittenMatrices& written) {
  GivenRepresentation given;
  if (!written.field.empty()) at_place([] { return "the field"; }, [&] { read_field(written.field, given); });
  const std::size_t size = matrix_size(written);
  const std::size_t field_degree = given.field.empty() ? 1 : given.field.size() - 1;
  representations::check_decomposition_size(written.generators.size(), size, field_degree);
  EntryReader reader(given);
  const auto read_entry = [&](std::string_view text) { return &reader(text); };
  for (const auto& entries : read_entries<const CyclotomicPolynomial*>(written, read_entry)) {
    representations::PolynomialMatrix& matrix =
        given.generators.emplace_back(field_degree, CyclotomicMatrix(size, size));
    for (std::size_t k = 0; k < entries.size(); ++k) {
      for (std::size_t power = 0; power < entries[k]->size(); ++power)
        matrix[power].entries()[k] = (*entries[k])[power];
    }
  }
  return given;
}

std::optional<GeneratorDocument> parse_representation_document(TextInput& input) {
  if (trim(input.text).empty())
    fail(R"({} is empty; give {{"generators": [matrix, ...]}} or permutations)", input.name);
  std::optional<GeneratorDocument> document = parse_generator_document(input);
  if (!document || document->permutations.empty()) return document;
  input = {input.name + R"(, whose "generators" are no matrices but permutations, one to a)",
           std::move(document->permutations)};
  return std::nullopt;
}

GivenRepresentation parse_representation(TextInput input, const Run& run) {
  const std::optional<GeneratorDocument> document = parse_representation_document(input);
  if (!document) return permutation_matrices(std::move(input), run);
  return at_place([&] { return input.name; }, [&] { return interpret_matrices(document->matrices); });
}

}  // namespace isotype::formats
