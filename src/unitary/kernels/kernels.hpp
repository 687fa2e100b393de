#pragma once

#include <string_view>

#include "fourier/planning/program.hpp"
#include "unitary/algebra/sparse_matrix.hpp"
#include "unitary/kernels/program.hpp"

namespace isotype::unitary {

using fourier::Direction;

/// Some rows of a sparse matrix, times a dense one.
struct RowCombinations {
  const std::uint32_t* starts;
  const SparseMatrix::Entry* entries;
  std::size_t rows;
  const Complex* from;
  Complex* to;
  std::size_t width;
};

/// The arrays of a program, named as the forward direction has them. The one that a direction reads is left as it was,
/// unless the two are the same.
struct TileArrays {
  Direction direction;
  Complex* sources;
  Complex* targets;
  /// If it is not null, the sources are signals of `signal_length` values, and the place p stands for numbers[p].
  const std::uint32_t* numbers = nullptr;
  std::uint64_t signal_length = 1;
};

/// Small square matrices, each between its own places. All have `size` rows and columns.
struct ScatteredProducts {
  std::size_t size;
  std::size_t count;
  /// Each has where its matrix starts, its sources, and its targets.
  const std::uint32_t* records;
  /// By columns, each padded to a multiple of kPadding.
  const Complex* matrices;
  /// Then the records' targets are read, and their sources written.
  bool is_reversed;
  const Complex* from;
  Complex* to;

  static constexpr std::size_t kPadding = 4;
};

struct Kernels {
  void (*multiply_scattered)(const ScatteredProducts&);
  void (*combine_rows)(const RowCombinations&);
  /// For the copies from `first` on. `scratch` has the program's scratch_size().
  void (*run_chunks)(const TileProgram&, std::span<const TileProgram::Chunk>, const TileArrays&, std::size_t first,
                     std::size_t copies, Complex* scratch);
};

/// For one of fourier::supported_complex_kernels, by default the best.
Kernels kernels_for(std::string_view instruction_set);
const Kernels& best_kernels();

}  // namespace isotype::unitary
