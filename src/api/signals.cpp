#include <isotype/signals.hpp>

#include "api/call.hpp"
#include "api/fourier_access.hpp"
#include "api/group_access.hpp"
#include "facts/bases.hpp"
#include "formats/distinct_files.hpp"
#include "formats/signals/signal_input.hpp"
#include "formats/signals/signal_output.hpp"
#include "support/errors.hpp"
#include "transform/job.hpp"

namespace isotype {
namespace {

/// With a fingerprint the values are spectra.
template <class Value>
std::vector<Value> read_values(const Group& group, std::optional<std::uint64_t> fingerprint, const std::string& source,
                               const SignalText& text, const Options& options) {
  const Call call(options);
  formats::SignalRequest request{group.order(), std::is_integral_v<Value>, text};
  request.element_name = [&](std::uint64_t element) { return group.name(element); };
  formats::SignalReader reader = formats::open_signal(source, request);
  check_purpose(reader, group.description(), fingerprint, call.run);
  require_memory(static_cast<double>(reader.shape.size()) * sizeof(Value), reader.name);
  std::vector<Value> values(reader.shape.size());
  reader.read(0, std::span(values));
  check_checksum(reader, reader.checksum_share, call.run);
  return values;
}

template <class Value>
void write_values(const Group& group, std::span<const Value> values, const Output& output, const Options& options,
                  const formats::SpectrumLayout& spectrum = {}) {
  const Call call(options);
  if (values.empty() || values.size() % group.order() != 0) {
    fail("{} values are no batch of signals on a group of order {}", values.size(), group.order());
  }
  formats::require_distinct_files({{output.path}}, group.files());
  const auto shape = formats::SignalShape::of(values.size() / group.order(), group.order());
  formats::SignalOutput file(output, {shape, formats::kValuesOf<Value>, group.description(), spectrum}, "", call.run);
  file.writer().write(0, values);
  file.commit(file.writer().checksum_share);
}

}  // namespace

std::vector<std::complex<double>> read_signals(const Group& group, const std::string& source, const SignalText& text,
                                               const Options& options) {
  return read_values<std::complex<double>>(group, std::nullopt, source, text, options);
}

std::vector<std::int64_t> read_integer_signals(const Group& group, const std::string& source, const SignalText& text,
                                               const Options& options) {
  return read_values<std::int64_t>(group, std::nullopt, source, text, options);
}

std::vector<std::complex<double>> read_spectra(const FourierPlan& plan, const std::string& source,
                                               const SignalText& text, const Options& options) {
  return read_values<std::complex<double>>(FourierAccess::group(plan), FourierAccess::unwrap(plan).fingerprint(),
                                           source, text, options);
}

void write_signals(const Group& group, std::span<const std::complex<double>> signals, const Output& output,
                   const Options& options) {
  write_values(group, signals, output, options);
}

void write_signals(const Group& group, std::span<const std::int64_t> signals, const Output& output,
                   const Options& options) {
  write_values(group, signals, output, options);
}

void write_spectra(const FourierPlan& plan, std::span<const std::complex<double>> spectra, const Output& output,
                   const Options& options) {
  const fourier::GroupTransform& transform = FourierAccess::unwrap(plan);
  write_values(FourierAccess::group(plan), spectra, output, options,
               {facts::name_of(plan.basis()), transform.fingerprint(), transform.degrees()});
}

std::string transform_files(const Group& group, const FileTransform& transform, const Options& options) {
  const Call call(options);
  return transform::run_transform(
      {transform, GroupAccess::facts(group), group.description(), group.files(), options.basis}, call.run);
}

}  // namespace isotype
