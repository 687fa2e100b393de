#include "formats/groups/matrix_text.hpp"

#include <algorithm>
#include <cmath>

#include "formats/groups/field_matrices.hpp"
#include "formats/signals/number_text.hpp"
#include "modules/scalar_restriction.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr double kLeastTolerance = 1e-14;
constexpr double kGreatestTolerance = 0.02;

template <class Test>
bool has_entry(const WrittenMatrices& written, Test test) {
  return std::ranges::any_of(written.generators,
                             [&](const auto& entries) { return std::ranges::any_of(entries, test); });
}

/// Written as only floating point is: 0.5, 1e-17 or 1j.
bool may_be_rounded(std::string_view entry) {
  return entry.find_first_of(".ejiI") != kNowhere || entry.find("E-") != kNowhere;
}

groups::PermutationGroupPtr group_in_floating_point(const GeneratorDocument& document, const Run& run) {
  const auto matrices = floating_point_entries(document.matrices);
  const double tolerance = tolerance_of(document);
  groups::PermutationGroupPtr group = groups::matrix_group(matrices, tolerance, run);
  if (!document.tolerance && tolerance > kDefaultTolerance) {
    run.notice(fmt::format("the matrices have few digits, and give order {} to the tolerance {:.1g}", group->order(),
                           tolerance));
  }
  return group;
}

}  // namespace

double tolerance_of(const GeneratorDocument& document) {
  if (document.tolerance) {
    const std::optional<WrittenNumber> stated = parse_written_number(*document.tolerance, '.');
    if (stated && stated->value.real() >= kLeastTolerance && stated->value.real() <= kGreatestTolerance)
      return stated->value.real();
    fail(R"("tolerance" must be a number from {} to {})", kLeastTolerance, kGreatestTolerance);
  }
  std::size_t places = 0;
  for (const std::vector<std::string>& entries : document.matrices.generators) {
    for (const std::string_view entry : entries) {
      for (std::size_t point = entry.find('.'); point != kNowhere; point = entry.find('.', point + 1))
        places = std::max(places, Scanner(entry.substr(point + 1)).run(is_digit).size());
    }
  }
  return places <= 2 ? kDefaultTolerance : std::max(kDefaultTolerance, 20 / std::pow(10, places));
}

std::vector<groups::ComplexEntries> floating_point_entries(const WrittenMatrices& written) {
  return read_entries<std::complex<double>>(written, [](std::string_view entry) {
    const std::optional<WrittenNumber> number = parse_written_number(entry, '.');
    const std::complex<double> value = number ? number->value : arithmetic::Cyclotomic::parse(entry).to_complex();
    if (!std::isfinite(std::norm(value))) fail("{} is not a finite number", excerpt(entry));
    return value;
  });
}

bool is_over_finite_field(const GeneratorDocument& document) {
  return document.modulus || (document.matrices.field.empty() && has_entry(document.matrices, names_finite_field));
}

std::optional<GeneratorDocument> find_generator_document(const TextInput& input) {
  constexpr std::size_t kSample = std::size_t{1} << 16;
  const std::string_view start = std::string_view(input.text).substr(0, kSample);
  const bool has_key = start.find(R"("generators")") != kNowhere && start.find('{') != kNowhere;
  return has_key || (start.find('{') >= start.find('[') && holds_matrix_list(start)) ? parse_generator_document(input)
                                                                                     : std::nullopt;
}

groups::PermutationGroupPtr group_of_matrices(const GeneratorDocument& document, const Run& run) {
  const WrittenMatrices& written = document.matrices;
  if (is_over_finite_field(document)) {
    if (!written.field.empty()) fail(R"(give either "modulus" or "field")");
    const FieldMatrices given = read_field_matrices(written, document.modulus);
    return groups::matrix_group(given.matrices, given.field, run);
  }
  if (document.tolerance && written.field.empty()) return group_in_floating_point(document, run);
  representations::GivenRepresentation given;
  try {
    given = interpret_matrices(written);
  } catch (const InputError&) {
    if (!written.field.empty() || !has_entry(written, may_be_rounded)) throw;
    return group_in_floating_point(document, run);
  }
  if (!given.field.empty())
    return groups::matrix_group(representations::decomposition::ScalarRestriction(given).module(), run);
  std::vector<arithmetic::CyclotomicMatrix> matrices;
  matrices.reserve(given.generators.size());
  for (representations::PolynomialMatrix& constant : given.generators) matrices.push_back(std::move(constant.front()));
  return groups::matrix_group(matrices, run);
}

}  // namespace isotype::formats
