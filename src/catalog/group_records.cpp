#include "catalog/group_records.hpp"

#include <algorithm>
#include <array>

namespace isotype::catalog {
namespace {

// A record's first number. From kChanges on, it also counts the relations that change.
constexpr std::uint64_t kPermutations = 0;
constexpr std::uint64_t kNewRelativeOrders = 1;
constexpr std::uint64_t kChanges = 2;

/// The right side of x_j^(x_i), or of the power of x_i where j == i.
template <class Relations>
decltype(auto) right_side(Relations& relations, std::size_t j, std::size_t i) {
  return j == i ? relations.power(i) : relations.conjugate(j, i);
}

void append_changes(std::string& bytes, const groups::PcRelations& previous, const groups::PcRelations& next) {
  std::string changes;
  std::uint64_t count = 0;
  std::size_t last_slot = 0;
  for (std::size_t j = 0; j < next.size(); ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      if (const groups::Element difference = right_side(previous, j, i) ^ right_side(next, j, i); difference != 0) {
        append_varint(changes, j * next.size() + i - last_slot);
        append_varint(changes, difference);
        last_slot = j * next.size() + i;
        ++count;
      }
    }
  }
  append_varint(bytes, kChanges + count);
  bytes += changes;
}

}  // namespace

void append_record(std::string& bytes, const groups::PcRelations* previous, const groups::PcRelations& next) {
  if (previous != nullptr && std::ranges::equal(previous->relative_orders(), next.relative_orders())) {
    append_changes(bytes, *previous, next);
    return;
  }
  append_varint(bytes, kNewRelativeOrders);
  append_varint(bytes, next.size());
  for (const std::uint64_t relative_order : next.relative_orders()) append_varint(bytes, relative_order);
  append_changes(bytes, groups::PcRelations(next.relative_orders()), next);
}

void append_record(std::string& bytes, const ImageLists& permutations) {
  append_varint(bytes, kPermutations);
  append_varint(bytes, permutations.size());
  append_varint(bytes, permutations.front().size());
  for (const auto& images : permutations) {
    for (const std::uint32_t image : images) append_varint(bytes, image);
  }
}

void RecordDecoder::read_record(VarintReader& reader) {
  permutations_ = {};
  std::uint64_t kind = reader.number();
  if (kind == kPermutations) {
    skip_permutations(reader);
    return;
  }
  if (kind == kNewRelativeOrders) {
    read_relative_orders(reader);
    kind = reader.number();
  }
  reader.require(has_relations_ && kind >= kChanges);
  read_changes(reader, kind - kChanges);
}

void RecordDecoder::read_relative_orders(VarintReader& reader) {
  std::array<std::uint64_t, groups::kMostPcGenerators> relative_orders{};
  const std::span used(relative_orders.data(), reader.number_below(relative_orders.size() + 1));
  std::uint64_t rest = order_;
  for (std::uint64_t& relative_order : used) {
    relative_order = reader.number();
    reader.require(relative_order >= 2 && rest % relative_order == 0);
    rest /= relative_order;
  }
  reader.require(rest == 1);
  relations_.reset(used);
  has_relations_ = true;
}

void RecordDecoder::read_changes(VarintReader& reader, std::uint64_t count) {
  const std::size_t size = relations_.size();
  std::size_t j = 0;
  std::size_t i = 0;
  for (; count > 0; --count) {
    for (i += reader.number_below(size * size); i >= size; i -= size) ++j;
    reader.require(i <= j && j < size);
    groups::Element& value = right_side(relations_, j, i);
    value ^= reader.number();
    reader.require(value < relations_.stride(i) && (value != 0 || i == j));
  }
}

void RecordDecoder::skip_permutations(VarintReader& reader) {
  const std::string_view start = reader.rest();
  const std::uint64_t count = reader.number_below(start.size());
  const std::uint64_t degree = reader.number_below(start.size());
  reader.require(count > 0 && degree > 0);
  for (std::uint64_t image = 0; image < count * degree; ++image) reader.number_below(degree);
  permutations_ = start.substr(0, start.size() - reader.rest().size());
}

ImageLists RecordDecoder::permutations() const {
  VarintReader reader(permutations_, "");
  ImageLists lists(reader.number());
  const std::uint64_t degree = reader.number();
  for (auto& images : lists) {
    images.resize(degree);
    for (std::uint32_t& image : images) image = static_cast<std::uint32_t>(reader.number());
  }
  return lists;
}

}  // namespace isotype::catalog
