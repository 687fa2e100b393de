#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <numbers>

namespace isotype {
namespace {

/// A square matrix, row by row.
using Square = std::vector<std::complex<double>>;

std::size_t side_of(const Square& a) { return std::lround(std::sqrt(a.size())); }

template <class Entry>
Square square_of(std::size_t side, Entry entry) {
  Square result;
  for (std::size_t k = 0; k < side * side; ++k) result.push_back(entry(k / side, k % side));
  return result;
}

Square times(const Square& a, const Square& b) {
  const std::size_t n = side_of(a);
  return square_of(n, [&](std::size_t i, std::size_t j) {
    std::complex<double> sum = 0;
    for (std::size_t k = 0; k < n; ++k) sum += a[i * n + k] * b[k * n + j];
    return sum;
  });
}

Square kronecker(const Square& a, const Square& b) {
  const std::size_t m = side_of(a);
  const std::size_t n = side_of(b);
  return square_of(m * n, [&](std::size_t i, std::size_t j) { return a[i / n * m + j / n] * b[i % n * n + j % n]; });
}

Square direct_sum(const Square& a, const Square& b) {
  const std::size_t m = side_of(a);
  const std::size_t n = side_of(b);
  return square_of(m + n, [&](std::size_t i, std::size_t j) {
    return i < m && j < m ? a[i * m + j] : i >= m && j >= m ? b[(i - m) * n + j - m] : 0;
  });
}

Square unit_square(std::size_t side) {
  return square_of(side, [](std::size_t i, std::size_t j) { return i == j ? 1.0 : 0.0; });
}

Square adjoint_of(const Square& a) {
  return square_of(side_of(a), [&](std::size_t i, std::size_t j) { return std::conj(a[j * side_of(a) + i]); });
}

double gap_between(const Square& a, const Square& b) {
  double sum = a.size() == b.size() ? 0 : HUGE_VAL;
  for (std::size_t k = 0; k < std::min(a.size(), b.size()); ++k) sum += std::norm(a[k] - b[k]);
  return std::sqrt(sum);
}

/// The rule, with each projector as its sum over the group.
Square basis_by_the_rule(const Group& group, const Irreps& all, std::size_t left, std::size_t right,
                         const std::vector<std::size_t>& parts) {
  const std::size_t n = all[left].degree() * all[right].degree();
  Square basis(n * n);
  std::size_t filled = 0;
  for (const std::size_t part : parts) {
    std::vector<Square> units(all[part].degree(), Square(n * n));
    for (std::uint64_t g = 0; g < group.order(); ++g) {
      const Square product = kronecker(all[left].complex_matrix(g), all[right].complex_matrix(g));
      const Square own = all[part].complex_matrix(g);
      for (std::size_t k = 0; k < units.size() * n * n; ++k)
        units[k / (n * n)][k % (n * n)] += std::conj(own[k / (n * n)]) * product[k % (n * n)];
    }
    Square rest = times(adjoint_of(basis), basis);
    for (std::size_t k = 0; k < n * n; ++k) rest[k] = unit_square(n)[k] - rest[k];
    for (Square& unit : units) unit = times(rest, unit);
    double greatest = 0;
    for (std::size_t k = 0; k < n; ++k) greatest = std::max(greatest, units[0][k * n + k].real());
    std::size_t pivot = 0;
    while (units[0][pivot * n + pivot].real() < 0.3678794 * greatest) ++pivot;
    const double length = std::sqrt(times(units[0], adjoint_of(units[0]))[pivot * n + pivot].real());
    for (const Square& unit : units) {
      for (std::size_t k = 0; k < n; ++k) basis[filled++] = unit[pivot * n + k] / length;
    }
  }
  return basis;
}

TEST(ClebschGordan, TheBasisIsUnitarySplitsTheProductAndFollowsTheRule) {
  for (const char* name : {"cyclic:3", "quaternion:8", "21.1", "24.3", "alternating:5"}) {
    for (const Basis basis : {Basis::unitary, Basis::real}) {
      const Group group = load_group(name);
      const Irreps all = irreps(group, {.basis = basis});
      const std::size_t left = all.size() - 1;
      for (const std::size_t right : {std::size_t{1}, left}) {
        SCOPED_TRACE(name + std::string(basis == Basis::real ? " real " : " ") + std::to_string(right));
        const auto [parts, rows] = clebsch_gordan(group, left, right, {.basis = basis});
        EXPECT_TRUE(std::ranges::is_sorted(parts));
        EXPECT_LT(gap_between(times(rows, adjoint_of(rows)), unit_square(side_of(rows))), 1e-12);
        for (const std::uint64_t g : group.generators()) {
          Square split;
          for (const std::size_t part : parts) split = direct_sum(split, all[part].complex_matrix(g));
          const Square product = kronecker(all[left].complex_matrix(g), all[right].complex_matrix(g));
          ASSERT_LT(gap_between(times(rows, product), times(split, rows)), 1e-12);
        }
        if (side_of(rows) > 16) continue;
        EXPECT_LT(gap_between(rows, basis_by_the_rule(group, all, left, right, parts)), 1e-11);
      }
    }
  }
}

TEST(ClebschGordan, ItsValuesStayAndItsGroupIsNotListed) {
  const double half = 1 / std::numbers::sqrt2;
  const ClebschGordan small = clebsch_gordan(load_group("symmetric:4"), 2, 2);
  EXPECT_EQ(small.parts, (std::vector<std::size_t>{0, 1, 2}));
  EXPECT_LT(gap_between(small.basis, {half, 0, 0, half, 0, half, -half, 0, half, 0, 0, -half, 0, -half, -half, 0}),
            1e-13);
  EXPECT_EQ(clebsch_gordan(load_group("symmetric:12"), 1, 2).parts.size(), 1);
  EXPECT_THROW(clebsch_gordan(load_group("symmetric:4"), 5, 0), InputError);
  EXPECT_THROW(clebsch_gordan(load_group("symmetric:4"), 1, 1, {.basis = Basis::exact}), InputError);
}

Square translation_by(const Group& group, std::uint64_t g, bool on_the_left) {
  return square_of(group.order(), [&](std::size_t i, std::size_t j) {
    return (on_the_left ? group.multiply(g, i) : group.multiply(i, g)) == j ? 1.0 : 0.0;
  });
}

std::complex<double> trace_of(const Square& a) {
  std::complex<double> sum = 0;
  for (std::size_t k = 0; k < a.size(); k += side_of(a) + 1) sum += a[k];
  return sum;
}

TEST(Reduction, TheBlocksOfACommutingMatrixHaveItsSpectrumInEachType) {
  const Group group = load_group("24.3");
  std::vector<Square> generators;
  for (const std::uint64_t g : group.generators()) generators.push_back(translation_by(group, g, false));
  Square matrix(24 * 24);
  for (std::uint64_t g = 0; g < 24; ++g) {
    const Square term = translation_by(group, g, true);
    for (std::size_t k = 0; k < matrix.size(); ++k) matrix[k] += std::sin(g * g + 1) * term[k];
  }
  for (const Basis basis : {Basis::unitary, Basis::real}) {
    const UnitaryDecomposition split(generators, {.basis = basis});
    const std::vector<Square> blocks = split.reduce(matrix);
    const std::vector<Square> cubes = split.reduce(times(matrix, times(matrix, matrix)));
    double trace = 0;
    for (std::size_t k = 0; k < split.size(); ++k) {
      EXPECT_EQ(side_of(blocks[k]), split.multiplicity(k) * (split.type(k) == "quaternionic" ? 2 : 1));
      EXPECT_LT(gap_between(times(blocks[k], times(blocks[k], blocks[k])), cubes[k]), 1e-10);
      trace += trace_of(cubes[k]).real() * split.degree(k) * split.multiplicity(k) / side_of(blocks[k]);
    }
    EXPECT_NEAR(trace, trace_of(times(matrix, times(matrix, matrix))).real(), 1e-9);
    EXPECT_THROW(split.reduce(generators[0]), InputError);
    EXPECT_THROW(split.reduce(Square(23 * 23)), InputError);
  }
}

TEST(Reduction, InASkewBasisTheBlocksStandInTheConjugatedMatrix) {
  const Square turn{0, 1, -1, -1};
  const UnitaryDecomposition split({kronecker(unit_square(2), turn), kronecker(unit_square(2), {0, 1, 1, 0})});
  const Square matrix = kronecker({1, {2, 1}, 3, 4}, unit_square(2));
  const Square basis(split.basis().begin(), split.basis().end());
  EXPECT_LT(gap_between(times(basis, matrix), times(kronecker(split.reduce(matrix).at(0), unit_square(2)), basis)),
            1e-12);
}

TEST(NumericMatrixGroup, IsTheGroupOfTheExactMatrices) {
  const double root = std::sqrt(0.75);
  EXPECT_EQ(numeric_matrix_group({{-0.5, root, -root, -0.5}, {1, 0, 0, -1}}).generators(),
            matrix_group({{"-1/2", "Sqrt(3)/2", "-Sqrt(3)/2", "-1/2"}, {"1", "0", "0", "-1"}}).generators());
  EXPECT_THROW(numeric_matrix_group({{NAN}}), InputError);
  EXPECT_THROW(numeric_matrix_group({}), InputError);
}

TEST(RoundedCharacters, DecomposeAsTheExactOnes) {
  const CharacterTable table(load_group("psl:2,7"));
  const Square all = table.complex_values();
  Square values;
  for (std::size_t k = 0; k < table.size(); ++k) values.push_back(all[table.size() + k] * table.complex_value(3, k));
  EXPECT_EQ(character_with_values(table, values).multiplicities(),
            tensor_product(Character(table, 1), Character(table, 3)).multiplicities());
  values[2] += 0.1;
  EXPECT_THROW(character_with_values(table, values), InputError);
  EXPECT_THROW(character_with_values(table, Square(table.size(), 1e17)), LimitError);
  EXPECT_THROW(character_with_values(table, all), InputError);
}

}  // namespace
}  // namespace isotype
