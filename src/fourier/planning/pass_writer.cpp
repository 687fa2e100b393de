#include "fourier/planning/pass_writer.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include <limits>
#include <tuple>

#include "arithmetic/integers.hpp"

namespace isotype::fourier {
namespace {

auto kind_of(const RecordRun& run) {
  return std::tie(run.shape, run.source_twiddles, run.target_twiddles, run.columns, run.final_degree);
}

std::uint32_t count_nonzero(std::span<const std::uint32_t> exponents) {
  return static_cast<std::uint32_t>(std::count_if(exponents.begin(), exponents.end(), [](auto e) { return e != 0; }));
}

// A large induction's record goes down one column of its block. Neighbouring columns share cache lines.
void sort_by_target(std::vector<std::uint32_t>& records) {
  using Record = std::array<std::uint32_t, 4>;
  std::vector<Record> sorted(records.size() / 4);
  std::memcpy(sorted.data(), records.data(), sorted.size() * sizeof(Record));
  std::stable_sort(sorted.begin(), sorted.end(), [](const Record& a, const Record& b) { return a[1] < b[1]; });
  std::memcpy(records.data(), sorted.data(), sorted.size() * sizeof(Record));
}

}  // namespace

bool PassWriter::write(const Pass& pass) {
  const FourierLevel& level = levels_[pass.level];
  const bool large = pass.stop > pass.level && levels_[pass.stop].prime > kLargestKernelPrime;
  std::uint32_t offset = 0;
  for (const std::uint32_t irrep : pass.irreps) {
    if (!large) {
      if (!write_butterflies(pass, irrep, offset)) return false;
    } else if (level.above(irrep).size() > 1) {
      write_large_extension(pass, irrep, offset);
    } else {
      write_large_induction(pass, irrep, offset);
    }
    offset += level.degrees[irrep] * level.degrees[irrep];
  }
  for (OpenRun& open : open_runs_) {
    if (open.run.shape == Shape::large_induction) sort_by_target(open.records);
    open.run.first_record = program_.records.size();
    program_.records.insert(program_.records.end(), open.records.begin(), open.records.end());
    program_.runs.push_back(open.run);
  }
  open_runs_.clear();
  walks_by_irrep_.clear();
  return true;
}

RecordRun PassWriter::blank_run(const Pass& pass, std::uint32_t irrep, std::uint32_t above) const {
  RecordRun run;
  run.source = pass.source;
  run.target = pass.target;
  run.columns = levels_[pass.level].degrees[irrep];
  run.radix = static_cast<std::uint32_t>(levels_[pass.stop].order / levels_[pass.level].order);
  run.length = pass.length;
  run.final_degree = pass.scales ? levels_[pass.stop].degrees[above] : 0;
  return run;
}

bool PassWriter::write_butterflies(const Pass& pass, std::uint32_t irrep, std::uint32_t offset) {
  if (!finder_.find(pass.level, irrep, pass.stop)) return false;
  const std::uint32_t first_above = finder_.found().front().target_branch[0].irrep;
  const std::uint32_t degree_above = levels_[pass.stop].degrees[first_above];
  RecordRun kind = blank_run(pass, irrep, first_above);
  // In the order of their sources, as those of neighbouring cosets share cache lines.
  by_source_.clear();
  for (const Butterfly& butterfly : finder_.found()) {
    std::uint32_t least = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t place = 0; place < butterfly.size; ++place) {
      least = std::min(least, butterfly.source_row[place] * kind.radix + butterfly.source_coset[place]);
    }
    by_source_.emplace_back(least, &butterfly);
  }
  std::sort(by_source_.begin(), by_source_.end());
  for (const auto& entry : by_source_) {
    const Butterfly& butterfly = *entry.second;
    const std::size_t size = butterfly.size;
    std::array<std::uint32_t, std::size_t{2} * kLargestKernel> places{};
    for (std::size_t place = 0; place < size; ++place) {
      const Branch& branch = butterfly.target_branch[place];
      places[place] =
          (offset + butterfly.source_row[place] * kind.columns) * kind.radix + butterfly.source_coset[place];
      places[size + place] =
          pass.target_offsets[branch.irrep] + butterfly.target_row[place] * degree_above + branch.offset;
    }
    kind.shape = butterfly.shape;
    kind.size = butterfly.size;
    add_record(kind, {places.data(), 2 * size}, {butterfly.source_exponent.data(), size},
               {butterfly.target_exponent.data(), size});
    program_.operations += std::uint64_t{kernel_operations(kind.shape)} * kind.columns * kind.length;
  }
  return true;
}

