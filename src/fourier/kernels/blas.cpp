#include "fourier/kernels/blas.hpp"

#include <cblas.h>
#include <dlfcn.h>
#include <omp.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <mutex>

#include "support/system_limits.hpp"

namespace isotype::fourier {
namespace {

// Below this degree a block is in the cache as it is, and BLAS only adds its packing.
constexpr std::size_t kLeastDegree = 128;

/// OpenBLAS reserves 128 MiB for each thread that it starts or serves. As much again must stay free for the job.
bool has_room_for_buffers(std::uint64_t count) { return room_under_ulimits() / count >= (std::uint64_t{256} << 20U); }

std::uint64_t threads_that_openblas_may_start() {
  const auto count_in = [](const char* variable) {
    const char* text = std::getenv(variable);
    return text == nullptr ? 0 : std::strtol(text, nullptr, 10);
  };
  const long asked = count_in("OMP_NUM_THREADS");
  return std::max(count_in("OPENBLAS_NUM_THREADS"), asked > 0 ? asked : sysconf(_SC_NPROCESSORS_CONF));
}

struct OpenBlas {
  OpenBlas() {
    if (!has_room_for_buffers(threads_that_openblas_may_start() + 1)) return;
    void* library = dlopen("libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) return;
    multiply = reinterpret_cast<decltype(multiply)>(dlsym(library, "cblas_zgemm"));
    multiply_single = reinterpret_cast<decltype(multiply)>(dlsym(library, "cblas_cgemm"));
    const auto kind = reinterpret_cast<int (*)()>(dlsym(library, "openblas_get_parallel"));
    if (kind == nullptr || kind() != OPENBLAS_THREAD) return;
    get_threads = reinterpret_cast<int (*)()>(dlsym(library, "openblas_get_num_threads"));
    set_threads = reinterpret_cast<void (*)(int)>(dlsym(library, "openblas_set_num_threads"));
  }

  decltype(&cblas_zgemm) multiply = nullptr;
  decltype(&cblas_cgemm) multiply_single = nullptr;
  /// Only in the pthread build, which has one count of threads for the whole process.
  int (*get_threads)() = nullptr;
  void (*set_threads)(int) = nullptr;
  std::mutex mutex;
  std::uint64_t callers = 0;
  int threads_before = 1;
};

/// While it lives, OpenBLAS works on the calling thread alone, since the caller has shared out the work already.
/// Afterwards a program that uses OpenBLAS itself finds its settings as they were.
class BlasTurn {
 public:
  BlasTurn() {
    omp_set_num_threads(1);
    static OpenBlas library;
    library_ = &library;
    const std::scoped_lock lock(library.mutex);
    callers_ = ++library.callers;
    if (callers_ > 1 || library.set_threads == nullptr) return;
    library.threads_before = library.get_threads();
    library.set_threads(1);
  }
  BlasTurn(const BlasTurn&) = delete;
  BlasTurn& operator=(const BlasTurn&) = delete;
  ~BlasTurn() {
    omp_set_num_threads(openmp_threads_);
    const std::scoped_lock lock(library_->mutex);
    if (--library_->callers == 0 && library_->set_threads != nullptr) library_->set_threads(library_->threads_before);
  }

  /// Null without OpenBLAS, or without room for a buffer for each thread that is in it.
  decltype(&cblas_zgemm) product(bool is_single) const {
    if (!has_room_for_buffers(callers_)) return nullptr;
    return is_single ? library_->multiply_single : library_->multiply;
  }

 private:
  int openmp_threads_ = omp_get_max_threads();
  OpenBlas* library_;
  std::uint64_t callers_;
};

}  // namespace

template <class Value>
bool multiply_by_blas(const BlockProducts<Value>& work) {
  if (std::min({work.rows, work.inner, work.columns}) < kLeastDegree) return false;
  const BlasTurn turn;
  const auto multiply = turn.product(std::is_same_v<Value, std::complex<float>>);
  if (multiply == nullptr) return false;
  const Value one = 1;
  const Value zero = 0;
  const auto inner = static_cast<int>(work.inner);
  const auto columns = static_cast<int>(work.columns);
  for (std::size_t pair = 0; pair < work.count; ++pair) {
    multiply(CblasRowMajor, CblasNoTrans, CblasNoTrans, static_cast<int>(work.rows), columns, inner, &one,
             work[pair].left, inner, work[pair].right, columns, &zero, work[pair].product, columns);
  }
  return true;
}

template bool multiply_by_blas(const BlockProducts<std::complex<double>>&);
template bool multiply_by_blas(const BlockProducts<std::complex<float>>&);

}  // namespace isotype::fourier
