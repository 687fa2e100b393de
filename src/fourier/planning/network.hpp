// A circuit laid out for the vectors of one CPU, in one direction. Each record is as many butterflies as a vector has
// lanes, with all its addresses spelled out. So nothing is computed at run time but the transform, any numbering of the
// elements costs the same, and between the input and the output the values stay in place in one scratch array.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "fourier/planning/circuit.hpp"

namespace isotype::fourier {

/// Several transforms at once. Value v of copy c is at v * value + c * copy.
struct Copies {
  struct Strides {
    std::size_t value;
    std::size_t copy;
    auto operator<=>(const Strides&) const = default;
  };

  std::size_t count;
  Strides from;
  Strides to;
  auto operator<=>(const Copies&) const = default;
};

/// Records of one kind. Each has its sources, its targets, and where the factors for either side start. An address
/// counts kAddressBytes, and is that of a whole vector, or with `is_apart` one of as many as there are lanes.
struct NetworkStep {
  static constexpr std::size_t kAddressBytes = 8;
  /// A real factor is one vector, with (a, a) in each lane. For a + bi, (-b, b) follows in another.
  enum class Factors : std::uint8_t { none, real, complex };

  struct Side {
    bool is_apart = false;
    Factors factors = Factors::none;
    bool is_scratch = true;
    bool operator==(const Side&) const = default;
  };

  Shape shape;
  Side from;
  Side to;
  std::uint32_t count;
  std::uint32_t first_record;
};

struct Network {
  /// A complex number: E(root_order)^exponent, times degree / order unless that is 0.
  struct Factor {
    std::uint32_t exponent;
    std::uint32_t degree;
    bool operator==(const Factor&) const = default;
  };
  /// The lanes of one vector of factors.
  struct FactorVector {
    bool is_imaginary;
    std::uint32_t first;
  };

  std::vector<NetworkStep> steps;
  std::vector<std::uint32_t> records;
  std::vector<Factor> factors;
  std::vector<FactorVector> factor_vectors;
  /// In steps, and else as in the circuit.
  std::vector<std::size_t> task_starts{0};
  std::size_t first_tasks = 0;
  std::size_t scratch_size = 0;
};

Network lay_out(const Circuit& circuit, Direction direction, const Copies& copies, std::size_t lanes,
                std::size_t value_bytes);

}  // namespace isotype::fourier
