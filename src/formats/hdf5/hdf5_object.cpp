// Handles, errors and attributes.
#include <fmt/core.h>

#include <array>
#include <utility>

#include "formats/hdf5/hdf5_library.hpp"

namespace isotype::formats {

Hdf5Handle& Hdf5Handle::operator=(Hdf5Handle&& other) noexcept {
  const Hdf5Handle previous(std::exchange(id_, other.release()));
  return *this;
}

Hdf5Handle::~Hdf5Handle() {
  if (id_ >= 0) hdf5_library::drop(id_);
}

std::int64_t Hdf5Handle::release() noexcept { return std::exchange(id_, -1); }

std::int64_t Hdf5Object::check(std::int64_t result, std::string_view action) const {
  if (result >= 0) return result;
  const std::string message = fmt::format("{}: cannot {}: {}", place_, action, hdf5_library::last_failure());
  if (writing_) throw RunError(message);
  throw DamagedFile(message);
}

Hdf5Handle Hdf5Object::own(std::int64_t id, std::string_view action) const { return Hdf5Handle(check(id, action)); }

void Hdf5Object::set_attribute(const std::string& name, hid_t type, hid_t space, const void* value) {
  if (has_attribute(name)) check(H5Adelete(id(), name.c_str()), "write");
  const Hdf5Handle attribute = own(H5Acreate2(id(), name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT), "write");
  if (value != nullptr) check(H5Awrite(attribute.id(), type, value), "write");
}

void Hdf5Object::set_text(const std::string& name, const std::string& value) {
  const char* characters = value.c_str();
  set_attribute(name, hdf5_library::string_type().id(), hdf5_library::simple_space({}).id(), &characters);
}

void Hdf5Object::set_integer(const std::string& name, std::uint64_t value) {
  set_attribute(name, H5T_NATIVE_UINT64, hdf5_library::simple_space({}).id(), &value);
}

void Hdf5Object::set_integers(const std::string& name, std::span<const std::uint64_t> values) {
  const std::array<std::uint64_t, 1> shape{values.size()};
  set_attribute(name, H5T_NATIVE_UINT64, hdf5_library::simple_space(shape).id(), values.data());
}

bool Hdf5Object::has_attribute(const std::string& name) const {
  return check(H5Aexists(id(), name.c_str()), "read its attributes") > 0;
}

Hdf5Handle Hdf5Object::open_attribute(const std::string& name) const {
  if (!has_attribute(name)) fail<DamagedFile>("{} has no attribute '{}'", place_, name);
  return own(H5Aopen(id(), name.c_str(), H5P_DEFAULT), "read its attributes");
}

std::string Hdf5Object::text(const std::string& name) const {
  const Hdf5Handle attribute = open_attribute(name);
  const Hdf5Handle type = own(H5Aget_type(attribute.id()), "read its attributes");
  const Hdf5Handle space = own(H5Aget_space(attribute.id()), "read its attributes");
  if (H5Tget_class(type.id()) != H5T_STRING || H5Sget_simple_extent_npoints(space.id()) != 1) {
    fail<DamagedFile>("{}: the attribute '{}' is not a string", place_, name);
  }
  const auto read = [&](hid_t memory_type, void* buffer) {
    check(H5Aread(attribute.id(), memory_type, buffer), "read its attributes");
  };
  return hdf5_library::read_strings(type.id(), 1, read).front();
}

std::vector<std::uint64_t> Hdf5Object::integers(const std::string& name) const {
  const Hdf5Handle attribute = open_attribute(name);
  const Hdf5Handle type = own(H5Aget_type(attribute.id()), "read its attributes");
  const Hdf5Handle space = own(H5Aget_space(attribute.id()), "read its attributes");
  if (H5Tget_class(type.id()) != H5T_INTEGER) {
    fail<DamagedFile>("{}: the attribute '{}' is not an integer", place_, name);
  }
  std::vector<std::uint64_t> values(
      static_cast<std::size_t>(check(H5Sget_simple_extent_npoints(space.id()), "read its attributes")));
  if (!values.empty()) check(H5Aread(attribute.id(), H5T_NATIVE_UINT64, values.data()), "read its attributes");
  return values;
}

std::uint64_t Hdf5Object::integer(const std::string& name) const {
  const std::vector<std::uint64_t> values = integers(name);
  if (values.size() != 1) {
    fail<DamagedFile>("{}: the attribute '{}' holds {} values, not one", place_, name, values.size());
  }
  return values.front();
}

}  // namespace isotype::formats
