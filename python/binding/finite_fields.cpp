#include "binding/binding.hpp"

namespace isotype::python {
namespace {

/// For each of a set's members its degree, and its matrices one after another.
template <class Set>
py::list matrices_of(const Set& set, std::size_t generators) {
  py::list all;
  for (std::size_t k = 0; k < set.size(); ++k) {
    std::vector<std::uint64_t> entries;
    for (std::size_t x = 0; x < generators; ++x) std::ranges::copy(set.matrix(k, x), back_inserter(entries));
    all.append(py::make_tuple(set[k].degree, array_of(std::move(entries))));
  }
  return all;
}

py::tuple chosen_over_field(const Group& group, std::uint64_t q, const std::vector<std::size_t>& indices,
                            std::uint64_t max_degree, const Job& job) {
  const FieldIrreps irreps = watched(job, [&](const Options& in) {
    return chosen_irreps_over_field(group, q, {indices, max_degree}, false, in);
  });
  return py::make_tuple(irreps.modulus(), matrices_of(irreps, group.generators().size()),
                        listed(irreps.size(), [&](std::size_t k) { return irreps.index(k); }), irreps.is_exhaustive());
}

py::tuple factors_of(const Array<std::uint64_t>& generators, std::uint64_t q, const Job& job) {
  const CompositionFactors factors =
      watched(job, [&, all = rows_of(generators)](const Options& in) { return CompositionFactors(all, q, in); });
  return py::make_tuple(matrices_of(factors, generators.shape(0)),
                        listed(factors.size(), [&](std::size_t k) { return factors.multiplicity(k); }));
}

/// get(row, column) on all the table's columns, row by row.
template <class Get>
auto cells_of(const BrauerTable& table, std::size_t rows, Get get) {
  return array_of(watched({}, [&, n = table.size()](const Options&) {
    return listed(rows * n, [&](std::size_t cell) { return (table.*get)(cell / n, cell % n); });
  }));
}

}  // namespace

void bind_finite_fields(py::module_& module) {
  module.def("irreps_over_field", &chosen_over_field);
  module.def("composition_factors", &factors_of);

  using Table = BrauerTable;
  py::class_<Table>(module, "BrauerTable")
      .def(py::init([](const Group& group, std::uint64_t prime, const Job& job) {
        return watched(job, [&](const Options& in) { return Table(group, prime, in); });
      }))
      .def("size", &Table::size)
      .def("degree", &Table::degree)
      .def("ordinary_class", &Table::ordinary_class)
      .def("exact_value", &Table::exact_value)
      .def("values", [](const Table& table) { return cells_of(table, table.size(), &Table::complex_value); })
      .def("decomposition_numbers",
           [](const Table& table, std::size_t rows) { return cells_of(table, rows, &Table::decomposition_number); })
      .def("blocks",
           [](const Table& table) {
             py::list all;
             for (const BrauerBlock& block : table.blocks())
               all.append(py::make_tuple(block.defect, block.ordinary_characters, block.brauer_characters));
             return all;
           })
      .def("write", [](const Table& table, const std::string& path, const std::string& format) {
        watch({}, [&](const Options&) { table.write({path, format}); });
      });
}

}  // namespace isotype::python
