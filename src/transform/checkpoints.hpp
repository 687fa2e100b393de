// What a convolution through scratch files keeps, so that the same command goes on after a kill.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/file_lock.hpp"
#include "formats/signals/binary_file.hpp"
#include "formats/signals/signal_reader.hpp"
#include "transform/crew.hpp"

namespace isotype::transform {

/// The exchanges that are saved: of each factor on its way to its spectrum, and of the product on its way back.
inline constexpr std::array<std::string_view, 2> kSavedFactors{"left factor", "right factor"};
inline constexpr std::string_view kSavedProduct = "product";

/// One rank's part of an exchange: its tiles, and a record of each round. Nothing is synced. Instead a record has the
/// checksum of the job, of the round's tiles and of itself, so whatever was lost, or is another job's, is done again.
struct SavedExchange {
  formats::BinaryFile tiles;
  formats::BinaryFile records;
  std::uint32_t job_checksum;
  /// Their checksums so far are saved too.
  std::span<formats::SignalReader> inputs;
};

/// A folder that is named after the output. It is removed when the job ends or fails, but not when that is stopped.
class Checkpoints {
 public:
  Checkpoints(TransformCrew& crew, const std::string& scratch_folder, const std::string& output);
  Checkpoints(const Checkpoints&) = delete;
  Checkpoints& operator=(const Checkpoints&) = delete;
  ~Checkpoints();

  bool exists() const;
  /// Every rank calls this, with all that the tiles rest on. Nothing is saved if another run has the folder.
  void begin(const std::string& job, std::span<formats::SignalReader> inputs);
  /// None before `begin`.
  std::optional<SavedExchange> open(std::string_view name) const;
  /// Every rank calls this, once the product is saved.
  void drop_factors() const;
  /// With what any earlier run has left.
  void remove() noexcept;

 private:
  std::string file(std::string_view name, std::string_view kind) const;

  TransformCrew& crew_;
  std::filesystem::path folder_;
  formats::LockFile lock_;
  std::optional<std::uint32_t> job_checksum_;
  std::span<formats::SignalReader> inputs_;
};

}  // namespace isotype::transform
