#include "binding/binding.hpp"

namespace isotype::python {
namespace {

using Single = std::complex<float>;

/// Whether the library can take it as it is: signals one after another, in one of its four types.
bool is_ready(py::handle object, const FourierPlan& plan) {
  if (!py::isinstance<py::array>(object)) return false;
  const auto array = py::reinterpret_borrow<py::array>(object);
  constexpr int kWanted = int{py::array::c_style} | py::detail::npy_api::NPY_ARRAY_ALIGNED_;
  const py::dtype type = array.dtype();
  return (array.flags() & kWanted) == kWanted && array.ndim() > 0 &&
         static_cast<std::uint64_t>(array.shape(array.ndim() - 1)) == plan.order() && type.byteorder() == '=' &&
         std::string_view("fdFD").find(type.char_()) != std::string_view::npos;
}

/// Calls body(Value()) with a ready array's type.
template <class Body>
py::object with_type_of(const py::array& array, Body body) {
  const char type = array.dtype().char_();
  return type == 'f' ? body(float()) : type == 'd' ? body(double()) : type == 'F' ? body(Single()) : body(Complex());
}

template <class Value>
std::span<const Value> typed(const py::array& array) {
  if (!py::isinstance<Array<Value>>(array)) throw InputError("the arrays must be contiguous and of one type");
  return {static_cast<const Value*>(array.data()), static_cast<std::size_t>(array.size())};
}

/// `out`, or without it a new array in the shape of `like`.
template <class Value>
std::span<Value> room_for(py::object& out, const py::array& like) {
  if (out.is_none()) out = Array<Value>(py::array::ShapeContainer(like.shape(), like.shape() + like.ndim()));
  auto array = py::reinterpret_borrow<py::array>(out);
  if (!py::isinstance<Array<Value>>(out) || array.size() != like.size()) throw InputError("out does not fit");
  return {static_cast<Value*>(array.mutable_data()), static_cast<std::size_t>(array.size())};
}

/// Calls body(first, count) on the values of some whole signals at a time, without the GIL. In between, Ctrl-C acts,
/// and `progress` hears as a Job's does.
template <class Body>
void in_pieces(const FourierPlan& plan, std::size_t values, const char* stage, py::handle progress, Body body) {
  constexpr std::size_t kValues = std::size_t{1} << 23;
  const std::size_t order = plan.order();
  const std::size_t piece = values <= kValues ? values : (kValues / order / 2 + 1) * 2 * order;
  for (std::size_t first = 0;; first = std::min(first + piece, values)) {
    if (!progress.is_none()) progress(stage, "signals", first / order, values / order);
    if (first == values) return;
    if (first > 0 && PyErr_CheckSignals() != 0) throw py::error_already_set();
    const Released released;
    body(first, std::min(piece, values - first));
  }
}

/// The plan's calls for one type.
template <class Value>
struct Calls {
  void (FourierPlan::*forward)(std::span<const Value>, std::span<Value>) const;
  void (FourierPlan::*inverse)(std::span<const Value>, std::span<Value>) const;
  void (FourierPlan::*convolve)(std::span<const Value>, std::span<const Value>, std::span<Value>) const;
};

template <class Value>
constexpr Calls<Value> kCalls = std::get<Calls<Value>>(std::tuple{
    Calls<float>{&FourierPlan::forward_real_single, &FourierPlan::inverse_real_single,
                 &FourierPlan::convolve_real_single},
    Calls<double>{&FourierPlan::forward_real, &FourierPlan::inverse_real, &FourierPlan::convolve_real},
    Calls<Single>{&FourierPlan::forward_single, &FourierPlan::inverse_single, &FourierPlan::convolve_single},
    Calls<Complex>{&FourierPlan::forward, &FourierPlan::inverse, &FourierPlan::convolve}});

template <class Given, class Value>
void transform_as(const FourierPlan& plan, const py::array& given, py::object& out, bool is_inverse,
                  py::handle progress) {
  const auto* const from = static_cast<const Given*>(given.data());
  const std::span<Value> to = room_for<Value>(out, given);
  in_pieces(plan, to.size(), "transform", progress, [&](std::size_t first, std::size_t count) {
    const Value* source = &to[first];
    if constexpr (std::is_same_v<Given, Value>) source = from + first;
    if constexpr (!std::is_same_v<Given, Value>) std::copy_n(from + first, count, &to[first]);
    (plan.*(is_inverse ? kCalls<Value>.inverse : kCalls<Value>.forward))({source, count}, to.subspan(first, count));
  });
}

/// This and the next give None for arguments that are not ready.
py::object transform(const FourierPlan& plan, py::handle signals, py::object out, bool is_inverse,
                     py::handle progress) {
  if (!is_ready(signals, plan)) return py::none();
  const auto given = py::reinterpret_borrow<py::array>(signals);
  return with_type_of(given, [&]<class Given>(Given) -> py::object {
    if (plan.basis() != Basis::real) {
      transform_as<Given, std::complex<decltype(std::abs(Given()))>>(plan, given, out, is_inverse, progress);
    } else if constexpr (std::is_floating_point_v<Given>) {
      transform_as<Given, Given>(plan, given, out, is_inverse, progress);
    }
    return std::move(out);
  });
}

py::object product(const FourierPlan& plan, py::handle left, py::handle right, py::object out, bool is_correlation,
                   py::handle progress) {
  if (!is_ready(left, plan) || !is_ready(right, plan)) return py::none();
  const auto a = py::reinterpret_borrow<py::array>(left);
  const auto b = py::reinterpret_borrow<py::array>(right);
  const bool are_alike = a.ndim() == b.ndim() && std::equal(a.shape(), a.shape() + a.ndim(), b.shape());
  if (a.dtype().char_() != b.dtype().char_() || (!are_alike && a.ndim() > 1 && b.ndim() > 1)) return py::none();
  return with_type_of(a, [&]<class Value>(Value) -> py::object {
    const std::span<Value> to = room_for<Value>(out, a.ndim() > 1 ? a : b);
    in_pieces(plan, to.size(), "convolution", progress,
              [&, x = typed<Value>(a), y = typed<Value>(b)](std::size_t first, std::size_t count) {
                const auto piece = [&](auto all) { return all.size() == to.size() ? all.subspan(first, count) : all; };
                if (is_correlation) return correlate(plan, piece(x), piece(y), piece(to));
                (plan.*kCalls<Value>.convolve)(piece(x), piece(y), piece(to));
              });
    return std::move(out);
  });
}

void layer(const FourierPlan& plan, std::size_t inputs, std::size_t outputs, const py::array& signals,
           const py::array& weights, py::object out, const Job& job) {
  with_type_of(signals, [&]<class Value>(Value) -> py::object {
    watch(job, [&, x = typed<Value>(signals), w = typed<Value>(weights),
                y = room_for<Value>(out, out)](const Options& options) {
      convolve_channels(plan, {inputs, outputs}, x, w, y, options.monitor);
    });
    return py::none();
  });
}

}  // namespace

void bind_transforms(py::module_& module) {
  using Integers = Array<std::int64_t>;
  py::class_<FourierPlan>(module, "FourierPlan")
      .def(py::init([](const Group& group, Basis basis, const Job& job) {
        return watched(job, [&](const Options& in) { return FourierPlan(group, in_basis(in, basis)); });
      }))
      .def("basis", &FourierPlan::basis)
      .def("describe", &FourierPlan::describe)
      .def("degrees",
           [](const FourierPlan& plan) {
             return array_of(listed(plan.block_count(), [&](std::size_t k) { return plan.degree(k); }));
           })
      .def("offsets",
           [](const FourierPlan& plan) {
             return array_of(listed(plan.block_count() + 1, [&](std::size_t k) { return plan.block_offset(k); }));
           })
      .def("transform", &transform)
      .def("product", &product)
      .def("convolve_channels", &layer)
      .def("power",
           [](const FourierPlan& plan, const py::array& spectra) {
             const bool is_real = plan.basis() == Basis::real;
             const auto real = is_real ? typed<double>(spectra) : std::span<const double>();
             const auto complex = is_real ? std::span<const Complex>() : typed<Complex>(spectra);
             return array_of(
                 watched({}, [&](const Options&) { return is_real ? plan.power_real(real) : plan.power(complex); }));
           })
      .def("convolve_exact", [](const FourierPlan& plan, const Integers& a, const Integers& b, std::uint64_t field) {
        Integers products(std::max(a.size(), b.size()));
        watch({}, [&, room = room_in(products)](const Options&) {
          field == 0 ? plan.convolve_exact(values_in(a), values_in(b), room)
                     : plan.convolve_in_field(field, values_in(a), values_in(b), room);
        });
        return products;
      });
}

}  // namespace isotype::python
