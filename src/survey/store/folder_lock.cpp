#include "survey/store/folder_lock.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "formats/atomic_file.hpp"
#include "support/errors.hpp"

namespace isotype::survey {

FolderLock::FolderLock(std::string folder, const std::string& output, const Run& run)
    : folder_(std::move(folder)), lock_(folder_ + "/lock") {
  constexpr double kPatience = 10;
  const bool taken = formats::keep_trying(kPatience, [&] {
    if (mkdir(folder_.c_str(), 0777) != 0 && errno != EEXIST) formats::fail_to_create(output);
    if (lock_.try_take(output)) return true;
    if (run.stop_requested()) throw Stopped("stopped while another run was writing " + output);
    return false;
  });
  if (!taken) fail("another run is writing {}; wait for it to end, or name another output", output);
}

FolderLock::~FolderLock() {
  lock_.release();
  rmdir(folder_.c_str());
}

}  // namespace isotype::survey
