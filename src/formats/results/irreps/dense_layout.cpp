#include <algorithm>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "characters/tables/number_pool.hpp"
#include "formats/results/irreps/layouts.hpp"
#include "formats/results/irreps/word_orders.hpp"
#include "irreps/exact/dense_laws.hpp"

namespace isotype::formats {
namespace {

using arithmetic::Cyclotomic;
using representations::CayleyGraph;
using representations::DenseIrrep;
using representations::DenseIrreps;

bool is_listed(const Hdf5File& file) { return !file.contains("word_orders"); }

/// With the end of the last block.
std::vector<std::uint64_t> block_bounds(const DenseIrreps& irreps) {
  std::vector<std::uint64_t> offsets{0};
  for (const DenseIrrep& irrep : irreps.irreps) offsets.push_back(offsets.back() + irrep.degree * irrep.degree);
  return offsets;
}

std::vector<std::uint64_t> block_offsets(const DenseIrreps& irreps) {
  std::vector<std::uint64_t> offsets = block_bounds(irreps);
  offsets.pop_back();
  return offsets;
}

/// A generator's row of `entries` is laid out like a spectrum.
void write_matrices(Hdf5File& file, const DenseIrreps& irreps, std::size_t generators) {
  file.set_integer("root_order", irreps.root_order);
  std::vector<std::uint64_t> degrees(irreps.irreps.size());
  std::ranges::transform(irreps.irreps, degrees.begin(), &DenseIrrep::degree);
  file.write("degrees", degrees);
  file.write("block_offsets", block_offsets(irreps));
  representations::NumberPool pool;
  std::vector<std::uint32_t> places;
  for (std::size_t generator = 0; generator < generators; ++generator)
    for (const DenseIrrep& irrep : irreps.irreps)
      for (const Cyclotomic& entry : irrep.matrices[generator].entries()) places.push_back(pool.place_of(entry));
  file.write("entries", places, {generators, block_bounds(irreps).back()});

  std::vector<std::string> texts;
  std::vector<std::complex<double>> values;
  for (const Cyclotomic& number : std::move(pool).take()) {
    texts.push_back(number.to_string());
    values.push_back(number.to_complex());
  }
  file.write_strings("numbers", texts);
  file.write("complex_numbers", values);
}

std::vector<Cyclotomic> read_numbers(const Hdf5File& file) {
  std::vector<Cyclotomic> numbers;
  for (const std::string& text : file.dataset("numbers").read_strings()) {
    try {
      numbers.push_back(Cyclotomic::parse(text));
    } catch (const InputError& error) {
      fail<DamagedFile>("{}: /numbers: {}", file.place(), error.what());
    }
  }
  return numbers;
}

void write_graph(Hdf5File& file, const CayleyGraph& graph, std::uint64_t order) {
  std::vector<std::uint32_t> products;
  for (const std::vector<std::uint32_t>& times : graph.times_generator)
    products.insert(products.end(), times.begin(), times.end());
  file.set_integer("identity", graph.identity);
  file.write("times_generator", products, {graph.times_generator.size(), order});
}

CayleyGraph read_graph(const Hdf5File& file) {
  const Hdf5Dataset products = file.dataset("times_generator");
  if (products.shape() != file.dataset("entries").shape())
    fail<DamagedFile>("{}: /times_generator and /entries differ in shape", file.place());
  CayleyGraph graph{static_cast<std::uint32_t>(file.integer("identity")), {}};
  const std::uint64_t order = products.shape().back();
  for (std::uint64_t generator = 0; generator < products.shape().front(); ++generator)
    products.read(generator * order, graph.times_generator.emplace_back(order));
  return graph;
}

std::optional<std::string> find_broken_order(std::span<const OrderedWord> words, const DenseIrreps& irreps) {
  const auto residues = arithmetic::CyclotomicResidues::below(irreps.root_order);
  for (std::size_t k = 0; k < irreps.irreps.size(); ++k) {
    const auto& [degree, matrices] = irreps.irreps[k];
    if (std::ranges::any_of(matrices, [&](const auto& matrix) { return irreps.root_order % matrix.conductor() != 0; }))
      return fmt::format("irreducible {} does not lie in the field of E({})", k, irreps.root_order);
    const auto unit = arithmetic::ModularMatrix::identity(degree, residues.prime);
    const std::optional<arithmetic::ModularModule> module = residues.reduce(matrices);
    if (!module || !keeps_orders(words, *module, [&](const auto& power) { return power == unit; }))
      return fmt::format("irreducible {} breaks a relation", k);
  }
  return std::nullopt;
}

bool complex_numbers_fit(const Hdf5File& file) {
  return std::ranges::equal(read_numbers(file), file.read<std::complex<double>>("complex_numbers"),
                            [](const Cyclotomic& exact, std::complex<double> value) {
                              return std::abs(exact.to_complex() - value) <= 1e-9 * (1 + std::abs(value));
                            });
}

}  // namespace

void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const DenseIrreps& irreps) {
  write_matrices(file, irreps, group.generators().size());
  write_graph(file, representations::cayley_graph(group), irreps.order);
}

