#include "transform/checkpoints.hpp"

#include <algorithm>

#include "support/errors.hpp"

namespace isotype::transform {
namespace {

/// Of the tiles and their records.
constexpr int kCheckpointFormatVersion = 1;

std::uint32_t checksum_of_text(const std::string& text) {
  return formats::checksum_share_of(std::as_bytes(std::span(text)), 0);
}

// Jobs with outputs of one name may share a scratch folder.
std::filesystem::path checkpoint_folder(const std::string& scratch_folder, const std::string& output) {
  std::error_code ignored;
  const formats::SignalPath path = formats::SignalPath::parse(output);
  const std::filesystem::path whole = std::filesystem::absolute(path.file, ignored).lexically_normal();
  return std::filesystem::path(scratch_folder) / fmt::format("{:.200}.{:08x}.resume", whole.filename().string(),
                                                             checksum_of_text(whole.string() + path.dataset));
}

}  // namespace

Checkpoints::Checkpoints(TransformCrew& crew, const std::string& scratch_folder, const std::string& output)
    : crew_(crew), folder_(checkpoint_folder(scratch_folder, output)), lock_(file("run", "lock")) {}

Checkpoints::~Checkpoints() {
  if (job_checksum_ && !crew_.run().stop_requested()) remove();
}

std::string Checkpoints::file(std::string_view name, std::string_view kind) const {
  return folder_ / fmt::format("{}-{}.{}", name.substr(0, name.find(' ')), crew_.ranks().rank(), kind);
}

bool Checkpoints::exists() const {
  std::error_code absent;
  return std::filesystem::is_directory(folder_, absent);
}

void Checkpoints::begin(const std::string& job, std::span<formats::SignalReader> inputs) {
  int is_ours = 0;
  crew_.together(&TransformSeconds::io, [&] {
    std::error_code ignored;
    std::filesystem::create_directory(folder_, ignored);
    is_ours = exists() && lock_.try_take(folder_) ? 1 : 0;
  });
  if (std::ranges::min(crew_.ranks().gather(is_ours)) == 0) return;
  job_checksum_ = checksum_of_text(fmt::format("{} {} {}", kCheckpointFormatVersion, crew_.ranks().size(), job));
  inputs_ = inputs;
}

std::optional<SavedExchange> Checkpoints::open(std::string_view name) const {
  if (!job_checksum_) return std::nullopt;
  return SavedExchange{formats::BinaryFile::open_to_keep(file(name, "tiles")),
                       formats::BinaryFile::open_to_keep(file(name, "records")),
                       *job_checksum_ ^ checksum_of_text(std::string(name)), inputs_};
}

void Checkpoints::drop_factors() const {
  if (!job_checksum_) return;
  std::error_code ignored;
  for (const std::string_view name : kSavedFactors) {
    for (const char* kind : {"records", "tiles"}) std::filesystem::remove(file(name, kind), ignored);
  }
}

void Checkpoints::remove() noexcept {
  try {
    if (!job_checksum_ && !(exists() && lock_.try_take(folder_))) return;
    job_checksum_.reset();
    std::error_code ignored;
    for (const auto& found : std::filesystem::directory_iterator(folder_, ignored)) {
      const std::filesystem::path& entry = found.path();
      const bool is_saved = entry.extension() == ".tiles" || entry.extension() == ".records";
      if (is_saved) std::filesystem::remove(entry, ignored);
      // The lock of a rank that is no more goes as soon as it is taken.
      if (entry.extension() == ".lock" && entry != file("run", "lock")) formats::LockFile(entry).try_take(folder_);
    }
    lock_.release();
    std::filesystem::remove(folder_, ignored);
  } catch (const std::exception&) {
    lock_.release();  // another rank has removed the folder meanwhile
  }
}

}  // namespace isotype::transform
