// Locks between processes. The kernel drops a lock when its holder dies, so none is ever stale. On a file system
// without locks they exclude nobody.
#pragma once

#include <string>

#include "support/function_ref.hpp"

namespace isotype::formats {

/// Repeats `attempt` until it succeeds. False if it has not after so many seconds.
bool keep_trying(double seconds, FunctionRef<bool()> attempt);

/// Lets one of our runs at a time write something. The file exists only while it is held.
class LockFile {
 public:
  explicit LockFile(std::string path) : path_(std::move(path)) {}
  LockFile(const LockFile&) = delete;
  LockFile& operator=(const LockFile&) = delete;
  ~LockFile() { release(); }

  /// False if another run has it. Messages name the `output` that it is for.
  bool try_take(const std::string& output);
  void release() noexcept;

 private:
  std::string path_;
  int descriptor_ = -1;
};

/// Keeps programs that lock as HDF5 does from changing a file. Our own runs never change a file in place.
class ReadLock {
 public:
  /// Waits a few seconds for one that has the file open to write, then throws InputError. The file need not exist.
  explicit ReadLock(const std::string& path);
  ReadLock(const ReadLock&) = delete;
  ReadLock& operator=(const ReadLock&) = delete;
  ~ReadLock();

 private:
  int descriptor_ = -1;
};

}  // namespace isotype::formats
