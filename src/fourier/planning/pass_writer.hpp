// Writes one pass, for some irreducibles of G_a up to G_b, into a program.
#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "fourier/planning/butterflies.hpp"
#include "fourier/planning/levels.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

struct Pass {
  unsigned level = 0;
  unsigned stop = 0;
  std::span<const std::uint32_t> irreps;          // whole orbits; their blocks lie end to end in `source`
  std::span<const std::uint32_t> target_offsets;  // for each irreducible of G_stop
  Region source;
  Region target;
  std::uint32_t length = 1;
  bool scales = false;  // whether the inverse applies its factor here
};

class PassWriter {
 public:
  PassWriter(const FourierLevels& levels, ButterflyFinder& finder, Program& program)
      : levels_(levels), finder_(finder), program_(program) {}

  /// False if the pass does not consist of butterflies. The program is then of no use.
  bool write(const Pass& pass);

 private:
  /// A run that is still being filled.
  struct OpenRun {
    RecordRun run;
    std::vector<std::uint32_t> records;
  };

  /// Of a walk, by its places in Program::walks and Program::exponents.
  struct Step {
    std::uint32_t row;
    std::uint32_t twiddle;
  };

  bool write_butterflies(const Pass& pass, std::uint32_t irrep, std::uint32_t offset);
  void write_large_extension(const Pass& pass, std::uint32_t irrep, std::uint32_t offset);
  void write_large_induction(const Pass& pass, std::uint32_t irrep, std::uint32_t offset);
  const std::vector<std::uint32_t>& rader_places(std::uint32_t prime);
  std::span<const Step> walk_starts(const Pass& pass, std::uint32_t induced);

  RecordRun blank_run(const Pass& pass, std::uint32_t irrep, std::uint32_t above) const;
  void add_record(RecordRun kind, std::span<const std::uint32_t> places,
                  std::span<const std::uint32_t> source_exponents, std::span<const std::uint32_t> target_exponents);
  std::vector<std::uint32_t>& open_record(const RecordRun& kind);
  std::uint32_t share_twiddles(std::span<const std::uint32_t> exponents);

  const FourierLevels& levels_;
  ButterflyFinder& finder_;
  Program& program_;
  std::vector<OpenRun> open_runs_;
  std::vector<std::pair<std::uint32_t, const Butterfly*>> by_source_;
  static constexpr unsigned kRecentBits = 12;
  std::vector<std::uint32_t> recent_twiddles_ = std::vector<std::uint32_t>(1U << kRecentBits);  // by their hash
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> rader_places_;
  std::unordered_map<std::uint32_t, std::vector<Step>> walks_by_irrep_;
};

}  // namespace isotype::fourier
