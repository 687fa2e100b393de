#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>

#include "formats/hdf5/hdf5_library.hpp"
#include "support/memory.hpp"

namespace isotype::formats {
namespace {

constexpr std::uint64_t kMostValues = std::numeric_limits<std::uint64_t>::max();

/// What h5py, MATLAB and Octave, and others call the parts of a complex number.
constexpr std::array<std::array<const char*, 2>, 3> kPartNames{{{"r", "i"}, {"real", "imag"}, {"re", "im"}}};

const std::array<const char*, 2>* part_names_of(hid_t type) {
  if (H5Tget_class(type) != H5T_COMPOUND || H5Tget_nmembers(type) != 2) return nullptr;
  const auto is_number = [&](const char* name) {
    const int member = H5Tget_member_index(type, name);
    const H5T_class_t kind = member < 0 ? H5T_NO_CLASS : H5Tget_member_class(type, static_cast<unsigned>(member));
    return kind == H5T_FLOAT || kind == H5T_INTEGER;
  };
  for (const auto& names : kPartNames) {
    if (is_number(names[0]) && is_number(names[1])) return &names;
  }
  return nullptr;
}

/// HDF5 matches the members of compounds by name, and leaves the others unread.
Hdf5Handle complex_type_like(hid_t stored, std::size_t bytes) {
  const hid_t part = hdf5_library::native_type({Hdf5Class::real, bytes / 2});
#if H5_VERSION_GE(2, 0, 0)
  if (H5Tget_class(stored) == H5T_COMPLEX) return Hdf5Handle(H5Tcomplex_create(part));
#endif
  const auto* const names = part_names_of(stored);
  return Hdf5Handle(names == nullptr ? hdf5_library::complex_type(part)
                                     : hdf5_library::complex_type(part, names->front(), names->back()));
}

Hdf5Class class_of(hid_t type) {
  switch (H5Tget_class(type)) {
    case H5T_INTEGER:
      return H5Tget_sign(type) == H5T_SGN_NONE ? Hdf5Class::unsigned_integer : Hdf5Class::signed_integer;
    case H5T_FLOAT:
      return Hdf5Class::real;
    case H5T_STRING:
      return Hdf5Class::text;
    case H5T_COMPOUND:
      return part_names_of(type) != nullptr ? Hdf5Class::complex : Hdf5Class::other;
#if H5_VERSION_GE(2, 0, 0)
    case H5T_COMPLEX:
      return Hdf5Class::complex;
#endif
    default:
      return Hdf5Class::other;
  }
}

/// The largest box that starts at the flat place `first` and holds at most `count` consecutive values.
struct Box {
  std::vector<hsize_t> corner;
  std::vector<hsize_t> lengths;
  std::uint64_t volume = 1;

