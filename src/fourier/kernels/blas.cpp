#include "fourier/kernels/blas.hpp"

#include <cblas.h>
#include <dlfcn.h>
#include <omp.h>
#include <sys/resource.h>

#include <algorithm>

namespace isotype::fourier {
namespace {

// Below this degree a block is in the cache as it is, and BLAS only adds its packing.
constexpr std::size_t kLeastDegree = 128;

using MatrixProduct = decltype(&cblas_zgemm);

bool is_limited(int resource) {
  rlimit limit{};
  return getrlimit(resource, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY;
}

MatrixProduct load_matrix_product() {
  if (is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)) return nullptr;
  void* library = dlopen("libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
  return library == nullptr ? nullptr : reinterpret_cast<MatrixProduct>(dlsym(library, "cblas_zgemm"));
}

// OpenBLAS takes its number of threads from OpenMP. The caller has shared out the work already.
class OneThread {
 public:
  OneThread() { omp_set_num_threads(1); }
  OneThread(const OneThread&) = delete;
  OneThread& operator=(const OneThread&) = delete;
  ~OneThread() { omp_set_num_threads(before_); }

 private:
  int before_ = omp_get_max_threads();
};

}  // namespace

bool multiply_by_blas(const BlockProducts<std::complex<double>>& work) {
  if (std::min({work.rows, work.inner, work.columns}) < kLeastDegree) return false;
  const OneThread one_thread;
  static const MatrixProduct multiply = load_matrix_product();
  if (multiply == nullptr) return false;
  const std::complex<double> one = 1;
  const std::complex<double> zero = 0;
  const auto inner = static_cast<int>(work.inner);
  const auto columns = static_cast<int>(work.columns);
  for (std::size_t pair = 0; pair < work.count; ++pair) {
    multiply(CblasRowMajor, CblasNoTrans, CblasNoTrans, static_cast<int>(work.rows), columns, inner, &one,
             work[pair].left, inner, work[pair].right, columns, &zero, work[pair].product, columns);
  }
  return true;
}

}  // namespace isotype::fourier
