#include "fourier/plan.hpp"

#include <fmt/core.h>

#include <cmath>
#include <optional>

#include "fourier/engine/block_products.hpp"
#include "fourier/engine/transform.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::fourier {

double planning_bytes(const groups::ChiefSeries& series, bool is_split) {
  const bool has_table = !is_split && !series.user_strides;
  return most_planning_bytes(series.relations) + (has_table ? 4 * static_cast<double>(series.relations.order()) : 0);
}

struct Plan::Parts {
  Parts(const groups::ChiefSeries& series, const FourierLevels& levels, const Run& run, const ComplexField& field)
      : threads(run.threads),
        fingerprint(levels.fingerprint),
        blocks(levels.levels.back().degrees),
        transform(std::make_shared<const Schedule>(schedule_transform(levels, element_numbers(series, run))), field) {}

  // A factor of a convolution: signals, or with `is_spectrum` one spectrum for the whole batch.
  struct Factor {
    const Complex* values;
    bool is_spectrum;
  };

  void convolve(Factor a, Factor b, Complex* products, std::size_t batch, int team) const;

  int threads;
  std::uint64_t fingerprint;
  BlockLayout blocks;
  Transform<ComplexField> transform;
};

// The last factor's spectrum waits in `products`, and the first's buffer is free again for the inverse.
void Plan::Parts::convolve(Factor a, Factor b, Complex* products, std::size_t batch, int team) const {
  const std::size_t order = blocks.length();
  std::optional<BufferPool<Complex>::Lease> first;
  if (!a.is_spectrum) {
    Complex* spectra = b.is_spectrum ? products : first.emplace(transform.buffers(), batch * order).data();
    transform.run(Direction::forward, a.values, spectra, batch, team);
    a.values = spectra;
  }
  if (!b.is_spectrum) {
    transform.run(Direction::forward, b.values, products, batch, team);
    b.values = products;
  }
  auto spectra = transform.buffers().lease(batch * order);
  for (std::size_t start = 0; start < batch * order; start += order) {
    multiply_spectra(transform.field(), blocks, a.values + (a.is_spectrum ? 0 : start),
                     b.values + (b.is_spectrum ? 0 : start), spectra.data() + start, team);
  }
  first.reset();
  transform.run(Direction::inverse, spectra.data(), products, batch, team);
}

Plan::Plan(const groups::ChiefSeries& series, const Run& run, std::string_view instruction_set) {
  require_in_memory(series.relations.order(), sizeof(Complex));
  parts_ =
      std::make_unique<const Parts>(series, fourier_levels(series.relations, run), run, ComplexField(instruction_set));
}

Plan::Plan(Plan&&) noexcept = default;
Plan& Plan::operator=(Plan&&) noexcept = default;
Plan::~Plan() = default;

std::uint64_t Plan::order() const { return parts_->blocks.length(); }
std::span<const std::uint32_t> Plan::degrees() const { return parts_->blocks.degrees(); }
std::uint64_t Plan::block_offset(std::size_t irrep) const { return parts_->blocks.offset(irrep); }
std::uint64_t Plan::fingerprint() const { return parts_->fingerprint; }

void Plan::forward(std::span<const Complex> signals, std::span<Complex> spectra) const {
  const std::size_t batch = batch_size(signals.size(), spectra.size(), order());
  parts_->transform.run(Direction::forward, signals.data(), spectra.data(), batch, parts_->threads);
}

void Plan::inverse(std::span<const Complex> spectra, std::span<Complex> signals) const {
  const std::size_t batch = batch_size(spectra.size(), signals.size(), order());
  parts_->transform.run(Direction::inverse, spectra.data(), signals.data(), batch, parts_->threads);
}

void Plan::convolve(std::span<const Complex> a, std::span<const Complex> b, std::span<Complex> products) const {
  const std::size_t length = order();
  const std::size_t batch = batch_size(a.size(), b.size(), products.size(), length);
  std::optional<BufferPool<Complex>::Lease> shared;
  if (a.size() != b.size()) {
    forward(a.size() == length ? a : b, {shared.emplace(parts_->transform.buffers(), length).data(), length});
  }
  const std::size_t chunk = signals_per_chunk(length);
  share_items((batch + chunk - 1) / chunk, chunk * length, parts_->threads, [&](std::size_t item, int team) {
    const std::size_t first = item * chunk;
    const auto factor = [&](std::span<const Complex> values) -> Parts::Factor {
      if (values.size() == products.size()) return {values.data() + first * length, false};
      return {shared->data(), true};
    };
    parts_->convolve(factor(a), factor(b), products.data() + first * length, std::min(chunk, batch - first), team);
  });
}

unsigned Plan::passes() const { return parts_->transform.schedule().passes(); }
std::uint64_t Plan::operation_count() const { return parts_->transform.operations(); }
std::uint64_t Plan::bytes() const { return parts_->transform.bytes() + degrees().size_bytes(); }

std::string Plan::describe() const {
  const auto size = static_cast<double>(order());
  const std::uint64_t operations = operation_count();
  return fmt::format("passes: {}, {}\noperations: {} = {:.2f} |G| log2 |G|\nplan memory: {}\ninstruction set: {}\n",
                     passes(), describe_strategy(parts_->transform.schedule()), operations,
                     order() == 1 ? 0 : operations / (size * std::log2(size)), format_bytes(bytes()),
                     parts_->transform.field().instruction_set());
}

}  // namespace isotype::fourier
