// Results as the command line writes them, and back. The first format named is the default. Bad input throws
// InputError, and a failed write RunError.
#pragma once

#include <isotype/characters.hpp>
#include <isotype/decomposition.hpp>
#include <isotype/field_irreps.hpp>
#include <isotype/irreps.hpp>
#include <isotype/output.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>

namespace isotype {

/// The order, generators and chief series, and as much of the structure as is cheap to know: page, json or gap.
ISOTYPE_API void write_info(const Group& group, const Output& output, const Options& options = {});

/// A line for each element, with its number and name.
ISOTYPE_API void write_all_elements(const Group& group, const Output& output);
/// A line for each of these elements, with its number and, if asked, its name.
ISOTYPE_API void write_elements(const Group& group, std::span<const std::uint64_t> elements, bool with_names,
                                const Output& output);

/// On the group's generators: page, summary, json, gap or hdf5.
ISOTYPE_API void write_irreps(const Irreps& irreps, const Output& output, const Options& options = {});
ISOTYPE_API void write_irreps(const FieldIrreps& irreps, const Output& output);

/// page, summary, json, csv, gap or hdf5. The page comes in blocks of at most `page_width` characters a line.
ISOTYPE_API void write_characters(const CharacterTable& table, const Output& output, std::size_t page_width = 100);

/// page, json or summary.
ISOTYPE_API void write_decomposition(const Decomposition& decomposition, const Output& output);

struct GraphStyle {
  /// What the picture's title calls the group. By default its description.
  std::optional<std::string> name = {};
  /// Whether the characters of one degree on a level are drawn as one node. By default, if the level is wide.
  std::optional<bool> merge = {};
};

/// The character graph of a supersolvable group along its chief series: page, json, dot or svg.
ISOTYPE_API void write_graph(const Group& group, const Output& output, const GraphStyle& style = {},
                             const Options& options = {});

/// A group's results from an HDF5 file: one that was written for it, or a survey that stores them. The checksums must
/// hold; `verify` proves the laws too.
ISOTYPE_API Irreps read_irreps(const Group& group, const std::string& path);
ISOTYPE_API FieldIrreps read_irreps_over_field(const Group& group, std::uint64_t q, const std::string& path);
/// From a file that write_characters wrote.
ISOTYPE_API CharacterTable read_characters(const Group& group, const std::string& path);

}  // namespace isotype
