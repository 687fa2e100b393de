#include "formats/file_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <fstream>
#include <sstream>
#include <thread>
#include <utility>

#include "formats/atomic_file.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

bool lock_unless_held(int descriptor, int kind) {
  return flock(descriptor, kind | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

ino_t inode_of(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 ? status.st_ino : 0;
}

/// " (python3, process 4711)", if it runs on this machine.
std::string holder_of(int descriptor) {
  std::ifstream locks("/proc/locks");
  for (std::string line; std::getline(locks, line);) {
    const std::size_t mode = line.find("WRITE");
    if (mode == std::string::npos || line.find(fmt::format(":{} ", inode_of(descriptor))) == std::string::npos)
      continue;
    std::string process;
    std::istringstream(line.substr(mode + 5)) >> process;
    std::ifstream name("/proc/" + process + "/comm");
    if (std::getline(name, line)) return fmt::format(" ({}, process {})", line, process);
  }
  return "";
}

}  // namespace

bool keep_trying(double seconds, FunctionRef<bool()> attempt) {
  const auto start = std::chrono::steady_clock::now();
  while (!attempt()) {
    if (std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() > seconds) return false;
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
  }
  return true;
}

bool LockFile::try_take(const std::string& output) {
  int descriptor = open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  // Another user's lock file.
  if (descriptor < 0 && errno == EACCES) descriptor = open(path_.c_str(), O_RDONLY | O_CREAT | O_CLOEXEC, 0666);
  // A holder that has just ended may have removed the folder, or the file that is locked here.
  if (descriptor < 0 && errno == ENOENT) return false;
  if (descriptor < 0) fail_to_create(output);
  struct stat named {};
  if (!lock_unless_held(descriptor, LOCK_EX) || stat(path_.c_str(), &named) != 0 ||
      named.st_ino != inode_of(descriptor)) {
    close(descriptor);
    return false;
  }
  descriptor_ = descriptor;
  replace_temporary_file(nullptr, path_.c_str());
  return true;
}

void LockFile::release() noexcept {
  if (descriptor_ < 0) return;
  replace_temporary_file(path_.c_str(), nullptr);
  unlink(path_.c_str());
  close(std::exchange(descriptor_, -1));
}

ReadLock::ReadLock(const std::string& path) {
  // To open a pipe and close it again would end its writer.
  if (struct stat status{}; stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
  descriptor_ = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  constexpr double kPatience = 3;
  if (descriptor_ < 0 || keep_trying(kPatience, [&] { return lock_unless_held(descriptor_, LOCK_SH); })) return;
  const std::string holder = holder_of(descriptor_);
  close(descriptor_);
  fail("{} is open for writing in another program{}; close it there first", path, holder);
}

ReadLock::~ReadLock() {
  if (descriptor_ >= 0) close(descriptor_);
}

}  // namespace isotype::formats
