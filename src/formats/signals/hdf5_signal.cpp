#include "formats/signals/hdf5_signal.hpp"

#include <hdf5.h>
#include <libdeflate.h>

#include <algorithm>
#include <climits>
#include <filesystem>
#include <memory>

#include "formats/file_lock.hpp"
#include "formats/hdf5/hdf5.hpp"
#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/hdf5/lzf.hpp"
#include "formats/signals/binary_file.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

constexpr const char* kDefaultDataset = "/data";
constexpr const char* kFingerprintAttribute = "basis_fingerprint";

bool leads_to_dataset(const Hdf5File& file, const std::string& name) {
  return file.contains(name) &&
         H5Iget_type(Hdf5Handle(H5Oopen(file.id(), name.c_str(), H5P_DEFAULT)).id()) == H5I_DATASET;
}

std::string choose_dataset(const Hdf5File& file, const SignalPath& path) {
  std::string wanted = path.dataset.empty() ? kDefaultDataset : path.dataset;
  if (leads_to_dataset(file, wanted)) return wanted;
  const std::vector<std::string> names = file.dataset_names();
  if (names.empty()) fail("{} holds no dataset", path.file);
  if (path.dataset.empty() && names.size() == 1) return names.front();
  constexpr std::size_t kMostShown = 8;
  std::string list;
  for (std::size_t place = 0; place < std::min(names.size(), kMostShown); ++place) {
    list += (place == 0 ? "" : ", ") + names[place];
  }
  fail("{0} has no dataset {1}; it holds {2}{3}. Name one, as in {0}:{4}", path.file, wanted, list,
       names.size() > kMostShown ? " and more" : "", names.front());
}

/// Whether the dataset has h5py's complex numbers with these parts, as they are in memory.
bool is_pair_of(const Hdf5Dataset& dataset, hid_t part) {
  const std::size_t bytes = H5Tget_size(part);
  const Hdf5Handle pair(H5Tcreate(H5T_COMPOUND, 2 * bytes));
  H5Tinsert(pair.id(), "r", 0, part);
  H5Tinsert(pair.id(), "i", bytes, part);
  return H5Tequal(Hdf5Handle(H5Dget_type(dataset.id())).id(), pair.id()) > 0;
}

/// Where the values start, if they lie in this very file just as they would in memory. Threads can read those.
std::optional<std::uint64_t> plain_offset(const Hdf5File& file, const Hdf5Dataset& dataset, Hdf5Type type) {
  const bool is_complex = type.number_class == Hdf5Class::complex;
  const hid_t part = type.bytes == (is_complex ? 2 : 1) * sizeof(float) ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
  const bool is_native =
      is_complex ? is_pair_of(dataset, part) : H5Tequal(Hdf5Handle(H5Dget_type(dataset.id())).id(), part) > 0;
  const auto name_of_file = [](const Hdf5Object& object) {
    std::string name(PATH_MAX, '\0');
    H5Fget_name(object.id(), name.data(), name.size());
    return name;
  };
  if (!is_native || name_of_file(dataset) != name_of_file(file) ||
      H5Dget_storage_size(dataset.id()) != dataset.size() * type.bytes) {
    return std::nullopt;
  }
  return dataset.byte_offset();
}

/// Floats, or else the widest type of the dataset's own kind, which HDF5 converts to without loss.
Hdf5Type memory_type(const Hdf5Dataset& dataset) {
  const Hdf5Type type = dataset.type();
  if (type == hdf5_type_of<float>() || is_pair_of(dataset, H5T_NATIVE_FLOAT)) return type;
  if (type.number_class == Hdf5Class::complex) return {Hdf5Class::complex, 16};
  if (type.number_class == Hdf5Class::real || type.is_integer())
    return {type.number_class, type.bytes > 8 && !type.is_integer() ? sizeof(long double) : 8};
  const Hdf5Handle stored(H5Dget_type(dataset.id()));
  if (H5Tget_class(stored.id()) == H5T_ENUM) return {Hdf5Class::signed_integer, 8};  // h5py's booleans
  fail("{} does not hold numbers; store integers, reals, or complex numbers as the compound {{r, i}}", dataset.place());
}

StoredType stored_type(Hdf5Type type) {
  using Kind = StoredType::Kind;
  if (type.is_integer())
    return {type.number_class == Hdf5Class::signed_integer ? Kind::signed_integer : Kind::unsigned_integer, type.bytes};
  return {type.number_class == Hdf5Class::real ? Kind::real : Kind::complex, type.bytes};
}

