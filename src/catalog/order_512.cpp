#include "catalog/order_512.hpp"

#include <unistd.h>
#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "catalog/compression.hpp"
#include "catalog/order_512_text.hpp"
#include "catalog/sylow_layer.hpp"
#include "formats/text/text_input.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"

namespace isotype::catalog {
namespace {

constexpr std::uint64_t kGroups = kInstalledOrders[0].count;
constexpr std::uint64_t kGroupsPerString = 1000;
constexpr std::uint64_t kStringsPerFile = 100;
constexpr std::uint64_t kStrings = (kGroups + kGroupsPerString - 1) / kGroupsPerString;
/// Files count from 0. The one after the groups holds the shared bodies.
constexpr std::size_t kSharedFile = (kStrings + kStringsPerFile - 1) / kStringsPerFile;
constexpr std::size_t kLargestFile = std::size_t{16} << 20;

/// Reads the files, for one thread.
class FileReader {
 public:
  explicit FileReader(std::string_view folder) : folder_(folder) {}

  /// The extensions run a, ..., z, aa, ab, ...
  std::string path(std::size_t file) const {
    std::string plain = fmt::format("{}/sml512.", folder_);
    if (file >= 26) plain += static_cast<char>('a' + file / 26 - 1);
    plain += static_cast<char>('a' + file % 26);
    return access(plain.c_str(), F_OK) == 0 ? plain : plain + ".gz";
  }

  void read(std::size_t file, SmallGrpStrings& strings) {
    const std::string name = path(file);
    std::string bytes = formats::read_bytes(name, kLargestFile);
    const bool packed = name.ends_with(".gz");
    if (packed && !inflater_.unpack_gzip(bytes, kLargestFile, text_)) fail_damaged(file);
    if (!strings.parse(packed ? text_ : bytes)) fail_damaged(file);
    if (file < kSharedFile && strings.size() != std::min(kStringsPerFile, kStrings - file * kStringsPerFile)) {
      fail_damaged(file);
    }
  }

  [[noreturn]] void fail_damaged(std::size_t file) const {
    fail("{} is damaged; install GAP's SmallGrp package again (on Debian, gap-smallgrp-extra)", path(file));
  }

 private:
  std::string_view folder_;
  Inflater inflater_;
  std::string text_;
};

class Cursor final : public GroupCursor {
 public:
  Cursor(std::string_view folder, const SmallGrpStrings& shared_bodies) : reader_(folder), decoder_(shared_bodies) {}

  const groups::PcRelations* relations(std::uint64_t id) override {
    const std::uint64_t string = (id - 1) / kGroupsPerString;
    // Until the group is decoded the position is void, so that an error leaves no half-decoded group behind.
    std::uint64_t position = std::exchange(position_, 0);
    if (position <= string * kGroupsPerString || id < position) {
      start_string(string);
      position = string * kGroupsPerString;
    }
    if (id > position && !decoder_.advance(id - position)) reader_.fail_damaged(file_);
    position_ = id;
    return &decoder_.relations();
  }

  groups::GroupPtr group(std::uint64_t id) override { return groups::make_pc_group(*relations(id)); }

 private:
  void start_string(std::uint64_t string) {
    if (const std::size_t file = string / kStringsPerFile; file != file_) {
      file_ = kSharedFile;
      reader_.read(file, strings_);
      file_ = file;
    }
    if (!decoder_.start(strings_[string % kStringsPerFile])) reader_.fail_damaged(file_);
  }

  FileReader reader_;
  SmallGrpStrings strings_;
  /// The file that strings_ holds; kSharedFile for none.
  std::size_t file_ = kSharedFile;
  Order512Decoder decoder_;
  /// The id that the decoder holds, or 0.
  std::uint64_t position_ = 0;
};

class Order512 final : public CatalogOrder {
 public:
  explicit Order512(std::string folder) : folder_(std::move(folder)) {
    FileReader(folder_).read(kSharedFile, shared_bodies_);
  }

  std::uint64_t count() const override { return kGroups; }
  std::unique_ptr<GroupCursor> cursor() const override { return std::make_unique<Cursor>(folder_, shared_bodies_); }
  std::string source() const override { return folder_; }

  std::uint64_t fingerprint() const override {
    FileReader reader(folder_);
    SmallGrpStrings strings;
    std::uint64_t hash = 512;
    for (std::size_t file = 0; file <= kSharedFile; ++file) {
      reader.read(file, strings);
      for (std::size_t place = 0; place < strings.size(); ++place) {
        hash = XXH64(strings[place].data(), strings[place].size(), hash);
      }
    }
    return hash;
  }

 private:
  std::string folder_;
  SmallGrpStrings shared_bodies_;
};

}  // namespace

std::unique_ptr<const CatalogOrder> open_order_512(std::string folder) {
  return std::make_unique<Order512>(std::move(folder));
}

}  // namespace isotype::catalog
