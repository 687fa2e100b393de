// Cuts the levels between two members of the chief series into passes, and orders them.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fourier/planning/levels.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

struct ProgramRequest {
  unsigned bottom = 0;
  unsigned top = 0;
  /// Where the blocks of G_top go. If empty, those of each task go end to end from 0.
  std::span<const std::uint32_t> output_offsets = {};
  /// Whether the inverse scales each block by its degree over the group's order.
  bool scales = false;
  /// One task that takes all values through each pass, so that any two arrays of their length will
  /// do as scratch. Otherwise the order is depth first, orbit by orbit, to stay in the cache.
  bool breadth_first = false;
  /// How many transforms will usually run side by side.
  std::uint32_t lanes = 1;
  /// Orbits with small blocks stay together until their outputs are stretches of this many values. In a
  /// cyclic group the neighbours in the output come from different orbits.
  std::uint32_t least_stretch = 0;
  /// A pass spans at most this index. More saves passes over inductions; less saves plan memory.
  std::uint32_t largest_radix = 32;
  /// They do not change the program.
  int threads = 1;
};

struct PlannedProgram {
  Program program;
  /// Where the program expects the blocks of G_bottom.
  std::vector<std::uint32_t> input_offsets;
  /// For each irreducible of G_top, the task that yields it.
  std::vector<std::uint32_t> task_of_irrep;
};

/// How many passes a value takes from G_bottom to G_top, on average over some random paths.
double expected_passes(const FourierLevels& levels, const ProgramRequest& request);

/// Time and memory are about largest_radix times the sum of the degrees, over the levels.
PlannedProgram plan_program(const FourierLevels& levels, const ProgramRequest& request);

}  // namespace isotype::fourier
