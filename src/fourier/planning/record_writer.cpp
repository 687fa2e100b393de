#include "fourier/planning/record_writer.hpp"

#include <algorithm>
#include <bit>

namespace isotype::fourier {

RecordWriter::RecordWriter(Network& network, const Circuit& circuit, VectorFormat format)
    : network_(network),
      root_order_(circuit.root_order),
      lanes_(format.lanes),
      unit_(static_cast<std::uint32_t>(format.value_bytes / NetworkStep::kAddressBytes)),
      known_(std::bit_ceil(std::clamp<std::size_t>(circuit.order, 256, 1 << 14))) {}

void RecordWriter::begin(NetworkStep step) {
  step.first_record = static_cast<std::uint32_t>(network_.records.size());
  network_.steps.push_back(step);
}

void RecordWriter::add(const Ports& from, const Ports& to) {
  NetworkStep& step = network_.steps.back();
  ++step.count;
  const std::size_t lanes = step.work == NetworkStep::Work::one_butterfly ? 1 : lanes_;
  std::array<std::uint32_t, 2 * (kMostVectorLanes + 1) * kLargestKernel> words;
  std::uint32_t* next = words.data();
  const std::array sides{std::pair(&from, step.from), std::pair(&to, step.to)};
  for (const auto& [ports, side] : sides) {
    for (std::size_t j = 0; j < step.size; ++j) {
      for (std::size_t lane = 0; lane < (side.is_apart ? lanes : 1); ++lane) *next++ = ports->places[j][lane] * unit_;
    }
  }
  for (const auto& [ports, side] : sides) {
    for (std::size_t j = 0; side.factors != NetworkStep::Factors::none && j < step.size; ++j)
      *next++ = address_of(ports->factors[j], side.factors, lanes);
  }
  network_.records.insert(network_.records.end(), words.data(), next);
}

// Most groups have few different vectors of factors, which then stay in the cache.
std::uint32_t RecordWriter::address_of(const Lanes& factors, NetworkStep::Factors kind, std::size_t lanes) {
  const auto used = std::span(factors).first(lanes);
  auto hash = static_cast<std::uint64_t>(kind) + 4 * lanes;
  for (const auto [exponent, degree] : used)
    hash = (hash + exponent + (std::uint64_t{degree} << 32U) + 1) * 0x9e3779b97f4a7c15;
  Known& known = known_[(hash >> 40U) & (known_.size() - 1)];
  if (known.kind == kind && known.lanes == lanes && std::equal(used.begin(), used.end(), known.factors.begin()))
    return known.address;
  std::vector<Network::FactorLane>& table = network_.factors;
  known = {factors, kind, static_cast<std::uint8_t>(lanes), static_cast<std::uint32_t>(table.size()) * unit_};
  for (const Network::Factor factor : used) table.push_back({factor, false});
  for (std::size_t lane = 0; kind == NetworkStep::Factors::complex && lane < lanes; ++lane)
    table.push_back({factors[lane], true});
  table.resize((table.size() + lanes_ - 1) / lanes_ * lanes_);
  return known.address;
}

}  // namespace isotype::fourier
