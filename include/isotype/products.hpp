#pragma once

#include <isotype/group.hpp>
#include <isotype/options.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype {

/// Two element numbers.
struct ElementPair {
  std::uint64_t left;
  std::uint64_t right;
};

enum class ProductMethod : std::uint8_t {
  /// Whichever is expected to finish first, its preparation included.
  automatic,
  /// Through the monomial irreducibles. A group that is not supersolvable has none, and collects.
  dft,
  /// Collection in a pc-group, with tables where they pay. Any other group multiplies as it was given.
  collect,
};

/// The product of each pair. A number that is no element throws InputError.
ISOTYPE_API std::vector<std::uint64_t> multiply_pairs(const Group& group, std::span<const ElementPair> pairs,
                                                      ProductMethod method = ProductMethod::automatic,
                                                      const Options& options = {});

/// The value of the word on each line, such as "[g1,g2]^-1 * (g1*g3)^5". Messages call the text `name`.
ISOTYPE_API std::vector<std::uint64_t> evaluate_words(const Group& group, std::string_view text,
                                                      std::string_view name = "the words",
                                                      ProductMethod method = ProductMethod::automatic,
                                                      const Options& options = {});

/// The same for the words in a file, or "-".
ISOTYPE_API std::vector<std::uint64_t> evaluate_word_file(const Group& group, const std::string& path,
                                                          ProductMethod method = ProductMethod::automatic,
                                                          const Options& options = {});

/// From a file, or "-", with two element numbers on each line.
ISOTYPE_API std::vector<ElementPair> read_pairs(const Group& group, const std::string& path);

}  // namespace isotype
