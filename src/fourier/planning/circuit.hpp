// A schedule unrolled: each butterfly of one transform is a gate, and each value a wire. Steps that only move values or
// turn them are no gates, so an induction costs nothing here.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fourier/planning/schedule.hpp"

namespace isotype::fourier {

struct Circuit {
  /// On its way the value is multiplied by E(root_order)^exponent. The first wires are the signal's, by element number.
  struct Wire {
    std::uint32_t exponent = 0;
    /// For one that ends in the spectrum: where, and the degree by which the inverse scales it, if it does.
    std::uint32_t place = 0;
    std::uint32_t degree = 0;
  };

  /// Its sources are all in the signal or none is, and so with its targets and the spectrum.
  struct Gate {
    Shape shape;
    std::uint8_t size;
    std::uint8_t depth;
    bool ends;
    std::uint32_t first_source;  // in `sources`
    std::uint32_t first_target;  // a wire

    /// Neighbours with the same kind do not depend on one another.
    std::uint32_t kind() const { return depth << 16U | static_cast<unsigned>(shape) << 8U | (ends ? 1U : 0U); }
  };

  std::uint64_t order = 1;
  std::uint64_t root_order = 1;
  std::vector<Wire> wires;
  std::vector<Gate> gates;
  std::vector<std::uint32_t> sources;
  /// Where each task's gates start, and their end. The first `lower_tasks` are independent, and so are the others.
  /// The whole signal is read before any of the spectrum is written.
  std::vector<std::size_t> task_starts{0};
  std::size_t lower_tasks = 0;

  /// A task's gates, cut where their kind changes.
  std::vector<std::span<const Gate>> runs_of_task(std::size_t task) const;
};

/// Whether every prime has a kernel, and lists as long as the signal are worth their memory.
bool can_unroll(const Schedule& schedule);
/// A circuit that is in the cache serves both directions.
Circuit unroll(const Schedule& schedule, Direction direction);

}  // namespace isotype::fourier
