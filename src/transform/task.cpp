#include "transform/task.hpp"

#include <algorithm>
#include <filesystem>

#include "facts/bases.hpp"
#include "formats/signals/signal_input.hpp"
#include "fourier/idempotents.hpp"
#include "fourier/plan.hpp"
#include "support/errors.hpp"
#include "support/memory_shortage.hpp"
#include "support/system_limits.hpp"
#include "support/version.hpp"
#include "support/words.hpp"

namespace isotype::transform {
namespace {

/// What the irreducibles that a plan is made from may take beyond the working memory.
constexpr std::uint64_t kAllowance = std::uint64_t{128} << 20;

/// Beside the output, as /tmp is often small or itself in memory.
std::string choose_scratch_folder(const TransformJob& job) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (!job.scratch_folder.empty()) {
    if (!fs::is_directory(job.scratch_folder, ignored))
      fail("--scratch {}: there is no such folder", job.scratch_folder);
    return job.scratch_folder;
  }
  const fs::path output = formats::SignalPath::parse(job.output.path).file;
  if (formats::is_standard_output(output.string()) || fs::is_other(output, ignored))
    return fs::temp_directory_path(ignored);
  return output.has_parent_path() ? output.parent_path() : ".";
}

std::uint32_t whole_checksum(const Ranks& ranks, std::uint32_t own_share) {
  std::uint32_t checksum = 0;
  for (const std::uint32_t share : ranks.gather(own_share)) checksum ^= share;
  return checksum;
}

Basis basis_of(const TransformJob& job, const formats::SignalReader& input, const Run& run) {
  using Kind = FileTransform::Kind;
  if (job.kind == Kind::project && job.basis == Basis::real) fail("a projection takes a complex irreducible");
  if (job.kind == Kind::convolve || job.kind == Kind::project) return Basis::unitary;
  if (job.kind == Kind::power) return job.basis == Basis::real ? Basis::real : Basis::unitary;
  const Basis asked = facts::transform_basis(job.facts, job.basis);
  if (job.kind == Kind::forward || !input.basis) {
    if (asked == Basis::unitary && job.basis != asked) {
      run.notice(
          fmt::format("the basis is that of --basis unitary: the exact one ends at order {} in a group that is "
                      "not supersolvable",
                      facts::kLargestDenseOrder));
    }
    return asked;
  }
  for (const Basis stored : {Basis::exact, Basis::unitary, Basis::real}) {
    if (*input.basis != facts::name_of(stored)) continue;
    const bool are_alike = job.facts.is_supersolvable() && stored != Basis::real && asked != Basis::real;
    if (job.basis == Basis::automatic || stored == asked || are_alike) return stored;
    fail("{} is a spectrum in the {} basis, not the {} one; leave out --basis and --field, and ifft follows the file",
         input.name, *input.basis, facts::name_of(asked));
  }
  fail("{} is a spectrum in the basis '{}', which this isotype does not know", input.name, excerpt(*input.basis));
}

}  // namespace

std::string describe_pieces(const TransformTask& task, std::size_t count, std::uint64_t capacity, bool in_memory) {
  const int ranks = task.crew.ranks().size();
  return fmt::format("method: {} pieces of at most {} values, on {} rank{}, {}", count, capacity, ranks,
                     ranks > 1 ? "s" : "", in_memory ? "in memory" : "through scratch files in " + task.scratch_folder);
}

TransformTask::TransformTask(const TransformJob& given, TransformCrew& ranks) : job(given), crew(ranks) {
  const std::uint64_t share = std::min(available_memory(), room_on_node() / crew.ranks().on_this_node()) / 8 * 7;
  memory = std::ranges::min(crew.ranks().gather(job.working_memory == 0 ? share : std::min(share, job.working_memory)));
  crew.together(&TransformSeconds::io, [&] {
    scratch_folder = choose_scratch_folder(job);
    checkpoints_.emplace(crew, scratch_folder, job.output.path);
    const formats::SignalRequest request{
        job.facts.order(), job.has_integers(), job.text, memory / 16,
        [&](std::uint64_t element) { return job.facts.group().element_name(element); }};
    for (const std::string& source : job.inputs)
      input_bytes += inputs.emplace_back(formats::open_signal(source, request)).bytes;
    for (formats::SignalReader& input : inputs) input.must_be_real = job.real;
    const formats::SignalShape& a = inputs.front().shape;
    const formats::SignalShape& b = inputs.back().shape;
    if (a.rows != b.rows && a.rows != 1 && b.rows != 1) {
      fail("{} has {} signals and {} has {}; give both as many, or one of them a single signal", inputs.front().name,
           a.rows, inputs.back().name, b.rows);
    }
    shape = std::pair(b.rows, b.dimensions.size()) > std::pair(a.rows, a.dimensions.size()) ? b : a;
    basis = basis_of(job, inputs.front(), crew.run());
  });
}

