#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "formats/signals/signal_output.hpp"
#include "transform/crew.hpp"
#include "transform/job.hpp"

namespace isotype::transform {

/// The inputs and the output of a job. Each rank reads and writes its own ranges, and makes the same calls.
class TransformFiles {
 public:
  /// Opens the inputs and checks their shapes. `memory` bounds their caches.
  TransformFiles(const TransformJob& job, std::uint64_t order, std::uint64_t memory, TransformCrew& crew);

  std::size_t input_count() const { return inputs_.size(); }
  formats::SignalReader& input(std::size_t place) const { return *inputs_[place]; }
  /// The output's.
  const formats::SignalShape& shape() const { return shape_; }
  /// The memory that the readers take.
  std::uint64_t bytes() const;
  const std::string& scratch_folder() const { return scratch_folder_; }

  /// For exact convolution, which has no spectrum.
  void begin_output();
  /// First checks the job against the basis: a stored spectrum's fingerprint, and the block to keep.
  void begin_output(std::span<const std::uint32_t> degrees, std::uint64_t fingerprint);
  formats::SignalWriter& writer() { return output_ ? output_->writer() : joined_.value(); }
  /// Gives the output its name, once all ranks have written.
  void commit();

 private:
  void open_inputs(std::uint64_t order, std::uint64_t memory);
  void create_output(std::optional<formats::SpectrumBasis> basis);

  const TransformJob& job_;
  TransformCrew& crew_;
  std::string scratch_folder_;
  std::vector<std::unique_ptr<formats::SignalReader>> inputs_;
  formats::SignalShape shape_;
  std::optional<formats::SignalOutput> output_;  // on the root
  std::optional<formats::SignalWriter> joined_;  // on the others
};

}  // namespace isotype::transform
