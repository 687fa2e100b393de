#pragma once

#include <complex>
#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "groups/pc/pc_relations.hpp"

namespace isotype::representations {

/// Unitary or orthogonal irreducibles in floating point. A matrix is made when it is asked for, row by row.
struct NumericIrreps {
  using Entries = std::vector<std::complex<double>>;

  struct Shape {
    std::size_t degree = 1;
    bool has_real_entries = false;
    /// Of its complex constituents.
    std::int8_t indicator = 0;

    /// Over the reals.
    std::string_view type() const { return indicator == 1 ? "real" : indicator == 0 ? "complex" : "quaternionic"; }
  };

  bool over_reals = false;
  std::vector<Shape> irreps;
  std::size_t generator_count = 0;
  std::function<Entries(std::size_t k, std::size_t generator)> on_generator;
  /// Empty for those that come from a file.
  std::function<Entries(std::size_t k, groups::Element g)> at_element;
};

}  // namespace isotype::representations
