#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace isotype {

/// The memory that one job may take. 0 is no bound.
struct MemoryBound {
  /// For any one result or workspace.
  std::uint64_t bytes = 0;
  /// For all that the process holds, where the job has the process to itself.
  std::uint64_t resident = 0;
};

/// While it lives, this thread allocates for a job with this bound. The front door opens one for each call, and
/// Run::parallel for each thread, so a container can check its size without being handed the Run. Scopes nest, and
/// the tightest holds.
class MemoryScope {
 public:
  explicit MemoryScope(const MemoryBound& bound);
  MemoryScope(const MemoryScope&) = delete;
  MemoryScope& operator=(const MemoryScope&) = delete;
  ~MemoryScope();

 private:
  MemoryBound outer_;
};

/// What this thread may still take: the least of its job's bound, the free memory, and the room in the process's
/// control group and under its ulimit.
std::uint64_t available_memory();

/// Throws LimitError unless `bytes` more are available. `what` is the message's subject: "the character table".
/// Below 16 MiB it asks only the job's bound. The count is a double so that products of sizes cannot overflow.
void require_memory(double bytes, std::string_view what);

/// "1.5 GiB"
std::string format_bytes(double bytes);

/// Aligned to 64 bytes, untouched, and on huge pages where the block is large.
void* allocate_block(std::size_t bytes);
void release_block(void* block, std::size_t bytes) noexcept;

/// An array that is never initialized, so that each thread can be the first to touch its own part.
template <class T>
class Buffer {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  Buffer() = default;
  explicit Buffer(std::size_t size) { reset(size); }
  Buffer(Buffer&& other) noexcept { swap(other); }
  Buffer& operator=(Buffer&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Buffer() { release_block(data_, capacity_ * sizeof(T)); }

  /// Sets the size. The contents are lost if it exceeds the capacity, which never shrinks.
  void reset(std::size_t size) {
    if (size > capacity_) grow(size);
    size_ = size;
  }

  void swap(Buffer& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

  std::size_t size() const { return size_; }
  std::size_t capacity() const { return capacity_; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T* begin() { return data_; }
  T* end() { return data_ + size_; }
  const T* begin() const { return data_; }
  const T* end() const { return data_ + size_; }
  T& operator[](std::size_t place) { return data_[place]; }
  const T& operator[](std::size_t place) const { return data_[place]; }
  std::span<T> span() { return {data_, size_}; }
  std::span<const T> span() const { return {data_, size_}; }

 private:
  [[gnu::noinline]] void grow(std::size_t size) {
    release_block(std::exchange(data_, nullptr), std::exchange(capacity_, 0) * sizeof(T));
    size_ = 0;
    data_ = static_cast<T*>(allocate_block(size * sizeof(T)));
    capacity_ = size;
  }

  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace isotype
