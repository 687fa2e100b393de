// The module isotype._core: the library's calls, nearly as they are. The package around it checks and shapes the
// arguments, and python/isotype/_core.pyi lists what is here.
#pragma once

#include <isotype/isotype.hpp>

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <optional>

namespace isotype::python {

namespace py = pybind11;

using Complex = std::complex<double>;
template <class Value>
using Array = py::array_t<Value, py::array::c_style>;

/// Options, as far as a caller gives them. `progress` is None, or takes a stage, what it counts, and done and total.
struct Job {
  int threads = 0;
  std::uint64_t memory = 0;
  py::object progress = py::none();
};

/// Gives up the GIL while it lives. Unlike pybind11's, it lets the program end while a daemon thread computes.
class Released {
 public:
  Released() : state_(PyEval_SaveThread()) {}
  Released(const Released&) = delete;
  Released& operator=(const Released&) = delete;
  ~Released();

 private:
  PyThreadState* state_;
};

/// Runs the work without the GIL. Ctrl-C stops it, and its notices become warnings. It is run again if a handler of
/// the user's lets the program go on after Ctrl-C.
void watch(const Job& job, const std::function<void(const Options&)>& work);

template <class Work>
auto watched(const Job& job, Work work) {
  std::optional<decltype(work(Options()))> result;
  watch(job, [&](const Options& options) { result.emplace(work(options)); });
  return std::move(*result);
}

/// On a thread that is already one of many, each later job takes one thread unless it asks for more.
void mark_worker_thread();

inline Options in_basis(Options options, Basis basis) {
  options.basis = basis;
  return options;
}

/// Messages may quote any bytes.
py::str text_of(std::string_view bytes);

template <class Value>
std::span<const Value> values_in(const Array<Value>& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

template <class Value>
std::span<Value> room_in(Array<Value>& array) {
  return {array.mutable_data(), static_cast<std::size_t>(array.size())};
}

/// Without a copy.
template <class Value>
Array<Value> array_of(std::vector<Value> values) {
  auto* const kept = new std::vector<Value>(std::move(values));
  const py::capsule owner(kept, [](void* old) { delete static_cast<std::vector<Value>*>(old); });
  return Array<Value>(kept->size(), kept->data(), owner);
}

/// The list of get(0) .. get(count - 1).
template <class Get>
auto listed(std::size_t count, Get get) {
  std::vector<decltype(get(count))> values;
  values.reserve(count);
  for (std::size_t k = 0; k < count; ++k) values.push_back(get(k));
  return values;
}

/// One vector for each index of the first axis.
template <class Value>
std::vector<std::vector<Value>> rows_of(const Array<Value>& array) {
  return listed(array.shape(0), [&](std::size_t row) {
    const std::size_t length = array.size() / array.shape(0);
    return std::vector<Value>(array.data() + row * length, array.data() + (row + 1) * length);
  });
}

void bind_groups(py::module_& module);
void bind_representations(py::module_& module);
void bind_finite_fields(py::module_& module);
void bind_transforms(py::module_& module);
void bind_surveys(py::module_& module);

}  // namespace isotype::python
