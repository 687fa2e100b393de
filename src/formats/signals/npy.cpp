#include "formats/signals/npy.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <memory>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr bool kLittleEndian = std::endian::native == std::endian::little;
constexpr std::uint64_t kLongestHeader = 65536;

struct NpyLayout {
  StoredType type;
  bool fortran_order = false;
  std::vector<std::uint64_t> dimensions;
  std::uint64_t data_offset = 0;
};

InputError damaged(const std::string& name, std::string_view fault) {
  return InputError(fmt::format("{} is a damaged .npy file: {}; save it again with numpy.save", name, fault));
}

/// The header, a Python dictionary, from the value of `key` on.
std::string_view value_of(std::string_view header, std::string_view key, const std::string& name) {
  const std::size_t colon = header.find(':', header.find(key));
  if (colon == std::string_view::npos) throw damaged(name, fmt::format("its header has no '{}'", key));
  return trim(header.substr(colon + 1));
}

StoredType parse_type(std::string_view value, const std::string& name) {
  using Kind = StoredType::Kind;
  const bool quoted = value.starts_with('\'') || value.starts_with('"');
  const std::string_view code = quoted ? value.substr(1, value.find(value.front(), 1) - 1) : "structured";
  const std::string_view plain = code.substr(std::min(code.find_first_not_of("<>|="), code.size()));
  const std::size_t letter = plain.empty() ? std::string_view::npos : std::string_view("iubfc").find(plain.front());
  if (letter != std::string_view::npos) {
    constexpr std::array kinds{Kind::signed_integer, Kind::unsigned_integer, Kind::unsigned_integer, Kind::real,
                               Kind::complex};
    const StoredType type{kinds.at(letter), parse_unsigned(plain.substr(1)).value_or(0),
                          code.front() == (kLittleEndian ? '>' : '<')};
    if (type.is_supported()) return type;
  }
  fail("{} holds values of type '{}'; save integers, real or complex numbers, as with array.astype(complex)", name,
       excerpt(code));
}

std::vector<std::uint64_t> parse_dimensions(std::string_view value, const std::string& name) {
  const std::size_t end = value.find(')');
  if (!value.starts_with('(') || end == std::string_view::npos) throw damaged(name, "its shape is no tuple");
  std::vector<std::uint64_t> dimensions;
  for (std::string_view word : split(value.substr(1, end - 1), ',')) {
    word = trim(word);
    if (word.empty()) continue;
    if (word.ends_with('L')) word.remove_suffix(1);  // Python 2
    const auto extent = parse_unsigned(word);
    if (!extent) throw damaged(name, fmt::format("its shape holds '{}'", excerpt(word)));
    dimensions.push_back(*extent);
  }
  return dimensions;
}

NpyLayout parse_header(const BinaryFile& file, const std::string& name) {
  const auto text_at = [&](std::uint64_t offset, std::uint64_t count) {
    if (offset + count > file.size()) throw damaged(name, "it is cut short in its header");
    std::string text(count, '\0');
    file.read_at(offset, std::as_writable_bytes(std::span(text)));
    return text;
  };
  const std::string start = text_at(0, kNpyMagic.size() + 2);
  if (!start.starts_with(kNpyMagic)) throw damaged(name, "it does not start like one");
  const int version = static_cast<unsigned char>(start[kNpyMagic.size()]);
  if (version < 1 || version > 3) throw damaged(name, fmt::format("its version is {}, not 1, 2 or 3", version));

  const std::string length_bytes = text_at(start.size(), version == 1 ? 2 : 4);
  std::uint64_t length = 0;
  for (std::size_t place = length_bytes.size(); place-- > 0;) {
    length = length * 256 + static_cast<unsigned char>(length_bytes[place]);
  }
  if (length > kLongestHeader) throw damaged(name, fmt::format("its header has {} bytes", length));
  const std::uint64_t header_offset = start.size() + length_bytes.size();
  const std::string header = text_at(header_offset, length);
  return {parse_type(value_of(header, "descr", name), name),
          value_of(header, "fortran_order", name).starts_with("True"),
          parse_dimensions(value_of(header, "shape", name), name), header_offset + length};
}

