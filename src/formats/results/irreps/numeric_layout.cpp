// The group may be far too large for its Cayley graph. In its place stand the orders of some fixed words.
#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "formats/results/irreps/layouts.hpp"
#include "support/scanner.hpp"
#include "unitary/algebra/matrix.hpp"

namespace isotype::formats {
namespace {

using representations::NumericIrreps;

constexpr std::size_t kCheckedWords = 12;
constexpr double kNumericTolerance = 1e-8;

/// Each word is the one before it times a generator: first each in turn, then by the number of ones in a counter.
std::size_t next_generator(std::size_t word, std::size_t generators) {
  return (word < generators ? word : std::popcount(word)) % generators;
}

std::vector<std::uint64_t> word_orders(const groups::FiniteGroup& group) {
  const std::vector<groups::Element> generators = group.generators();
  std::vector<std::uint64_t> orders;
  for (groups::Element g = group.identity();
       !generators.empty() && orders.size() < generators.size() + kCheckedWords;) {
    g = group.multiply(g, generators[next_generator(orders.size(), generators.size())]);
    std::uint64_t& order = orders.emplace_back(group.order());
    for (const std::uint64_t prime : arithmetic::prime_factors(group.order())) {
      if (group.power(g, static_cast<std::int64_t>(order / prime)) == group.identity()) order /= prime;
    }
  }
  return orders;
}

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
  file.write("word_orders", word_orders(group));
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

void write_names(Hdf5File& file, const representations::IrrepSet& set) {
  std::vector<std::uint64_t> indices;
  std::vector<std::string> labels;
  for (std::size_t k = 0; k < set.size(); ++k) {
    indices.push_back(set.name(k).index);
    labels.push_back(set.name(k).label());
  }
  if (!set.is_full()) file.write("indices", indices);
  if (!labels.front().empty()) file.write_strings("labels", labels);
}

representations::IrrepSet read_numeric_layout(const Hdf5File& file) {
  NumericIrreps irreps{file.text("basis") == "real", {}, file.dataset("generators").size(), {}, {}};
  const auto degrees = file.read<std::uint32_t>("degrees");
  const auto indicators = file.read<std::int64_t>("indicators");
  const bool is_full = !file.contains("indices");
  const auto indices = is_full ? std::vector<std::uint64_t>(degrees.size()) : file.read<std::uint64_t>("indices");
  const auto labels =
      file.contains("labels") ? file.dataset("labels").read_strings() : std::vector<std::string>(degrees.size());
  const auto refuse = [&] { fail<DamagedFile>("{}: its degrees and its matrices do not fit together", file.place()); };
  if (indicators.size() != degrees.size() || indices.size() != degrees.size() || labels.size() != degrees.size())
    refuse();
  std::vector<representations::IrrepName> names;
  for (std::size_t k = 0; k < degrees.size(); ++k) {
    if (degrees[k] == 0 || degrees[k] > (1 << 20) || indicators[k] < -1 || indicators[k] > 1) refuse();
    irreps.irreps.push_back(
        {degrees[k], irreps.over_reals || indicators[k] == 1, static_cast<std::int8_t>(indicators[k])});
    representations::IrrepName& name = names.emplace_back(representations::IrrepName{is_full ? k : indices[k]});
    Scanner in(labels[k]);
    while (in.take("[") || in.take(",")) name.partition.push_back(in.expect_number("a part", UINT32_MAX));
    if (name.partition.empty()) name.mulliken = labels[k];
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
  representations::IrrepSet set = representations::IrrepSet::owning(std::move(irreps));
  set.set_names(std::move(names), is_full);
  return set;
}

bool has_word_orders_of(const Hdf5File& file, const groups::FiniteGroup& group) {
  return file.read<std::uint64_t>("word_orders") == word_orders(group);
}

std::vector<std::string> check_layout(const Hdf5File& file, const NumericIrreps& irreps) {
  const auto orders = file.read<std::uint64_t>("word_orders");
  if (orders.size() != (irreps.generator_count == 0 ? 0 : irreps.generator_count + kCheckedWords) ||
      std::ranges::count(orders, 0) > 0) {
    return {"/word_orders does not fit the generators"};
  }
  std::vector<std::string> faults;
  std::uint64_t dimension = 0;
  for (std::size_t k = 0; k < irreps.irreps.size(); ++k) {
    const auto [degree, is_real, indicator] = irreps.irreps[k];
    dimension += degree * degree / (!irreps.over_reals || indicator == 1 ? 1 : indicator == 0 ? 2 : 4);
    unitary::Matrix product = unitary::Matrix::identity(degree);
    for (std::size_t word = 0; word < orders.size(); ++word) {
      unitary::Matrix letter(0, degree);
      letter.append(irreps.on_generator(k, next_generator(word, irreps.generator_count)));
      product = product * letter;
      const bool is_unitary = word >= irreps.generator_count || is_unit_matrix(letter * letter.adjoint());
      if (is_unitary && is_unit_matrix(arithmetic::power_by_squaring(product, orders[word], std::multiplies())))
        continue;
      faults.push_back(fmt::format("irreducible {} {}", k, is_unitary ? "breaks a relation" : "is not unitary"));
      break;
    }
  }
  if (!file.contains("indices") && dimension != file.integer("order"))
    faults.emplace_back("the degrees do not fit the order");
  return faults;
}

}  // namespace isotype::formats
