#include "binding/binding.hpp"

namespace isotype::python {
namespace {

/// The function gives a value of its column's type: an int, a bool, or a list of pairs. It outlasts the sweep, and
/// so does `failure`, which keeps the first exception that ends it.
Column own_column(const py::tuple& given, std::exception_ptr& failure) {
  const auto type = static_cast<ColumnType>(given[1].cast<int>());
  const auto value = [type, &failure, function = py::handle(given[3])](const Group& group) -> ColumnValue {
    mark_worker_thread();
    const py::gil_scoped_acquire held;
    try {
      const py::object found = function(Group(group));
      if (type == ColumnType::integer) return found.cast<std::uint64_t>();
      if (type == ColumnType::boolean) return found.cast<bool>();
      Pattern pattern;
      for (const py::handle term : found) {
        const auto [number, count] = term.cast<std::pair<std::uint64_t, std::uint64_t>>();
        pattern.push_back({number, count});
      }
      return pattern;
    } catch (const py::error_already_set& error) {
      if (error.matches(PyExc_MemoryError)) throw LimitError(py::str(error.value()));
      if (!failure) failure = std::current_exception();
      throw RunError("an exception in Python");
    }
  };
  return {given[0].cast<std::string>(), type, given[2].cast<std::string>(), value};
}

template <class Value>
void take(const py::dict& given, const char* key, Value& value) {
  if (given.contains(key)) value = given[key].cast<Value>();
}

py::tuple sweep_with(const py::dict& given, const py::list& columns, const Job& job) {
  SweepRequest request;
  take(given, "orders", request.orders);
  take(given, "ids", request.ids);
  take(given, "groups", request.groups);
  take(given, "transitive", request.transitive);
  take(given, "primitive", request.primitive);
  take(given, "output", request.output);
  take(given, "columns", request.columns);
  take(given, "keep", request.keep);
  take(given, "field", request.field);
  take(given, "matrices", request.matrices);
  take(given, "characters", request.characters);
  take(given, "verify", request.verify);
  take(given, "max_order", request.max_order);
  take(given, "timeout", request.timeout);
  take(given, "retry", request.retry);
  take(given, "overwrite", request.overwrite);
  std::exception_ptr failure;
  for (const py::handle column : columns) request.own_columns.push_back(own_column(column.cast<py::tuple>(), failure));
  try {
    const SurveyOutcome outcome = watched(job, [&](const Options& in) { return sweep(request, in); });
    return py::make_tuple(outcome.groups, outcome.rows, outcome.computed, outcome.not_ok, outcome.seconds);
  } catch (const RunError&) {
    if (failure) std::rethrow_exception(failure);
    throw;
  }
}

py::list query_with(const std::string& path, const std::string& columns, const std::string& where, bool count,
                    std::uint64_t limit, bool partial, const Job& job) {
  py::list found;
  for (ColumnData& column : watched(job, [&](const Options& in) {
         return query({path, columns, where, count, limit, partial}, in);
       })) {
    py::list labels;
    for (const std::string& label : column.labels) labels.append(text_of(label));
    found.append(
        py::make_tuple(column.name, static_cast<int>(column.type), array_of(std::move(column.values)), labels));
  }
  return found;
}

}  // namespace

void bind_surveys(py::module_& module) {
  module.def("sweep", &sweep_with);
  module.def("query", &query_with);
}

}  // namespace isotype::python
