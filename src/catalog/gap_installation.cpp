#include "catalog/gap_installation.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <vector>

#include "formats/text/text_input.hpp"
#include "support/scanner.hpp"

namespace isotype::catalog {
namespace {

namespace fs = std::filesystem;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::is_regular_file(path, ignored);
}

/// `root` is the package, a folder of packages, GAP's root, or the prefix it is installed under. The package's folder
/// is called SmallGrp, smallgrp or SmallGrp-1.5.1, by the release.
std::vector<fs::path> packages_under(const fs::path& root, std::string_view name) {
  std::vector<fs::path> found{root};
  for (const char* packages : {".", "pkg", "share/gap/pkg", "lib/gap/pkg"}) {
    const auto before = static_cast<std::ptrdiff_t>(found.size());
    std::error_code error;
    for (fs::directory_iterator entry(root / packages, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      if (same_letters(entry->path().filename().string().substr(0, name.size()), name)) found.push_back(entry->path());
    }
    std::sort(found.begin() + before, found.end(), std::greater());
  }
  return found;
}

bool is_data_file(const fs::path& path) { return is_file(path) || is_file(path.string() + ".gz"); }

/// A program lies in GAP's root, or in a bin folder below it or below its prefix.
void add_roots_of_program(const fs::path& program, std::vector<fs::path>& roots) {
  if (!is_file(program)) return;
  std::error_code ignored;
  const fs::path folder = fs::canonical(program, ignored).parent_path();
  roots.insert(roots.end(), {folder, folder.parent_path()});
}

std::vector<fs::path> roots_to_search(const std::string& named) {
  std::vector<fs::path> roots;
  if (!named.empty()) {
    roots.emplace_back(named);
    add_roots_of_program(named, roots);
  } else {
    roots = {"/usr", "/usr/local", fs::path(environment_variable("HOME")) / ".gap"};
  }
  if (named.find('/') == std::string::npos) {
    const std::string path = environment_variable("PATH");
    for (const std::string_view folder : formats::split(path, ':')) {
      add_roots_of_program(fs::path(folder) / (named.empty() ? "gap" : named), roots);
    }
  }
  return roots;
}

}  // namespace

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::string gap_program(const std::string& named) {
  if (named.empty()) return "gap";
  for (const char* program : {"gap", "bin/gap", "bin/gap.sh"}) {
    if (is_file(fs::path(named) / program)) return fs::path(named) / program;
  }
  // Debian keeps the program apart from /usr/share/gap.
  std::error_code ignored;
  return fs::is_directory(named, ignored) ? "gap" : named;
}

std::optional<std::string> find_small_groups_layer(const std::string& named, std::string_view layer,
                                                   std::string_view file) {
  for (const fs::path& root : roots_to_search(named)) {
    std::vector<fs::path> folders{root, root / "small" / layer};
    for (const fs::path& package : packages_under(root, "smallgrp")) folders.push_back(package / layer);
    for (const fs::path& folder : folders) {
      if (is_data_file(folder / file)) return folder.lexically_normal();
    }
  }
  return std::nullopt;
}

std::optional<std::string> find_gap_package(const std::string& named, std::string_view package, std::string_view file) {
  for (const fs::path& root : roots_to_search(named)) {
    for (const fs::path& folder : packages_under(root, package)) {
      if (is_data_file(folder / file)) return folder.lexically_normal();
    }
  }
  return std::nullopt;
}

}  // namespace isotype::catalog
