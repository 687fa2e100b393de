// What every HDF5 file of isotype says about itself, and the checksums that find a changed value.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "formats/hdf5/hdf5.hpp"

namespace isotype::formats {

/// The root attributes of the same names.
struct Hdf5Stamp {
  std::string kind;  ///< "survey", "irreps", "spectrum", ...
  std::uint64_t format_version = 0;
  std::string isotype_version;
  std::string command;  ///< The command line, quoted for a shell.
  std::string created;  ///< UTC, as 2026-12-24T22:03:04Z.
};

/// Sets the kind and format version, and the provenance from this process.
void write_stamp(Hdf5File& file, const std::string& kind, std::uint64_t format_version);

/// Empty for a file that isotype did not write.
std::string kind_of(const Hdf5File& file);

/// Throws InputError unless the file is of that kind, in a format no newer than `newest_version`.
Hdf5Stamp require_stamp(const Hdf5File& file, const std::string& kind, std::uint64_t newest_version);

/// Gives each dataset the attribute `crc32`: zlib's CRC-32 of its values as little-endian bytes, or of its
/// strings, each with a closing zero. HDF5's own checksums follow an edit; this one does not. It reads the
/// values back, so call it last before `close`.
void seal(Hdf5File& file);

/// One line for each dataset that cannot be read, or whose values differ from its `crc32`.
std::vector<std::string> broken_seals(const Hdf5File& file);

}  // namespace isotype::formats
