#include "support/memory.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <new>

#include "support/errors.hpp"
#include "support/memory_shortage.hpp"
#include "support/system_limits.hpp"

namespace isotype {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::size_t kMappedFrom = 2 * kHugePage;
constexpr std::align_val_t kAlignment{64};

thread_local MemoryBound scoped{kUnlimited, kUnlimited};

std::uint64_t room_in_scope() {
  if (scoped.resident == kUnlimited) return scoped.bytes;
  return std::min(scoped.bytes, scoped.resident - std::min(scoped.resident, resident_bytes()));
}

std::size_t whole_pages(std::size_t bytes) { return (bytes + kHugePage - 1) / kHugePage * kHugePage; }

}  // namespace

std::uint64_t available_memory() { return std::min({room_on_node(), room_under_ulimits(), room_in_scope()}); }

MemoryScope::MemoryScope(const MemoryBound& bound) : outer_(scoped) {
  if (bound.bytes != 0) scoped.bytes = std::min(scoped.bytes, bound.bytes);
  if (bound.resident != 0) scoped.resident = std::min(scoped.resident, bound.resident);
}

MemoryScope::~MemoryScope() { scoped = outer_; }

void require_memory(double bytes, std::string_view what) {
  if (bytes < (16 << 20) && bytes <= static_cast<double>(scoped.bytes)) return;
  const auto available = static_cast<double>(available_memory());
  if (bytes > available) {
    fail<MemoryShortage>("too large: {} would take at least {} of memory, and {} is available", what,
                         format_bytes(bytes), format_bytes(available));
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