/// The cache in which no chunk is inflated twice as the signals are read in order, as far as `limit` allows.
/// It holds one chunk at least, and is empty if the dataset has none.
std::uint64_t chunk_cache_bytes(const Hdf5Dataset& dataset, std::uint64_t limit) {
  const Hdf5Handle creation(dataset.check(H5Dget_create_plist(dataset.id()), "read its layout"));
  if (H5Pget_layout(creation.id()) != H5D_CHUNKED) return 0;
  std::vector<hsize_t> chunk(dataset.shape().size());
  dataset.check(H5Pget_chunk(creation.id(), static_cast<int>(chunk.size()), chunk.data()), "read its layout");
  std::uint64_t bytes = dataset.type().bytes;
  for (const hsize_t extent : chunk) bytes *= extent;
  if (bytes == 0 || chunk.size() < 2 || chunk.front() == 1) return bytes;
  const std::uint64_t across = (dataset.shape().back() + chunk.back() - 1) / chunk.back();
  return bytes * std::max<std::uint64_t>(1, std::min(across, limit / bytes));
}

/// A dataset's cache is set when it is first opened, and later handles share it.
Hdf5Dataset open_with_cache(const Hdf5File& file, const std::string& name, std::uint64_t bytes) {
  constexpr std::size_t slots = 10007;
  const Hdf5Handle access(H5Pcreate(H5P_DATASET_ACCESS));
  H5Pset_chunk_cache(access.id(), slots, bytes, 1.0);
  const Hdf5Handle first(file.check(H5Dopen2(file.id(), name.c_str(), access.id()), "open " + name));
  return file.dataset(name);
}

std::string dataset_to_write(const SignalPath& path) { return path.dataset.empty() ? kDefaultDataset : path.dataset; }

/// Beside /data stands /degrees, and beside /name, /name_degrees.
std::string companion(const std::string& dataset, const std::string& name) {
  return dataset == kDefaultDataset ? "/" + name : dataset + "_" + name;
}

void remove_dataset(Hdf5File& file, const std::string& name) {
  if (!file.contains(name)) return;
  static_cast<void>(file.dataset(name));  // refuses a group of that name
  file.check(H5Ldelete(file.id(), name.c_str(), H5P_DEFAULT), "replace " + name);
}

Hdf5File copy_without_dataset(const std::string& temporary, const SignalPath& path, const SignalContents& contents) {
  static_cast<void>(Hdf5File::open(path.file));  // refuses a file of another format
  std::error_code error;
  std::filesystem::copy_file(path.file, temporary, std::filesystem::copy_options::overwrite_existing, error);
  if (error) fail<RunError>("cannot write {}: {}", path.file, error.message());
  Hdf5File file = Hdf5File::open_to_change(temporary, path.file);
  const auto is_spectrum = [&](const std::string& name) {
    return leads_to_dataset(file, name) && file.dataset(name).has_attribute(kFingerprintAttribute);
  };
  for (const std::string part : {"degrees", "block_offsets"}) {
    const std::string stem =
        path.dataset.substr(0, path.dataset.size() - std::min(path.dataset.size(), part.size() + 1));
    const std::string owner = stem.empty() ? kDefaultDataset : stem;
    if (companion(owner, part) == path.dataset && is_spectrum(owner)) {
      fail("-o {}:{} would replace a part of the spectrum {}; name another dataset", path.file, path.dataset, owner);
    }
    if (is_spectrum(path.dataset)) remove_dataset(file, companion(path.dataset, part));
  }
  remove_dataset(file, path.dataset);
  for (const SignalPath& input : contents.inputs) {
    if (!std::filesystem::equivalent(input.file, path.file, error) || leads_to_dataset(file, input.dataset)) continue;
    fail("-o {}:{} would replace the input {}:{}; name another dataset", path.file, path.dataset, input.file,
         input.dataset);
  }
  return file;
}

/// value(k) is called for rising k. An abelian group has as many blocks as elements, so the list is never held.
void write_sealed(Hdf5File& file, const std::string& name, std::size_t count,
                  FunctionRef<std::int64_t(std::size_t)> value) {
  constexpr std::size_t kAtOnce = 1 << 20;
  Hdf5Dataset dataset = file.create_dataset(name, hdf5_type_of<std::int64_t>(), {count}, Hdf5Storage::compressed);
  std::vector<std::int64_t> values;
  std::uint32_t checksum = 0;
  for (std::size_t first = 0; first < count; first += values.size()) {
    values.resize(std::min(kAtOnce, count - first));
    for (std::size_t k = 0; k < values.size(); ++k) values[k] = value(first + k);
    dataset.write(first, values);
    checksum = libdeflate_crc32(checksum, values.data(), std::span(values).size_bytes());
  }
  dataset.set_integer("crc32", checksum);
}

void write_blocks(Hdf5File& file, const std::string& dataset, const SpectrumLayout& spectrum) {
  const std::span<const std::uint32_t> degrees = spectrum.degrees;
  write_sealed(file, companion(dataset, "degrees"), degrees.size(),
               [&](std::size_t k) -> std::int64_t { return degrees[k]; });
  std::int64_t end = 0;
  write_sealed(file, companion(dataset, "block_offsets"), degrees.size() + 1, [&](std::size_t k) {
    if (k > 0) end += std::int64_t{degrees[k - 1]} * degrees[k - 1];
    return spectrum.offsets.empty() ? end : static_cast<std::int64_t>(spectrum.offsets[k]);
  });
}

