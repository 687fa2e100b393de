// The one wrapper over HDF5's C API. HDF5 is not thread-safe: use all of this from one thread at a time.
//
// A failure on a file that was opened for reading is an InputError, and one on a file that is being written
// is a RunError. HDF5 itself prints nothing.
#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "support/errors.hpp"

namespace isotype::formats {

/// An HDF5 file that is cut short, fails a checksum, or lacks something that it must hold.
class DamagedFile : public InputError {
 public:
  using InputError::InputError;
};

/// Complex numbers are written as the compound {r, i}, as in h5py. MATLAB's and HDF5 2's own are read too.
enum class Hdf5Class : std::uint8_t { signed_integer, unsigned_integer, real, complex, text, other };

struct Hdf5Type {
  Hdf5Class number_class = Hdf5Class::other;
  std::size_t bytes = 0;

  bool is_integer() const {
    return number_class == Hdf5Class::signed_integer || number_class == Hdf5Class::unsigned_integer;
  }
  bool operator==(const Hdf5Type&) const = default;
};

template <class T>
constexpr Hdf5Type hdf5_type_of(const T* /*values*/ = nullptr) {
  if constexpr (std::is_integral_v<T>) {
    return {std::is_signed_v<T> ? Hdf5Class::signed_integer : Hdf5Class::unsigned_integer, sizeof(T)};
  } else if constexpr (std::is_floating_point_v<T>) {
    return {Hdf5Class::real, sizeof(T)};
  } else {
    static_assert(std::is_same_v<T, std::complex<double>> || std::is_same_v<T, std::complex<float>>);
    return {Hdf5Class::complex, sizeof(T)};
  }
}

enum class Hdf5Storage : std::uint8_t {
  contiguous,   ///< One run of bytes, set aside at creation and not filled: see Hdf5Dataset::byte_offset.
  checksummed,  ///< Chunks, each with its Fletcher checksum.
  compressed,   ///< Chunks, shuffled and deflated. The zlib format holds a checksum of each.
};

/// Owns one HDF5 identifier.
class Hdf5Handle {
 public:
  Hdf5Handle() = default;
  explicit Hdf5Handle(std::int64_t id) : id_(id) {}
  Hdf5Handle(Hdf5Handle&& other) noexcept : id_(other.release()) {}
  Hdf5Handle& operator=(Hdf5Handle&& other) noexcept;
  Hdf5Handle(const Hdf5Handle&) = delete;
  Hdf5Handle& operator=(const Hdf5Handle&) = delete;
  ~Hdf5Handle();

  std::int64_t id() const { return id_; }
  std::int64_t release() noexcept;

 private:
  std::int64_t id_ = -1;
};

/// What carries attributes: a dataset, or the root of a file.
class Hdf5Object {
 public:
  /// The `hid_t`, for calls that this wrapper does not offer. Pass their results through `check`.
  std::int64_t id() const { return handle_.id(); }
  /// Returns `result` unless it is negative. Else throws "FILE: cannot ACTION: CAUSE".
  std::int64_t check(std::int64_t result, std::string_view action) const;
  /// `FILE` or `FILE:/dataset`, for messages.
  const std::string& place() const { return place_; }

  void set_text(const std::string& name, const std::string& value);
  void set_integer(const std::string& name, std::uint64_t value);
  void set_integers(const std::string& name, std::span<const std::uint64_t> values);

  bool has_attribute(const std::string& name) const;
  std::string text(const std::string& name) const;
  std::uint64_t integer(const std::string& name) const;
  std::vector<std::uint64_t> integers(const std::string& name) const;

 protected:
  Hdf5Object(Hdf5Handle handle, std::string place, bool writing)
      : handle_(std::move(handle)), place_(std::move(place)), writing_(writing) {}

  bool writing() const { return writing_; }
  Hdf5Handle own(std::int64_t id, std::string_view action) const;
  std::int64_t release() noexcept { return handle_.release(); }

 private:
  void set_attribute(const std::string& name, std::int64_t type, std::int64_t space, const void* value);
  Hdf5Handle open_attribute(const std::string& name) const;

