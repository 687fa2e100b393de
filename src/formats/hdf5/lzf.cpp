#include "formats/hdf5/lzf.hpp"

#include <hdf5.h>

#include <utility>

namespace isotype::formats {
namespace {

std::size_t lzf_filter(unsigned flags, std::size_t /*count*/, const unsigned* /*parameters*/, std::size_t length,
                       std::size_t* capacity, void** chunk) {
  const std::span input(static_cast<const std::uint8_t*>(*chunk), length);
  const std::size_t size = (flags & H5Z_FLAG_REVERSE) != 0 ? expand_lzf(input, {}) : 0;
  void* const expanded = size == 0 ? nullptr : H5allocate_memory(size, false);
  if (expanded == nullptr) return 0;
  expand_lzf(input, {static_cast<std::uint8_t*>(expanded), size});
  H5free_memory(std::exchange(*chunk, expanded));
  return *capacity = size;
}

}  // namespace

// A byte below 32 precedes that many literals and one. In any other, the top three bits give the length of a copy
// less 2, where 7 adds the next byte; the low five bits and one more byte give its distance less 1.
std::size_t expand_lzf(std::span<const std::uint8_t> input, std::span<std::uint8_t> output) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < input.size();) {
    const unsigned control = input[at++];
    const unsigned code = control >> 5U;
    if (input.size() - at < (code == 0 ? control + 1 : code == 7 ? 2 : 1)) return 0;
    const std::size_t length = code == 0 ? control + 1 : code + 2 + (code == 7 ? input[at++] : 0);
    const std::size_t distance = code == 0 ? 0 : (control & 31U) * 256 + input[at++] + 1;
    if (distance > size) return 0;
    for (std::size_t k = 0; k < length && size + k < output.size(); ++k) {
      output[size + k] = code == 0 ? input[at + k] : output[size + k - distance];
    }
    at += code == 0 ? length : 0;
    size += length;
  }
  return size;
}

void register_lzf_filter() {
  static constexpr H5Z_class2_t kFilter{H5Z_CLASS_T_VERS, 32000, 0, 1, "lzf", nullptr, nullptr, lzf_filter};
  if (H5Zfilter_avail(kFilter.id) <= 0) H5Zregister(&kFilter);
}

}  // namespace isotype::formats
