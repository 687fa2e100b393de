#include "arithmetic/cyclotomic/number_field.hpp"
#include "formats/groups/matrix_text.hpp"
#include "formats/groups/permutation_text.hpp"
#include "formats/results/decomposition/numeric_files.hpp"
#include "formats/signals/npy.hpp"

namespace isotype::formats {
namespace {

using representations::NumericRepresentation;

NumericRepresentation permutations_in(TextInput input, const Run& run) {
  std::string name = input.name;
  WrittenPermutations written = parse_permutations(std::move(input), run);
  at_place([&] { return name; }, [&] { representations::check_action_size(1, written.degree); });
  if (written.images.empty()) written.images.emplace_back();
  for (groups::Permutation& images : written.images) {
    while (images.size() < std::max<std::size_t>(written.degree, 1))
      images.push_back(static_cast<std::uint32_t>(images.size()));
  }
  return {{}, 0, std::move(written.images)};
}

NumericRepresentation array_in(const std::string& name, std::string_view bytes) {
  SignalReader reader = parse_npy_signal(bytes, name, {});
  const std::vector<std::uint64_t>& shape = reader.shape.dimensions;
  if (shape.size() < 2 || shape.size() > 3 || shape[shape.size() - 2] != shape.back()) {
    fail("{} holds no square matrices; save them with the shape (generators, n, n)", name);
  }
  const std::uint64_t size = shape.back();
  representations::check_decomposition_size(reader.shape.rows / size, size, 1);
  const bool is_single = reader.type.size < (reader.type.kind == StoredType::Kind::complex ? 16 : 8);
  NumericRepresentation given{{}, is_single ? 10 * kDefaultTolerance : kDefaultTolerance};
  for (std::uint64_t first = 0; first < reader.shape.size(); first += size * size) {
    reader.read(first, std::span(given.matrices.emplace_back(size * size)));
  }
  return given;
}

/// The variable stands for the same root as in an exact decomposition.
NumericRepresentation over_number_field(const representations::GivenRepresentation& exact) {
  const std::complex<double> root = arithmetic::rightmost_root(exact.field);
  NumericRepresentation given{{}, kDefaultTolerance};
  for (const representations::PolynomialMatrix& generator : exact.generators) {
    groups::ComplexEntries& entries = given.matrices.emplace_back(generator.front().entries().size());
    for (auto power = generator.rbegin(); power != generator.rend(); ++power) {
      for (std::size_t k = 0; k < entries.size(); ++k)
        entries[k] = entries[k] * root + power->entries()[k].to_complex();
    }
  }
  return given;
}

NumericRepresentation matrices_in(const GeneratorDocument& document) {
  const WrittenMatrices& written = document.matrices;
  if (!written.field.empty()) return over_number_field(interpret_matrices(written));
  if (is_over_finite_field(document)) fail("matrices over a finite field have no floating-point form");
  representations::check_decomposition_size(written.generators.size(), matrix_size(written), 1);
  return {floating_point_entries(written), tolerance_of(document)};
}

}  // namespace

void check_numeric_matrices(std::span<const groups::ComplexEntries> matrices) {
  std::vector<std::size_t> entries;
  for (const groups::ComplexEntries& matrix : matrices) {
    entries.push_back(matrix.size());
    if (count_finite<std::complex<double>>(matrix) < matrix.size())
      fail("generator {} has an entry that is not finite", entries.size());
  }
  representations::check_decomposition_size(matrices.size(), matrix_size(entries), 1);
}

NumericRepresentation parse_numeric_representation(const std::string& name, std::string bytes, const Run& run) {
  if (bytes.starts_with(kNpyMagic)) return array_in(name, bytes);
  TextInput input = decode_text(name, std::move(bytes));
  std::optional<GeneratorDocument> document = parse_representation_document(input);
  if (!document) return permutations_in(std::move(input), run);
  return at_place([&] { return name; }, [&] { return matrices_in(*document); });
}

}  // namespace isotype::formats
