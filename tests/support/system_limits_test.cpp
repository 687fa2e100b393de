#include "support/system_limits.hpp"

#include <gtest/gtest.h>

#include <filesystem>
#include <map>

#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

/// The room and the CPUs in a made-up /proc and /sys, on a node with 1,024,000 bytes free.
std::pair<std::uint64_t, std::uint64_t> limits_in(const std::string& membership,
                                                  const std::map<std::string, std::string>& files) {
  const testing::Scratch scratch;
  const auto write = [&](const std::string& name, const std::string& text) {
    std::filesystem::create_directories(std::filesystem::path(scratch.path(name)).parent_path());
    scratch.write(name, text + "\n");
  };
  write("proc/meminfo", "MemTotal: 2000 kB\nMemAvailable: 1000 kB");
  write("proc/self/cgroup", membership);
  for (const auto& [name, text] : files) write("sys/fs/cgroup/" + name, text);
  return {room_on_node(scratch.path("")), cpu_quota(scratch.path(""))};
}

TEST(ControlGroups, WithoutLimitsLeaveTheFreeMemoryAndEveryCpu) {
  const std::pair<std::uint64_t, std::uint64_t> all(1'024'000, kUnlimited);
  EXPECT_EQ(limits_in("", {}), all);
  EXPECT_EQ(limits_in("0::/a", {{"a/memory.max", "max"}, {"a/memory.high", "max"}, {"a/cpu.max", "max 100000"}}), all);
  EXPECT_EQ(limits_in("2:memory:/\n1:cpu:/", {{"memory/memory.limit_in_bytes", "9223372036854771712"},
                                              {"cpu/cpu.cfs_quota_us", "-1"},
                                              {"cpu/cpu.cfs_period_us", "100000"}}),
            all);
}

TEST(ControlGroups, TheTightestAncestorHoldsAndSharedMemoryCountsAsUsed) {
  const auto [room, cpus] =
      limits_in("0::/job/step:0/task", {{"job/memory.max", "9000"},
                                        {"job/memory.high", "7000"},
                                        {"job/memory.stat", "anon 1000\nfile 5000\nshmem 2000\nshmem_thp 0"},
                                        {"job/cpu.max", "250000 100000"},
                                        {"job/step:0/memory.max", "8000"},
                                        {"job/step:0/cpu.max", "800000 100000"}});
  EXPECT_EQ(room, 4000U);
  EXPECT_EQ(cpus, 3U);
  EXPECT_EQ(limits_in("0::/", {{"cpu.max", "100000 100000"}}).second, 1U);
}

TEST(ControlGroups, VersionOneIsReadAlike) {
  const auto [room, cpus] =
      limits_in("5:cpuset:/other\n4:memory:/job\n3:cpu,cpuacct:/job\n0::/",
                {{"memory/job/memory.limit_in_bytes", "9000"},
                 {"memory/job/memory.stat", "rss 1\ntotal_cache 5000\ntotal_rss 1000\ntotal_shmem 3000"},
                 {"cpu/job/cpu.cfs_quota_us", "100000"},
                 {"cpu/job/cpu.cfs_period_us", "50000"},
                 {"cpu/other/cpu.cfs_quota_us", "1000"},
                 {"cpu/other/cpu.cfs_period_us", "50000"}});
  EXPECT_EQ(room, 5000U);
  EXPECT_EQ(cpus, 2U);
}

}  // namespace
}  // namespace isotype
