#pragma once

#include <optional>

#include "unitary/algebra/sparse_matrix.hpp"
#include "unitary/kernels/program.hpp"

namespace isotype::unitary {

/// The slots that hold some rows.
using Slots = std::vector<std::uint32_t>;

/// Writes a TileProgram, one unit after another.
class ProgramWriter {
 public:
  struct Block {
    std::vector<std::uint32_t> rows;
    std::vector<std::uint32_t> columns;
    /// Where its matrix starts. None for the number 1.
    std::optional<std::uint32_t> matrix;
    bool is_real;
  };
  using Blocks = std::vector<Block>;

  explicit ProgramWriter(std::uint64_t order) { program_.order = order; }

  /// Stores a unitary matrix, for any number of uses.
  Blocks store(const SparseMatrix& unitary);

  /// Returns the slots of the sources.
  Slots begin_unit(std::span<const std::uint32_t> sources, std::uint32_t columns, std::uint32_t column_stride = 1);
  /// Mixes the slots of the block's columns. Its rows are then in the same slots, in their order.
  void mix(const Block& block, std::span<const std::uint32_t> slots);
  /// The whole matrix times these rows. Returns where the product's rows are.
  Slots multiply(const Blocks& blocks, std::span<const std::uint32_t> slots);
  /// Every slot of the unit needs this call.
  void send(std::uint32_t slot, std::uint64_t target, double scale);

  TileProgram take() &&;

 private:
  TileProgram program_;
};

}  // namespace isotype::unitary
