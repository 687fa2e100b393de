#include "survey/store/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <thread>

#include "support/errors.hpp"

namespace isotype::survey {
namespace {

constexpr std::chrono::seconds kPatience{10};
constexpr std::chrono::milliseconds kPause{20};

[[noreturn]] void fail_to_write(const std::string& output) {
  const int cause = errno;
  if (cause == ENOSPC || cause == EDQUOT || cause == EIO)
    fail<RunError>("cannot write {}: {}", output, std::strerror(cause));
  fail("cannot write {}: {}; check its folder", output, std::strerror(cause));
}

bool is_still_named(int descriptor, const std::string& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

}  // namespace

FolderLock::FolderLock(std::string folder, const std::string& output, const Run& run)
    : folder_(std::move(folder)), path_(folder_ + "/lock") {
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  while (!try_lock(output)) {
    if (run.stop_requested()) throw Stopped("stopped while another run was writing " + output);
    if (std::chrono::steady_clock::now() > deadline) {
      fail("another run is writing {}; wait for it to end, or name another output", output);
    }
    std::this_thread::sleep_for(kPause);
  }
}

bool FolderLock::try_lock(const std::string& output) {
  if (mkdir(folder_.c_str(), 0777) != 0 && errno != EEXIST) fail_to_write(output);
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  // A holder that has just ended may have removed the folder, or the file that is locked here.
  if (descriptor_ < 0 && errno == ENOENT) return false;
  if (descriptor_ < 0) fail_to_write(output);
  const bool held_by_another = flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
  if (!held_by_another && is_still_named(descriptor_, path_)) return true;
  close(descriptor_);
  return false;
}

FolderLock::~FolderLock() {
  unlink(path_.c_str());
  close(descriptor_);
  rmdir(folder_.c_str());
}

}  // namespace isotype::survey
