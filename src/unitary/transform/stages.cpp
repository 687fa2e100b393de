#include "unitary/transform/stages.hpp"

#include <algorithm>

#include "fourier/engine/sharing.hpp"
#include "unitary/transform/induction.hpp"

namespace isotype::unitary {
namespace {

constexpr std::uint64_t kLeastEngineOrder = 128;
/// The slots that the first cache holds, and the second.
constexpr std::uint64_t kNearSlots = 256;
constexpr std::uint64_t kMostSlots = 2600;

/// In cycles for each value, roughly.
double sweep_cost(const AdaptedIrreps& irreps, std::size_t from, std::size_t to, std::size_t top) {
  const groups::SubgroupChain& chain = irreps.chain;
  const std::uint64_t cosets = chain.order(to) / chain.order(from);
  const std::uint64_t copies = std::min<std::uint64_t>(chain.order(top) / chain.order(to), TileProgram::kLanes);
  const double mixing = 2 * std::log2(static_cast<double>(cosets));
  double cost = chain.order(top) > (1 << 19) ? 10 : 2;
  for (const AdaptedIrrep& irrep : irreps[from]) {
    const std::uint64_t slots = cosets * irrep.degree;
    if (slots > kMostSlots && to > from + 1) return HUGE_VAL;
    const std::uint64_t lanes = copies * irrep.degree;
    const std::uint64_t rest = lanes % TileProgram::kLanes;
    const double spent = static_cast<double>(lanes - rest) + (rest == 0 ? 0 : rest <= 2 ? 4 : rest <= 4 ? 5 : 8);
    const double share = 1.0 * irrep.degree * irrep.degree / static_cast<double>(chain.order(from));
    const double per_slot = 2 + mixing * (slots <= kNearSlots ? 1 : 1.15) + 8.0 / static_cast<double>(slots);
    cost += share * per_slot * spent / static_cast<double>(lanes);
  }
  return cost;
}

bool is_identity(const SparseMatrix& matrix) {
  for (std::size_t k = 0; k < matrix.rows(); ++k) {
    const std::span<const SparseMatrix::Entry> row = matrix.row(k);
    if (row.size() != 1 || row[0].column != k || std::abs(row[0].value - 1.0) > 1e-15) return false;
  }
  return true;
}

}  // namespace

std::vector<std::size_t> choose_cuts(const AdaptedIrreps& irreps, std::size_t top) {
  const std::size_t bottom = std::min(irreps.bottom.size(), top);
  const std::size_t lowest = irreps.chain.order(bottom) >= kLeastEngineOrder ? bottom : 0;
  std::vector<double> costs(top + 1, HUGE_VAL);
  std::vector<std::size_t> before(top + 1);
  costs[lowest] = 0;
  for (std::size_t to = lowest + 1; to <= top; ++to) {
    for (std::size_t from = lowest; from < to; ++from) {
      const double cost = costs[from] + sweep_cost(irreps, from, to, top);
      if (cost < costs[to]) std::tie(costs[to], before[to]) = std::pair(cost, from);
    }
  }
  std::vector<std::size_t> cuts{top};
  while (cuts.front() != lowest) cuts.insert(cuts.begin(), before[cuts.front()]);
  return cuts;
}

std::vector<std::uint64_t> level_offsets(const AdaptedIrreps& irreps, std::size_t level) {
  std::vector<std::uint64_t> offsets{0};
  for (const AdaptedIrrep& irrep : irreps[level]) offsets.push_back(offsets.back() + 1UL * irrep.degree * irrep.degree);
  return offsets;
}

TileProgram step_program(const AdaptedIrreps& irreps, std::size_t from, std::size_t to,
                         std::span<const UnitaryBlock> blocks, const StepPart& part, const Run& run) {
  const std::vector<std::uint64_t> sources = level_offsets(irreps, from);
  const std::uint64_t pitch = sources[part.last] - sources[part.first];
  const std::uint64_t cosets = irreps.chain.order(to) / irreps.chain.order(from);
  ProgramWriter writer(cosets * pitch);
  Inducer inducer(irreps, writer);
  std::vector<const SparseMatrix*> forms(irreps[to].size());
  for (const UnitaryBlock& block : blocks) forms[block.irrep] = block.form.get();
  std::vector<ProgramWriter::Blocks> stored(forms.size());
  for (std::uint32_t irrep = part.first; irrep < part.last; ++irrep) {
    run.check_stop();
    const std::uint32_t width = irreps[from][irrep].degree;
    const std::uint64_t first = sources[irrep] - sources[part.first];
    std::vector<std::uint32_t> places;
    for (std::uint64_t row = 0; row < cosets * width; ++row) {
      places.push_back(static_cast<std::uint32_t>(row / width * pitch + first + row % width * width));
    }
    for (auto& [upper, column, rows] : inducer.induce(from, to, irrep, writer.begin_unit(places, width))) {
      if (forms[upper] != nullptr && stored[upper].empty()) stored[upper] = writer.store(*forms[upper]);
      if (forms[upper] != nullptr) rows = writer.multiply(stored[upper], rows);
      const double scale = std::sqrt(static_cast<double>(places.size()) / static_cast<double>(rows.size()));
      const auto [target, stride] = part.place_of(upper, column);
      for (std::size_t row = 0; row < rows.size(); ++row) writer.send(rows[row], target + row * stride, scale);
    }
  }
  return std::move(writer).take();
}

TileProgram step_program(const AdaptedIrreps& irreps, std::size_t from, std::size_t to,
                         std::span<const UnitaryBlock> blocks, const Run& run) {
  std::vector<std::uint64_t> targets = level_offsets(irreps, to);
  for (std::uint64_t offset = 0; const UnitaryBlock& block : blocks) {
    targets[block.irrep] = std::exchange(offset, offset + 1UL * block.degree * block.degree);
  }
  const auto place_of = [&](std::uint32_t irrep, std::uint32_t column) {
    return std::pair<std::uint64_t, std::uint64_t>(targets[irrep] + column, irreps[to][irrep].degree);
  };
  return step_program(irreps, from, to, blocks, {0, static_cast<std::uint32_t>(irreps[from].size()), place_of}, run);
}

TileProgram form_program(std::span<const UnitaryBlock> blocks, bool on_the_right) {
  std::uint64_t offset = 0;
  for (const UnitaryBlock& block : blocks) offset += 1UL * block.degree * block.degree;
  ProgramWriter writer(std::exchange(offset, 0));
  for (const UnitaryBlock& block : blocks) {
    const std::uint64_t first = std::exchange(offset, offset + 1UL * block.degree * block.degree);
    if (block.form == nullptr || is_identity(*block.form)) continue;
    std::vector<std::uint32_t> places;
    for (std::uint64_t k = 0; k < block.degree; ++k) {
      places.push_back(static_cast<std::uint32_t>(first + k * (on_the_right ? 1 : block.degree)));
    }
    const ProgramWriter::Blocks form = writer.store(on_the_right ? block.form->conjugate() : *block.form);
    const Slots mixed = writer.multiply(form, writer.begin_unit(places, block.degree, on_the_right ? block.degree : 1));
    for (std::size_t k = 0; k < mixed.size(); ++k) writer.send(mixed[k], places[k], 1);
  }
  return std::move(writer).take();
}

template <class Value>
void TileStage::run(const TileArrays<Value>& arrays, std::size_t copies, int threads) const {
  constexpr std::size_t kCopies = kTileLanes<Value>;
  const std::span<const TileProgram::Chunk> chunks = program_.chunks;
  if (chunks.empty()) return;
  using Entry = ComplexOf<Value>;
  const Entry* const matrices = (arrays.direction == Direction::forward ? matrices_ : adjoints_).template as<Entry>();
  fourier::share_out((copies + kCopies - 1) / kCopies * chunks.size(), threads, [&](std::size_t at, std::size_t end) {
    auto scratch = scratch_.of<Entry>().lease(program_.scratch_size());
    while (at < end) {
      const std::size_t first = at / chunks.size() * kCopies;
      const auto some = chunks.subspan(at % chunks.size(), std::min(end - at, chunks.size() - at % chunks.size()));
      kernels_.run_chunks<Value>()(program_, matrices, some, arrays, first, std::min(kCopies, copies - first),
                                   reinterpret_cast<Value*>(scratch.data()));
      at += some.size();
    }
  });
}

template void TileStage::run(const TileArrays<Complex>&, std::size_t, int) const;
template void TileStage::run(const TileArrays<SingleComplex>&, std::size_t, int) const;
template void TileStage::run(const TileArrays<double>&, std::size_t, int) const;
template void TileStage::run(const TileArrays<float>&, std::size_t, int) const;

}  // namespace isotype::unitary
