#include "characters/classes/class_source.hpp"

#include <map>

namespace isotype::representations {

std::vector<ClassCount> count_by_orbits(std::size_t size, std::span<const groups::Permutation> actions,
                                        FunctionRef<std::uint32_t(std::size_t)> column_of) {
  std::map<std::uint32_t, std::uint64_t> counts;
  std::vector<bool> seen(size);
  std::vector<std::uint32_t> orbit;
  for (std::uint32_t first = 0; first < size; ++first) {
    if (seen[first]) continue;
    seen[first] = true;
    orbit.assign(1, first);
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      for (const groups::Permutation& action : actions) {
        const std::uint32_t image = action[orbit[next]];
        if (!seen[image]) orbit.push_back(image);
        seen[image] = true;
      }
    }
    counts[column_of(first)] += orbit.size();
  }
  std::vector<ClassCount> row;
  row.reserve(counts.size());
  for (const auto& [column, count] : counts) row.push_back({column, count});
  return row;
}

}  // namespace isotype::representations
