#pragma once

#include <optional>
#include <string>

namespace isotype::formats {

/// A file that appears under its name whole or not at all. Write to temporary_path(), close it, and commit().
/// Without that the temporary file is removed.
class AtomicFile {
 public:
  /// Creates the temporary file, empty, beside `path`. Throws InputError if no file can be made there.
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  const std::string& path() const { return path_; }
  const std::string& temporary_path() const { return temporary_; }

  /// Syncs the file, renames it, and syncs its folder. It keeps the mode and owner of a file that it replaces. Throws
  /// RunError.
  void commit();

 private:
  std::string path_;
  std::string temporary_;
  bool committed_ = false;
};

struct FileRights {
  unsigned owner, group, mode;
};
/// Nothing if there is no such file.
std::optional<FileRights> rights_of(const std::string& path);

/// What AtomicFile::commit does, for a finished file that already has a name. Throws RunError.
void move_into_place(const std::string& from, const std::string& to, const std::optional<FileRights>& rights);

/// Where symbolic links lead, whether or not a file is there yet.
std::string link_target(const std::string& path);

/// For the failure in errno: a RunError if the disk is at fault, and else an InputError.
[[noreturn]] void fail_to_create(const std::string& output);

/// Edits the list of this process's temporary files. Null adds or drops a path, which must outlast its entry.
void replace_temporary_file(const char* from, const char* to) noexcept;
/// Removes the temporary files of this process. Safe in a signal handler.
void remove_temporary_files() noexcept;

}  // namespace isotype::formats
