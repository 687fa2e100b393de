#pragma once

#include <string>
#include "support/run.hpp"

namespace isotype::survey {

/// Makes a folder and keeps other processes out of it. The kernel drops the lock when its holder dies, so
/// none is ever stale. On a file system without locks it excludes nobody.
class FolderLock {
 public:
  /// Waits some seconds for a holder, which may be the last rank of a killed job, and then throws InputError.
  /// Messages name the `output` that the folder is for.
  FolderLock(std::string folder, const std::string& output, const Run& run);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  /// Removes the folder if it holds nothing else.
  ~FolderLock();

 private:
  bool try_lock(const std::string& output);

  std::string folder_;
  std::string path_;
  int descriptor_ = -1;
};

}  // namespace isotype::survey
