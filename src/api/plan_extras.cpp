#include "api/plan_extras.hpp"

#include "api/group_access.hpp"
#include "facts/bases.hpp"

namespace isotype {

const unitary::RealTransform& PlanExtras::real(const Run& run) const {
  const std::lock_guard lock(mutex_);
  if (real_ == nullptr) {
    second_real_ = facts::real_plan(GroupAccess::facts(group_), run);
    real_ = second_real_.get();
  }
  return *real_;
}

std::span<const std::uint32_t> PlanExtras::inverses() const {
  constexpr std::size_t kElementsPerRun = 4096;
  const std::lock_guard lock(mutex_);
  if (!inverses_.empty()) return inverses_;
  require_memory(static_cast<double>(group_.order()) * sizeof(std::uint32_t), "the table of inverses");
  std::vector<std::uint32_t> found(group_.order());
  parallel_runs(found.size(), kElementsPerRun, threads_, [&](std::size_t begin, std::size_t end) {
    for (std::size_t g = begin; g < end; ++g) found[g] = group_.inverse(g);
  });
  return inverses_ = std::move(found);
}

}  // namespace isotype
