#include "binding/binding.hpp"

namespace isotype::python {

void bind_groups(py::module_& module) {
  using Numbers = Array<std::uint64_t>;
  using WithoutGil = py::call_guard<Released>;

  py::class_<Group>(module, "Group")
      .def("order", &Group::order)
      .def("identity", &Group::identity)
      .def("generators", &Group::generators)
      .def("description", [](const Group& group) { return py::bytes(group.description()); })
      .def("file",
           [](const Group& group) {
             const std::vector<std::string> files = group.files();
             return py::bytes(files.empty() ? "" : files.front());
           })
      .def("name", [](const Group& group, std::uint64_t g) { return text_of(group.name(g)); })
      .def("multiply", &Group::multiply)
      .def("inverse", &Group::inverse)
      .def("point_count", &point_count)
      .def("is_supersolvable", &Group::is_supersolvable, WithoutGil())
      .def("is_nilpotent", &is_nilpotent, WithoutGil())
      .def("is_soluble",
           [](const Group& group) { return watched({}, [&](const Options& in) { return is_soluble(group, in); }); })
      .def("is_simple",
           [](const Group& group) { return watched({}, [&](const Options& in) { return is_simple(group, in); }); })
      .def("multiply_pairs",
           [](const Group& group, const Numbers& pairs) {
             const std::span all(reinterpret_cast<const ElementPair*>(pairs.data()), pairs.size() / 2);
             return array_of(watched(
                 {}, [&](const Options& in) { return multiply_pairs(group, all, ProductMethod::automatic, in); }));
           })
      .def("write_graph", [](const Group& group, const std::string& path, const std::string& format, const Job& job) {
        watch(job, [&](const Options& in) { write_graph(group, {path, format}, {}, in); });
      });

  using Conversion = void (*)(const Group&, std::span<const std::uint64_t>, std::span<std::uint64_t>, const Options&);
  const auto bind = [&](const char* name, Conversion convert) {
    module.def(name, [convert](const Group& group, const Numbers& from, std::size_t length) {
      Numbers to(length);
      watch({}, [&, room = room_in(to)](const Options& in) { convert(group, values_in(from), room, in); });
      return to;
    });
  };
  bind("invert_elements", invert_elements);
  bind("permutations_of", permutations_of);
  bind("elements_of", elements_of);

  module.def("load_group", [](const std::string& description, const Job& job) {
    return watched(job, [&](const Options& in) { return SmallGroups().load_group(description, in); });
  });
  module.def("permutation_group", [](const std::vector<std::vector<std::uint32_t>>& generators) {
    return watched({}, [&](const Options&) { return permutation_group(generators); });
  });
  module.def("matrix_group", [](const std::vector<std::vector<std::string>>& generators, const Job& job) {
    return watched(job, [&](const Options& in) { return matrix_group(generators, in); });
  });
  module.def("numeric_matrix_group", [](const Array<Complex>& generators, double tolerance, const Job& job) {
    return watched(
        job, [&, all = rows_of(generators)](const Options& in) { return numeric_matrix_group(all, in, tolerance); });
  });
}

}  // namespace isotype::python
