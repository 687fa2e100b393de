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
};

/// A file is meant if it exists and the text is no whole expression, or if the text does not even start like one.
std::optional<NamedFile> named_file(std::string_view description) {
  for (const auto& [prefix, kind] : kFilePrefixes) {
    if (description.starts_with(prefix)) return NamedFile{std::string(description.substr(prefix.size())), kind};
  }
  const NamedFile file{std::string(description), std::nullopt};
  if (is_group_expression(description)) return std::nullopt;
  if (access(file.path.c_str(), F_OK) == 0 || !resembles_group_expression(description)) return file;
  return std::nullopt;
}

}  // namespace

groups::GroupPtr load_group(std::string_view description, const Catalog& catalog, const Run& run) {
  if (formats::trim(description).empty()) fail("the GROUP is empty; give an id such as 8.3, a family or a file");
  const std::optional<NamedFile> file = named_file(description);
  if (!file) return evaluate_group_expression(description, catalog);
  if (!file->kind && file->path != "-" && access(file->path.c_str(), F_OK) != 0) {
    fail("there is no file {}; a GROUP is a file, an id such as 128.134, or a family such as dihedral:8",
         excerpt(file->path));
  }
  return formats::parse_group_file(formats::read_text(file->path), file->kind, run);
}

std::optional<std::string> group_file_of(std::string_view description) {
  std::optional<NamedFile> file = named_file(description);
  return file ? std::optional(std::move(file->path)) : std::nullopt;
}

}  // namespace isotype::catalog
