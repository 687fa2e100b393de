#include <algorithm>

#include "formats/results/irreps/layouts.hpp"
#include "monomial/monomial_irreps.hpp"

namespace isotype::formats {
namespace {

using representations::MonomialTable;

constexpr std::size_t kRowsAtOnce = 1 << 16;

void write_matrices(Hdf5File& file, const MonomialTable& table) {
  const std::size_t width = table.width();
  const auto create = [&](const char* name, std::uint64_t bound) {
    const std::size_t bytes = bound <= 1U << 8 ? 1 : bound <= 1U << 16 ? 2 : bound <= std::uint64_t{1} << 32 ? 4 : 8;
    return file.create_dataset(name, {Hdf5Class::unsigned_integer, bytes}, {table.rows(), width},
                               Hdf5Storage::compressed);
  };
  Hdf5Dataset columns = create("columns", table.degree_classes().back().degree);
  Hdf5Dataset exponents = create("exponents", table.root_order());
  for (std::size_t first = 0; first < table.rows(); first += kRowsAtOnce) {
    std::vector<std::uint32_t> some_columns;
    std::vector<std::uint64_t> some_exponents;
    for (std::size_t row = first; row < std::min(table.rows(), first + kRowsAtOnce); ++row) {
      for (std::size_t x = 0; x < width; ++x) {
        const arithmetic::MonomialEntry entry = table.entry(row, x);
        some_columns.push_back(entry.column);
        some_exponents.push_back(entry.exponent);
      }
    }
    columns.write(first * width, some_columns);
    exponents.write(first * width, some_exponents);
  }
}

}  // namespace

void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const MonomialTable& table) {
  file.set_integer("root_order", table.root_order());
  std::vector<std::uint64_t> degrees;
  std::vector<std::uint64_t> first_rows;
  for (std::size_t k = 0; k < table.size(); ++k) {
    degrees.push_back(table.degree(k));
    first_rows.push_back(table.first_row(k));
  }
  file.write("degrees", degrees);
  file.write("first_rows", first_rows);
  write_matrices(file, table);
  write_series_datasets(file, *group.chief_series());
}

MonomialTable read_monomial_layout(const Hdf5File& file) {
  const Hdf5Dataset columns = file.dataset("columns");
  const Hdf5Dataset exponents = file.dataset("exponents");
  const auto degrees = file.read<std::uint64_t>("degrees");
  const std::uint64_t order = file.integer("order");
  const std::uint64_t root_order = file.integer("root_order");
  const std::size_t width = file.dataset("generators").size();
  __uint128_t squares = 0;
  std::uint64_t rows = 0;
  for (const std::uint64_t degree : degrees) {
    squares += __uint128_t{degree} * degree;
    rows += degree;
  }
  const std::vector<std::uint64_t> shape{rows, width};
  if (order == 0 || squares != order || root_order == 0 || columns.shape() != shape || exponents.shape() != shape) {
    fail<DamagedFile>("{}: its order, its degrees and its matrices do not fit together", file.place());
  }
  MonomialTable table;
  table.reshape(order, root_order, width, representations::classify_degrees(degrees));
  for (std::size_t first = 0; first < rows; first += kRowsAtOnce) {
    std::vector<std::uint32_t> some_columns(std::min(kRowsAtOnce, rows - first) * width);
    std::vector<std::uint64_t> some_exponents(some_columns.size());
    columns.read(first * width, some_columns);
    exponents.read(first * width, some_exponents);
    for (std::size_t k = 0; k < some_columns.size(); ++k) {
      if (std::uint64_t{some_columns[k]} >> table.column_bits() != 0 || some_exponents[k] >= root_order) {
        fail<DamagedFile>("{}: row {} has an entry out of range", file.place(), first + k / width);
      }
      table.set_entry(first + k / width, k % width, {some_columns[k], some_exponents[k]});
    }
  }
  return table;
}

// Matrices never change between releases. So the stored ones are right if they equal new ones that are proved right.
std::vector<std::string> check_layout(const Hdf5File& file, const MonomialTable& stored) {
  const groups::ChiefSeries series = read_series_datasets(file);
  representations::SeriesIrreps proved;
  find_series_irreps(series.relations, Run::of({}), {}, proved);
  if (auto law = representations::find_broken_law(series.relations, proved.table)) return {*law};
  MonomialTable expected;
  representations::change_to_user_generators(series, proved.table, expected);
  if (digest(stored) != digest(expected)) return {"the matrices are not the irreducibles of the group in /series"};
  return {};
}

}  // namespace isotype::formats