void write_unlisted_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::IrrepSet& set) {
  DenseIrreps spread{group.order(), set.root_order(), {}};
  const DenseIrreps* dense = set.as<DenseIrreps>();
  for (std::size_t k = 0; k < set.size() && dense == nullptr; ++k) spread.irreps.push_back(set.exact(k));
  file.set_text("basis", std::string(representations::name_of(set.basis())));
  write_matrices(file, dense != nullptr ? *dense : spread, group.generators().size());
  write_word_orders(file, group);
}

DenseIrreps read_dense_layout(const Hdf5File& file) {
  DenseIrreps irreps{file.integer("order"), file.integer("root_order"), {}};
  const std::uint64_t generators = file.dataset("generators").size();
  __uint128_t squares = 0;
  for (const std::uint32_t degree : file.read<std::uint32_t>("degrees")) {
    squares += std::uint64_t{degree} * degree;
    irreps.irreps.push_back({degree, {}});
  }
  const Hdf5Dataset entries = file.dataset("entries");
  for (const Basis basis : {Basis::least_field, Basis::rational}) {
    if (!is_listed(file) && file.text("basis") == representations::name_of(basis)) irreps.basis = basis;
  }
  const bool fills_algebra = irreps.basis != Basis::rational && !file.contains("indices");
  if ((fills_algebra && squares != irreps.order) || squares == 0 || squares > UINT64_MAX || irreps.root_order == 0 ||
      std::ranges::count(irreps.irreps, 0, &DenseIrrep::degree) > 0 ||
      entries.shape() != std::vector{generators, static_cast<std::uint64_t>(squares)} ||
      file.read<std::uint64_t>("block_offsets") != block_offsets(irreps)) {
    fail<DamagedFile>("{}: its order, its degrees and its matrices do not fit together", file.place());
  }
  const std::vector<Cyclotomic> numbers = read_numbers(file);
  const std::vector<std::uint32_t> places = entries.read_all<std::uint32_t>();
  auto place = places.begin();
  for (std::uint64_t generator = 0; generator < generators; ++generator) {
    for (DenseIrrep& irrep : irreps.irreps) {
      for (Cyclotomic& entry : irrep.matrices.emplace_back(irrep.degree, irrep.degree).entries()) {
        if (*place >= numbers.size())
          fail<DamagedFile>("{}: /entries holds {}, which is no place in /numbers", file.place(), *place);
        entry = numbers[*place++];
      }
    }
  }
  return irreps;
}

bool has_graph_of(const Hdf5File& file, const groups::FiniteGroup& group) {
  if (!is_listed(file)) return has_word_orders_of(file, group);
  return read_graph(file).times_generator == representations::cayley_graph(group).times_generator;
}

std::vector<std::string> check_layout(const Hdf5File& file, const DenseIrreps& irreps) {
  std::vector<std::string> faults;
  if (std::optional<std::string> law = is_listed(file)
                                           ? representations::find_broken_law(read_graph(file), irreps, Run::of({}))
                                           : find_broken_order(read_word_orders(file), irreps))
    faults.push_back(std::move(*law));
  if (!complex_numbers_fit(file)) faults.emplace_back("/complex_numbers are not the values of /numbers");
  return faults;
}

}  // namespace isotype::formats