// The extensions are D_k(g) = E(p)^k D_0(g), so row r of D_k(f) is the k-th value of the DFT, over
// j, of row r of D_0(g)^j F(f_j).
void PassWriter::write_large_extension(const Pass& pass, std::uint32_t irrep, std::uint32_t offset) {
  const auto extensions = levels_[pass.level].above(irrep);
  const FourierLevel& level = levels_[pass.stop];
  const std::uint64_t order = levels_.root_order;
  const std::size_t prime = level.prime;
  const ColumnImage* generator = level.matrix(extensions[0].irrep);
  RecordRun kind = blank_run(pass, irrep, extensions[0].irrep);
  kind.shape = Shape::large_extension;
  kind.size = level.prime;

  const std::uint32_t degree = kind.columns;
  std::vector<std::uint32_t> preimage(degree);
  for (std::uint32_t column = 0; column < degree; ++column) preimage[generator[column].row] = column;
  const std::vector<std::uint32_t>& logarithms = rader_places(level.prime);
  std::vector<std::uint32_t> places(2 * prime);
  std::vector<std::uint32_t> exponents(prime);
  for (const Branch& extension : extensions) {
    const std::uint64_t ratio = level.matrix(extension.irrep)->exponent + order - generator->exponent;
    places[prime + logarithms[ratio % order / (order / prime)]] = pass.target_offsets[extension.irrep];
  }
  for (std::uint32_t row = 0; row < degree; ++row) {
    std::uint32_t source_row = row;
    std::uint64_t exponent = 0;
    for (std::uint32_t power = 0; power < prime; ++power) {
      const std::size_t place = power <= 1 ? power : prime + 1 - logarithms[power];
      places[place] = (offset + source_row * degree) * kind.radix + power;
      exponents[place] = static_cast<std::uint32_t>(exponent);
      source_row = preimage[source_row];
      exponent = (exponent + generator[source_row].exponent) % order;
    }
    add_record(kind, places, exponents, {});
    for (std::size_t k = 0; k < prime; ++k) places[prime + k] += degree;
  }
}

// The place of each residue in the list 0, g^0, g^1, ...
const std::vector<std::uint32_t>& PassWriter::rader_places(std::uint32_t prime) {
  std::vector<std::uint32_t>& places = rader_places_[prime];
  if (!places.empty()) return places;
  places.resize(prime);
  const std::uint64_t root = arithmetic::least_primitive_root(prime);
  std::uint64_t power = 1;
  for (std::uint32_t place = 1; place < prime; ++place, power = power * root % prime) places[power] = place;
  return places;
}

