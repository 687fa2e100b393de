#include "fourier/planning/levels.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <set>

#include "fourier/planning/program.hpp"
#include "fourier/planning/rader_group.hpp"
#include "monomial/baum_clausen.hpp"
#include "monomial/table_room.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

using representations::Origin;
using representations::TableSize;
using representations::TableSizes;

double level_bytes(const TableSize& size) { return 8 * size.rows + 16 * size.irreducibles; }

/// All levels, beside either Baum-Clausen at its last step or what is made of them after it.
double peak_bytes(const groups::PcRelations& chief, const TableSizes& sizes, double afterwards) {
  double bytes = std::max(afterwards, baum_clausen_bytes(chief, sizes) + sizeof(Origin) * sizes[0].irreducibles);
  for (const TableSize& size : sizes) bytes += level_bytes(size);
  return bytes;
}

/// Each prime without a kernel brings the plan of a cyclic group. One beyond the limit on exponents is refused anyway.
std::vector<groups::PcRelations> rader_groups(const groups::PcRelations& chief) {
  std::vector<groups::PcRelations> cyclic;
  for (const std::uint64_t prime : std::set(chief.relative_orders().begin(), chief.relative_orders().end())) {
    if (prime > kLargestKernelPrime && prime >> 31 == 0) cyclic.push_back(rader_group(rader_length(prime)));
  }
  return cyclic;
}

void copy_generator(const representations::Level& source, FourierLevel& level) {
  const representations::MonomialTable& table = source.upper();
  if (std::max<std::uint64_t>(table.root_order(), table.rows()) > std::numeric_limits<std::int32_t>::max()) {
    fail<LimitError>("too large: a Fourier plan needs the exponent and the sum of the degrees below 2^31");
  }
  require_memory(level_bytes({static_cast<double>(table.size()), static_cast<double>(table.rows())}),
                 "the Fourier plan");
  level.degrees.reserve(table.size());
  level.first_image.reserve(table.size());
  level.images.resize(table.rows());
  const std::size_t generator = source.generator();
  table.visit([&](auto matrices) {
    std::uint32_t first = 0;
    for (const representations::DegreeClass& equals : table.degree_classes()) {
      for (std::uint32_t member = 0; member < equals.count; ++member, first += equals.degree) {
        level.degrees.push_back(equals.degree);
        level.first_image.push_back(first);
        for (std::uint32_t row = 0; row < equals.degree; ++row) {
          const arithmetic::MonomialEntry entry = matrices.unpack(matrices.at(first + row, generator));
          level.images[first + entry.column] = {row, static_cast<std::uint32_t>(entry.exponent)};
        }
      }
    }
  });
}

void link_to_level_above(const representations::Level& source, FourierLevel& below) {
  const auto prime = static_cast<std::uint32_t>(source.prime());
  below.first_branch.assign(below.degrees.size() + 1, 0);
  for (std::uint32_t irrep = 0; irrep < below.degrees.size(); ++irrep) {
    below.first_branch[irrep + 1] = below.first_branch[irrep] + (source.lower_image(irrep) == irrep ? prime : 1);
  }
  below.branches.resize(below.first_branch.back());
  const std::span<const Origin> origins = source.origins();
  for (std::uint32_t irrep = 0; irrep < origins.size(); ++irrep) {
    std::uint32_t constituent = origins[irrep].lower;
    if (origins[irrep].extension != Origin::kInduced) {
      below.branches[below.first_branch[constituent] + origins[irrep].extension] = {irrep, 0};
      continue;
    }
    for (std::uint32_t block = 0; block < prime; ++block, constituent = source.lower_image(constituent)) {
      below.branches[below.first_branch[constituent]] = {irrep, block * below.degrees[constituent]};
    }
  }
}

}  // namespace

FourierLevels fourier_levels(const groups::PcRelations& chief, const Run& run) {
  representations::require_room(chief, "the Fourier plan", [&](const TableSizes& sizes) {
    double largest = 0;
    for (const groups::PcRelations& cyclic : rader_groups(chief)) {
      largest = std::max(largest, peak_bytes(cyclic, representations::least_table_sizes(cyclic), 0));
    }
    return peak_bytes(chief, sizes, largest);
  });
  FourierLevels result;
  result.levels.emplace_back().degrees = {1};
  std::vector<std::uint64_t> root_orders{1};
  const auto observer = [&](const representations::Level& source) {
    link_to_level_above(source, result.levels.back());
    FourierLevel level;
    copy_generator(source, level);
    level.prime = static_cast<std::uint32_t>(source.prime());
    level.order = result.levels.back().order * level.prime;
    result.levels.push_back(std::move(level));
    root_orders.push_back(source.upper().root_order());
  };
  result.fingerprint = digest(representations::BaumClausen().irreps(chief, run, {.observer = observer}));
  result.root_order = root_orders.back();
  for (unsigned level = 1; level <= result.top(); ++level) {
    const auto factor = static_cast<std::uint32_t>(result.root_order / root_orders[level]);
    for (ColumnImage& image : result.levels[level].images) image.exponent *= factor;
  }
  return result;
}

// Programs take up to 85 bytes for each row of each level while they are written, over all the families.
double most_planning_bytes(const groups::PcRelations& chief) {
  constexpr double kFixedBytes = 8 << 20;
  constexpr double kProgramBytesPerRow = 110;
  const TableSizes sizes = representations::most_table_sizes(chief);
  double programs = 0;
  for (const groups::PcRelations& cyclic : rader_groups(chief)) programs += most_planning_bytes(cyclic);
  double links = 0;  // between the levels, and by the generators above each
  for (std::size_t level = 0; level < sizes.size(); ++level) {
    programs += kProgramBytesPerRow * sizes[level].rows;
    links += 4 * static_cast<double>(level) * sizes[level].irreducibles;
  }
  return kFixedBytes + peak_bytes(chief, sizes, programs) + 2 * links;
}

OrbitKeys orbit_keys(const FourierLevels& levels, unsigned top) {
  OrbitKeys keys(top + 1);
  keys[top].resize(levels[top].degrees.size());
  std::iota(keys[top].begin(), keys[top].end(), 0);
  for (unsigned level = top; level-- > 0;) {
    keys[level].assign(levels[level].degrees.size(), std::numeric_limits<std::uint32_t>::max());
    for (std::uint32_t irrep = 0; irrep < keys[level].size(); ++irrep) {
      for (const Branch& branch : levels[level].above(irrep)) {
        keys[level][irrep] = std::min(keys[level][irrep], keys[level + 1][branch.irrep]);
      }
    }
  }
  return keys;
}

std::uint64_t largest_orbit(const FourierLevels& levels, const OrbitKeys& keys, unsigned level) {
  std::vector<std::uint64_t> widths(*std::max_element(keys[level].begin(), keys[level].end()) + std::size_t{1});
  for (std::size_t irrep = 0; irrep < keys[level].size(); ++irrep) {
    widths[keys[level][irrep]] += std::uint64_t{levels[level].degrees[irrep]} * levels[level].degrees[irrep];
  }
  return *std::max_element(widths.begin(), widths.end()) * (levels.levels[keys.size() - 1].order / levels[level].order);
}

}  // namespace isotype::fourier
