// Appends steps and their records to a network.
#pragma once

#include <array>

#include "fourier/planning/network.hpp"

namespace isotype::fourier {

inline constexpr std::size_t kMostVectorLanes = 4;

/// One side of a record, by vector and lane. Places count values.
struct Ports {
  template <class T>
  using List = std::array<std::array<T, kMostVectorLanes>, kLargestKernel>;

  List<std::uint32_t> places;
  List<Network::Factor> factors;
};

class RecordWriter {
 public:
  RecordWriter(Network& network, const Circuit& circuit, VectorFormat format);

  NetworkStep::Factors kind_of(Network::Factor factor) const {
    if ((factor.exponent | factor.degree) == 0) return NetworkStep::Factors::none;
    const bool is_real = factor.exponent == 0 || 2 * std::uint64_t{factor.exponent} == root_order_;
    return is_real ? NetworkStep::Factors::real : NetworkStep::Factors::complex;
  }

  void begin(NetworkStep step);
  /// To the last step.
  void add(const Ports& from, const Ports& to);

 private:
  using Lanes = std::array<Network::Factor, kMostVectorLanes>;
  struct Known {
    Lanes factors{};
    NetworkStep::Factors kind = NetworkStep::Factors::none;
    std::uint8_t lanes = 0;
    std::uint32_t address = 0;
  };

  std::uint32_t address_of(const Lanes& factors, NetworkStep::Factors kind, std::size_t lanes);

  Network& network_;
  std::uint64_t root_order_;
  std::size_t lanes_;
  std::uint32_t unit_;
  std::vector<Known> known_;  // by their hash
};

}  // namespace isotype::fourier
