#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <system_error>

#include "formats/file_lock.hpp"
#include "formats/hdf5/hdf5_library.hpp"

namespace isotype::formats {
namespace {

/// Well within HDF5's chunk cache of 1 MiB, so that a run of small reads or writes codes each chunk once.
constexpr std::uint64_t kChunkBytes = 256U << 10U;
constexpr unsigned kDeflateLevel = 1;

Hdf5Handle access_properties(bool writing) {
  hdf5_library::start();
  Hdf5Handle properties(H5Pcreate(H5P_FILE_ACCESS));
  // HDF5 fails on many cluster file systems that have no locks, and never waits. ReadLock takes its place.
  H5Pset_file_locking(properties.id(), false, true);
  if (writing) {
    // The first format in which all of a file's structure has checksums.
    H5Pset_libver_bounds(properties.id(), H5F_LIBVER_V110, H5F_LIBVER_V110);
  }
  return properties;
}

/// Time stamps would make equal results differ.
Hdf5Handle timeless_properties(hid_t property_class) {
  Hdf5Handle properties(H5Pcreate(property_class));
  H5Pset_obj_track_times(properties.id(), false);
  return properties;
}

Hdf5Handle chunked_properties(const std::vector<hsize_t>& chunk, Hdf5Storage storage) {
  Hdf5Handle properties = timeless_properties(H5P_DATASET_CREATE);
  H5Pset_chunk(properties.id(), static_cast<int>(chunk.size()), chunk.data());
  if (storage == Hdf5Storage::compressed) {
    H5Pset_shuffle(properties.id());
    H5Pset_deflate(properties.id(), kDeflateLevel);
  } else {
    H5Pset_fletcher32(properties.id());
  }
  return properties;
}

/// A chunk holds consecutive values: whole trailing axes, and a piece of the one before them.
std::vector<hsize_t> chunk_shape(const std::vector<std::uint64_t>& shape, std::size_t bytes_each) {
  std::vector<hsize_t> chunk(shape.size());
  std::uint64_t room = kChunkBytes / bytes_each;
  for (std::size_t axis = shape.size(); axis-- > 0;) {
    chunk[axis] = std::clamp<std::uint64_t>(room, 1, shape[axis]);
    room /= chunk[axis];
  }
  return chunk;
}

void require_readable_file(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0 || ::access(path.c_str(), R_OK) != 0) {
    fail("cannot read {}: {}", path, std::generic_category().message(errno));
  }
  if (!Hdf5File::is_hdf5(path)) fail("{} is {}not an HDF5 file", path, S_ISDIR(status.st_mode) ? "a folder, " : "");
}

}  // namespace

bool Hdf5File::is_hdf5(const std::string& path) {
  hdf5_library::start();
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode) && H5Fis_hdf5(path.c_str()) > 0;
}

Hdf5File Hdf5File::create(const std::string& path, const std::string& shown_as) {
  const ReadLock replaced(shown_as);
  const Hdf5Handle access = access_properties(true);
  const Hdf5Handle creation = timeless_properties(H5P_FILE_CREATE);
  Hdf5File file(Hdf5Handle(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation.id(), access.id())),
                shown_as.empty() ? path : shown_as, true);
  file.check(file.id(), "write");
  return file;
}

Hdf5File Hdf5File::open(const std::string& path) {
  const ReadLock lock(path);
  require_readable_file(path);
  const Hdf5Handle access = access_properties(false);
  Hdf5File file(Hdf5Handle(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access.id())), path, false);
  file.check(file.id(), "open this HDF5 file, which is cut short, damaged or still being written");
  return file;
}

Hdf5File Hdf5File::open_to_change(const std::string& path, const std::string& shown_as) {
  const Hdf5Handle access = access_properties(true);
  Hdf5File file(Hdf5Handle(H5Fopen(path.c_str(), H5F_ACC_RDWR, access.id())), shown_as.empty() ? path : shown_as, true);
  file.check(file.id(), "open it for writing");
  return file;
}

