#pragma once

#include <optional>
#include <string>
#include <vector>

#include "formats/signals/signal_output.hpp"
#include "fourier/group_transform.hpp"
#include "transform/checkpoints.hpp"
#include "transform/crew.hpp"
#include "transform/job.hpp"

namespace isotype::transform {

/// What came of trying one method within the memory.
struct TransformAttempt {
  /// Lines for people on how the job was done, or else what takes the memory.
  std::string text;
  /// 0 if it is done. Else a bound that suffices, as the method has a choice that does not depend on the bound.
  double bytes_needed = 0;

  bool is_done() const { return bytes_needed == 0; }
};

/// A job under way on one rank, which reads and writes its own ranges. All ranks make the same calls.
class TransformTask {
 public:
  /// Opens the inputs and checks their shapes.
  TransformTask(const TransformJob& given, TransformCrew& ranks);

  const TransformJob& job;
  TransformCrew& crew;
  /// The same on every rank, as they must all cut the work alike.
  std::uint64_t memory;
  std::string scratch_folder;
  std::vector<formats::SignalReader> inputs;
  std::uint64_t input_bytes = 0;
  /// The output's.
  formats::SignalShape shape;
  /// The one that is used.
  Basis basis = Basis::exact;

  /// Whether the job sets the memory, and not the machine.
  bool is_bounded() const { return job.working_memory == memory; }
  /// Makes a plan, within what planning may take. Returns the failed attempt if that is too little.
  std::optional<TransformAttempt> plan(FunctionRef<void(const Run&)> make) const;

  /// First checks the inputs, and the block to keep, against the plan's basis. Exact convolution has none.
  void begin_output(std::span<const std::uint32_t> degrees = {}, std::uint64_t fingerprint = 0,
                    std::span<const std::uint64_t> offsets = {});
  /// The same, without the list of degrees and the fingerprint unless a file has them.
  void begin_output(const fourier::GroupTransform& plan);
  /// From now on the convolution of one pair of signals, from files, saves its work. The arguments tell how it is cut.
  void begin_checkpoints(const std::string& method, std::uint64_t piece_size);
  const Checkpoints* checkpoints() const { return &checkpoints_.value(); }
  formats::SignalWriter& writer() { return output_ ? output_->writer() : joined_.value(); }
  /// Gives the output its name, once all ranks have written.
  void commit();

 private:
  void open_output(std::size_t blocks, const formats::SpectrumLayout& spectrum);

  std::optional<Checkpoints> checkpoints_;
  std::optional<formats::SignalOutput> output_;  // on the root
  std::optional<formats::SignalWriter> joined_;  // on the others
};

inline constexpr std::uint64_t kLongestWholeSignal = std::uint64_t{1} << 31;
/// The memory for transforming so many signals at once, besides the plan.
double whole_signal_bytes(const TransformTask& task, std::uint64_t signals, int threads);

/// Whether whole signals need no table of irreducibles, as pieces do.
bool needs_no_table(const TransformTask& task);

// The methods. Each does the job, but for the commit, if the memory allows.

/// For signals that fit in memory. A batch streams through in groups, which the ranks share out.
TransformAttempt transform_whole_signals(TransformTask& task);
/// For signals on a supersolvable group that no one memory holds, or that several ranks share.
TransformAttempt transform_split_signals(TransformTask& task);
/// The same on any other group.
TransformAttempt transform_chain_signals(TransformTask& task);
/// On one rank. It writes its output itself.
TransformAttempt measure_power(TransformTask& task);

/// The last line of a report on pieces.
std::string describe_pieces(const TransformTask& task, std::size_t count, std::uint64_t capacity, bool in_memory);

}  // namespace isotype::transform
