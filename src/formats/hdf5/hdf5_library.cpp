#include "formats/hdf5/hdf5_library.hpp"

#include <map>
#include <stdexcept>

namespace isotype::formats::hdf5_library {
namespace {

/// By the identifier of the file, which HDF5 never gives out again.
std::map<hid_t, std::string> dropped_failures;

hid_t integer_type(bool is_signed, std::size_t bytes) {
  switch (bytes) {
    case 1:
      return is_signed ? H5T_NATIVE_INT8 : H5T_NATIVE_UINT8;
    case 2:
      return is_signed ? H5T_NATIVE_INT16 : H5T_NATIVE_UINT16;
    case 4:
      return is_signed ? H5T_NATIVE_INT32 : H5T_NATIVE_UINT32;
    default:
      return is_signed ? H5T_NATIVE_INT64 : H5T_NATIVE_UINT64;
  }
}

}  // namespace

hid_t complex_type(hid_t part, const char* real_name, const char* imaginary_name) {
  const std::size_t bytes = H5Tget_size(part);
  const hid_t type = H5Tcreate(H5T_COMPOUND, 2 * bytes);
  H5Tinsert(type, real_name, 0, part);
  H5Tinsert(type, imaginary_name, bytes, part);
  return type;
}

void start() {
  // A file whose closing failed stays in HDF5's tables half freed, and the library's own exit handler
  // crashes on it. Every file here is closed by its owner, so the handler has nothing else to do.
  [[maybe_unused]] static const herr_t once = H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

std::string last_failure() {
  std::string cause;
  const H5E_walk2_t keep_first = [](unsigned /*depth*/, const H5E_error2_t* error, void* found) -> herr_t {
    auto& text = *static_cast<std::string*>(found);
    const std::string_view words = error->desc == nullptr ? "" : error->desc;
    if (text.empty()) text = words;
    // Below this lies only the vain search for a plugin.
    if (words.starts_with("required filter"))
      text = std::string(words) + "; save it with gzip, or set HDF5_PLUGIN_PATH";
    if (words.find("version number for datatype") != std::string_view::npos) {
      text = "it has a type of a later HDF5, such as HDF5 2's complex numbers; save those as the compound {r, i}";
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_first, &cause);
  constexpr std::string_view kMarker = "error message = '";
  if (const std::size_t at = cause.find(kMarker); at != std::string::npos) {
    const std::size_t first = at + kMarker.size();
    return cause.substr(first, cause.find('\'', first) - first);
  }
  return cause.empty() ? "HDF5 gives no reason" : cause;
}

void drop(hid_t id) {
  if (H5Iget_type(id) == H5I_DATASET) {
    // After a failure H5Idec_ref would leave the freed dataset in HDF5's tables, and closing the file would crash.
    const hid_t file = H5Iget_file_id(id);
    if (H5Dclose(id) < 0) dropped_failures.try_emplace(file, last_failure());
    id = file;
  }
  H5Idec_ref(id);
}

std::string take_dropped_failure(hid_t file) {
  const auto found = dropped_failures.extract(file);
  return found ? found.mapped() : "";
}

hid_t native_type(Hdf5Type type) {
  if (type.is_integer()) return integer_type(type.number_class == Hdf5Class::signed_integer, type.bytes);
  if (type == Hdf5Type{Hdf5Class::real, sizeof(long double)}) return H5T_NATIVE_LDOUBLE;
  if (type.number_class == Hdf5Class::real) return type.bytes == sizeof(float) ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
  if (type.number_class == Hdf5Class::complex) {
    static const hid_t of_floats = complex_type(H5T_NATIVE_FLOAT);
    static const hid_t of_doubles = complex_type(H5T_NATIVE_DOUBLE);
    return type.bytes == 2 * sizeof(float) ? of_floats : of_doubles;
  }
  throw std::logic_error("not a number type");
}

Hdf5Handle string_type() {
  Hdf5Handle type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type.id(), H5T_VARIABLE);
  H5Tset_cset(type.id(), H5T_CSET_UTF8);
  return type;
}

Hdf5Handle simple_space(std::span<const std::uint64_t> shape) {
  const std::vector<hsize_t> lengths(shape.begin(), shape.end());
  return Hdf5Handle(lengths.empty() ? H5Screate(H5S_SCALAR)
                                    : H5Screate_simple(static_cast<int>(lengths.size()), lengths.data(), nullptr));
}

}  // namespace isotype::formats::hdf5_library
