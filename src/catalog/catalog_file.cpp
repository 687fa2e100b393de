#include "catalog/catalog_file.hpp"

#include <xxhash.h>

#include <algorithm>
#include <utility>

#include "catalog/compression.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"

namespace isotype::catalog {
namespace {

constexpr std::string_view kSignature = "isotype catalog\n";
/// A seek replays at most this many records.
constexpr std::uint64_t kGroupsPerBlock = 1024;
constexpr std::uint64_t kLargestBlock = std::uint64_t{1} << 28;

std::uint64_t hash_of(std::string_view bytes, std::uint64_t seed = 0) {
  return XXH64(bytes.data(), bytes.size(), seed);
}

class StoredOrder final : public CatalogOrder {
 public:
  struct Block {
    std::size_t size;
    std::string_view packed;
  };

  StoredOrder(std::string name, const CatalogFile::Entry& entry, std::shared_ptr<const std::string> owner)
      : name_(std::move(name)), entry_(entry), owner_(std::move(owner)) {
    VarintReader sizes(entry.block_sizes, name_);
    VarintReader body(entry.blocks, name_);
    while (!sizes.rest().empty()) {
      const std::size_t size = sizes.number_below(kLargestBlock);
      blocks_.push_back({size, body.bytes(sizes.number())});
    }
    sizes.require(entry.count > 0 && blocks_.size() == (entry.count - 1) / kGroupsPerBlock + 1);
  }

  std::uint64_t count() const override { return entry_.count; }
  std::uint64_t fingerprint() const override { return entry_.fingerprint; }
  std::unique_ptr<GroupCursor> cursor() const override { return std::make_unique<Cursor>(*this); }
  std::string source() const override { return name_; }

 private:
  class Cursor final : public GroupCursor {
   public:
    explicit Cursor(const StoredOrder& order) : order_(order), decoder_(order.entry_.order) {}

    const groups::PcRelations* relations(std::uint64_t id) override {
      // Until the records are read the position is void, so that an error leaves no half-decoded group behind.
      std::uint64_t position = std::exchange(position_, 0);
      if (position == 0 || id < position || (id - 1) / kGroupsPerBlock != (position - 1) / kGroupsPerBlock) {
        position = start_block((id - 1) / kGroupsPerBlock);
      }
      for (; position < id; ++position) decoder_.read_record(reader_);
      position_ = id;
      return decoder_.relations();
    }

    groups::GroupPtr group(std::uint64_t id) override {
      if (const groups::PcRelations* soluble = relations(id)) return groups::make_pc_group(*soluble);
      return std::make_shared<groups::PermutationGroup>(decoder_.permutations());
    }

   private:
    /// Returns the id before the block's first.
    std::uint64_t start_block(std::size_t number) {
      const Block& block = order_.blocks_.at(number);
      const bool sound = inflater_.unpack_zlib(block.packed, block.size, records_);
      reader_ = VarintReader(records_, order_.name_);
      reader_.require(sound);
      decoder_.start_block();
      return number * kGroupsPerBlock;
    }

    const StoredOrder& order_;
    Inflater inflater_;
    std::string records_;
    VarintReader reader_{{}, {}};
    RecordDecoder decoder_;
    /// The id that the decoder holds, or 0.
    std::uint64_t position_ = 0;
  };

  std::string name_;
  CatalogFile::Entry entry_;
  std::shared_ptr<const std::string> owner_;
  std::vector<Block> blocks_;
};

void append_sized(std::string& bytes, std::string_view part) {
  append_varint(bytes, part.size());
  bytes += part;
}

}  // namespace

std::string& OrderWriter::block_for_next() {
  if (count_++ % kGroupsPerBlock == 0) {
    blocks_.emplace_back();
    previous_.reset();
  }
  return blocks_.back();
}

void OrderWriter::add(const groups::PcRelations& relations) {
  std::string& block = block_for_next();
  append_record(block, previous_ ? &*previous_ : nullptr, relations);
  previous_ = relations;
}

void OrderWriter::add(const ImageLists& permutations) { append_record(block_for_next(), permutations); }

void OrderWriter::write(std::string& directory, std::string& body) const {
  const std::size_t start = body.size();
  std::uint64_t fingerprint = order_;
  std::string sizes;
  for (const std::string& block : blocks_) {
    const std::string packed = compress_zlib(block);
    fingerprint = hash_of(block, fingerprint);
    append_varint(sizes, block.size());
    append_varint(sizes, packed.size());
    body += packed;
  }
  for (const std::uint64_t number : {order_, count_, fingerprint, body.size() - start})
    append_varint(directory, number);
  append_sized(directory, sizes);
}

std::string catalog_file_bytes(std::span<const OrderWriter> orders, std::string_view credit) {
  std::string directory;
  std::string body;
  append_sized(directory, credit);
  for (const OrderWriter& order : orders) order.write(directory, body);
  std::string bytes(kSignature);
  append_varint(bytes, kCatalogFormatVersion);
  append_sized(bytes, directory);
  append_varint(bytes, hash_of(directory));
  return bytes + body;
}

CatalogFile::CatalogFile(std::string name, std::string_view bytes, std::shared_ptr<const std::string> owner)
    : name_(std::move(name)), owner_(std::move(owner)) {
  VarintReader file(bytes, name_);
  file.require(file.bytes(kSignature.size()) == kSignature);
  if (const std::uint64_t version = file.number(); version != kCatalogFormatVersion) {
    fail("the catalog file {} has format version {}, but this isotype reads version {}; import the order again", name_,
         version, kCatalogFormatVersion);
  }
  VarintReader directory(file.bytes(file.number()), name_);
  file.require(file.number() == hash_of(directory.rest()));
  credit_ = directory.bytes(directory.number());
  while (!directory.rest().empty()) {
    Entry& entry = entries_.emplace_back();
    entry.order = directory.number_below(std::uint64_t{1} << 63);
    entry.count = directory.number();
    entry.fingerprint = directory.number();
    entry.blocks = file.bytes(directory.number());
    entry.block_sizes = directory.bytes(directory.number());
  }
}

std::vector<std::uint64_t> CatalogFile::orders() const {
  std::vector<std::uint64_t> orders(entries_.size());
  std::ranges::transform(entries_, orders.begin(), &Entry::order);
  return orders;
}

std::unique_ptr<const CatalogOrder> CatalogFile::open(std::uint64_t order) const {
  const auto entry = std::ranges::find(entries_, order, &Entry::order);
  return entry == entries_.end() ? nullptr : std::make_unique<StoredOrder>(name_, *entry, owner_);
}

}  // namespace isotype::catalog