/// In Fortran order, the file has the values of all signals at one element side by side.
void fetch_transposed(const BinaryFile& file, const NpyLayout& layout, std::uint64_t rows, std::uint64_t first,
                      std::span<std::byte> bytes) {
  const std::size_t size = layout.type.size;
  const std::uint64_t length = layout.dimensions.back();
  const std::uint64_t end = first + bytes.size() / size;
  const std::uint64_t first_row = first / length;
  const std::uint64_t row_count = (end - 1) / length + 1 - first_row;
  const std::uint64_t element_count = std::min(length, end - first);
  const std::uint64_t together = std::max<std::uint64_t>(1, rows * size > 4096 ? 1 : 262144 / (rows * size));
  std::vector<std::byte> stored;
  for (std::uint64_t done = 0; done < element_count;) {
    const std::uint64_t element = (first + done) % length;
    const std::uint64_t count = std::min({together, element_count - done, length - element});
    stored.resize(((count - 1) * rows + row_count) * size);
    file.read_at(layout.data_offset + (element * rows + first_row) * size, stored);
    for (std::uint64_t step = 0; step < count; ++step) {
      for (std::uint64_t row = 0; row < row_count; ++row) {
        const std::uint64_t place = (first_row + row) * length + element + step;
        if (place < first || place >= end) continue;
        std::memcpy(&bytes[(place - first) * size], &stored[(step * rows + row) * size], size);
      }
    }
    done += count;
  }
}

/// With several leading axes, the signals lie in another order too.
void fetch_in_fortran_order(const BinaryFile& file, const NpyLayout& layout, std::uint64_t rows, std::uint64_t first,
                            std::span<std::byte> bytes) {
  if (layout.dimensions.size() == 2) return fetch_transposed(file, layout, rows, first, bytes);
  const std::uint64_t length = layout.dimensions.back();
  while (!bytes.empty()) {
    std::uint64_t stored_row = 0;
    for (std::uint64_t row = first / length, axis = layout.dimensions.size() - 1; axis-- > 0;
         row /= layout.dimensions[axis]) {
      stored_row = stored_row * layout.dimensions[axis] + row % layout.dimensions[axis];
    }
    const std::uint64_t count = std::min(bytes.size() / layout.type.size, length - first % length);
    fetch_transposed(file, layout, rows, stored_row * length + first % length, bytes.first(count * layout.type.size));
    bytes = bytes.subspan(count * layout.type.size);
    first += count;
  }
}

}  // namespace

SignalReader open_npy_signal(BinaryFile file, const std::string& name, const SignalRequest& request) {
  const NpyLayout layout = parse_header(file, name);
  const std::uint64_t length =
      request.length != 0 || layout.dimensions.empty() ? request.length : layout.dimensions.back();
  SignalReader reader{name, SignalShape::fit(layout.dimensions, length, name), layout.type};
  if (const std::uint64_t stored = (file.size() - layout.data_offset) / layout.type.size;
      stored < reader.shape.size()) {
    throw damaged(name, fmt::format("it is cut short, after {} of {} values", stored, reader.shape.size()));
  }
  const bool transposed = layout.fortran_order && reader.shape.rows > 1;
  reader.seeks_cheaply = reader.fetches_in_threads = !transposed;
  reader.fetch = [layout, transposed, rows = reader.shape.rows, kept = std::make_shared<BinaryFile>(std::move(file))](
                     std::uint64_t first, std::span<std::byte> bytes) {
    if (transposed) return fetch_in_fortran_order(*kept, layout, rows, first, bytes);
    kept->read_at(layout.data_offset + first * layout.type.size, bytes);
  };
  return reader;
}

SignalReader parse_npy_signal(std::string_view bytes, const std::string& name, const SignalRequest& request) {
  BinaryFile copy = BinaryFile::scratch("");
  copy.write_at(0, std::as_bytes(std::span(bytes)));
  SignalReader reader = open_npy_signal(std::move(copy), name, request);
  reader.bytes = bytes.size();
  return reader;
}

std::string npy_header(const SignalShape& shape, SignalValues values) {
  std::string extents;
  for (const std::uint64_t extent : shape.dimensions) extents += fmt::format("{}, ", extent);
  std::string text =
      fmt::format("{{'descr': '{}{}', 'fortran_order': False, 'shape': ({}), }}", kLittleEndian ? '<' : '>',
                  std::array{"c16", "f8", "i8", "c8", "f4"}[static_cast<int>(values)], extents);
  const std::size_t length = (text.size() + 10) / 128 * 128 + 118;  // the values are aligned as the format asks
  text.resize(length - 1, ' ');
  return std::string(kNpyMagic) + std::string{1, 0, static_cast<char>(length), static_cast<char>(length >> 8)} + text +
         '\n';
}

}  // namespace isotype::formats