// Lists each cycle of D(g), and p - 1 steps more, so that p steps from any column are consecutive.
// A step has the start of its row in Program::walks, and the product of the entries so far in
// Program::exponents. Returns the step of each column.
auto PassWriter::walk_starts(const Pass& pass, std::uint32_t induced) -> std::span<const Step> {
  const auto [entry, is_new] = walks_by_irrep_.try_emplace(induced);
  std::vector<Step>& starts = entry->second;
  if (!is_new) return starts;
  const FourierLevel& level = levels_[pass.stop];
  const std::uint32_t degree = level.degrees[induced];
  const ColumnImage* generator = level.matrix(induced);
  constexpr std::uint32_t kUnseen = ~std::uint32_t{0};
  starts.assign(degree, {kUnseen, 0});
  for (std::uint32_t first = 0; first < degree; ++first) {
    if (starts[first].row != kUnseen) continue;
    std::uint32_t column = first;
    std::uint64_t exponent = 0;
    for (std::uint32_t repeated = 0; repeated + 1 < level.prime;) {
      if (starts[column].row == kUnseen) {
        starts[column] = {static_cast<std::uint32_t>(program_.walks.size()),
                          static_cast<std::uint32_t>(program_.exponents.size())};
      } else {
        ++repeated;
      }
      program_.walks.push_back(column * degree);
      program_.exponents.push_back(static_cast<std::uint32_t>(exponent));
      exponent = (exponent + generator[column].exponent) % levels_.root_order;
      column = generator[column].row;
    }
  }
  return starts;
}

void PassWriter::write_large_induction(const Pass& pass, std::uint32_t irrep, std::uint32_t offset) {
  const Branch induced = levels_[pass.level].above(irrep).front();
  const auto starts = walk_starts(pass, induced.irrep);
  RecordRun kind = blank_run(pass, irrep, induced.irrep);
  kind.shape = Shape::large_induction;
  kind.size = kind.radix;
  for (std::uint32_t row = 0; row < kind.columns; ++row) {
    const auto [start, twiddles] = starts[induced.offset + row];
    const std::uint32_t products = count_nonzero({&program_.exponents[twiddles], kind.size});
    kind.source_twiddles = products != 0;
    std::vector<std::uint32_t>& records = open_record(kind);
    records.insert(records.end(), {(offset + row * kind.columns) * kind.radix,
                                   pass.target_offsets[induced.irrep] + induced.offset, start, twiddles});
    program_.operations += std::uint64_t{products} * (1 + std::uint64_t{kind.columns} * kind.length);
  }
}

void PassWriter::add_record(RecordRun kind, std::span<const std::uint32_t> places,
                            std::span<const std::uint32_t> source_exponents,
                            std::span<const std::uint32_t> target_exponents) {
  const std::uint32_t source_products = count_nonzero(source_exponents);
  const std::uint32_t target_products = count_nonzero(target_exponents);
  kind.source_twiddles = source_products != 0;
  kind.target_twiddles = target_products != 0;
  std::vector<std::uint32_t>& records = open_record(kind);
  records.insert(records.end(), places.begin(), places.end());
  if (kind.source_twiddles) records.push_back(share_twiddles(source_exponents));
  if (kind.target_twiddles) records.push_back(share_twiddles(target_exponents));
  program_.operations += std::uint64_t{source_products + target_products} * kind.columns * kind.length;
}

std::vector<std::uint32_t>& PassWriter::open_record(const RecordRun& kind) {
  auto open = std::find_if(open_runs_.begin(), open_runs_.end(),
                           [&](const OpenRun& other) { return kind_of(other.run) == kind_of(kind); });
  if (open == open_runs_.end()) open = open_runs_.insert(open, {kind, {}});
  ++open->run.count;
  return open->records;
}

// Most groups have few different lists of twiddles, which then stay in the cache.
std::uint32_t PassWriter::share_twiddles(std::span<const std::uint32_t> exponents) {
  std::uint64_t hash = 0;
  for (const std::uint32_t exponent : exponents) hash = (hash + exponent + 1) * 0x9e3779b97f4a7c15;
  std::vector<std::uint32_t>& pool = program_.exponents;
  std::uint32_t& start = recent_twiddles_[hash >> (64 - kRecentBits)];
  if (start + exponents.size() > pool.size() || !std::equal(exponents.begin(), exponents.end(), pool.begin() + start)) {
    start = static_cast<std::uint32_t>(pool.size());
    pool.insert(pool.end(), exponents.begin(), exponents.end());
  }
  return start;
}

}  // namespace isotype::fourier
