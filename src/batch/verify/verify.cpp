#include "batch/verify/verify.hpp"

#include <array>
#include <filesystem>

#include "batch/survey/survey_files.hpp"
#include "batch/verify/survey_check.hpp"
#include "formats/hdf5_stamp.hpp"
#include "support/words.hpp"

namespace isotype::batch {
namespace {

struct KindOfFile {
  std::string_view kind;
  std::vector<std::string> (*broken_laws)(const formats::Hdf5File& file);
};

constexpr std::array<KindOfFile, 0> kKinds{};

Verdict check_result(const formats::Hdf5File& file, const std::string& kind) {
  const auto* known = std::ranges::find(kKinds, kind, &KindOfFile::kind);
  if (known == kKinds.end())
    fail("{} is of the kind '{}', which this isotype does not know", file.place(), excerpt(kind));
  Verdict verdict{fmt::format("the checksums and laws of this {} file", kind), formats::broken_seals(file)};
  if (verdict.faults.empty()) verdict.faults = known->broken_laws(file);
  return verdict;
}

}  // namespace

Verdict verify_file(const std::string& path, const catalog::Catalog& catalog, int threads) {
  if (std::error_code missing; !std::filesystem::exists(path, missing) && !saved_parts(path).empty()) {
    return {"", {path + ": the survey is not finished; run its sweep again"}};
  }
  try {
    const formats::Hdf5File file = formats::Hdf5File::open(path);
    const std::string kind = formats::kind_of(file);
    if (kind.empty()) fail("{} is an HDF5 file, but isotype did not write it", path);
    return kind == kSurveyKind ? check_survey(path, catalog, threads) : check_result(file, kind);
  } catch (const formats::DamagedFile& damage) {
    return {"", {damage.what()}};
  }
}

}  // namespace isotype::batch
