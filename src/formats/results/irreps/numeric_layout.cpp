#include <algorithm>
#include <numeric>

#include "formats/results/irreps/layouts.hpp"
#include "formats/results/irreps/word_orders.hpp"
#include "unitary/algebra/matrix.hpp"

namespace isotype::formats {
namespace {

using representations::NumericIrreps;

constexpr double kNumericTolerance = 1e-8;

std::vector<std::uint64_t> square_offsets(const NumericIrreps& irreps) {
  std::vector<std::uint64_t> offsets{0};
  for (const NumericIrreps::Shape& shape : irreps.irreps)
    offsets.push_back(offsets.back() + shape.degree * shape.degree);
  return offsets;
}

bool is_unit_matrix(unitary::Matrix matrix) {
  for (std::size_t row = 0; row < matrix.rows(); ++row) matrix[row][row] -= 1;
  return std::ranges::all_of(matrix.values(), [](auto value) { return std::abs(value) < kNumericTolerance; });
}

}  // namespace

Hdf5Dataset create_numeric(Hdf5File& file, const std::string& name, bool is_real, std::uint64_t rows,
                           std::uint64_t columns) {
  return file.create_dataset(name, is_real ? hdf5_type_of<double>() : hdf5_type_of<unitary::Complex>(), {rows, columns},
                             Hdf5Storage::contiguous);
}

void write_numeric(Hdf5Dataset& dataset, std::uint64_t first, std::span<const unitary::Complex> values) {
  if (dataset.type().number_class == Hdf5Class::complex) return dataset.write(first, values);
  std::vector<double> real(values.size());
  for (std::size_t at = 0; at < real.size(); ++at) real[at] = values[at].real();
  dataset.write(first, real);
}

void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const NumericIrreps& irreps) {
  write_word_orders(file, group);
  write_numeric_matrices(file, irreps);
}

void write_numeric_matrices(Hdf5File& file, const NumericIrreps& irreps) {
  std::vector<std::uint64_t> degrees;
  std::vector<std::int64_t> indicators;
  for (const NumericIrreps::Shape& shape : irreps.irreps) {
    degrees.push_back(shape.degree);
    indicators.push_back(shape.indicator);
  }
  const std::vector<std::uint64_t> offsets = square_offsets(irreps);
  file.set_text("basis", irreps.over_reals ? "real" : "unitary");
  file.write("degrees", degrees);
  file.write("indicators", indicators);
  file.write("block_offsets", offsets);
  const bool is_real = std::ranges::all_of(irreps.irreps, &NumericIrreps::Shape::has_real_entries);
  Hdf5Dataset matrices = create_numeric(file, "matrices", is_real, irreps.generator_count, offsets.back());
  for (std::size_t x = 0; x < irreps.generator_count; ++x) {
    for (std::size_t k = 0; k < degrees.size(); ++k) {
      write_numeric(matrices, x * offsets.back() + offsets[k], irreps.on_generator(k, x));
    }
  }
}

representations::IrrepSet read_numeric_layout(const Hdf5File& file) {
  NumericIrreps irreps{file.text("basis") == "real", {}, file.dataset("generators").size(), {}, {}};
  const auto degrees = file.read<std::uint32_t>("degrees");
  const auto indicators = file.read<std::int64_t>("indicators");
  const auto refuse = [&] { fail<DamagedFile>("{}: its degrees and its matrices do not fit together", file.place()); };
  if (indicators.size() != degrees.size()) refuse();
  for (std::size_t k = 0; k < degrees.size(); ++k) {
    if (degrees[k] == 0 || degrees[k] > (1 << 20) || indicators[k] < -1 || indicators[k] > 1) refuse();
    irreps.irreps.push_back(
        {degrees[k], irreps.over_reals || indicators[k] == 1, static_cast<std::int8_t>(indicators[k])});
  }
  const std::vector<std::uint64_t> offsets = square_offsets(irreps);
  const Hdf5Dataset matrices = file.dataset("matrices");
  if (degrees.empty() || matrices.shape() != std::vector{irreps.generator_count, offsets.back()}) refuse();
  auto entries = std::make_shared<NumericIrreps::Entries>();
  if (matrices.type().number_class == Hdf5Class::complex) {
    *entries = matrices.read_all<unitary::Complex>();
  } else {
    std::ranges::copy(matrices.read_all<double>(), std::back_inserter(*entries));
  }
  irreps.on_generator = [entries, offsets](std::size_t k, std::size_t x) {
    return NumericIrreps::Entries(entries->data() + x * offsets.back() + offsets[k],
                                  entries->data() + x * offsets.back() + offsets[k + 1]);
  };
  return with_stored_names(file, representations::IrrepSet::owning(std::move(irreps)));
}

std::vector<std::string> check_layout(const Hdf5File& file, const NumericIrreps& irreps) {
  const std::vector<OrderedWord> words = read_word_orders(file);
  std::vector<std::string> faults;
  std::uint64_t dimension = 0;
  for (std::size_t k = 0; k < irreps.irreps.size(); ++k) {
    const auto [degree, is_real, indicator] = irreps.irreps[k];
    dimension += degree * degree / (!irreps.over_reals || indicator == 1 ? 1 : indicator == 0 ? 2 : 4);
    std::vector letters(irreps.generator_count, unitary::Matrix(0, degree));
    for (std::size_t x = 0; x < letters.size(); ++x) letters[x].append(irreps.on_generator(k, x));
    const bool is_unitary =
        std::ranges::all_of(letters, [](const auto& letter) { return is_unit_matrix(letter * letter.adjoint()); });
    if (!is_unitary || !keeps_orders(words, letters, is_unit_matrix))
      faults.push_back(fmt::format("irreducible {} {}", k, is_unitary ? "breaks a relation" : "is not unitary"));
  }
  if (!file.contains("indices") && dimension != file.integer("order"))
    faults.emplace_back("the degrees do not fit the order");
  return faults;
}

}  // namespace isotype::formats
