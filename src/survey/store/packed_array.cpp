#include "survey/store/packed_array.hpp"

#include <numeric>

namespace isotype::survey {

ArrayPacker::ArrayPacker(const formats::PackedLayout& layout)
    : layout_(layout), pending_(std::gcd(layout.chunk_length, 1024)) {
  chunk_.reset(layout);
}

void ArrayPacker::pack_pending() {
  std::fill(pending_.begin() + static_cast<std::ptrdiff_t>(std::exchange(filled_, 0)), pending_.end(), 0);
  if (chunk_.size() == 0) hasher_.start(array_.checksum);
  hasher_.add(pending_);
  chunk_.add(pending_);
  if (chunk_.size() < layout_.chunk_length) return;
  array_.checksum = hasher_.hash();
  chunk_.pack(array_.bytes);
  array_.chunk_ends.push_back(array_.bytes.size());
  chunk_.reset(layout_);
}

PackedArray ArrayPacker::take() {
  while (filled_ > 0 || chunk_.size() > 0) pack_pending();
  return std::exchange(array_, {});
}

ArrayUnpacker::ArrayUnpacker(const PackedArray& array, const formats::PackedLayout& layout, std::string place)
    : array_(&array), layout_(layout), place_(std::move(place)), values_(layout.chunk_length), used_(values_.size()) {}

void ArrayUnpacker::unpack_next() {
  if (chunk_ == array_->chunk_ends.size() || !formats::unpack_chunk(array_->chunk(chunk_), layout_, values_)) {
    throw formats::DamagedFile(place_ + ": a chunk is damaged");
  }
  checksum_ = hash_words(values_, checksum_);
  ++chunk_;
  used_ = 0;
}

void ArrayUnpacker::take(std::uint64_t count, std::vector<std::uint64_t>* values) {
  while (count > 0) {
    if (used_ == values_.size()) unpack_next();
    const auto taken = std::span(values_).subspan(used_, std::min<std::uint64_t>(count, values_.size() - used_));
    if (values != nullptr) values->insert(values->end(), taken.begin(), taken.end());
    used_ += taken.size();
    count -= taken.size();
  }
}

std::vector<std::uint64_t> ArrayUnpacker::row(std::size_t index) {
  std::vector<std::uint64_t> values;
  for (; row_ <= index; ++row_) take(array_->lengths.at(row_), row_ == index ? &values : nullptr);
  return values;
}

void ArrayUnpacker::finish() {
  while (chunk_ < array_->chunk_ends.size()) unpack_next();
  if (checksum_ != array_->checksum) throw formats::DamagedFile(place_ + ": the values differ from their checksum");
}

}  // namespace isotype::survey
