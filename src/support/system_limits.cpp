#include "support/system_limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>
#include <optional>
#include <string_view>
#include <vector>

namespace isotype {
namespace {

/// The number after the word `key` in a file of the kernel's, or its first word for an empty key. Nothing for "max"
/// and -1, which stand for no limit.
std::optional<std::uint64_t> number_in(const std::string& path, std::string_view key = "") {
  std::ifstream file(path);
  std::string word;
  while (!key.empty() && file >> word && word != key) continue;
  std::int64_t number = 0;
  return file >> number && number >= 0 ? std::optional<std::uint64_t>(number) : std::nullopt;
}

std::uint64_t room(std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); }

std::uint64_t room_under_ulimit(int resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimited;
  return room(limit.rlim_cur, 1024 * number_in("/proc/self/status", usage).value_or(0));
}

struct ControlGroup {
  std::string folder;
  bool unified;  ///< Version 2, whose files have other names.
};

/// The process's own groups and all their ancestors, since a scheduler such as Slurm sets its limits on one of those.
std::vector<ControlGroup> control_groups(const std::string& root, const std::string& controller) {
  std::vector<ControlGroup> groups;
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string number, controllers, path;
       std::getline(std::getline(std::getline(file, number, ':'), controllers, ':'), path);) {
    const bool unified = controllers.empty();
    if (!unified && ("," + controllers + ",").find("," + controller + ",") == std::string::npos) continue;
    const std::string mount = root + "/sys/fs/cgroup" + (unified ? "" : "/" + controller);
    if (!path.ends_with('/')) path += '/';
    while (path.find('/') != std::string::npos) {
      path.erase(path.rfind('/'));
      groups.push_back({mount + path + "/", unified});
    }
  }
  return groups;
}

}  // namespace

std::uint64_t room_on_node(const std::string& root) {
  const auto free_kibibytes = number_in(root + "/proc/meminfo", "MemAvailable:");
  std::uint64_t least = free_kibibytes ? *free_kibibytes * 1024 : kUnlimited;
  for (const auto& [folder, unified] : control_groups(root, "memory")) {
    const std::uint64_t limit =
        std::min(number_in(folder + (unified ? "memory.max" : "memory.limit_in_bytes")).value_or(kUnlimited),
                 number_in(folder + "memory.high").value_or(kUnlimited));
    if (limit == kUnlimited) continue;
    // Cached files give way, but not shared memory: /dev/shm, other tmpfs, and MPI's segments.
    const std::string statistics = folder + "memory.stat";
    least = std::min(least, room(limit, number_in(statistics, unified ? "anon" : "total_rss").value_or(0) +
                                            number_in(statistics, unified ? "shmem" : "total_shmem").value_or(0)));
  }
  return least;
}

std::uint64_t room_under_ulimits() {
  return std::min(room_under_ulimit(RLIMIT_AS, "VmSize:"), room_under_ulimit(RLIMIT_DATA, "VmData:"));
}

std::uint64_t resident_bytes() { return 1024 * number_in("/proc/self/status", "VmRSS:").value_or(0); }

std::uint64_t cpu_quota(const std::string& root) {
  std::uint64_t least = kUnlimited;
  for (const auto& [folder, unified] : control_groups(root, "cpu")) {
    const auto quota = number_in(folder + (unified ? "cpu.max" : "cpu.cfs_quota_us"));
    if (!quota) continue;
    // cpu.max holds the quota, and then the period.
    const auto period =
        unified ? number_in(folder + "cpu.max", std::to_string(*quota)) : number_in(folder + "cpu.cfs_period_us");
    if (*quota > 0 && period.value_or(0) > 0) least = std::min(least, (*quota + *period - 1) / *period);
  }
  return least;
}

}  // namespace isotype
