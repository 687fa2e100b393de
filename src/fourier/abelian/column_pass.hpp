// One sweep over a signal, seen as a matrix, that takes the DFT of each column.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "fourier/group_transform.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "fourier/kernels/root_table.hpp"
#include "fourier/planning/numbering.hpp"

namespace isotype::fourier {

/// Whether every prime of the order has a kernel.
bool has_kernels(std::uint64_t order);

/// Where the entries of the matrix lie, before and after.
struct ColumnLayout {
  /// By the digits of a row's and of a column's number. The last is the fastest.
  struct Side {
    std::vector<Digit> rows;
    std::array<std::size_t, 4> column_strides;
  };

  /// The group of a column, by its cyclic factors. If a prime has no kernel, there is only one.
  std::vector<std::uint64_t> orders;
  std::array<std::size_t, 4> column_counts;
  Side from;
  Side to;
  /// Unless it is 0, entry k of a result is multiplied by E(turn_order)^(k c), for the number c of the column's two
  /// middle digits.
  std::uint64_t turn_order = 0;
};

/// Thread-safe. Instantiated for doubles and floats.
template <class Real>
class ColumnPass {
 public:
  using Value = std::complex<Real>;

  ColumnPass(ColumnLayout layout, const FloatingField<Real>& field);
  ColumnPass(const ColumnPass&) = delete;
  ColumnPass& operator=(const ColumnPass&) = delete;

  /// The inverse has the conjugate roots. The arrays may be the same if each column stays in its own places.
  void run(Direction direction, const Value* from, Value* to, Real scale, int threads) const;

  unsigned passes() const { return general_ ? general_->passes() : static_cast<unsigned>(stages_.size()); }
  std::uint64_t operations() const;
  std::uint64_t bytes() const;

 private:
  static constexpr std::size_t kWidest = 32;
  /// The columns of one tile. Beyond the matrix the last is repeated.
  struct Columns {
    std::array<std::size_t, kWidest> from;
    std::array<std::size_t, kWidest> to;
    std::array<std::uint64_t, kWidest> turns;
    std::array<bool, 2> are_apart;  // before and after
  };

  std::vector<std::uint32_t> add_stages();
  void add_stage(Shape shape, std::uint32_t radix, std::uint32_t done);
  std::size_t tiles() const { return (columns_ + width_ - 1) / width_; }
  std::size_t turns_per_tile() const { return (stages_.back().span + stages_.back().radix) * width_; }
  void find_columns(std::size_t tile, Columns& columns) const;
  void write_turns(Direction direction, const Columns& columns, Value* turns) const;
  void run_kernels(Direction direction, std::size_t tile, const Value* from, Value* to, Real scale,
                   Value* scratch) const;
  void run_general(Direction direction, std::size_t tile, const Value* from, Value* to, Real scale,
                   Value* scratch) const;

  ColumnLayout layout_;
  FloatingField<Real> field_;
  std::size_t rows_ = 1;
  std::size_t columns_ = 1;
  std::size_t width_ = 1;
  std::vector<ColumnStage<Value>> stages_;
  std::vector<std::vector<Value>> twiddles_;
  /// In place of the stages, for a large prime.
  std::unique_ptr<const GroupTransform> general_;
  /// For each direction. The inverse is the forward DFT of the rows in the opposite order.
  std::array<std::vector<std::uint32_t>, 2> from_rows_;
  std::array<std::vector<std::uint32_t>, 2> rising_rows_;
  std::vector<std::uint32_t> to_rows_;
  std::optional<RootTable> roots_;
  /// If the tiles are few: their columns, and for each direction their turns.
  std::vector<Columns> tiles_;
  std::array<Buffer<Value>, 2> turns_;
  BufferPool<Value> scratch_;
};

}  // namespace isotype::fourier
