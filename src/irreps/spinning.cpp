#include "irreps/spinning.hpp"

namespace isotype::representations {

using arithmetic::ModularVector;

ModularVector unit_vector(std::size_t length, std::size_t place) {
  ModularVector vector(length);
  vector[place] = 1;
  return vector;
}

ModularVector act_on_sum(std::span<const ModularModule* const> summands, std::span<const std::uint64_t> vector,
                         std::size_t generator) {
  ModularVector image;
  image.reserve(vector.size());
  for (const ModularModule* summand : summands) {
    const arithmetic::ModularMatrix& block = (*summand)[generator];
    const ModularVector part = vector.subspan(image.size(), block.rows()) * block;
    image.insert(image.end(), part.begin(), part.end());
  }
  return image;
}

Spin spin(std::span<const std::uint64_t> seed, RowAction act, std::size_t generators,
          arithmetic::ModularSubspace& subspace, std::size_t enough, const Run& run) {
  Spin found{{0, seed.size(), subspace.prime()}, {}};
  if (subspace.insert(seed)) found.basis.append_rows(seed);
  for (std::uint32_t parent = 0; parent < found.basis.rows(); ++parent) {
    run.check_stop();
    for (std::uint32_t generator = 0; generator < generators && subspace.dimension() < enough; ++generator) {
      const ModularVector image = act(found.basis.row(parent), generator);
      if (!subspace.insert(image)) continue;
      found.basis.append_rows(image);
      found.steps.push_back({parent, generator});
    }
  }
  return found;
}

}  // namespace isotype::representations