std::optional<TransformAttempt> TransformTask::plan(FunctionRef<void(const Run&)> make) const {
  const groups::ChiefSeries* series = job.facts.series();
  Run run = crew.run();
  const bool capped = is_bounded() && (run.memory.bytes == 0 || run.memory.bytes > memory + kAllowance);
  // The first bound stops at once a plan that is known to be too large, and the second one that turns out so.
  if (capped) run.memory = {.bytes = memory + kAllowance, .resident = resident_bytes() + memory + kAllowance};
  int refused = 0;
  crew.together(&TransformSeconds::plan, [&] {
    const MemoryScope scope(run.memory);
    try {
      make(run);
    } catch (const MemoryShortage& error) {
      if (!capped) throw;
      if (series == nullptr)
        fail<LimitError>("{} with --memory {}; leave that option out", error.what(), format_bytes(memory));
      refused = 1;
    }
  });
  if (std::ranges::max(crew.ranks().gather(refused)) == 0) return std::nullopt;
  // Pieces take no more than the longest whole signal.
  const double signals = whole_signal_bytes(*this, 1, 1) * std::min(1.0, 1.0 * kLongestWholeSignal / shape.length);
  const double planning = fourier::planning_bytes(*series);
  return TransformAttempt{fmt::format("planning takes up to {}", format_bytes(planning)),
                          planning + signals + input_bytes};
}

void TransformTask::begin_output(std::span<const std::uint32_t> degrees, std::uint64_t fingerprint,
                                 std::span<const std::uint64_t> offsets) {
  open_output(degrees.size(), {facts::name_of(basis), fingerprint, degrees, offsets});
}

void TransformTask::begin_output(const fourier::GroupTransform& plan) {
  const bool is_written =
      job.kind == FileTransform::Kind::forward && formats::signal_format_of(job.output) == formats::SignalFormat::hdf5;
  const bool is_read = job.kind == FileTransform::Kind::inverse && inputs.front().basis_fingerprint;
  std::vector<std::uint32_t> degrees;
  std::uint64_t fingerprint = 0;
  crew.together(&TransformSeconds::plan, [&] {
    if (is_written && crew.ranks().is_root()) degrees = plan.blocks().degrees();
    if ((is_written || is_read) && crew.ranks().is_root()) fingerprint = plan.fingerprint();
  });
  open_output(plan.blocks().count(), {facts::name_of(basis), fingerprint, degrees});
}

void TransformTask::begin_checkpoints(const std::string& method, std::uint64_t piece_size) {
  if (job.kind != FileTransform::Kind::convolve || shape.rows > 1 || formats::is_standard_output(job.output.path) ||
      std::ranges::any_of(job.inputs, formats::is_piped_signal)) {
    return;
  }
  std::string key = fmt::format("{} {} {} {} {} {} {}", version(), job.group_name, method, piece_size, job.real,
                                static_cast<int>(job.text.decimal_mark), static_cast<int>(job.text.layout));
  std::vector<std::string> sources = job.inputs;
  sources.insert(sources.end(), job.group_files.begin(), job.group_files.end());
  for (const std::string& source : sources) {
    std::error_code absent;
    const std::string file = formats::SignalPath::parse(source).file;
    key += fmt::format(" {} {} {}", std::filesystem::absolute(source, absent).string(),
                       std::filesystem::file_size(file, absent),
                       std::filesystem::last_write_time(file, absent).time_since_epoch().count());
  }
  checkpoints_.value().begin(key, inputs);
}

void TransformTask::open_output(std::size_t blocks, const formats::SpectrumLayout& spectrum) {
  using Kind = FileTransform::Kind;
  using formats::SignalValues;
  const bool is_real = basis == Basis::real || job.real;
  const SignalValues single = is_real ? SignalValues::single_real : SignalValues::single_complex;
  const SignalValues floating = job.single_precision ? single : is_real ? SignalValues::real : SignalValues::complex;
  formats::SignalContents contents{shape, job.has_integers() ? SignalValues::integer : floating, job.group_name};
  if (job.kind == Kind::forward) contents.spectrum = spectrum;
  crew.together(&TransformSeconds::io, [&] {
    if (job.kind == Kind::project && !job.has_integers()) fourier::require_irrep(job.irreducible, blocks);
    if (!crew.ranks().is_root()) return;
    for (const formats::SignalReader& input : inputs) {
      check_purpose(input, job.group_name,
                    job.kind == Kind::inverse ? std::optional(spectrum.fingerprint) : std::nullopt, crew.run());
      contents.inputs.push_back(input.path);
    }
    output_.emplace(job.output, contents, scratch_folder, crew.run());
  });
  if (crew.ranks().size() == 1) return;
  std::string address = output_ ? output_->address() : "";
  crew.ranks().broadcast(address);
  crew.together(&TransformSeconds::io, [&] {
    if (!output_) joined_.emplace(formats::SignalWriter::join(address, job.output.path));
  });
}

void TransformTask::commit() {
  crew.together(&TransformSeconds::io, [&] {
    if (joined_) joined_->file.sync();
  });
  for (const formats::SignalReader& input : inputs) {
    const std::uint32_t found = whole_checksum(crew.ranks(), input.checksum_share);
    if (output_) check_checksum(input, found, crew.run());
  }
  const std::uint32_t checksum = whole_checksum(crew.ranks(), writer().checksum_share);
  crew.together(&TransformSeconds::io, [&] {
    if (output_) output_->commit(checksum);
  });
  checkpoints_.value().remove();
}

}  // namespace isotype::transform
