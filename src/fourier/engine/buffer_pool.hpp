#pragma once

#include <algorithm>
#include <complex>
#include <list>
#include <mutex>
#include <thread>
#include <tuple>

#include "support/memory.hpp"

namespace isotype::fourier {

/// Working arrays that outlive a call: fresh pages would cost as much as the transform. The pool grows
/// to as many arrays as were ever in use at once. Thread-safe.
template <class Value>
class BufferPool {
  struct Entry {
    Buffer<Value> buffer;
    std::thread::id last_user;
  };

 public:
  class Lease {
   public:
    Lease(const BufferPool& pool, std::size_t size) : pool_(pool) {
      pool.take(entry_);
      Buffer<Value>& buffer = entry_.front().buffer;
      if (size > buffer.capacity()) require_memory(static_cast<double>(size) * sizeof(Value), "the transform's buffer");
      buffer.reset(size);
    }
    Lease(const Lease&) = delete;
    Lease& operator=(const Lease&) = delete;
    ~Lease() {
      const std::lock_guard lock(pool_.mutex_);
      pool_.free_.splice(pool_.free_.begin(), entry_);
    }

    Value* data() { return entry_.front().buffer.data(); }

   private:
    const BufferPool& pool_;
    std::list<Entry> entry_;  // a node, so that giving it back cannot fail
  };

  Lease lease(std::size_t size) const { return Lease(*this, size); }

 private:
  /// A thread gets the array that it had last, which is still in its cache.
  void take(std::list<Entry>& into) const {
    const std::thread::id user = std::this_thread::get_id();
    const std::lock_guard lock(mutex_);
    if (free_.empty()) free_.emplace_back();
    const auto own =
        std::find_if(free_.begin(), free_.end(), [&](const Entry& free) { return free.last_user == user; });
    into.splice(into.end(), free_, own != free_.end() ? own : free_.begin());
    into.front().last_user = user;
  }

  mutable std::mutex mutex_;
  mutable std::list<Entry> free_;
};

/// A pool for each precision.
class ComplexBuffers {
 public:
  template <class Value>
  const BufferPool<Value>& of() const {
    return std::get<BufferPool<Value>>(pools_);
  }

 private:
  std::tuple<BufferPool<std::complex<double>>, BufferPool<std::complex<float>>> pools_;
};

}  // namespace isotype::fourier
