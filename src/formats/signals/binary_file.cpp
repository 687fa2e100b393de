#include "formats/signals/binary_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "support/errors.hpp"

namespace isotype::formats {
namespace {

std::string last_error() { return std::generic_category().message(errno); }

}  // namespace

BinaryFile BinaryFile::open_to_read(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail("cannot read {}: {}", path, last_error());
  return {descriptor, path};
}

BinaryFile BinaryFile::open_to_write(const std::string& path, std::string name) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (descriptor < 0) {
    fail<RunError>("cannot write {}: {}; every rank must see its folder", name, last_error());
  }
  return {descriptor, std::move(name)};
}

BinaryFile BinaryFile::open_to_keep(const std::string& path) {
  const int descriptor = ::open(path.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, S_IRUSR | S_IWUSR);
  if (descriptor < 0) fail<RunError>("cannot write {}: {}; name another folder with --scratch", path, last_error());
  return {descriptor, path};
}

BinaryFile BinaryFile::scratch(const std::string& folder) {
  if (folder.empty()) {
    const int descriptor = ::memfd_create("isotype", MFD_CLOEXEC);
    if (descriptor < 0) fail<RunError>("cannot make a buffer in memory: {}", last_error());
    return {descriptor, "a buffer in memory"};
  }
  std::string path = folder + "/.isotype-scratch-XXXXXX";
  const int descriptor = ::mkostemp(path.data(), O_CLOEXEC);
  if (descriptor < 0) {
    fail("cannot make a scratch file in {}: {}; name another folder with --scratch", folder, last_error());
  }
  ::unlink(path.c_str());
  return {descriptor, "a scratch file in " + folder};
}

BinaryFile::BinaryFile(BinaryFile&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), name_(std::move(other.name_)) {}

BinaryFile::~BinaryFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

std::uint64_t BinaryFile::size() const {
  struct stat status {};
  if (::fstat(descriptor_, &status) != 0) fail<RunError>("cannot read {}: {}", name_, last_error());
  return static_cast<std::uint64_t>(status.st_size);
}

void BinaryFile::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) fail<RunError>("cannot read {}: {}", name_, count == 0 ? "it shrank" : last_error());
    bytes = bytes.subspan(static_cast<std::size_t>(count));
    offset += static_cast<std::uint64_t>(count);
  }
}

void BinaryFile::write_at(std::uint64_t offset, std::span<const std::byte> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::pwrite(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail<RunError>("cannot write {}: {}", name_, last_error());
    bytes = bytes.subspan(static_cast<std::size_t>(count));
    offset += static_cast<std::uint64_t>(count);
  }
}

void BinaryFile::start_sync() const {
  ::sync_file_range(descriptor_, 0, 0, SYNC_FILE_RANGE_WRITE);  // a hint: sync() reports any failure
}

void BinaryFile::sync() const {
  if (::fdatasync(descriptor_) != 0) fail<RunError>("cannot write {}: {}", name_, last_error());
}

}  // namespace isotype::formats
