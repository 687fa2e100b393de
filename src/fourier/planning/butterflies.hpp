// Finds the butterflies that take one irreducible of G_a up to G_b.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "fourier/planning/levels.hpp"
#include "fourier/planning/program.hpp"

namespace isotype::fourier {

/// target[k] = E^target_exponent[k] * sum_j DFT[k][j] * E^source_exponent[j] * source[j].
struct Butterfly {
  template <class T>
  using List = std::array<T, kLargestKernel>;

  Shape shape = Shape::c1;
  std::uint32_t size = 1;
  List<std::uint32_t> source_coset{};  // of G_a in G_b
  List<std::uint32_t> source_row{};
  List<std::uint32_t> source_exponent{};
  List<Branch> target_branch{};
  List<std::uint32_t> target_row{};
  List<std::uint32_t> target_exponent{};
};

/// Additions and multiplications in the DFT of a shape that has a kernel.
std::uint32_t kernel_operations(Shape shape);

/// A workspace, reused from irreducible to irreducible.
class ButterflyFinder {
 public:
  explicit ButterflyFinder(const FourierLevels& levels) : levels_(levels) {}

  /// The highest level, up to `limit`, to which the paths from an irreducible all extend at the same
  /// levels, and are few enough for one kernel. That is necessary for `find`, and far cheaper.
  unsigned reach(unsigned level, std::uint32_t irrep, unsigned limit);

  /// Whether the step from `level` to `stop` consists of butterflies. It always does for one level,
  /// and for an abelian section. Cost: degree * |G_stop : G_level| * paths.
  bool find(unsigned level, std::uint32_t irrep, unsigned stop);
  std::span<const Butterfly> found() const { return found_; }

 private:
  /// Exponents of a matrix of order at most kLargestKernel, row by row.
  using Table = std::array<std::uint32_t, std::size_t{kLargestKernel} * kLargestKernel>;

  /// Which row and column of a table is which of the shape's character table.
  struct Pattern {
    Shape shape = Shape::c1;
    Butterfly::List<std::uint8_t> rows{};
    Butterfly::List<std::uint8_t> columns{};
  };

  struct Paths {
    Butterfly::List<Branch> ends{};
    std::size_t count = 0;
  };

  bool branch_out(unsigned level);
  void apply_generator(unsigned level, std::size_t degree);
  bool make_butterfly(const std::uint32_t* sources, std::uint32_t degree, Butterfly& butterfly);
  const std::optional<Pattern>& recognize(const Table& table, std::uint32_t size);

  const FourierLevels& levels_;
  Paths paths_;
  Paths parents_;                      // the paths before the last branch_out
  std::vector<ColumnImage> images_;    // for each path, coset and row of the first irreducible
  std::vector<std::uint32_t> cosets_;  // the engine's number for each coset of images_
  std::vector<ColumnImage> next_images_;
  std::vector<std::uint32_t> sources_;
  std::vector<std::uint32_t> filled_;
  std::vector<Butterfly> found_;
  std::map<Table, std::optional<Pattern>> patterns_;
  const std::pair<const Table, std::optional<Pattern>>* last_pattern_ = nullptr;
};

}  // namespace isotype::fourier
