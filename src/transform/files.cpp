#include "transform/files.hpp"

#include <algorithm>
#include <filesystem>

#include "formats/signals/signal_input.hpp"
#include "fourier/idempotents.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::transform {
namespace {

/// Beside the output, as /tmp is often small or itself in memory.
std::string choose_scratch_folder(const TransformJob& job) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (!job.scratch_folder.empty()) {
    if (!fs::is_directory(job.scratch_folder, ignored))
      fail("--scratch {}: there is no such folder", job.scratch_folder);
    return job.scratch_folder;
  }
  const fs::path output = formats::SignalPath::parse(job.output).file;
  if (output.empty() || output == "-" || fs::is_other(output, ignored)) return fs::temp_directory_path(ignored);
  return output.has_parent_path() ? output.parent_path() : ".";
}

}  // namespace

TransformFiles::TransformFiles(const TransformJob& job, std::uint64_t order, std::uint64_t memory, TransformCrew& crew)
    : job_(job), crew_(crew) {
  crew.together([&] {
    scratch_folder_ = choose_scratch_folder(job);
    open_inputs(order, memory);
  });
}

void TransformFiles::open_inputs(std::uint64_t order, std::uint64_t memory) {
  crew_.clock().turn_to(&TransformSeconds::io);
  if (std::ranges::count(job_.inputs, "-") > 1) fail("standard input can give only one of the signals; name a file");
  const formats::SignalRequest request{order, job_.kind == TransformKind::convolve_exactly, job_.decimal_mark,
                                       job_.layout, memory / 16};
  for (const std::string& source : job_.inputs) inputs_.push_back(formats::open_signal(source, request));
  const formats::SignalShape& a = inputs_.front()->shape();
  const formats::SignalShape& b = inputs_.back()->shape();
  if (a.rows != b.rows && a.rows != 1 && b.rows != 1) {
    fail("{} has {} signals and {} has {}; give both as many, or one of them a single signal", inputs_.front()->name(),
         a.rows, inputs_.back()->name(), b.rows);
  }
  shape_ = std::pair(b.rows, b.dimensions.size()) > std::pair(a.rows, a.dimensions.size()) ? b : a;
}

std::uint64_t TransformFiles::bytes() const {
  std::uint64_t sum = 0;
  for (const auto& reader : inputs_) sum += reader->bytes();
  return sum;
}

void TransformFiles::begin_output() { create_output(std::nullopt); }

void TransformFiles::begin_output(std::span<const std::uint32_t> degrees, std::uint64_t fingerprint) {
  const formats::SpectrumBasis basis{degrees, fmt::format("{:016x}", fingerprint)};
  crew_.together([&] {
    if (job_.kind == TransformKind::project) fourier::require_irrep(job_.irrep, degrees.size());
    const auto stored = input(0).basis_fingerprint();
    if (job_.kind == TransformKind::inverse && stored && *stored != basis.fingerprint) {
      fail(
          "{} is a spectrum in another basis: its fingerprint is {}, and that of the group {} is {}; give the GROUP "
          "that its attribute 'group' names, in the same presentation",
          input(0).name(), excerpt(*stored), job_.group_name, basis.fingerprint);
    }
  });
  create_output(job_.kind == TransformKind::forward ? std::optional(basis) : std::nullopt);
}

void TransformFiles::create_output(std::optional<formats::SpectrumBasis> basis) {
  const formats::SignalContents contents{shape_, job_.kind == TransformKind::convolve_exactly, job_.group_name,
                                         std::move(basis)};
  crew_.together([&] {
    crew_.clock().turn_to(&TransformSeconds::io);
    if (crew_.ranks().is_root()) output_.emplace(job_.output, contents, scratch_folder_);
  });
  if (crew_.ranks().size() == 1) return;
  std::string address = output_ ? output_->address() : "";
  crew_.ranks().broadcast(address);
  crew_.together([&] {
    if (!output_) joined_ = formats::SignalWriter::join(address, job_.output);
  });
}

void TransformFiles::commit() {
  crew_.together([&] {
    crew_.clock().turn_to(&TransformSeconds::io);
    if (joined_) joined_->sync();
  });
  std::uint32_t checksum = 0;
  for (const std::uint32_t share : crew_.ranks().gather(writer().checksum_share())) checksum ^= share;
  crew_.together([&] {
    crew_.clock().turn_to(&TransformSeconds::io);
    if (output_) output_->commit(checksum);
  });
}

}  // namespace isotype::transform