std::uint64_t create_values(Hdf5File& file, const std::string& name, const SignalContents& contents) {
  const Hdf5Type type = with_value_type(contents.values, [](auto value) { return hdf5_type_of(&value); });
  Hdf5Dataset dataset = file.create_dataset(name, type, contents.shape.dimensions, Hdf5Storage::contiguous);
  dataset.set_text("group", contents.group);
  dataset.set_integer("format_version", kSignalFormatVersion);
  if (!contents.spectrum.degrees.empty()) {
    dataset.set_text("basis", std::string(contents.spectrum.basis));
    dataset.set_text(kFingerprintAttribute, fingerprint_text(contents.spectrum.fingerprint));
  }
  const auto offset = dataset.byte_offset();
  if (!offset) fail<RunError>("cannot write {}: HDF5 set no room aside for it", dataset.place());
  return *offset;
}

}  // namespace

SignalReader open_hdf5_signal(const SignalPath& path, const SignalRequest& request) {
  const auto lock = std::make_shared<ReadLock>(path.file);
  std::error_code absent;
  const auto last_change = std::filesystem::last_write_time(path.file, absent);
  const Hdf5File file = Hdf5File::open(path.file);
  if (const std::string kind = kind_of(file); kind == "signal" || kind == "spectrum") {
    require_stamp(file, kind, kSignalFormatVersion);
  }
  const std::string name = choose_dataset(file, path);
  SignalShape shape = SignalShape::fit(file.dataset(name).shape(), request.length, path.file + ":" + name);
  const std::uint64_t cache_bytes = chunk_cache_bytes(file.dataset(name), request.cache_bytes);
  if (cache_bytes > 0) register_lzf_filter();
  // An open dataset keeps its file open.
  const auto dataset = std::make_shared<Hdf5Dataset>(open_with_cache(file, name, cache_bytes));
  const Hdf5Type type = memory_type(*dataset);
  SignalReader reader{dataset->place(), std::move(shape), stored_type(type)};
  reader.fetch = [lock, dataset, type](std::uint64_t first, std::span<std::byte> bytes) {
    dataset->read_as(type, first, bytes.size() / type.bytes, bytes.data());
  };
  // Another run may have replaced the file since HDF5 opened it.
  const auto plain = std::make_shared<BinaryFile>(BinaryFile::open_to_read(path.file));
  const std::optional<std::uint64_t> offset = plain_offset(file, *dataset, type);
  if (offset && last_change == std::filesystem::last_write_time(path.file, absent) &&
      *offset + reader.shape.size() * type.bytes <= plain->size()) {
    reader.fetch = [lock, dataset, plain, start = *offset, type](std::uint64_t first, std::span<std::byte> bytes) {
      plain->read_at(start + first * type.bytes, bytes);
    };
    reader.fetches_in_threads = true;
  }
  reader.seeks_cheaply = cache_bytes == 0;
  reader.bytes = 2 * cache_bytes;  // inflating takes a second buffer
  reader.path = {path.file, name};
  if (dataset->has_attribute(kFingerprintAttribute)) {
    reader.basis_fingerprint = dataset->text(kFingerprintAttribute);
    reader.basis = dataset->has_attribute("basis") ? dataset->text("basis") : "exact";
  }
  if (dataset->has_attribute("format_version") && dataset->has_attribute("group")) {
    reader.group = dataset->text("group");
    if (dataset->has_attribute("crc32")) reader.checksum = dataset->integer("crc32");
  }
  return reader;
}

std::string fingerprint_text(std::uint64_t fingerprint) { return fmt::format("{:016x}", fingerprint); }

std::uint64_t prepare_hdf5_signal(const std::string& temporary, const SignalPath& path,
                                  const SignalContents& contents) {
  std::error_code absent;
  const bool joins_others = !path.dataset.empty() && std::filesystem::exists(path.file, absent);
  Hdf5File file =
      joins_others ? copy_without_dataset(temporary, path, contents) : Hdf5File::create(temporary, path.file);
  if (!joins_others) write_stamp(file, contents.spectrum.degrees.empty() ? "signal" : "spectrum", kSignalFormatVersion);
  const std::string name = dataset_to_write(path);
  if (!contents.spectrum.degrees.empty()) write_blocks(file, name, contents.spectrum);
  const std::uint64_t offset = create_values(file, name, contents);
  file.close();
  return offset;
}

void seal_hdf5_signal(const std::string& temporary, const SignalPath& path, std::uint32_t crc) {
  Hdf5File file = Hdf5File::open_to_change(temporary, path.file);
  file.dataset(dataset_to_write(path)).set_integer("crc32", crc);
  file.close();
}

}  // namespace isotype::formats
