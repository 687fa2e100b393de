#include "formats/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <random>

#include "support/errors.hpp"

namespace isotype::formats {
namespace {

/// The temporary paths now in use, for a signal handler.
std::array<std::atomic<const char*>, 64> pending;

/// Owner and group pass as far as this user may give them. If the group cannot, its rights are not given to another.
void inherit_rights(int descriptor, const FileRights& old) {
  struct stat own {};
  const bool same_group = fchown(descriptor, old.owner, old.group) == 0 || fchown(descriptor, -1, old.group) == 0 ||
                          (fstat(descriptor, &own) == 0 && own.st_gid == old.group);
  const mode_t beyond_others = S_IRWXG & ~(old.mode << 3);
  fchmod(descriptor, old.mode & 07777 & ~(same_group ? 0 : beyond_others));
}

bool sync(const std::string& path, const std::optional<FileRights>& rights = {}) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return false;
  if (rights) inherit_rights(descriptor, *rights);
  const bool synced = fsync(descriptor) == 0 || errno == EINVAL;
  close(descriptor);
  return synced;
}

}  // namespace

std::string link_target(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::filesystem::path target(path);
  std::error_code unreadable;
  for (int link = 0; link < kMostLinks && std::filesystem::is_symlink(target, unreadable); ++link) {
    target = target.parent_path() / std::filesystem::read_symlink(target, unreadable);
  }
  return target;
}

AtomicFile::AtomicFile(const std::string& path) : path_(link_target(path)) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (path_.empty() || (fs::exists(path_, error) && !fs::is_regular_file(path_, error))) {
    fail("cannot write '{}': it is not a regular file; name a file for the output", path_);
  }
  const fs::path target(path_);
  const std::string stem = target.filename().string().substr(0, 200);
  temporary_ = target.parent_path() / fmt::format(".{}.{:08x}.tmp", stem, std::random_device()());
  // What replaces a file is private until it takes that file's rights.
  const mode_t mode = rights_of(path_) ? 0600 : 0666;
  const int descriptor = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor < 0) fail_to_create(path_);
  close(descriptor);
  replace_temporary_file(nullptr, temporary_.c_str());
}

AtomicFile::~AtomicFile() {
  if (!committed_) unlink(temporary_.c_str());
  replace_temporary_file(temporary_.c_str(), nullptr);
}

void AtomicFile::commit() {
  move_into_place(temporary_, path_, rights_of(path_));
  committed_ = true;
}

std::optional<FileRights> rights_of(const std::string& path) {
  struct stat file {};
  return stat(path.c_str(), &file) == 0 ? std::optional(FileRights{file.st_uid, file.st_gid, file.st_mode})
                                        : std::nullopt;
}

void move_into_place(const std::string& from, const std::string& to, const std::optional<FileRights>& rights) {
  if (!sync(from, rights) || rename(from.c_str(), to.c_str()) != 0) {
    fail<RunError>("cannot write {}: {}", to, std::strerror(errno));
  }
  const std::string folder = std::filesystem::path(to).parent_path();
  sync(folder.empty() ? "." : folder);
}

void fail_to_create(const std::string& output) {
  const int cause = errno;
  if (cause == ENOSPC || cause == EDQUOT || cause == EIO) {
    fail<RunError>("cannot write {}: {}", output, std::strerror(cause));
  }
  fail("cannot write {}: {}; check its folder", output, std::strerror(cause));
}

void replace_temporary_file(const char* from, const char* to) noexcept {
  for (auto& slot : pending) {
    if (const char* expected = from; slot.compare_exchange_strong(expected, to)) return;
  }
}

void remove_temporary_files() noexcept {
  for (const auto& slot : pending) {
    if (const char* path = slot.load()) unlink(path);
  }
}

}  // namespace isotype::formats
