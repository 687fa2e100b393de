#include <omp.h>
#include <pthread.h>

#include "binding/binding.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace isotype;
  using namespace isotype::python;

  module.attr("version") = ISOTYPE_VERSION;
  module.attr("knows_numpy_2") = PYBIND11_VERSION_HEX >= 0x020C0000;

  // After a fork, GNU OpenMP waits for ever for the threads that the parent kept. So it keeps none.
  pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);

  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const LimitError& error) {
      PyErr_SetObject(PyExc_MemoryError, text_of(error.what()).ptr());
    } catch (const InputError& error) {
      PyErr_SetObject(PyExc_ValueError, text_of(error.what()).ptr());
    } catch (const RunError& error) {
      PyErr_SetObject(PyExc_RuntimeError, text_of(error.what()).ptr());
    }
  });

  py::class_<Job>(module, "Job").def(py::init<int, std::uint64_t, py::object>());
  py::enum_<Basis>(module, "Basis")
      .value("exact", Basis::exact)
      .value("unitary", Basis::unitary)
      .value("real", Basis::real)
      .value("least_field", Basis::least_field)
      .value("rational", Basis::rational);

  bind_groups(module);
  bind_representations(module);
  bind_finite_fields(module);
  bind_transforms(module);
  bind_surveys(module);
}
