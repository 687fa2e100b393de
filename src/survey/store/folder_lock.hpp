#pragma once

#include <string>

#include "formats/file_lock.hpp"
#include "support/run.hpp"

namespace isotype::survey {

/// Makes a folder and keeps other processes out of it.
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
  std::string folder_;
  formats::LockFile lock_;
};

}  // namespace isotype::survey
