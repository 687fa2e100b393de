#include "monomial/shared_sylow.hpp"

#include <algorithm>
#include <cstring>

namespace isotype::representations {
namespace {

constexpr std::uint64_t kLargestSharedOrder = 1 << 12;

/// The irreducibles of a table that are still to be merged.
struct Remainder {
  const MonomialTable& table;
  const std::uint32_t* paths;
  std::size_t next_class = 0;

  /// With no irreducibles, if it lacks the degree.
  DegreeClass take(std::uint32_t degree) {
    const std::span<const DegreeClass> classes = table.degree_classes();
    return next_class < classes.size() && classes[next_class].degree == degree ? classes[next_class++]
                                                                               : DegreeClass{degree, 0};
  }
};

void merge_by_paths(std::array<Remainder, 2> parts, MonomialTable& table) {
  std::byte* output = table.bytes().data();
  const std::size_t row_bytes = table.width() * sizeof(std::uint32_t);
  for (const DegreeClass& same : table.degree_classes()) {
    const std::size_t bytes = same.degree * row_bytes;
    std::array<const std::uint32_t*, 2> next{};
    std::array<const std::uint32_t*, 2> end{};
    std::array<const std::byte*, 2> entries{};
    for (std::size_t k = 0; k < 2; ++k) {
      const DegreeClass own = parts[k].take(same.degree);
      next[k] = parts[k].paths + own.first;
      end[k] = next[k] + own.count;
      entries[k] = parts[k].table.bytes().data() + own.first_row * row_bytes;
    }
    while (next[0] != end[0] && next[1] != end[1]) {
      const bool is_second = *next[1] < *next[0];
      std::memcpy(std::exchange(output, output + bytes), is_second ? entries[1] : entries[0], bytes);
      next = {next[0] + !is_second, next[1] + is_second};
      entries = {entries[0] + !is_second * bytes, entries[1] + is_second * bytes};
    }
    for (std::size_t k = 0; k < 2; ++k) output = std::copy_n(entries[k], (end[k] - next[k]) * bytes, output);
  }
}

/// False unless the group is the direct product of its last generator's and the others'.
bool split_off_last(const groups::PcRelations& chief, groups::PcRelations& sylow) {
  const std::size_t last = chief.size() - 1;
  for (std::size_t i = 0; i < last; ++i) {
    if (chief.conjugate(last, i) != 1) return false;
  }
  if (sylow.size() != last) sylow.reset(chief.relative_orders().first(last));
  const auto p = static_cast<std::uint32_t>(chief.relative_order(last));
  for (std::size_t j = 0; j < last; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      const auto right_side = static_cast<std::uint32_t>(i == j ? chief.power(j) : chief.conjugate(j, i));
      if (right_side % p != 0) return false;
      (i == j ? sylow.power(j) : sylow.conjugate(j, i)) = right_side / p;
    }
  }
  return true;
}

/// Each irreducible of P in turn, times each character of C_p. The table has its shape.
void multiply_by_characters(const MonomialTable& sylow, std::uint32_t p, MonomialTable& table) {
  const auto from = sylow.packed<std::uint32_t>();
  const std::uint32_t turn = table.packed<std::uint32_t>().modulus / p;
  const std::uint32_t factor = p << (table.column_bits() - sylow.column_bits());
  const std::uint32_t* input = from.entries;
  auto* output = table.writable<std::uint32_t>();
  for (const DegreeClass same : sylow.degree_classes()) {
    const std::size_t entries = same.degree * (from.width + 1);
    for (std::uint32_t irreducible = 0; irreducible < same.count; ++irreducible) {
      for (std::uint32_t row = 0; row < same.degree; ++row, input += from.width, output += from.width + 1) {
#pragma omp simd
        for (std::size_t x = 0; x < from.width; ++x) output[x] = from.phase(input[x]) * factor + from.column(input[x]);
        output[from.width] = row;
      }
      for (std::uint32_t k = 1; k < p; ++k, output += entries) {
        std::copy_n(output - entries, entries, output);
        for (std::size_t row = 0; row < same.degree; ++row) output[row * (from.width + 1) + from.width] += turn;
      }
    }
  }
}

}  // namespace

bool agree_above_last(const groups::PcRelations& one, const groups::PcRelations& other) {
  const auto same = [](auto a, auto b) { return a == b; };  // inlined, unlike memcmp
  if (!std::ranges::equal(one.relative_orders(), other.relative_orders(), same)) return false;
  groups::Element differences = 0;
  for (std::size_t j = 0; j + 1 < one.size(); ++j) {
    differences |= one.power(j) ^ other.power(j);
#pragma omp simd reduction(| : differences)
    for (std::size_t i = 0; i < j; ++i) differences |= one.conjugate(j, i) ^ other.conjugate(j, i);
  }
  return differences == 0;
}

const MonomialTable& SharedSylowIrreps::Part::with_root_order(std::uint64_t root_order, const Run& run) {
  if (table->root_order() == root_order) return *table;
  refined.assign_refined(*table, root_order / table->root_order(), run);
  return refined;
}

bool SharedSylowIrreps::find(const groups::PcRelations& chief, const Run& run, MonomialTable& table) {
  if (chief.size() < 2 || chief.order() > kLargestSharedOrder) return false;
  const auto p = static_cast<std::uint32_t>(chief.relative_orders().back());
  if (p == 2 || chief.order() != std::uint64_t{p} << (chief.size() - 1)) return false;
  if (split_off_last(chief, sylow_)) {
    const MonomialTable& sylow = of_sylow_.irreps(sylow_, run);
    classes_.assign(sylow.degree_classes().begin(), sylow.degree_classes().end());
    for (DegreeClass& same : classes_) same.count *= p;
    table.reshape(chief.order(), p * sylow.root_order(), chief.size(), classes_);
    multiply_by_characters(sylow, p, table);
    return true;
  }
  if (!agree_above_last(chief, last_)) {
    trivial_.table = nullptr;
    last_ = chief;
    return false;
  }
  if (trivial_.table == nullptr) trivial_.table = &trivial_.algorithm.irreps(chief, run, {.over = {0, 1}});
  faithful_.table = &faithful_.algorithm.irreps(chief, run, {.over = {1, p}});

  classes_.clear();
  for (const Part* part : {&trivial_, &faithful_}) {
    for (const DegreeClass& same : part->table->degree_classes()) {
      const auto place = std::ranges::lower_bound(classes_, same.degree, {}, &DegreeClass::degree);
      const bool is_known = place != classes_.end() && place->degree == same.degree;
      (is_known ? place : classes_.insert(place, {same.degree, 0}))->count += same.count;
    }
  }
  // Each is p times a power of 2.
  const std::uint64_t root_order = std::max(trivial_.table->root_order(), faithful_.table->root_order());
  table.reshape(chief.order(), root_order, chief.size(), classes_);
  merge_by_paths({{{trivial_.with_root_order(root_order, run), trivial_.algorithm.paths().data()},
                   {faithful_.with_root_order(root_order, run), faithful_.algorithm.paths().data()}}},
                 table);
  return true;
}

}  // namespace isotype::representations
