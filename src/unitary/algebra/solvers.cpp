#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include "unitary/algebra/matrix.hpp"

namespace isotype::unitary {

// Read by columns, the matrix is its own transpose. So the solver's columns are our rows.
Eigensystem hermitian_eigensystem(const Matrix& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.rows());
  const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXcd> solver(
      Eigen::MatrixXcd(Eigen::Map<const Eigen::MatrixXcd>(matrix[0], size, size)));
  Eigensystem result{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, Matrix(0, matrix.rows())};
  result.rows.append({solver.eigenvectors().data(), matrix.values().size()});
  return result;
}

Matrix positive_inverse(const Matrix& matrix) {
  const auto size = static_cast<Eigen::Index>(matrix.rows());
  Matrix inverse = Matrix::identity(matrix.rows());
  Eigen::Map<Eigen::MatrixXcd> columns(inverse[0], size, size);
  Eigen::LLT<Eigen::MatrixXcd>(Eigen::Map<const Eigen::MatrixXcd>(matrix[0], size, size)).solveInPlace(columns);
  return inverse;
}

}  // namespace isotype::unitary
