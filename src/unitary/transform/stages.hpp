// The sweeps over memory that make up a chain's transform.
#pragma once

#include "fourier/engine/buffer_pool.hpp"
#include "unitary/irreps/unitary_basis.hpp"
#include "unitary/kernels/kernels.hpp"

namespace isotype::unitary {

/// The levels at which sweeps begin and end, up to `top`, by an estimate of their cost. A first level
/// that is not 0 is reached by the supersolvable engine. The basis does not depend on them.
std::vector<std::size_t> choose_cuts(const AdaptedIrreps& irreps, std::size_t top);

/// Where each irreducible's block starts if they lie end to end, and their end.
std::vector<std::uint64_t> level_offsets(const AdaptedIrreps& irreps, std::size_t level);

/// Some irreducibles of G_from, and where the blocks go that they give.
struct StepPart {
  std::uint32_t first;
  std::uint32_t last;
  /// For an irreducible of G_to and one of its columns: the place of the first row, and the distance between rows.
  FunctionRef<std::pair<std::uint64_t, std::uint64_t>(std::uint32_t irrep, std::uint32_t column)> place_of;
};

/// From the spectra of the cosets of G_from, or those parts of them, to that of G_to. With `blocks` its rows get their
/// forms, and a whole spectrum is in their order.
TileProgram step_program(const AdaptedIrreps& irreps, std::size_t from, std::size_t to,
                         std::span<const UnitaryBlock> blocks, const StepPart& part, const Run& run);
TileProgram step_program(const AdaptedIrreps& irreps, std::size_t from, std::size_t to,
                         std::span<const UnitaryBlock> blocks, const Run& run);

/// In place, on blocks that lie end to end: each is multiplied by its form, or on the right by the inverse of that.
TileProgram form_program(std::span<const UnitaryBlock> blocks, bool on_the_right);

/// A program with its kernels. Thread-safe.
class TileStage {
 public:
  TileStage(TileProgram program, const Kernels& kernels) : program_(std::move(program)), kernels_(kernels) {}

  const TileProgram& program() const { return program_; }
  /// The result does not depend on the threads.
  template <class Value>
  void run(const TileArrays<Value>& arrays, std::size_t copies, int threads) const;

 private:
  TileProgram program_;
  Kernels kernels_;
  RoundedNumbers matrices_{program_.matrices};
  RoundedNumbers adjoints_{program_.adjoints};
  fourier::ComplexBuffers scratch_;
};

}  // namespace isotype::unitary
