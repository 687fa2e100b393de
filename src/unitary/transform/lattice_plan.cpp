#include "unitary/transform/lattice_plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fourier/engine/sharing.hpp"
#include "unitary/transform/chain_plan.hpp"

namespace isotype::unitary {
namespace {

/// The series of the translations runs through the powers of x and of y, whose exponents are digits of the numbers.
groups::ChiefSeries translations_of(const AdaptedIrreps& irreps) {
  std::vector<groups::Element> strides;
  for (std::size_t level = irreps.bottom.size(); level > 0; --level) {
    strides.push_back(irreps.chain.step(level).double_cosets[1].representative);
  }
  return {irreps.bottom, {}, std::move(strides), {}, {}};
}

/// From the images' spectra to the blocks. For a coset t and the wave of a column c, the block gets the column c of
/// form * D(t) times the row c of form^-1.
SparseMatrix mixing_of(const UnitaryBasis& basis, std::uint64_t image, const Run& run) {
  const AdaptedIrreps& irreps = *basis.irreps;
  std::vector<Position> cosets;
  for (groups::Element t = 0; t < irreps.chain.order(irreps.top()); t += image) cosets.push_back(basis.locate(t));
  SparseMatrix mixing;
  for (const UnitaryBlock& block : basis.blocks) {
    run.check_stop();
    const SparseMatrix form = block.form != nullptr ? *block.form : SparseMatrix::identity(block.degree);
    const std::vector<Constituent> waves = irreps.restriction(irreps.top(), block.irrep, irreps.bottom.size());
    std::vector<Matrix> turned;
    turned.reserve(cosets.size());
    for (const Position t : cosets) turned.push_back(form * basis.adapted_matrix(block.irrep, t));
    for (std::size_t entry = 0; entry < std::size_t{block.degree} * block.degree; ++entry, mixing.end_row()) {
      for (std::size_t t = 0; t < cosets.size(); ++t) {
        std::map<std::uint32_t, Complex> by_wave;
        for (const auto& [value, column] : form.row(entry % block.degree)) {
          const Complex factor = turned[t][entry / block.degree][column];
          if (factor != 0.0) by_wave[waves[column].irrep] += factor * std::conj(value);
        }
        for (const auto& [wave, value] : by_wave) mixing.add(t * image + wave, value);
      }
    }
  }
  return mixing;
}

void append_columns(const Matrix& matrix, std::vector<Complex>& columns) {
  for (std::size_t column = 0; column < matrix.columns(); ++column) {
    for (std::size_t row = 0; row < matrix.rows(); ++row) columns.push_back(matrix[row][column]);
    columns.resize((columns.size() + kPadding - 1) / kPadding * kPadding);
  }
}

}  // namespace

LatticePlan::LatticePlan(const UnitaryBasis& basis, const Run& run, std::string_view instruction_set)
    : GroupTransform(degrees_of(basis.blocks), basis.fingerprint, run),
      images_(std::make_unique<fourier::Plan>(translations_of(*basis.irreps), run, instruction_set)),
      kernels_(kernels_for(instruction_set)),
      chain_(describe_chain(*basis.irreps)) {
  require_memory(300 * static_cast<double>(order()), "the plan of this transform");
  add_products(mixing_of(basis, images_->order(), run));
}

// Most of the matrices are equal, and are kept once. Their rows are orthogonal.
void LatticePlan::add_products(const SparseMatrix& mixing) {
  std::map<std::vector<std::int64_t>, std::uint32_t> known;
  for (SquareBlock& block : square_blocks(mixing)) {
    std::vector<std::int64_t> key;
    for (const Complex value : block.values.values()) {
      key.insert(key.end(), {std::llround(value.real() * 0x1p44), std::llround(value.imag() * 0x1p44)});
    }
    const auto [found, is_new] = known.try_emplace(std::move(key), matrices_.size());
    std::vector<std::uint32_t>& records = records_[block.rows.size()];
    records.push_back(found->second);
    records.insert(records.end(), block.columns.begin(), block.columns.end());
    records.insert(records.end(), block.rows.begin(), block.rows.end());
    if (!is_new) continue;
    append_columns(block.values, matrices_);
    for (std::size_t row = 0; row < block.rows.size(); ++row)
      scale(1 / squared_norm(block.values.row(row)), block.values.row(row));
    append_columns(block.values.adjoint(), inverses_);
  }
}

template <class Value>
void LatticePlan::run_batch(Direction direction, const Value* from, Value* to, std::size_t batch, int threads) const {
  const bool forward = direction == Direction::forward;
  fourier::share_items(batch, order(), threads, [&](std::size_t signal, int team) {
    auto buffer = buffers<Value>().lease(order());
    const Value* const source = from + signal * order();
    Value* const target = to + signal * order();
    if (forward) images_->run(direction, source, buffer.data(), order() / images_->order(), team);
    for (const auto& entry : records_) {
      const std::size_t length = 2 * entry.first + 1;
      fourier::share_out(entry.second.size() / length, team, [&](std::size_t begin, std::size_t end) {
        kernels_.multiply_scattered<Value>()({entry.first, end - begin, &entry.second[begin * length],
                                              (forward ? forward_ : inverse_).as<Value>(), !forward,
                                              forward ? buffer.data() : source, forward ? target : buffer.data()});
      });
    }
    if (!forward) images_->run(direction, buffer.data(), target, order() / images_->order(), team);
  });
}

void LatticePlan::run(Direction direction, const Complex* from, Complex* to, std::size_t batch, int threads) const {
  run_batch(direction, from, to, batch, threads);
}

void LatticePlan::run(Direction direction, const SingleComplex* from, SingleComplex* to, std::size_t batch,
                      int threads) const {
  run_batch(direction, from, to, batch, threads);
}

std::uint64_t LatticePlan::operation_count() const {
  std::uint64_t count = images_->operation_count() * (order() / images_->order());
  for (const auto& [size, records] : records_) count += records.size() / (2 * size + 1) * size * (2 * size - 1);
  return count;
}

std::uint64_t LatticePlan::bytes() const {
  std::uint64_t total = images_->bytes() + 2 * matrices_.size() * sizeof(Complex);
  for (const auto& entry : records_) total += entry.second.size() * sizeof(std::uint32_t);
  return total;
}

std::string LatticePlan::describe() const {
  return fmt::format("chain: {}\npasses: {} on each of {} images, and 1 over their orbits of waves\n{}", chain_,
                     images_->passes(), order() / images_->order(), describe_costs());
}

}  // namespace isotype::unitary
