#include "formats/results/irreps/layouts.hpp"

#include <algorithm>

#include "groups/pc/pc_presentation.hpp"
#include "support/errors.hpp"

namespace isotype::formats {

using groups::Element;

void write_series_datasets(Hdf5File& file, const groups::ChiefSeries& series) {
  const groups::PcRelations& relations = series.relations;
  const std::size_t n = relations.size();
  std::vector<Element> right_sides(n * n);
  for (std::size_t j = 0; j < n; ++j) {
    right_sides[j * n + j] = relations.power(j);
    for (std::size_t i = 0; i < j; ++i) right_sides[j * n + i] = relations.conjugate(j, i);
  }
  file.write("series/relative_orders", relations.relative_orders());
  file.write("series/relations", right_sides, {n, n});
  file.write("series/generators", series.user_generators);
}

groups::ChiefSeries read_series_datasets(const Hdf5File& file) {
  const auto orders = file.read<std::uint64_t>("series/relative_orders");
  const auto right_sides = file.read<Element>("series/relations");
  const auto generators = file.read<Element>("series/generators");
  const std::size_t n = orders.size();
  if (right_sides.size() != n * n || std::ranges::any_of(orders, [](std::uint64_t p) { return p < 2; })) {
    fail<DamagedFile>("{}: /series is no presentation", file.place());
  }
  const groups::PcRelations shape(orders);
  const auto word = [&](Element g) {
    if (g >= shape.order()) fail<DamagedFile>("{}: /series holds {}, which is no element", file.place(), g);
    return shape.word(g);
  };
  std::ranges::for_each(generators, word);
  std::vector<groups::WrittenRelation> written;
  for (std::uint32_t j = 0; j < n; ++j) {
    for (std::uint32_t i = 0; i <= j; ++i) written.push_back({j, i, word(right_sides[j * n + i])});
  }
  const groups::PcPresentation presentation(orders, written, groups::numbered_names(n));
  if (!presentation.relations().is_chief()) fail<DamagedFile>("{}: /series is no chief series", file.place());
  return {presentation.relations(), generators, std::nullopt, {}, {}};
}

}  // namespace isotype::formats
