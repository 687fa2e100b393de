#include "fourier/abelian/column_pass.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "fourier/engine/sharing.hpp"
#include "fourier/plan.hpp"
#include "fourier/planning/butterflies.hpp"
#include "groups/pc/chief_series.hpp"

namespace isotype::fourier {
namespace {

/// From so many bytes on a signal is beyond the second cache, and from the next beyond all.
constexpr std::size_t kDistantBytes = 512 << 10;
constexpr std::size_t kRemoteBytes = 8 << 20;
/// A tile's rows are as long as fits these bytes: the first cache, or for a signal that is further away a part of the
/// second.
constexpr std::size_t kNearTileBytes = 16 << 10;
constexpr std::size_t kDistantTileBytes = 128 << 10;
constexpr std::size_t kRemoteTileBytes = 512 << 10;
constexpr std::size_t kShortestDistantRow = 128;
constexpr std::size_t kMostStoredTurns = 1 << 16;

// The largest come first, as the first stage has no twiddles. 4 * 4 is better than 8 * 2.
std::vector<std::pair<Shape, std::uint32_t>> radices_of(std::uint64_t order) {
  std::vector<std::pair<Shape, std::uint32_t>> radices;
  for (const auto& [shape, radix] : {std::pair(Shape::c9, 9U),
                                     {Shape::c8, 8},
                                     {Shape::c7, 7},
                                     {Shape::c5, 5},
                                     {Shape::c4, 4},
                                     {Shape::c3, 3},
                                     {Shape::c2, 2}}) {
    for (; order % radix == 0 && (radix != 8 || order % 32 != 16); order /= radix) radices.emplace_back(shape, radix);
  }
  return radices;
}

std::uint32_t opposite(std::span<const std::uint64_t> orders, std::uint64_t element) {
  std::uint64_t result = 0;
  std::uint64_t stride = 1;
  for (auto order = orders.rbegin(); order != orders.rend(); stride *= *order, element /= *order, ++order) {
    result += (*order - element % *order) % *order * stride;
  }
  return static_cast<std::uint32_t>(result);
}

// A tile that reaches beyond a run of neighbouring columns is moved value by value, so few should.
std::size_t widest_tile(std::size_t neighbours) {
  return std::max(std::bit_floor(neighbours / 8), neighbours & (~neighbours + 1));
}

bool has_runs(const ColumnLayout::Side& side) { return side.rows.size() == 1 && side.rows[0].stride == 1; }

bool are_apart(std::span<const std::size_t> places) {
  return std::ranges::adjacent_find(places, [](std::size_t a, std::size_t b) { return b != a + 1; }) != places.end();
}

}  // namespace

bool has_kernels(std::uint64_t order) {
  return order == 1 || arithmetic::prime_factors(order).back() <= kLargestKernelPrime;
}

template <class Real>
ColumnPass<Real>::ColumnPass(ColumnLayout layout, const FloatingField<Real>& field)
    : layout_(std::move(layout)), field_(field) {
  for (const std::uint64_t order : layout_.orders) rows_ *= order;
  for (const std::size_t count : layout_.column_counts) columns_ *= count;
  std::vector<std::uint32_t> elements(rows_);
  if (has_kernels(rows_)) {
    elements = add_stages();
    const std::size_t bytes = rows_ * columns_ * sizeof(Value);
    const std::size_t tile = bytes >= kRemoteBytes    ? kRemoteTileBytes
                             : bytes >= kDistantBytes ? kDistantTileBytes
                                                      : kNearTileBytes;
    const std::size_t row_bytes =
        std::max(bytes >= kDistantBytes ? kShortestDistantRow : 0, std::bit_floor(tile / rows_));
    const std::size_t neighbours = layout_.column_counts[3] > 1   ? layout_.column_counts[3]
                                   : layout_.column_counts[2] > 1 ? layout_.column_counts[2]
                                                                  : columns_;
    width_ = std::max(2 * field.lanes(), std::min({row_bytes / sizeof(Value), widest_tile(neighbours), kWidest}));
  } else {
    std::iota(elements.begin(), elements.end(), 0);
    general_ = std::make_unique<Plan>(groups::refine_to_primes(groups::PcRelations(layout_.orders)), Run{1},
                                      field.instruction_set());
    width_ = std::clamp<std::size_t>(kRemoteTileBytes / sizeof(Value) / rows_, 4, 16);
  }
  to_rows_ = digit_sums(layout_.to.rows);
  const std::vector<std::uint32_t> places = digit_sums(layout_.from.rows);
  for (std::size_t way = 0; way < 2; ++way) {
    for (const std::uint32_t element : elements)
      from_rows_[way].push_back(places[way == 0 ? element : opposite(layout_.orders, element)]);
    rising_rows_[way].resize(rows_);
    std::iota(rising_rows_[way].begin(), rising_rows_[way].end(), 0);
    std::ranges::sort(rising_rows_[way], {}, [&](std::uint32_t row) { return from_rows_[way][row]; });
  }
  if (layout_.turn_order != 0) roots_.emplace(layout_.turn_order);
  if (general_ || tiles() * turns_per_tile() > kMostStoredTurns) return;
  for (std::size_t tile = 0; tile < tiles(); ++tile) find_columns(tile, tiles_.emplace_back());
  for (const Direction direction : {Direction::forward, Direction::inverse}) {
    Buffer<Value>& turns = turns_[static_cast<std::size_t>(direction)];
    if (roots_) turns.reset(tiles() * turns_per_tile());
    for (std::size_t tile = 0; roots_ && tile < tiles(); ++tile)
      write_turns(direction, tiles_[tile], &turns[tile * turns_per_tile()]);
  }
}

// Returns the element of the column's group that each row of a strip starts with. The last factor goes first, so that
// the results are in order. Factors of order 2 share their stages.
template <class Real>
std::vector<std::uint32_t> ColumnPass<Real>::add_stages() {
  std::vector<Digit> digits;
  std::uint64_t stride = 1;
  for (auto order = layout_.orders.rbegin(); order != layout_.orders.rend(); stride *= *order++) {
    std::uint32_t done = 1;
    for (const auto& [shape, radix] : radices_of(*order)) {
      ColumnStage<Value>* const last =
          *order == 2 && !stages_.empty() && stages_.back().twiddles == nullptr ? &stages_.back() : nullptr;
      if (last != nullptr && (last->shape == Shape::c2 || last->shape == Shape::c2c2)) {
        last->shape = last->shape == Shape::c2 ? Shape::c2c2 : Shape::c2c2c2;
        last->radix *= 2;
      } else {
        add_stage(shape, radix, done);
      }
      done *= radix;
      digits.insert(digits.begin(), {radix, stride * *order / done});
    }
  }
  while (stages_.size() < 2) add_stage(Shape::c1, 1, 1);
  return digit_sums(digits);
}

// `done` is the product of the factor's earlier radices.
template <class Real>
void ColumnPass<Real>::add_stage(Shape shape, std::uint32_t radix, std::uint32_t done) {
  const std::uint32_t span = stages_.empty() ? 1 : stages_.back().span * stages_.back().radix;
  stages_.push_back({shape, radix, span, nullptr});
  if (done == 1) return;
  std::vector<std::uint32_t> exponents;
  for (std::uint32_t row = 0; row < span; ++row) {
    for (std::uint32_t j = 1; j < radix; ++j) exponents.push_back(row / (span / done) * j);
  }
  stages_.back().twiddles = twiddles_.emplace_back(field_.roots(exponents, std::uint64_t{done} * radix)).data();
}

template <class Real>
void ColumnPass<Real>::find_columns(std::size_t tile, Columns& columns) const {
  const std::array<std::size_t, 4>& counts = layout_.column_counts;
  std::array<std::size_t, 4> digits{};
  for (std::size_t k = 4, rest = tile * width_; k-- > 0; rest /= counts[k]) digits[k] = rest % counts[k];
  for (std::size_t lane = 0; lane < width_; ++lane) {
    columns.from[lane] =
        std::inner_product(digits.begin(), digits.end(), layout_.from.column_strides.begin(), std::size_t{0});
    columns.to[lane] =
        std::inner_product(digits.begin(), digits.end(), layout_.to.column_strides.begin(), std::size_t{0});
    columns.turns[lane] = digits[1] * counts[2] + digits[2];
    if (tile * width_ + lane + 1 >= columns_) continue;
    for (std::size_t k = 3; ++digits[k] == counts[k]; --k) digits[k] = 0;
  }
  columns.are_apart = {are_apart({columns.from.data(), width_}), are_apart({columns.to.data(), width_})};
}

template <class Real>
void ColumnPass<Real>::write_turns(Direction direction, const Columns& columns, Value* turns) const {
  const std::size_t lanes = field_.lanes();
  const std::size_t span = stages_.back().span;
  const std::size_t count = span + stages_.back().radix;
  const double sign = direction == Direction::forward ? 1 : -1;
  const RootTable& roots = roots_.value();
  for (std::size_t column = 0; column < width_; ++column) {
    Real* place = reinterpret_cast<Real*>(turns + column / (2 * lanes) * count * 2 * lanes) +
                  ColumnTile<Value>::real_place(column % (2 * lanes), lanes);
    for (std::size_t row = 0; row < count; ++row, place += 4 * lanes) {
      const Complex root = roots[(row < span ? row : (row - span) * span) * columns.turns[column]];
      place[0] = static_cast<Real>(root.real());
      place[2 * lanes] = static_cast<Real>(sign * root.imag());
    }
  }
}

template <class Real>
void ColumnPass<Real>::run_kernels(Direction direction, std::size_t tile, const Value* from, Value* to, Real scale,
                                   Value* scratch) const {
  const auto way = static_cast<std::size_t>(direction);
  Columns found;
  if (tiles_.empty()) find_columns(tile, found);
  const Columns& columns = tiles_.empty() ? found : tiles_[tile];
  const Value* turns = turns_[way].size() > 0 ? &turns_[way][tile * turns_per_tile()] : nullptr;
  if (roots_ && turns == nullptr) {
    Value* const own = scratch + ColumnTile<Value>::pitch(rows_) * width_;
    write_turns(direction, columns, own);
    turns = own;
  }
  field_.transform_columns({.stages = stages_,
                            .rows = rows_,
                            .strips = width_ / (2 * field_.lanes()),
                            .from = {const_cast<Value*>(from), from_rows_[way].data(), columns.from.data(),
                                     columns.are_apart[0], has_runs(layout_.from)},
                            .to = {to, to_rows_.data(), columns.to.data(), columns.are_apart[1], has_runs(layout_.to)},
                            .rising_rows = rising_rows_[way].data(),
                            .turns = turns,
                            .scale = scale,
                            .is_far = rows_ * columns_ * sizeof(Value) >= kDistantBytes,
                            .scratch = scratch});
}

template <class Real>
void ColumnPass<Real>::run_general(Direction direction, std::size_t tile, const Value* from, Value* to, Real scale,
                                   Value* scratch) const {
  Columns columns;
  find_columns(tile, columns);
  const std::size_t count = std::min(width_, columns_ - tile * width_);
  const std::vector<std::uint32_t>& from_rows = from_rows_[static_cast<std::size_t>(direction)];
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t column = 0; column < count; ++column)
      scratch[column * rows_ + row] = from[from_rows[row] + columns.from[column]];
  }
  general_->run(Direction::forward, scratch, scratch, count, 1);
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t column = 0; column < count; ++column) {
      const auto turn = Value(roots_ ? (*roots_)[row * columns.turns[column]] : 1.0);
      to[to_rows_[row] + columns.to[column]] = field_.multiply(
          scratch[column * rows_ + row] * scale, direction == Direction::forward ? turn : std::conj(turn));
    }
  }
}

