// A circuit laid out for the vectors of one CPU, in one direction. Each record is as many butterflies as a vector has
// lanes, with all its addresses spelled out. So nothing is computed at run time but the transform, any numbering of the
// elements costs the same, and between the input and the output the values stay in place in one scratch array.
#pragma once

#include <cstdint>
#include <vector>

#include "fourier/planning/circuit.hpp"

namespace isotype::fourier {

/// The vectors that a network is for.
struct VectorFormat {
  std::size_t lanes;
  std::size_t value_bytes;
};

/// Records of one kind. Each has its sources, its targets, and for each side with factors those of each vector. An
/// address counts kAddressBytes, and is that of a whole vector, or with `is_apart` one of as many as there are lanes.
struct NetworkStep {
  static constexpr std::size_t kAddressBytes = 8;
  enum class Array : std::uint8_t { scratch, input, output };
  /// A real factor is one vector, with (a, a) in each lane. For a + bi, (-b, b) follows in another.
  enum class Factors : std::uint8_t { none, real, complex };
  /// A butterfly in each lane, or one in vectors of a single lane, or the transposition of as many vectors as lanes.
  enum class Work : std::uint8_t { butterflies, one_butterfly, transposition };

  struct Side {
    Array array = Array::scratch;
    bool is_apart = false;
    Factors factors = Factors::none;
    bool operator==(const Side&) const = default;
  };

  Work work;
  Shape shape;
  std::uint8_t size;  // the vectors on each side
  Side from;
  Side to;
  std::uint32_t count = 0;
  std::uint32_t first_record = 0;
  /// Each record prefetches so many of Network::lines.
  std::uint32_t fetches = 0;
  std::uint32_t first_line = 0;
};

struct Network {
  static constexpr std::size_t kLineBytes = 64;

  /// A complex number: E(root_order)^exponent, times degree / order unless that is 0.
  struct Factor {
    std::uint32_t exponent = 0;
    std::uint32_t degree = 0;
    bool operator==(const Factor&) const = default;
  };
  /// One lane of a vector of factors.
  struct FactorLane {
    Factor factor;
    bool is_imaginary;
  };

  std::vector<NetworkStep> steps;
  std::vector<std::uint32_t> records;
  std::vector<FactorLane> factors;
  /// Cache lines: 4 times the number of one within its array, plus that Array.
  std::vector<std::uint32_t> lines;
  /// In steps, and else as in the circuit.
  std::vector<std::size_t> task_starts{0};
  std::size_t first_tasks = 0;
  std::size_t scratch_size = 0;
};

/// For one signal. It has no lines yet.
Network lay_out(const Circuit& circuit, Direction direction, VectorFormat format);

/// For `signals` signals in each lane, all end to end, which must be at least as many values as there are lanes. Its
/// lines are those of the next such group.
Network lay_out_group(const Circuit& circuit, Direction direction, VectorFormat format, std::size_t signals);

}  // namespace isotype::fourier
