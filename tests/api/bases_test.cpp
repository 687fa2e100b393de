#include <gtest/gtest.h>
#include <isotype/isotype.hpp>

#include <numeric>

#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype {
namespace {

using ComplexValues = std::vector<std::complex<double>>;

double farthest_entries(const ComplexValues& a, const ComplexValues& b) {
  double largest = a.size() == b.size() ? 0 : HUGE_VAL;
  for (std::size_t k = 0; k < std::min(a.size(), b.size()); ++k) largest = std::max(largest, std::abs(a[k] - b[k]));
  return largest;
}

TEST(Bases, APlansBlocksAreTheIrreduciblesOfItsBasisAndShareTheEnergy) {
  const Group group = load_group("sl:2,5");
  const FourierPlan plan(group, {.threads = 1, .basis = Basis::unitary});
  const Irreps all = irreps(group, {.basis = Basis::unitary});
  ComplexValues values(group.order());
  values[77] = 3;
  plan.forward(values, values);
  const std::vector<double> energies = plan.power(values);
  for (std::size_t k = 0; k < all.size(); ++k) {
    ComplexValues expected = all[k].complex_matrix(77);
    for (auto& entry : expected) entry *= 3;
    EXPECT_LT(farthest_entries({&values[plan.block_offset(k)], values.data() + plan.block_offset(k + 1)}, expected),
              1e-13);
    EXPECT_NEAR(energies[k], 9.0 * plan.degree(k) * plan.degree(k) / 120, 1e-13);
  }
  EXPECT_THROW(all[1].exact_matrix(1), InputError);
  EXPECT_THROW(FourierPlan(load_group("symmetric:5")).power(values), InputError);
}

TEST(Bases, ARealPlanTakesOnlyRealCallsButConvolves) {
  const Group group = load_group("24.3");
  const FourierPlan plan(group, {.basis = Basis::real});
  std::vector<double> values(48, 0.5);
  plan.forward_real(values, values);
  const std::vector<double> energies = plan.power_real(values);
  EXPECT_NEAR(std::reduce(energies.begin(), energies.end()), 12, 1e-13);
  EXPECT_NEAR(values[24], 12, 1e-13);
  EXPECT_EQ(irreps(group, {.basis = Basis::real})[1].type(), "complex");
  ComplexValues ones(24, 1);
  EXPECT_THROW(plan.forward(ones, ones), InputError);
  EXPECT_THROW(FourierPlan(group).forward_real(values, values), InputError);
  plan.convolve(ones, ones, ones);
  EXPECT_LT(farthest_entries(ones, ComplexValues(24, 24)), 1e-12);
}

TEST(Bases, ChosenIrreduciblesKeepTheirPlacesAndMatrices) {
  for (const char* name : {"sylow:2,8", "alternating:5"}) {
    const Group group = load_group(name);
    const Irreps all = irreps(group);
    const Irreps some = chosen_irreps(group, {.indices = {all.size() - 1, 1}});
    EXPECT_EQ(some[1].index(), all.size() - 1);
    EXPECT_EQ(some[1].exact_matrix(29), all[all.size() - 1].exact_matrix(29));
    EXPECT_THROW(chosen_irreps(group, {.indices = {all.size()}}), InputError);
  }
  const Irrep standard = chosen_irreps(load_group("symmetric:15"), {.indices = {2}}, {.basis = Basis::unitary})[0];
  EXPECT_EQ(standard.degree(), 14);
  EXPECT_EQ(standard.partition().front() * standard.partition().size(), 28);
  EXPECT_THROW(irreps(load_group("symmetric:20"), {.basis = Basis::unitary}), LimitError);
}

// Stored spectra rest on these matrices.
TEST(Bases, StoredMatricesAndSpectraAreStillTodays) {
  for (const auto& [file, name, basis] :
       {std::tuple("unitary-m11", "mathieu:11", Basis::unitary), {"real-48-28", "48.28", Basis::real}}) {
    const Group group = load_group(name);
    const Irreps stored = read_irreps(group, testing::source_path("tests/fixtures/") + file + "-v1.h5");
    const Irreps fresh = irreps(group, {.basis = basis});
    for (std::size_t k = 0; k < stored.size(); ++k) {
      EXPECT_LT(farthest_entries(stored[k].complex_matrix(37), fresh[stored[k].index()].complex_matrix(37)), 1e-10)
          << name << k;
    }
  }
}

TEST(Bases, VerifyFindsAPlantedFaultInFloatingPoint) {
  const testing::Scratch scratch;
  const auto verify_after = [&](const std::string& change) {
    write_irreps(irreps(load_group("alternating:5"), {.basis = Basis::unitary}), {scratch.path("a5.h5")});
    return scratch.run(R"($PYTHON -c "
import h5py, zlib
with h5py.File('a5.h5', 'r+') as file:
    matrices = file['matrices']
    )" + change + R"(
    matrices.attrs.modify('crc32', zlib.crc32(matrices[()]))
" && isotype verify a5.h5 2>&1)");
  };
  EXPECT_EQ(verify_after("pass").status, 0);
  EXPECT_TRUE(testing::holds(verify_after("matrices[0, 5] += 1e-6").out, "irreducible 1 is not unitary"));
  EXPECT_TRUE(testing::holds(verify_after("matrices[1, 1:10] *= -1").out, "breaks a relation"));
}

TEST(Bases, ADecompositionInMemoryChecksItsMatrices) {
  const UnitaryDecomposition split({{0, 1, 0, 0, 0, 1, 1, 0, 0}}, {.basis = Basis::real});
  ASSERT_EQ(split.size(), 2);
  EXPECT_EQ(split.degree(1), 2);
  EXPECT_NEAR(split.matrix(1, 0)[0].real(), -0.5, 1e-15);
  EXPECT_NEAR(std::norm(split.basis()[0]), 1.0 / 3, 1e-15);
  EXPECT_THROW(split.matrix(2, 0), std::out_of_range);
  EXPECT_THROW(UnitaryDecomposition({{1, 0, 0}}), InputError);
  EXPECT_THROW(UnitaryDecomposition(std::vector<ComplexValues>{{NAN}}), InputError);
}

}  // namespace
}  // namespace isotype
