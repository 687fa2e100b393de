#include "catalog/load_group.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <utility>

#include "catalog/group_expression.hpp"
#include "formats/groups/group_file.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

using formats::GroupFileKind;

constexpr std::array<std::pair<std::string_view, GroupFileKind>, 4> kFilePrefixes{
    {{"presentation:", GroupFileKind::presentation},
     {"pc:", GroupFileKind::pc},
     {"permutations:", GroupFileKind::permutations},
     {"table:", GroupFileKind::table}}};

struct NamedFile {
  std::string path;
  std::optional<GroupFileKind> kind;

  bool exists() const { return access(path.c_str(), F_OK) == 0; }
  /// A presentation may stand in place of its file.
  bool is_text() const {
    return (path.find('|') != formats::kNowhere || path.find("FreeGroup") != formats::kNowhere) && !exists();
  }
};

/// A file is meant if it exists and no expression hides it, or if the text does not even start like an expression.
std::optional<NamedFile> named_file(std::string_view description) {
  for (const auto& [prefix, kind] : kFilePrefixes) {
    if (description.starts_with(prefix)) return NamedFile{std::string(description.substr(prefix.size())), kind};
  }
  const NamedFile file{std::string(description), std::nullopt};
  if (hides_file(description)) return std::nullopt;
  if (file.exists() || file.is_text()) return file;
  return is_group_expression(description) || resembles_group_expression(description) ? std::nullopt
                                                                                     : std::optional(file);
}

}  // namespace

groups::GroupPtr load_group(std::string_view description, const Catalog& catalog, const Run& run) {
  if (formats::trim(description).empty()) fail("the GROUP is empty; give an id such as 8.3, a family or a file");
  const std::optional<NamedFile> file = named_file(description);
  if (!file) return evaluate_group_expression(description, catalog, run);
  if (file->is_text())
    return formats::parse_group_file(formats::decode_text("GROUP", file->path),
                                     file->kind.value_or(GroupFileKind::presentation), run);
  if (!file->kind && file->path != "-" && !file->exists()) {
    fail("there is no file {}; a GROUP is a file, an id such as 128.134, or a family such as dihedral:8",
         excerpt(file->path));
  }
  return formats::parse_group_file(formats::read_text(file->path), file->kind, run);
}

std::optional<std::string> group_file_of(std::string_view description) {
  std::optional<NamedFile> file = named_file(description);
  return file && !file->is_text() ? std::optional(std::move(file->path)) : std::nullopt;
}

}  // namespace isotype::catalog
