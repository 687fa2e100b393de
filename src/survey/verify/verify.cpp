#include "survey/verify/verify.hpp"

#include <array>
#include <filesystem>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/results/characters/table_file.hpp"
#include "formats/results/irreps/irreps_output.hpp"
#include "support/words.hpp"
#include "survey/store/survey_files.hpp"

namespace isotype::survey {
namespace {

struct KindOfFile {
  std::string_view kind;
  /// Null for a kind whose values may be any numbers.
  std::vector<std::string> (*broken_laws)(const formats::Hdf5File& file);
};

constexpr std::array kKinds{
    KindOfFile{"irreps", formats::check_irreps_file},
    KindOfFile{"field-irreps", formats::check_irreps_file},
    KindOfFile{"modular-irreps", formats::check_irreps_file},
    KindOfFile{"dense-irreps", formats::check_irreps_file},
    KindOfFile{"exact-irreps", formats::check_irreps_file},
    KindOfFile{"numeric-irreps", formats::check_irreps_file},
    KindOfFile{"decomposition", nullptr},
    KindOfFile{"characters", formats::check_character_file},
    KindOfFile{"signal", nullptr},
    KindOfFile{"spectrum", nullptr},
};

Verdict check_result(const formats::Hdf5File& file, const std::string& kind) {
  const auto* known = std::ranges::find(kKinds, kind, &KindOfFile::kind);
  if (known == kKinds.end())
    fail("{} is of the kind '{}', which this isotype does not know", file.place(), excerpt(kind));
  const bool has_laws = known->broken_laws != nullptr;
  Verdict verdict{fmt::format("the checksums {}of this {} file", has_laws ? "and laws " : "", kind),
                  formats::broken_seals(file)};
  if (verdict.faults.empty() && has_laws) verdict.faults = known->broken_laws(file);
  return verdict;
}

}  // namespace

Verdict verify_file(const std::string& path, const catalog::Catalog& catalog, const Run& run) {
  if (std::error_code missing; !std::filesystem::exists(path, missing) && !saved_parts(path).empty()) {
    return {"", {path + ": the survey is not finished; run its sweep again"}};
  }
  try {
    const formats::Hdf5File file = formats::Hdf5File::open(path);
    const std::string kind = formats::kind_of(file);
    if (kind.empty()) fail("{} is an HDF5 file, but isotype did not write it", path);
    return kind == kSurveyKind ? check_survey(path, catalog, run) : check_result(file, kind);
  } catch (const formats::DamagedFile& damage) {
    return {"", {damage.what()}};
  }
}

}  // namespace isotype::survey
