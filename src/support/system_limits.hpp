// What the system lets this process take. A limit that is not set, or cannot be read, is kUnlimited.
#pragma once

#include <cstdint>
#include <limits>
#include <string>

namespace isotype {

inline constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();

/// The bytes left to all the job's processes on this node together: the free memory, and the room under the hard and
/// the throttling limit of each control group above this process. /proc and /sys are sought under `root`.
std::uint64_t room_on_node(const std::string& root = "");

/// The bytes left to this process alone, under `ulimit -v` and `ulimit -d`.
std::uint64_t room_under_ulimits();

std::uint64_t resident_bytes();

/// The CPUs that the quotas of the control groups above this process pay for, rounded up.
std::uint64_t cpu_quota(const std::string& root = "");

}  // namespace isotype
