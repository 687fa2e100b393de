#include "support/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <new>
#include <optional>

#include "support/errors.hpp"

namespace isotype {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();
constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::size_t kMappedFrom = 2 * kHugePage;
constexpr std::align_val_t kAlignment{64};

/// The number after `key` in a file of the kernel's, or its first number for an empty key.
std::optional<std::uint64_t> number_in(const std::string& path, std::string_view key = "") {
  std::ifstream file(path);
  std::string word;
  while (!key.empty() && file >> word && word != key) continue;
  std::uint64_t number = 0;
  return file >> number ? std::optional(number) : std::nullopt;
}

std::uint64_t room(std::uint64_t limit, std::uint64_t used) { return limit - std::min(limit, used); }

std::uint64_t room_under_ulimit(int resource, std::string_view usage) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kUnlimited;
  return room(limit.rlim_cur, 1024 * number_in("/proc/self/status", usage).value_or(0));
}

/// A scheduler such as Slurm sets its limit on an ancestor of the process's own control group.
std::uint64_t room_in_control_groups() {
  std::uint64_t least = kUnlimited;
  std::ifstream file("/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    const bool unified = line.starts_with("0::");
    if (!unified && line.find(":memory:") == std::string::npos) continue;
    for (std::string group = line.substr(line.rfind(':') + 1) + "/"; group.find('/') != std::string::npos;) {
      group.erase(group.rfind('/'));
      const std::string folder = (unified ? "/sys/fs/cgroup" : "/sys/fs/cgroup/memory") + group;
      if (const auto limit = number_in(folder + (unified ? "/memory.max" : "/memory.limit_in_bytes"))) {
        const auto used = number_in(folder + "/memory.stat", unified ? "anon" : "total_rss");
        least = std::min(least, room(*limit, used.value_or(0)));
      }
    }
  }
  return least;
}

thread_local MemoryBound scoped{kUnlimited, kUnlimited};

std::uint64_t room_in_scope() {
  if (scoped.resident == kUnlimited) return scoped.bytes;
  return std::min(scoped.bytes, room(scoped.resident, 1024 * number_in("/proc/self/status", "VmRSS:").value_or(0)));
}

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

std::uint64_t available_memory() {
  const auto free_kibibytes = number_in("/proc/meminfo", "MemAvailable:");
  return std::min({free_kibibytes ? *free_kibibytes * 1024 : kUnlimited, room_in_control_groups(), room_in_scope(),
                   room_under_ulimit(RLIMIT_AS, "VmSize:"), room_under_ulimit(RLIMIT_DATA, "VmData:")});
}

MemoryScope::MemoryScope(const MemoryBound& bound) : outer_(scoped) {
  if (bound.bytes != 0) scoped.bytes = std::min(scoped.bytes, bound.bytes);
  if (bound.resident != 0) scoped.resident = std::min(scoped.resident, bound.resident);
}

MemoryScope::~MemoryScope() { scoped = outer_; }

void require_memory(double bytes, std::string_view what) {
  if (bytes < (16 << 20) && bytes <= static_cast<double>(scoped.bytes)) return;
  const auto available = static_cast<double>(available_memory());
  if (bytes > available) {
    fail<LimitError>("too large: {} would take at least {} of memory, and {} is available", what, format_bytes(bytes),
                     format_bytes(available));
  }
}

std::string format_bytes(double bytes) {
  constexpr std::array kUnits{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < kUnits.size(); ++unit) bytes /= 1024;
  return fmt::format("{:.{}f} {}", bytes, unit > 0 && bytes < 100 ? 1 : 0, kUnits[unit]);
}

void* allocate_block(std::size_t bytes) {
  if (bytes < kMappedFrom) return ::operator new(bytes, kAlignment);
  // Map one page more, and trim both ends to the boundaries of huge pages.
  const std::size_t length = whole_pages(bytes);
  void* mapped = mmap(nullptr, length + kHugePage, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (length < bytes || mapped == MAP_FAILED) throw std::bad_alloc();
  const auto address = reinterpret_cast<std::uintptr_t>(mapped);
  const std::size_t lead = whole_pages(address) - address;
  char* block = static_cast<char*>(mapped) + lead;
  if (lead > 0) munmap(mapped, lead);
  munmap(block + length, kHugePage - lead);
  madvise(block, length, MADV_HUGEPAGE);
  return block;
}

void release_block(void* block, std::size_t bytes) noexcept {
  if (bytes < kMappedFrom) {
    ::operator delete(block, kAlignment);
  } else {
    munmap(block, whole_pages(bytes));
  }
}

}  // namespace isotype
