#include "irreps/modular/composition_factors.hpp"

#include <algorithm>
#include <cmath>

#include "groups/subgroups/point_orbits.hpp"
#include "support/errors.hpp"

namespace isotype::representations::modular {
namespace {

/// Without its scalar, an irreducible over the field is a multiple of one over GF(p). It is one of that one's parts.
FieldModule with_scalar(const SimpleModule& factor, const SmallField& field, const Run& run) {
  std::vector<FieldModule> parts;
  chop({factor.generators().begin(), factor.generators().end() - 1}, run, [&](const SimpleModule& below) {
    parts = extend_scalars(below, field);
    return false;
  });
  return *std::find_if(parts.begin(), parts.end() - 1, [&](const FieldModule& part) {
    const SimpleModule standard(restrict_scalars(part.entries, part.degree, field), factor.field_degree(), run);
    return standard.generators() == factor.generators();
  });
}

}  // namespace

void GivenModule::set_matrices(std::span<const std::vector<std::uint64_t>> matrices) {
  const std::uint64_t p = field.definition().characteristic();
  generators = matrices.size();
  degree = std::lround(std::sqrt(matrices.front().size()));
  std::vector<std::uint64_t> entries;
  for (const std::vector<std::uint64_t>& matrix : matrices) std::ranges::copy(matrix, std::back_inserter(entries));
  const SmallField least = std::ranges::max(entries) < p ? SmallField::modulo(p) : field;
  require_room_for_module(degree * least.definition().degree(), generators, p);
  summands = {restrict_scalars(entries, degree, least)};
  for (std::size_t x = 0; x < generators; ++x) {
    if (summands[0][x].left_kernel().rows() != 0)
      fail("generator {} is singular over {}, so it belongs to no group", x + 1, field.definition().name());
  }
}

void GivenModule::set_permutations(std::span<const groups::Permutation> permutations) {
  const std::uint64_t p = field.definition().characteristic();
  generators = permutations.size();
  degree = permutations.front().size();
  for (const groups::PointOrbit& orbit : groups::point_orbits(permutations)) {
    require_room_for_module(orbit.points.size(), generators, p);
    summands.push_back(permutation_module(permutations, orbit.points, p));
  }
}

CompositionFactors composition_factors(const GivenModule& given, const Run& run) {
  std::vector<std::pair<SimpleModule, std::size_t>> counted;
  std::size_t total = 0;
  for (const Module& summand : given.summands) total += dimension(summand);
  Stage stage(run, "composition factors", total, "dimensions");
  for (const Module& summand : given.summands) {
    chop(summand, run, [&](SimpleModule factor) {
      stage.advance(factor.dimension());
      auto known =
          std::ranges::find_if(counted, [&](const auto& x) { return x.first.generators() == factor.generators(); });
      if (known == counted.end()) known = counted.emplace(known, std::move(factor), 0);
      ++known->second;
      return true;
    });
  }
  std::vector<std::pair<FieldModule, std::size_t>> over_field;
  for (const auto& [factor, multiplicity] : counted) {
    if (factor.generators().size() > given.generators) {
      over_field.emplace_back(with_scalar(factor, given.field, run), multiplicity);
    } else {
      for (FieldModule& part : extend_scalars(factor, given.field))
        over_field.emplace_back(std::move(part), multiplicity);
    }
  }
  std::ranges::sort(over_field, [](const auto& a, const auto& b) { return a.first.precedes(b.first); });
  CompositionFactors result;
  for (auto& [factor, multiplicity] : over_field) {
    result.factors.push_back(std::move(factor));
    result.multiplicities.push_back(multiplicity);
  }
  return result;
}

}  // namespace isotype::representations::modular
