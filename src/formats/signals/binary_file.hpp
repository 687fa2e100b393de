#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

namespace isotype::formats {

/// A file read and written at given offsets. Failures are RunErrors, but for a path that cannot be opened.
class BinaryFile {
 public:
  static BinaryFile open_to_read(const std::string& path);
  /// The file exists already. Messages call it `name`.
  static BinaryFile open_to_write(const std::string& path, std::string name);
  /// To read and write. It is made if it does not exist.
  static BinaryFile open_to_keep(const std::string& path);
  /// A file with no name in `folder`, or in memory if that is empty: the system frees it however the process ends.
  static BinaryFile scratch(const std::string& folder);

  BinaryFile(BinaryFile&& other) noexcept;
  ~BinaryFile();

  std::uint64_t size() const;
  void read_at(std::uint64_t offset, std::span<std::byte> bytes) const;
  void write_at(std::uint64_t offset, std::span<const std::byte> bytes) const;
  /// Starts writing to the disk, and does not wait for it.
  void start_sync() const;
  void sync() const;

 private:
  BinaryFile(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) {}

  int descriptor_;
  std::string name_;
};

}  // namespace isotype::formats
