#include "fourier/split_plan.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>

#include "fourier/engine/block_products.hpp"
#include "fourier/engine/transform.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/planning/planner.hpp"
#include "groups/pc/chief_series.hpp"
#include "support/errors.hpp"

namespace isotype::fourier {
namespace {

// Orbits shrink as the subgroup grows, so the largest subgroup within the bound is the best.
unsigned choose_level(const FourierLevels& levels, std::uint64_t piece_size) {
  const OrbitKeys keys = orbit_keys(levels, levels.top());
  const auto largest_piece = [&](unsigned level) {
    return std::max({levels[level].order, largest_orbit(levels, keys, level), piece_size});
  };
  unsigned level = 0;
  while (level < levels.top() && levels[level + 1].order <= piece_size) ++level;
  unsigned best = level;
  for (; level <= levels.top() && levels[level].order < largest_piece(best); ++level) {
    if (largest_piece(level) < largest_piece(best)) best = level;
  }
  const std::uint64_t needed = std::max(levels[best].order, largest_orbit(levels, keys, best));
  if (needed >= kLargestInMemory / 8) {
    fail<LimitError>("too large: the transform falls into pieces of {} values, and a piece must be below 2^28", needed);
  }
  return best;
}

// The number with these digits, the one of least stride fastest.
std::uint64_t spread_digits(std::span<const Digit> rising, std::uint64_t rank) {
  std::uint64_t number = 0;
  for (const Digit& digit : rising) {
    number += rank % digit.base * digit.stride;
    rank /= digit.base;
  }
  return number;
}

std::vector<Digit> by_stride(std::span<const Digit> digits) {
  std::vector<Digit> rising(digits.begin(), digits.end());
  std::sort(rising.begin(), rising.end(), [](const Digit& a, const Digit& b) { return a.stride < b.stride; });
  return rising;
}

}  // namespace

struct SplitPlan::Parts {
  Parts(const groups::ChiefSeries& chief, const FourierLevels& levels, unsigned level, std::span<const Digit> digits,
        const Run& run);

  // What one thread needs for a part: `count` arrays of its length.
  class Scratch {
   public:
    Scratch(const Parts& parts, std::size_t count)
        : pitch_(scratch_pitch(parts.upper.program.largest_task)), lease_(parts.scratch.lease(count * pitch_)) {}
    Complex* operator[](std::size_t array) { return lease_.data() + array * pitch_; }

   private:
    std::size_t pitch_;
    BufferPool<Complex>::Lease lease_;
  };

  // One part within a submatrix of several.
  struct View {
    const Task& task;
    std::size_t first_column;
    std::size_t width;  // of the submatrix
    int threads;
  };

  template <class Body>
  void for_each_part(std::size_t first, std::size_t last, std::initializer_list<std::size_t> lengths,
                     const Body& body) const;
  void forward(const View& part, const Complex* columns, Complex* spectrum, Complex* odd, Complex* even) const;
  void inverse(const View& part, const Complex* spectrum, Complex* columns, Complex* odd, Complex* even) const;
  template <class Move>
  void transpose(const View& part, const Move& move) const;

