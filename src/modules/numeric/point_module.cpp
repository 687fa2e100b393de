#include "modules/numeric/point_module.hpp"

#include <map>

namespace isotype::representations {
namespace {

using unitary::Complex;
using unitary::Matrix;

/// The projector onto the vectors that the matrices fix.
Matrix fixed_projector(std::span<const Matrix> matrices, std::size_t degree) {
  if (matrices.empty()) return Matrix::identity(degree);
  Matrix defect(degree, degree);
  for (const Matrix& matrix : matrices) {
    unitary::add_multiple(-1, matrix.values(), defect.values());
    unitary::add_multiple(-1, matrix.adjoint().values(), defect.values());
    for (std::size_t row = 0; row < degree; ++row) defect[row][row] += 2;
  }
  // The inverse of the shifted defect is nearly a multiple of the projector, and McWeeny's steps finish that.
  constexpr double kShift = 1e-10;
  for (std::size_t row = 0; row < degree; ++row) defect[row][row] += kShift;
  Matrix rough = unitary::positive_inverse(defect);
  unitary::scale(kShift, rough.values());
  Matrix projector = rough.adjoint() * rough;
  for (int step = 0; step < 2; ++step) {
    const Matrix square = projector * projector;
    projector = square * projector;
    unitary::scale(-2, projector.values());
    unitary::add_multiple(3, square.values(), projector.values());
  }
  return projector;
}

Matrix fixed_vectors(Matrix projector, bool is_real, bool in_pairs) {
  for (Complex& value : projector.values()) value.imag(is_real ? 0 : value.imag());
  const Matrix rows = unitary::projector_rows(projector);
  if (!in_pairs) return rows.adjoint();
  Matrix all(0, rows.columns());
  Matrix half(0, rows.columns());
  const double least = unitary::kWideMargin / static_cast<double>(rows.rows());
  for (std::size_t row = 0; row < rows.rows(); ++row) {
    if (unitary::extend_basis(all, rows.row(row), least) < least) continue;
    half.append(all.row(all.rows() - 1));
    all.append(quaternion_partner(half.some_rows(half.rows() - 1, 1).adjoint()).adjoint().values());
  }
  return half.adjoint();
}

}  // namespace

Matrix quaternion_partner(const Matrix& rows) {
  const std::size_t half = rows.rows() / 2;
  Matrix partner(rows.rows(), rows.columns());
  for (std::size_t row = 0; row < half; ++row) {
    for (std::size_t column = 0; column < rows.columns(); ++column) {
      partner[row][column] = -std::conj(rows[half + row][column]);
      partner[half + row][column] = std::conj(rows[row][column]);
    }
  }
  return partner;
}

PointModule::PointModule(const groups::FiniteGroup& group, std::span<const groups::Permutation> images,
                         const unitary::UnitaryBasis& basis, const Run& run)
    : basis_(basis), run_(run), orbits_(groups::point_orbits(images)) {
  const std::vector<groups::Element> generators = group.generators();
  for (const groups::Element x : generators) generators_.push_back(basis.locate(x));
  std::map<std::vector<std::uint32_t>, std::size_t> known;
  std::vector<std::uint32_t> places(images.front().size());
  for (const groups::PointOrbit& orbit : orbits_) {
    for (std::uint32_t place = 0; place < orbit.points.size(); ++place) places[orbit.points[place]] = place;
    std::vector<std::uint32_t> action;
    for (const groups::Permutation& image : images) {
      for (const std::uint32_t point : orbit.points) action.push_back(places[image[point]]);
    }
    const auto [found, is_new] = known.try_emplace(std::move(action), stabilizers_.size());
    kinds_.push_back(found->second);
    if (!is_new) continue;
    const groups::ClosurePtr stabilizer =
        groups::point_stabilizer(group, generators, group.order(), images, orbit, run);
    std::vector<groups::Position>& own = stabilizers_.emplace_back();
    for (const groups::Element x : stabilizer->generators()) own.push_back(basis.locate(x));
  }
}

std::vector<PointModule::Copies> PointModule::copies(const unitary::UnitaryBlock& block, bool in_pairs) const {
  std::vector<std::optional<Matrix>> by_kind(stabilizers_.size());
  std::vector<Copies> found;
  for (std::size_t k = 0; k < orbits_.size(); ++k) {
    if (orbits_[k].points.size() < block.degree) continue;
    std::optional<Matrix>& vectors = by_kind[kinds_[k]];
    if (!vectors) {
      run_.check_stop();
      std::vector<Matrix> matrices;
      for (const groups::Position x : stabilizers_[kinds_[k]]) matrices.push_back(basis_.matrix(block, x));
      vectors = fixed_vectors(fixed_projector(matrices, block.degree), basis_.is_real(block),
                              in_pairs && block.indicator < 0);
    }
    if (vectors->columns() > 0) found.push_back({&orbits_[k], *vectors});
  }
  return found;
}

// The column of the point x^g is D(g)^-1 times that of x.
void PointModule::embed(const unitary::UnitaryBlock& block, std::span<const Copies> copies,
                        FunctionRef<void(const groups::PointOrbit&, Matrix)> take) const {
  const std::size_t degree = block.degree;
  std::vector<unitary::SparseMatrix> inverses;
  for (const groups::Position x : generators_) inverses.emplace_back(basis_.matrix(block, x).adjoint());
  for (const auto& [orbit, vectors] : copies) {
    const std::size_t count = vectors.columns();
    Matrix columns(orbit->points.size(), degree * count);
    unitary::add_multiple(std::sqrt(1.0 * degree / columns.rows()), vectors.values(), columns.row(0));
    for (std::size_t place = 1; place < columns.rows(); ++place) {
      if (place % 64 == 0) run_.check_stop();
      const auto [parent, x] = orbit->steps[place];
      inverses[x].multiply(0, degree, columns[parent], columns[place], count);
    }
    for (std::size_t copy = 0; copy < count; ++copy) {
      Matrix rows(degree, columns.rows());
      for (std::size_t place = 0; place < columns.rows(); ++place) {
        for (std::size_t row = 0; row < degree; ++row) rows[row][place] = columns[place][row * count + copy];
      }
      take(*orbit, std::move(rows));
    }
  }
}

}  // namespace isotype::representations
