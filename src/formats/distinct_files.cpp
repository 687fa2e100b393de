#include "formats/distinct_files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>
#include <optional>

#include "formats/atomic_file.hpp"
#include "formats/text/text_output.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

/// A regular file's inode, or for a file yet to be made its folder's inode and its name there.
struct FileIdentity {
  dev_t device;
  ino_t inode;
  std::string new_name;
  bool operator==(const FileIdentity&) const = default;
};

std::optional<FileIdentity> identity_of_file(const std::string& path, std::optional<int> stream) {
  struct stat status {};
  if ((stream ? fstat(*stream, &status) : stat(path.c_str(), &status)) != 0 || !S_ISREG(status.st_mode)) return {};
  return FileIdentity{status.st_dev, status.st_ino, ""};
}

std::optional<FileIdentity> identity_of_output(const std::string& given) {
  namespace fs = std::filesystem;
  std::error_code ignored;
  if (is_standard_output(given)) return identity_of_file(given, STDOUT_FILENO);
  if (fs::exists(given, ignored)) return identity_of_file(given, std::nullopt);
  const fs::path path = link_target(given);
  struct stat folder {};
  if (stat((path.parent_path() / ".").c_str(), &folder) != 0) return {};
  return FileIdentity{folder.st_dev, folder.st_ino, path.filename()};
}

std::string words_for(const OutputPath& output) {
  return is_standard_output(output.path) ? "standard output"
                                         : fmt::format("{} {}", output.option, excerpt(output.path));
}

}  // namespace

void require_distinct_files(const std::vector<OutputPath>& outputs, const std::vector<std::string>& inputs) {
  for (auto output = outputs.begin(); output != outputs.end(); ++output) {
    const std::optional<FileIdentity> identity = identity_of_output(output->path);
    if (!identity) continue;
    for (const std::string& input : inputs) {
      if (identity != identity_of_file(input, input == "-" ? std::optional(STDIN_FILENO) : std::nullopt)) continue;
      fail("{} would replace the input {}; name another file", words_for(*output),
           input == "-" ? "that is read from standard input" : excerpt(input));
    }
    for (auto earlier = outputs.begin(); earlier != output; ++earlier) {
      const bool one_after_another = is_standard_output(output->path) && is_standard_output(earlier->path);
      if (one_after_another || identity != identity_of_output(earlier->path)) continue;
      fail("{} and {} are the same file; name another file", words_for(*earlier), words_for(*output));
    }
  }
}

}  // namespace isotype::formats