  const groups::ChiefSeries& series;
  int threads;
  std::uint64_t fingerprint;
  BlockLayout blocks;
  std::vector<Digit> place_digits;
  std::vector<Digit> coset_digits;
  std::vector<std::uint32_t> row_of_coset;  // for the cosets in the engine's order
  PlannedProgram upper;
  Executor<ComplexField> executor;
  Transform<ComplexField> cosets;
  std::vector<std::uint32_t> irreps;  // part by part
  std::vector<std::uint32_t> first_irrep;
  BufferPool<Complex> scratch;
};

SplitPlan::Parts::Parts(const groups::ChiefSeries& chief, const FourierLevels& levels, unsigned level,
                        std::span<const Digit> digits, const Run& run)
    : series(chief),
      threads(run.threads),
      fingerprint(levels.fingerprint),
      blocks(levels.levels.back().degrees),
      place_digits(by_stride(digits.first(level))),
      coset_digits(by_stride(digits.subspan(level))),
      row_of_coset(digit_sums(packed_digits(digits.subspan(level)))),
      upper(plan_program(levels, {.bottom = level,
                                  .top = levels.top(),
                                  .scales = true,
                                  .largest_radix = kLargestKernel,
                                  .threads = run.threads})),
      executor(upper.program, {}, blocks.length()),
      cosets(std::make_shared<const Schedule>(
                 schedule_subgroup(levels, level, {packed_digits(digits.first(level)), {}}, upper.input_offsets)),
             {}),
      irreps(upper.task_of_irrep.size()),
      first_irrep(upper.program.tasks.size() + 1) {
  const std::vector<std::uint32_t> part_of = std::move(upper.task_of_irrep);
  upper.input_offsets = std::vector<std::uint32_t>();
  std::iota(irreps.begin(), irreps.end(), 0);
  std::stable_sort(irreps.begin(), irreps.end(), [&](auto a, auto b) { return part_of[a] < part_of[b]; });
  for (const std::uint32_t part : part_of) ++first_irrep[part + 1];
  std::partial_sum(first_irrep.begin(), first_irrep.end(), first_irrep.begin());
}

template <class Body>
void SplitPlan::Parts::for_each_part(std::size_t first, std::size_t last, std::initializer_list<std::size_t> lengths,
                                     const Body& body) const {
  const std::vector<Task>& tasks = upper.program.tasks;
  if (first > last || last > tasks.size()) fail("there are no parts {} to {}, only {}", first, last, tasks.size());
  const std::size_t width = first == last ? 0 : tasks[last - 1].offset + tasks[last - 1].width - tasks[first].offset;
  for (const std::size_t length : lengths) {
    if (length != width * row_of_coset.size())
      fail("the parts have {} values, not {}", width * row_of_coset.size(), length);
  }
  share_items(last - first, upper.program.largest_task, threads, [&](std::size_t item, int team) {
    body(first + item, View{tasks[first + item], tasks[first + item].offset - tasks[first].offset, width, team});
  });
}

// Calls move(place in the submatrix, place in the engine's order). Four cosets at a time fill cache lines on one side,
// and are as many streams on the other.
template <class Move>
void SplitPlan::Parts::transpose(const View& part, const Move& move) const {
  constexpr std::size_t kCosets = 4;
  constexpr std::size_t kColumns = 256;
  const std::size_t rows = row_of_coset.size();
  const std::size_t bands = (rows + kCosets - 1) / kCosets;
  const std::size_t width = part.task.width;
  share_out((width + kColumns - 1) / kColumns * bands, part.threads, [&](std::size_t first, std::size_t last) {
    for (std::size_t item = first; item < last; ++item) {
      const std::size_t left = item / bands * kColumns;
      std::array<std::size_t, kCosets> cosets_in_band{};
      std::array<std::size_t, kCosets> starts{};
      for (std::size_t k = 0; k < kCosets; ++k) {
        cosets_in_band[k] = std::min(item % bands * kCosets + k, rows - 1);
        starts[k] = row_of_coset[cosets_in_band[k]] * part.width + part.first_column;
      }
      for (std::size_t column = left; column < std::min(width, left + kColumns); ++column) {
#pragma GCC unroll 4
        for (std::size_t k = 0; k < kCosets; ++k) move(starts[k] + column, column * rows + cosets_in_band[k]);
      }
    }
  });
}

void SplitPlan::Parts::forward(const View& part, const Complex* columns, Complex* spectrum, Complex* odd,
                               Complex* even) const {
  transpose(part,
            [=](std::size_t outer, std::size_t inner) { std::memcpy(odd + inner, columns + outer, sizeof(Complex)); });
  executor.run(part.task, Direction::forward, {odd, even, odd, spectrum}, part.threads);
}

void SplitPlan::Parts::inverse(const View& part, const Complex* spectrum, Complex* columns, Complex* odd,
                               Complex* even) const {
  executor.run(part.task, Direction::inverse, {odd, even, odd, const_cast<Complex*>(spectrum)}, part.threads);
  transpose(part,
            [=](std::size_t outer, std::size_t inner) { std::memcpy(columns + outer, odd + inner, sizeof(Complex)); });
}

SplitPlan::SplitPlan(const groups::ChiefSeries& series, std::uint64_t piece_size, const Run& run) {
  const FourierLevels levels = fourier_levels(series.relations, run);
  const unsigned level = choose_level(levels, std::min(piece_size, kLargestInMemory / 16));
  parts_ = std::make_unique<const Parts>(series, levels, level, series_digits(series), run);
}

SplitPlan::SplitPlan(SplitPlan&&) noexcept = default;
SplitPlan& SplitPlan::operator=(SplitPlan&&) noexcept = default;
SplitPlan::~SplitPlan() = default;

std::uint64_t SplitPlan::order() const { return parts_->blocks.length(); }
const BlockLayout& SplitPlan::blocks() const { return parts_->blocks; }
std::uint64_t SplitPlan::block_offset(std::size_t irrep) const { return parts_->blocks.offset(irrep); }
std::uint64_t SplitPlan::fingerprint() const { return parts_->fingerprint; }

std::uint64_t SplitPlan::bytes() const {
  const std::size_t numbers = parts_->irreps.size() + parts_->first_irrep.size() + coset_count();
  return parts_->upper.program.bytes() + parts_->executor.bytes() + parts_->cosets.bytes() +
         numbers * sizeof(std::uint32_t);
}

std::uint64_t SplitPlan::scratch_bytes(int threads) const {
  const auto at_once = [&](std::uint64_t values) { return values <= kLargestForOneThread ? threads : 1; };
  const Schedule& schedule = parts_->cosets.schedule();
  const std::uint64_t in_cache =
      3 * scratch_pitch(std::max(schedule.lower.largest_task * schedule.lanes,
                                 schedule.strategy == Strategy::blocked ? schedule.upper.largest_task : 0));
  return sizeof(Complex) * (coset_size() * at_once(coset_size()) + in_cache * threads +
                            4 * scratch_pitch(largest_part()) * at_once(largest_part()));
}

std::string SplitPlan::describe() const {
  const Parts& parts = *parts_;
  return fmt::format(
      "passes: {} on {} cosets of order {}, then {} on {} parts of up to {} values\noperations: {}\n"
      "plan memory: {}\ninstruction set: {}\n",
      parts.cosets.schedule().passes(), coset_count(), coset_size(), parts.upper.program.passes, part_count(),
      largest_part(), parts.cosets.operations() * coset_count() + parts.executor.operations(), format_bytes(bytes()),
      parts.cosets.field().instruction_set());
}

std::uint64_t SplitPlan::coset_count() const { return parts_->row_of_coset.size(); }
std::uint64_t SplitPlan::coset_size() const { return parts_->cosets.schedule().order; }
bool SplitPlan::has_strides() const { return parts_->series.user_strides.has_value(); }

bool SplitPlan::cosets_are_contiguous() const {
  return has_strides() && (parts_->coset_digits.empty() || parts_->coset_digits.front().stride == coset_size());
}

std::uint64_t SplitPlan::element(std::uint64_t coset, std::uint64_t place) const {
  if (!has_strides()) return parts_->series.to_user(coset * coset_size() + place);
  return spread_digits(parts_->coset_digits, coset) + spread_digits(parts_->place_digits, place);
}

void SplitPlan::forward_cosets(std::span<Complex> rows) const {
  parts_->cosets.run(Direction::forward, rows.data(), rows.data(), batch_size(rows.size(), coset_size()),
                     parts_->threads);
}

void SplitPlan::inverse_cosets(std::span<Complex> rows) const {
  parts_->cosets.run(Direction::inverse, rows.data(), rows.data(), batch_size(rows.size(), coset_size()),
                     parts_->threads);
}

std::size_t SplitPlan::part_count() const { return parts_->upper.program.tasks.size(); }
std::uint64_t SplitPlan::largest_part() const { return parts_->upper.program.largest_task; }

std::uint64_t SplitPlan::part_offset(std::size_t part) const {
  return part == part_count() ? coset_size() : parts_->upper.program.tasks.at(part).offset;
}

std::span<const std::uint32_t> SplitPlan::part_irreps(std::size_t part) const {
  return {parts_->irreps.data() + parts_->first_irrep.at(part),
          parts_->irreps.data() + parts_->first_irrep.at(part + 1)};
}

void SplitPlan::forward_parts(std::size_t first, std::size_t last, std::span<const Complex> columns,
                              std::span<Complex> blocks) const {
  parts_->for_each_part(first, last, {columns.size(), blocks.size()}, [&](std::size_t, const Parts::View& part) {
    Parts::Scratch arrays(*parts_, 2);
    parts_->forward(part, columns.data(), blocks.data() + part.first_column * coset_count(), arrays[0], arrays[1]);
  });
}

void SplitPlan::inverse_parts(std::size_t first, std::size_t last, std::span<const Complex> blocks,
                              std::span<Complex> columns) const {
  parts_->for_each_part(first, last, {columns.size(), blocks.size()}, [&](std::size_t, const Parts::View& part) {
    Parts::Scratch arrays(*parts_, 2);
    parts_->inverse(part, blocks.data() + part.first_column * coset_count(), columns.data(), arrays[0], arrays[1]);
  });
}

void SplitPlan::convolve_parts(std::size_t first, std::size_t last, std::span<const Complex> a,
                               std::span<const Complex> b, std::span<Complex> product) const {
  parts_->for_each_part(
      first, last, {a.size(), b.size(), product.size()}, [&](std::size_t number, const Parts::View& part) {
        BlockLayout layout;
        for (const std::uint32_t irrep : part_irreps(number)) layout.append(blocks().degree(irrep), 1);
        Parts::Scratch arrays(*parts_, 4);
        parts_->forward(part, a.data(), arrays[2], arrays[0], arrays[1]);
        parts_->forward(part, b.data(), arrays[3], arrays[0], arrays[1]);
        multiply_spectra(parts_->cosets.field(), layout, arrays[2], arrays[3], arrays[1], part.threads);
        parts_->inverse(part, arrays[1], product.data(), arrays[2], arrays[3]);
      });
}

}  // namespace isotype::fourier
