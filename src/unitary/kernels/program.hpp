// Some steps of a chain's transform, as data.
//
// A unit is one linear map, which is the same for all columns of a block and for all cosets of the stage's subgroup.
// So these are the lanes of a vector. The unit's rows are gathered into the slots of a tile, small square matrices mix
// some slots at a time in place, and the slots are scattered again. The matrices are unitary, and the inverse takes
// their adjoints in the opposite order.
#pragma once

#include <complex>
#include <cstdint>
#include <vector>

namespace isotype::unitary {

struct TileProgram {
  /// The most lanes of a tile.
  static constexpr std::uint32_t kLanes = 8;

  /// Where its first lane comes from and goes to. The value is multiplied by `scale` as it goes.
  struct Slot {
    std::uint32_t source;
    std::uint32_t target;
    double scale;
  };

  /// Each mix has a record: where its matrix starts, and its `size` slots.
  struct Mixes {
    std::uint32_t size;
    std::uint32_t count;
    std::size_t first_record;
    bool is_real;
  };

  struct Unit {
    std::size_t first_slot = 0;
    std::size_t first_mixes = 0;
    std::uint32_t slots = 0;
    std::uint32_t mixes = 0;
    std::uint32_t columns = 1;
    std::uint32_t column_stride = 1;
  };

  /// Some columns of a unit: the least work that a thread takes.
  struct Chunk {
    std::uint32_t unit;
    std::uint32_t first_column;
    std::uint32_t columns;
  };

  /// Of the subgroup at the top. The arrays hold any number of copies of so many values.
  std::uint64_t order = 1;
  std::vector<Unit> units;
  std::vector<Chunk> chunks;
  std::vector<Slot> slots;
  std::vector<Mixes> mixes;
  std::vector<std::uint32_t> records;
  std::vector<std::complex<double>> matrices;
  std::vector<std::complex<double>> adjoints;
  std::uint32_t most_slots = 0;
  std::uint32_t largest_mix = 0;
  /// Complex additions and multiplications for one copy.
  std::uint64_t operations = 0;

  std::size_t scratch_size() const { return (std::size_t{most_slots} + largest_mix) * kLanes; }
  std::uint64_t bytes() const {
    return units.size() * sizeof(Unit) + chunks.size() * sizeof(Chunk) + slots.size() * sizeof(Slot) +
           mixes.size() * sizeof(Mixes) + records.size() * sizeof(std::uint32_t) +
           2 * matrices.size() * sizeof(std::complex<double>);
  }
};

}  // namespace isotype::unitary