template <class Real>
void ColumnPass<Real>::run(Direction direction, const Value* from, Value* to, Real scale, int threads) const {
  share_out(tiles(), threads, [&](std::size_t first, std::size_t last) {
    auto scratch = scratch_.lease(ColumnTile<Value>::pitch(rows_) * width_ + (general_ ? 0 : turns_per_tile()));
    for (std::size_t tile = first; tile < last; ++tile) {
      general_ ? run_general(direction, tile, from, to, scale, scratch.data())
               : run_kernels(direction, tile, from, to, scale, scratch.data());
    }
  });
}

template <class Real>
std::uint64_t ColumnPass<Real>::operations() const {
  std::uint64_t count = (general_ ? general_->operation_count() : 0) + (roots_ ? rows_ : 0);
  for (const ColumnStage<Value>& stage : stages_) {
    const std::uint64_t twiddled =
        stage.twiddles == nullptr ? 0 : rows_ / stage.radix - rows_ / stage.radix / stage.span;
    count += rows_ / stage.radix * kernel_operations(stage.shape) + twiddled * (stage.radix - 1);
  }
  return count * columns_;
}

template <class Real>
std::uint64_t ColumnPass<Real>::bytes() const {
  std::uint64_t values = 2 * turns_[0].size();
  for (const std::vector<Value>& twiddles : twiddles_) values += twiddles.size();
  return values * sizeof(Value) + tiles_.size() * sizeof(Columns) + 5 * rows_ * sizeof(std::uint32_t) +
         (roots_ ? roots_->bytes() : 0) + (general_ ? general_->bytes() : 0);
}

template class ColumnPass<double>;
template class ColumnPass<float>;

}  // namespace isotype::fourier
