#include "unitary/transform/program_writer.hpp"

#include <algorithm>
#include <bit>

#include "groups/permutations/permutation.hpp"
#include "support/memory.hpp"

namespace isotype::unitary {
namespace {

constexpr std::uint32_t kChunkColumns = 4 * TileProgram::kLanes;

}  // namespace

ProgramWriter::Blocks ProgramWriter::store(const SparseMatrix& unitary) {
  Blocks blocks;
  for (SquareBlock& square : square_blocks(unitary)) {
    const std::span<const Complex> values = square.values.values();
    const bool is_real = std::ranges::all_of(values, [](Complex value) { return value.imag() == 0; });
    Block& block = blocks.emplace_back(Block{std::move(square.rows), std::move(square.columns), {}, is_real});
    if (values.size() == 1 && is_real && values[0].real() > 0) continue;
    if (program_.matrices.size() + values.size() > program_.matrices.capacity()) {
      require_memory(4.0 * static_cast<double>(program_.matrices.size() + values.size()) * sizeof(Complex),
                     "the plan of this transform");
    }
    block.matrix = static_cast<std::uint32_t>(program_.matrices.size());
    program_.matrices.insert(program_.matrices.end(), values.begin(), values.end());
    const Matrix adjoint = square.values.adjoint();
    program_.adjoints.insert(program_.adjoints.end(), adjoint.values().begin(), adjoint.values().end());
  }
  return blocks;
}

Slots ProgramWriter::begin_unit(std::span<const std::uint32_t> sources, std::uint32_t columns,
                                std::uint32_t column_stride) {
  const auto unit = static_cast<std::uint32_t>(program_.units.size());
  const auto count = static_cast<std::uint32_t>(sources.size());
  program_.units.push_back({program_.slots.size(), program_.mixes.size(), count, 0, columns, column_stride});
  for (std::uint32_t first = 0; first < columns; first += kChunkColumns) {
    program_.chunks.push_back({unit, first, std::min(kChunkColumns, columns - first)});
  }
  for (const std::uint32_t source : sources) program_.slots.push_back({source, 0, 1});
  program_.most_slots = std::max(program_.most_slots, count);
  return groups::identity_permutation(count);
}

void ProgramWriter::mix(const Block& block, std::span<const std::uint32_t> slots) {
  if (!block.matrix) return;
  TileProgram::Unit& unit = program_.units.back();
  const auto size = static_cast<std::uint32_t>(slots.size());
  if (unit.mixes == 0 || program_.mixes.back().size != size || program_.mixes.back().is_real != block.is_real) {
    program_.mixes.push_back({size, 0, program_.records.size(), block.is_real});
    ++unit.mixes;
  }
  ++program_.mixes.back().count;
  program_.records.push_back(*block.matrix);
  program_.records.insert(program_.records.end(), slots.begin(), slots.end());
  program_.largest_mix = std::max(program_.largest_mix, size);
  program_.operations += std::uint64_t{unit.columns} * size * (2 * size - 1);
}

Slots ProgramWriter::multiply(const Blocks& blocks, std::span<const std::uint32_t> slots) {
  Slots result(slots.size());
  Slots mixed;
  for (const Block& block : blocks) {
    mixed.clear();
    for (const std::uint32_t column : block.columns) mixed.push_back(slots[column]);
    mix(block, mixed);
    for (std::size_t k = 0; k < mixed.size(); ++k) result[block.rows[k]] = mixed[k];
  }
  return result;
}

void ProgramWriter::send(std::uint32_t slot, std::uint64_t target, double scale) {
  TileProgram::Slot& own = program_.slots[program_.units.back().first_slot + slot];
  own.target = static_cast<std::uint32_t>(target);
  own.scale = scale;
}

TileProgram ProgramWriter::take() && { return std::move(program_); }

}  // namespace isotype::unitary