bool Hdf5File::contains(const std::string& name) const {
  // HDF5 fails, where it could say no, if a group on the way is missing.
  for (std::size_t slash = name.find('/', 1); slash != std::string::npos; slash = name.find('/', slash + 1)) {
    if (H5Lexists(id(), name.substr(0, slash).c_str(), H5P_DEFAULT) <= 0) return false;
  }
  return H5Lexists(id(), name.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::string> Hdf5File::dataset_names() const {
  std::vector<std::string> names;
  const auto collect = [](hid_t group, const char* name, const H5L_info_t* link, void* found) -> herr_t {
    if (link->type != H5L_TYPE_HARD) return 0;
    const Hdf5Handle object(H5Oopen(group, name, H5P_DEFAULT));
    if (object.id() < 0) return -1;
    if (H5Iget_type(object.id()) == H5I_DATASET) {
      static_cast<std::vector<std::string>*>(found)->push_back(std::string("/") + name);
    }
    return 0;
  };
  check(H5Lvisit(id(), H5_INDEX_NAME, H5_ITER_INC, collect, &names), "list its datasets");
  std::sort(names.begin(), names.end());
  return names;
}

Hdf5Dataset Hdf5File::dataset(const std::string& name) const {
  const std::string path = name.starts_with('/') ? name : "/" + name;
  if (!contains(path)) fail<DamagedFile>("{} has no dataset {}", place(), path);
  return {own(H5Dopen2(id(), path.c_str(), H5P_DEFAULT), "open the dataset " + path), place() + ":" + path, writing()};
}

Hdf5Dataset Hdf5File::create_with(const std::string& name, hid_t type, hid_t space, hid_t properties) {
  const std::string path = name.starts_with('/') ? name : "/" + name;
  for (std::size_t slash = path.find('/', 1); slash != std::string::npos; slash = path.find('/', slash + 1)) {
    if (const std::string group = path.substr(0, slash); !contains(group)) {
      const Hdf5Handle creation = timeless_properties(H5P_GROUP_CREATE);
      const Hdf5Handle made = own(H5Gcreate2(id(), group.c_str(), H5P_DEFAULT, creation.id(), H5P_DEFAULT), "write");
    }
  }
  return {own(H5Dcreate2(id(), path.c_str(), type, space, H5P_DEFAULT, properties, H5P_DEFAULT), "write " + path),
          place() + ":" + path, true};
}

Hdf5Dataset Hdf5File::create_dataset(const std::string& name, Hdf5Type type, const std::vector<std::uint64_t>& shape,
                                     Hdf5Storage storage) {
  const bool can_be_chunked = !shape.empty() && std::find(shape.begin(), shape.end(), 0) == shape.end();
  Hdf5Handle properties;
  if (storage != Hdf5Storage::contiguous && can_be_chunked) {
    properties = chunked_properties(chunk_shape(shape, type.bytes), storage);
  } else {
    properties = timeless_properties(H5P_DATASET_CREATE);
    H5Pset_alloc_time(properties.id(), H5D_ALLOC_TIME_EARLY);
    H5Pset_fill_time(properties.id(), H5D_FILL_TIME_NEVER);
  }
  return create_with(name, hdf5_library::native_type(type), hdf5_library::simple_space(shape).id(), properties.id());
}

Hdf5Dataset Hdf5File::create_column(const std::string& name, Hdf5Type type, std::uint64_t chunk_length) {
  const std::array<hsize_t, 1> empty{0};
  const std::array<hsize_t, 1> unlimited{H5S_UNLIMITED};
  const Hdf5Handle space(H5Screate_simple(1, empty.data(), unlimited.data()));
  return create_with(name, hdf5_library::native_type(type), space.id(),
                     chunked_properties({chunk_length}, Hdf5Storage::compressed).id());
}

Hdf5Dataset Hdf5File::write_strings(const std::string& name, std::span<const std::string> values) {
  std::vector<const char*> pointers;
  pointers.reserve(values.size());
  for (const std::string& value : values) {
    pointers.push_back(value.c_str());
  }
  const Hdf5Handle type = hdf5_library::string_type();
  const std::array<std::uint64_t, 1> shape{values.size()};
  Hdf5Dataset result = create_with(name, type.id(), hdf5_library::simple_space(shape).id(),
                                   timeless_properties(H5P_DATASET_CREATE).id());
  if (!values.empty()) {
    check(H5Dwrite(result.id(), type.id(), H5S_ALL, H5S_ALL, H5P_DEFAULT, pointers.data()), "write");
  }
  return result;
}

void Hdf5File::close() {
  if (writing()) {
    const std::string cause = hdf5_library::take_dropped_failure(id());
    if (!cause.empty()) fail<RunError>("{}: cannot write: {}", place(), cause);
    // HDF5 puts off closing a file while one of its datasets is open, and a failure would then go unseen.
    const unsigned kinds = H5F_OBJ_DATASET | H5F_OBJ_LOCAL;
    std::vector<hid_t> datasets(static_cast<std::size_t>(check(H5Fget_obj_count(id(), kinds), "write")));
    if (!datasets.empty()) check(H5Fget_obj_ids(id(), kinds, datasets.size(), datasets.data()), "write");
    for (const hid_t dataset : datasets) {
      check(H5Dclose(dataset), "write");
    }
  }
  check(H5Fclose(release()), writing() ? "write" : "close it");
}

}  // namespace isotype::formats
