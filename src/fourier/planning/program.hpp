// A transform as data: lists of butterflies, with roots of unity kept as exponents, so that one
// program runs over the complex numbers and over prime fields.
//
// The recursion (Clausen-Mueller 1999, Theorem 5). Write f = sum_x x f_x over the cosets x G_a of
// G_a in G_b. Then D(f) = sum_x D(x) (D restricted to G_a)(f_x). The restriction is block diagonal
// and D(x) is monomial, so a row of a block F(f_x) moves as a whole. For a few levels at a time the
// sum is a twiddle, the DFT of a small abelian group, and a twiddle: one butterfly. It is the same
// for all columns of F, and for all cosets of G_b that are still to be combined.
//
// The layout. At level a, the value for (F, row, column) of a coset lies at
//     (offset(F) + row * degree(F) + column) * cosets + coset,
// where `coset` has the digit of the lowest level as its most significant one. So each pass takes
// the leading digits, and what is left is one contiguous vector.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace isotype::fourier {

enum class Direction : std::uint8_t { forward, inverse };

/// The abelian group of a butterfly, by its cyclic factors, the last digit fastest. A level whose
/// prime has no kernel is a pass of its own, with one of the last two shapes.
enum class Shape : std::uint8_t {
  c1,
  c2,
  c3,
  c4,
  c2c2,
  c5,
  c3c2,
  c7,
  c8,
  c4c2,
  c2c2c2,
  c9,
  c3c3,
  c5c2,
  large_extension,
  large_induction
};

inline constexpr std::uint32_t kLargestKernel = 10;
inline constexpr std::uint32_t kLargestKernelPrime = 7;

/// Passes go to and fro between two scratch arrays.
enum class Space : std::uint8_t { input, even, odd, output };

struct Region {
  Space space = Space::input;
  std::uint32_t offset = 0;
};

/// Butterflies of one kind. Each has a record: its `size` sources, its `size` targets, and where its
/// source twiddles and its target twiddles start in Program::exponents, if it has any. Sources and targets count
/// vectors of `length` values from their region.
///
/// A large extension lists its sources as 0, g^0, g^-1, ... and its targets as 0, g^0, g^1, ... for the
/// least primitive root g, as Rader's algorithm takes them.
///
/// A large induction would need as many records as it has values, so its record is a walk along a
/// cycle of D(g) instead: {first source, first target, start in Program::walks, twiddles}.
struct RecordRun {
  Shape shape = Shape::c1;
  bool source_twiddles = false;
  bool target_twiddles = false;
  Region source;
  Region target;
  std::uint32_t size = 1;
  std::uint32_t count = 0;
  std::uint32_t columns = 1;       // the degree of F
  std::uint32_t radix = 1;         // |G_b : G_a|, the distance between source columns
  std::uint32_t length = 1;        // the cosets of G_b that are left
  std::uint32_t final_degree = 0;  // if not 0, the inverse scales by it over the group's order
  std::size_t first_record = 0;

  std::size_t record_size() const {
    return shape == Shape::large_induction
               ? 4
               : 2 * std::size_t{size} + (source_twiddles ? 1 : 0) + (target_twiddles ? 1 : 0);
  }
};

/// The runs for some whole orbits of irreducibles of the first level. Tasks are independent.
struct Task {
  std::size_t first_run = 0;
  std::size_t last_run = 0;
  std::uint64_t offset = 0;  // in the spectrum of the first level
  std::uint64_t width = 0;
};

/// The levels from G_bottom to G_top. The inverse is the adjoint: the same runs, last first, from
/// targets to sources, with conjugate roots.
struct Program {
  std::uint64_t root_order = 1;
  std::uint64_t cosets = 1;  // |G_top : G_bottom|
  std::vector<Task> tasks;
  std::vector<RecordRun> runs;
  std::vector<std::uint32_t> records;
  std::vector<std::uint32_t> walks;
  std::vector<std::uint32_t> exponents;
  std::uint64_t largest_task = 0;  // in values: the length of each scratch array
  unsigned passes = 0;
  std::uint64_t operations = 0;  // without the DFTs of large primes

  std::uint64_t bytes() const {
    return tasks.size() * sizeof(Task) + runs.size() * sizeof(RecordRun) +
           (records.size() + walks.size() + exponents.size()) * sizeof(std::uint32_t);
  }
};

/// The tasks of all, in order. They are for the same levels.
Program join_programs(std::vector<Program> programs);

}  // namespace isotype::fourier
