#include "binding/binding.hpp"

namespace isotype::python {
namespace {

template <class Value>
Array<Value> matrices_at(const Irrep& irrep, const Array<std::uint64_t>& elements) {
  Array<Value> matrices(std::vector<std::size_t>{values_in(elements).size(), irrep.degree(), irrep.degree()});
  watch({}, [&, room = room_in(matrices)](const Options& options) {
    auto next = room.begin();
    for (const std::uint64_t g : values_in(elements)) {
      if (options.monitor->stop_requested()) throw Stopped("stopped on request");
      for (const Complex entry : irrep.complex_matrix(g)) {
        if constexpr (std::is_same_v<Value, double>) *next++ = entry.real();
        if constexpr (std::is_same_v<Value, Complex>) *next++ = entry;
      }
    }
  });
  return matrices;
}

void bind_irreps(py::module_& module) {
  py::class_<Irrep>(module, "Irrep")
      .def("describe",
           [](const Irrep& irrep) {
             return py::make_tuple(irrep.index(), irrep.degree(), irrep.partition(), irrep.label(), irrep.type(),
                                   irrep.field(), irrep.characters());
           })
      .def("real_matrices", &matrices_at<double>)
      .def("complex_matrices", &matrices_at<Complex>)
      .def("exact_matrix", &Irrep::exact_matrix, py::call_guard<Released>());

  py::class_<Irreps>(module, "Irreps")
      .def(py::init([](const Group& group, Basis basis, const std::vector<std::size_t>& indices,
                       std::uint64_t max_degree, const Job& job) {
        return watched(job, [&](const Options& in) {
          return chosen_irreps(group, {indices, max_degree}, in_basis(in, basis));
        });
      }))
      .def("size", &Irreps::size)
      .def("at", &Irreps::operator[])
      .def("write", [](const Irreps& irreps, const std::string& path, const std::string& format) {
        watch({}, [&](const Options& in) { write_irreps(irreps, {path, format}, in); });
      });

  module.def(
      "clebsch_gordan", [](const Group& group, Basis basis, std::size_t left, std::size_t right, const Job& job) {
        ClebschGordan found =
            watched(job, [&](const Options& in) { return clebsch_gordan(group, left, right, in_basis(in, basis)); });
        return py::make_tuple(array_of(std::move(found.basis)), found.parts);
      });
}

void bind_characters(py::module_& module) {
  using Table = CharacterTable;
  py::class_<Table>(module, "CharacterTable")
      .def(py::init([](const Group& group, const Job& job) {
        return watched(job, [&](const Options& in) { return Table(group, in); });
      }))
      .def("size", &Table::size)
      .def("outline",
           [](const Table& table) {
             std::vector<std::uint64_t> numbers;
             for (std::size_t k = 0; k < table.size(); ++k) {
               numbers.insert(numbers.end(), {table.degree(k), static_cast<std::uint64_t>(table.indicator(k)),
                                              table.representative(k), table.class_size(k), table.element_order(k)});
             }
             return array_of(std::move(numbers));
           })
      .def("power_map", &Table::power_map)
      .def("kernel", &Table::kernel)
      .def("field", &Table::field, py::call_guard<Released>())
      .def("with_schur_indices",
           [](const Table& table) {
             return watched({}, [&](const Options& in) { return table.with_schur_indices(in); });
           })
      .def("schur_index", &Table::schur_index)
      .def("local_schur_index", &Table::local_schur_index)
      .def("exact_value", &Table::exact_value)
      .def("values",
           [](const Table& table) {
             return array_of(watched({}, [&](const Options&) { return table.complex_values(); }));
           })
      .def("decompose",
           [](const Table& table, const Array<Complex>& values) {
             return watched({}, [&](const Options& in) {
               return character_with_values(table, values_in(values), in).multiplicities();
             });
           })
      .def("write", [](const Table& table, const std::string& path, const std::string& format) {
        watch({}, [&](const Options&) { write_characters(table, {path, format}); });
      });
}

void bind_decomposition(py::module_& module) {
  using Split = UnitaryDecomposition;
  py::class_<Split>(module, "Decomposition")
      .def(py::init([](const Array<Complex>& generators, Basis basis, double tolerance, const Job& job) {
        return watched(job, [&, all = rows_of(generators)](const Options& in) {
          return Split(all, in_basis(in, basis), tolerance);
        });
      }))
      .def("size", &Split::size)
      .def("describe",
           [](const Split& split, std::size_t k) {
             return py::make_tuple(split.index(k), split.degree(k), split.multiplicity(k), split.type(k));
           })
      .def("matrix",
           [](const Split& split, std::size_t k, std::size_t x) {
             return array_of(watched({}, [&](const Options&) { return split.matrix(k, x); }));
           })
      .def("basis",
           [](const py::object& self) {
             const std::span<const Complex> basis = self.cast<const Split&>().basis();
             return Array<Complex>(basis.size(), basis.data(), self);
           })
      .def("reduce", [](const Split& split, const Array<Complex>& matrix, double tolerance) {
        py::list blocks;
        for (auto& block :
             watched({}, [&](const Options& in) { return split.reduce(values_in(matrix), in, tolerance); }))
          blocks.append(array_of(std::move(block)));
        return blocks;
      });
}

}  // namespace

void bind_representations(py::module_& module) {
  bind_irreps(module);
  bind_characters(module);
  bind_decomposition(module);
}

}  // namespace isotype::python