  Box(const std::vector<std::uint64_t>& shape, std::uint64_t first, std::uint64_t count)
      : corner(shape.size()), lengths(shape.size(), 1) {
    bool whole_so_far = true;
    for (std::size_t axis = shape.size(); axis-- > 0;) {
      corner[axis] = first % shape[axis];
      first /= shape[axis];
      if (whole_so_far) {
        lengths[axis] = std::min<std::uint64_t>(shape[axis] - corner[axis], count / volume);
        volume *= lengths[axis];
        whole_so_far = lengths[axis] == shape[axis];
      }
    }
  }
};

}  // namespace

Hdf5Dataset::Hdf5Dataset(Hdf5Handle handle, std::string place, bool writing)
    : Hdf5Object(std::move(handle), std::move(place), writing) {
  const Hdf5Handle space = own(H5Dget_space(id()), "read its shape");
  std::vector<hsize_t> lengths(
      static_cast<std::size_t>(check(H5Sget_simple_extent_ndims(space.id()), "read its shape")));
  H5Sget_simple_extent_dims(space.id(), lengths.data(), nullptr);
  shape_.assign(lengths.begin(), lengths.end());
  if (H5Sget_simple_extent_type(space.id()) == H5S_NULL) shape_ = {0};
}

std::uint64_t Hdf5Dataset::size() const {
  std::uint64_t product = 1;
  for (const std::uint64_t length : shape_) {
    if (__builtin_mul_overflow(product, length, &product)) product = kMostValues;
  }
  return product;
}

Hdf5Type Hdf5Dataset::type() const {
  const Hdf5Handle stored = own(H5Dget_type(id()), "read its type");
  return {class_of(stored.id()), H5Tget_size(stored.id())};
}

std::optional<std::uint64_t> Hdf5Dataset::byte_offset() const {
  const haddr_t address = H5Dget_offset(id());
  if (address == HADDR_UNDEF) return std::nullopt;
  return address;
}

void Hdf5Dataset::require_room(std::size_t bytes_each) const {
  require_memory(static_cast<double>(size()) * static_cast<double>(bytes_each), place());
}

std::uint64_t Hdf5Dataset::select(std::uint64_t first, std::uint64_t count, Hdf5Handle& in_file,
                                  Hdf5Handle& in_memory) const {
  if (first > size() || count > size() - first) {
    fail<DamagedFile>("{} holds {} values, but {} are needed", place(), size(), first + count);
  }
  // A memory space of the box's own shape keeps HDF5 on its fast path.
  const Box box(shape_, first, count);
  in_file = own(H5Dget_space(id()), "read its shape");
  in_memory = hdf5_library::simple_space(std::vector<std::uint64_t>(box.lengths.begin(), box.lengths.end()));
  if (!shape_.empty()) {
    check(H5Sselect_hyperslab(in_file.id(), H5S_SELECT_SET, box.corner.data(), nullptr, box.lengths.data(), nullptr),
          "select values");
  }
  return box.volume;
}

void Hdf5Dataset::read_as(Hdf5Type type, std::uint64_t first, std::uint64_t count, void* values) const {
  const bool is_complex = type.number_class == Hdf5Class::complex;
  if (is_complex && complex_bytes_ != type.bytes) {
    complex_type_ = complex_type_like(own(H5Dget_type(id()), "read its type").id(), type.bytes);
    complex_bytes_ = type.bytes;
  }
  const hid_t memory_type = is_complex ? complex_type_.id() : hdf5_library::native_type(type);
  Hdf5Handle in_file;
  Hdf5Handle in_memory;
  for (std::uint64_t done = 0; done < count;) {
    const std::uint64_t volume = select(first + done, count - done, in_file, in_memory);
    check(H5Dread(id(), memory_type, in_memory.id(), in_file.id(), H5P_DEFAULT,
                  static_cast<std::byte*>(values) + done * type.bytes),
          "read");
    done += volume;
  }
}

void Hdf5Dataset::write_as(Hdf5Type type, std::uint64_t first, std::uint64_t count, const void* values) {
  Hdf5Handle in_file;
  Hdf5Handle in_memory;
  for (std::uint64_t done = 0; done < count;) {
    const std::uint64_t volume = select(first + done, count - done, in_file, in_memory);
    check(H5Dwrite(id(), hdf5_library::native_type(type), in_memory.id(), in_file.id(), H5P_DEFAULT,
                   static_cast<const std::byte*>(values) + done * type.bytes),
          "write");
    done += volume;
  }
}

void Hdf5Dataset::resize(std::uint64_t length) {
  const std::array<hsize_t, 1> lengths{length};
  check(H5Dset_extent(id(), lengths.data()), "write");
  shape_ = {length};
}

std::vector<std::string> Hdf5Dataset::read_strings() const {
  const Hdf5Handle stored = own(H5Dget_type(id()), "read its type");
  if (class_of(stored.id()) != Hdf5Class::text) fail<DamagedFile>("{} does not hold strings", place());
  if (size() == 0) return {};
  require_room(H5Tget_size(stored.id()) + sizeof(std::string));
  return hdf5_library::read_strings(stored.id(), size(), [&](hid_t memory_type, void* buffer) {
    check(H5Dread(id(), memory_type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer), "read");
  });
}

}  // namespace isotype::formats