  Hdf5Handle handle_;
  std::string place_;
  bool writing_;
};

/// Values are addressed as one flat array in C order, whatever the shape. HDF5 converts between integer and
/// real types, and between complex types, but not from one of these two families to the other.
class Hdf5Dataset : public Hdf5Object {
 public:
  const std::vector<std::uint64_t>& shape() const { return shape_; }
  std::uint64_t size() const;
  Hdf5Type type() const;
  /// Where a contiguous dataset's values begin in the file, for direct reads and writes while it is closed.
  std::optional<std::uint64_t> byte_offset() const;

  /// Fills `values` (a vector or span) from the place `first` on.
  template <class Values>
  void read(std::uint64_t first, Values&& values) const {
    read_as(hdf5_type_of(std::data(values)), first, std::size(values), std::data(values));
  }
  template <class T>
  std::vector<T> read_all() const {
    require_room(sizeof(T));
    std::vector<T> values(size());
    read(0, values);
    return values;
  }
  std::vector<std::string> read_strings() const;

  template <class Values>
  void write(std::uint64_t first, const Values& values) {
    write_as(hdf5_type_of(std::data(values)), first, std::size(values), std::data(values));
  }
  /// For a dataset from Hdf5File::create_column.
  template <class Values>
  void append(const Values& values) {
    const std::uint64_t first = size();
    resize(first + std::size(values));
    write(first, values);
  }
  void resize(std::uint64_t length);

  void read_as(Hdf5Type type, std::uint64_t first, std::uint64_t count, void* values) const;
  void write_as(Hdf5Type type, std::uint64_t first, std::uint64_t count, const void* values);

 private:
  friend class Hdf5File;
  Hdf5Dataset(Hdf5Handle handle, std::string place, bool writing);
  /// Selects as long a beginning of the range as one box holds, and returns its length.
  std::uint64_t select(std::uint64_t first, std::uint64_t count, Hdf5Handle& in_file, Hdf5Handle& in_memory) const;
  void require_room(std::size_t bytes_each) const;

  std::vector<std::uint64_t> shape_;
  // In memory, as last read.
  mutable Hdf5Handle complex_type_;
  mutable std::size_t complex_bytes_ = 0;
};

/// Names are paths such as "groups/order"; the groups on the way are made as needed.
class Hdf5File : public Hdf5Object {
 public:
  /// Replaces `path`. Messages call it `shown_as`, if given: the final name of a temporary file.
  /// Like `open`, it refuses a file of that name which another program is writing.
  static Hdf5File create(const std::string& path, const std::string& shown_as = {});
  static Hdf5File open(const std::string& path);
  static Hdf5File open_to_change(const std::string& path, const std::string& shown_as = {});
  /// Whether `path` is a regular file with HDF5's signature.
  static bool is_hdf5(const std::string& path);

  bool contains(const std::string& name) const;
  /// Every dataset's path, as "/groups/order", sorted.
  std::vector<std::string> dataset_names() const;
  Hdf5Dataset dataset(const std::string& name) const;

  Hdf5Dataset create_dataset(const std::string& name, Hdf5Type type, const std::vector<std::uint64_t>& shape,
                             Hdf5Storage storage);
  /// An empty, compressed, one-dimensional dataset that can grow.
  Hdf5Dataset create_column(const std::string& name, Hdf5Type type, std::uint64_t chunk_length = 1U << 15U);

  /// A whole compressed dataset at once. Without a shape it is one-dimensional.
  template <class Values>
  Hdf5Dataset write(const std::string& name, const Values& values, std::vector<std::uint64_t> shape = {}) {
    if (shape.empty()) shape.push_back(std::size(values));
    Hdf5Dataset result = create_dataset(name, hdf5_type_of(std::data(values)), shape, Hdf5Storage::compressed);
    result.write(0, values);
    return result;
  }
  /// UTF-8 strings of any length. They are not compressed, so keep long lists in columns.
  Hdf5Dataset write_strings(const std::string& name, std::span<const std::string> values);

  template <class T>
  std::vector<T> read(const std::string& name) const {
    return dataset(name).read_all<T>();
  }

  /// Writes everything out, or throws. A file that is dropped without this reports no failure.
  /// Datasets of the file that are still alive may only be destroyed afterwards.
  void close();

 private:
  using Hdf5Object::Hdf5Object;
  Hdf5Dataset create_with(const std::string& name, std::int64_t type, std::int64_t space, std::int64_t properties);
};

}  // namespace isotype::formats
