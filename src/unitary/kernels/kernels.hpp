#pragma once

#include <string_view>

#include "fourier/engine/precisions.hpp"
#include "fourier/planning/program.hpp"
#include "unitary/algebra/sparse_matrix.hpp"
#include "unitary/kernels/program.hpp"

namespace isotype::unitary {

using fourier::Direction;
using SingleComplex = std::complex<float>;

/// A program whose mixes are all real also runs on real values, with twice the lanes in the same room.
template <class Value>
using ComplexOf = std::conditional_t<std::is_floating_point_v<Value>, std::complex<Value>, Value>;
template <class Value>
inline constexpr std::size_t kValuesPerComplex = std::is_floating_point_v<Value> ? 2 : 1;
template <class Value>
inline constexpr std::size_t kTileLanes = TileProgram::kLanes* kValuesPerComplex<Value>;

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
template <class Value>
struct TileArrays {
  Direction direction;
  Value* sources;
  Value* targets;
  /// If it is not null, the sources are signals of `signal_length` values, and the place p stands for numbers[p].
  const std::uint32_t* numbers = nullptr;
  std::uint64_t signal_length = 1;
};

/// Small square matrices, each between its own places. All have `size` rows and columns.
template <class Value>
struct ScatteredProducts {
  std::size_t size;
  std::size_t count;
  /// Each has where its matrix starts, its sources, and its targets.
  const std::uint32_t* records;
  /// By columns, each padded to a multiple of kPadding.
  const Value* matrices;
  /// Then the records' targets are read, and their sources written.
  bool is_reversed;
  const Value* from;
  Value* to;
};
inline constexpr std::size_t kPadding = 4;

struct Kernels {
  template <class Value>
  using MultiplyScattered = void (*)(const ScatteredProducts<Value>&);
  /// For the copies from `first` on. `matrices` are the program's, or their adjoints, and `scratch` has its
  /// scratch_size() of complex numbers.
  template <class Value>
  using RunChunks = void (*)(const TileProgram&, const ComplexOf<Value>* matrices, std::span<const TileProgram::Chunk>,
                             const TileArrays<Value>&, std::size_t first, std::size_t copies, Value* scratch);

  template <class Value>
  MultiplyScattered<Value> multiply_scattered() const {
    return std::get<MultiplyScattered<Value>>(scattered);
  }
  template <class Value>
  RunChunks<Value> run_chunks() const {
    return std::get<RunChunks<Value>>(tiles);
  }

  void (*combine_rows)(const RowCombinations&);
  std::tuple<MultiplyScattered<Complex>, MultiplyScattered<SingleComplex>> scattered;
  std::tuple<RunChunks<Complex>, RunChunks<SingleComplex>, RunChunks<double>, RunChunks<float>> tiles;
};

/// Numbers as the kernels of each precision take them. They must outlive this.
class RoundedNumbers {
 public:
  explicit RoundedNumbers(const std::vector<Complex>& numbers) : numbers_(numbers) {}

  template <class Value>
  const Value* as() const {
    if constexpr (std::is_same_v<Value, Complex>) {
      return numbers_.data();
    } else {
      return rounded_.get<float>([&] { return std::make_unique<List<float>>(numbers_.begin(), numbers_.end()); })
          .data();
    }
  }

 private:
  template <class Real>
  using List = std::vector<std::complex<Real>>;

  const std::vector<Complex>& numbers_;
  fourier::Precisions<List> rounded_;
};

/// For one of fourier::supported_complex_kernels, by default the best.
Kernels kernels_for(std::string_view instruction_set);
const Kernels& best_kernels();

}  // namespace isotype::unitary
