#include "unitary/transform/chain_split.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "fourier/engine/sharing.hpp"

namespace isotype::unitary {
namespace {

/// The programs of the parts grow with the number of cosets.
constexpr std::uint64_t kMostCosets = 256;

std::size_t split_level(const groups::SubgroupChain& chain, std::uint64_t piece_size) {
  std::size_t level = chain.top() - 1;
  while (level > 1 && chain.order(level) > piece_size &&
         chain.order(chain.top()) / chain.order(level - 1) <= kMostCosets) {
    --level;
  }
  return level;
}

/// Where ranges of the items start that are no longer than `most`, or are one item. offset_of(count) is their end.
std::vector<std::size_t> range_starts(std::size_t count, std::uint64_t most,
                                      FunctionRef<std::uint64_t(std::size_t)> offset_of) {
  std::vector<std::size_t> starts{0};
  for (std::size_t item = 1; item <= count; ++item) {
    if (item == count || offset_of(item + 1) - offset_of(starts.back()) > most) starts.push_back(item);
  }
  return starts;
}

}  // namespace

ChainSplit::ChainSplit(std::shared_ptr<const UnitaryBasis> basis, std::uint64_t piece_size, const Run& run)
    : basis_(std::move(basis)),
      threads_(run.threads),
      level_(split_level(basis_->irreps->chain, piece_size)),
      blocks_(degrees_of(basis_->blocks)),
      lower_(*basis_->irreps, level_, run) {
  const AdaptedIrreps& irreps = *basis_->irreps;
  const std::span<const UnitaryBlock> all = basis_->blocks;
  const std::vector<std::size_t> firsts = range_starts(lower_.degrees().size(), piece_size / coset_count(),
                                                       [&](std::size_t irrep) { return lower_.block_offset(irrep); });
  for (const std::size_t first : firsts) part_starts_.push_back(lower_.block_offset(first));
  sheaf_starts_ = range_starts(all.size(), piece_size, [&](std::size_t block) { return blocks_.offset(block); });
  const std::size_t parts = firsts.size() - 1;
  const std::size_t sheaves = sheaf_starts_.size() - 1;

  std::vector<std::vector<std::uint64_t>> part_cuts(parts, {0});
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::pair<std::uint64_t, std::uint64_t>> places;
  for (std::size_t sheaf = 0; sheaf < sheaves; ++sheaf) {
    const std::size_t first = sheaf_starts_[sheaf];
    std::vector<std::vector<Strip>> by_part(parts);
    for (std::vector<std::uint64_t>& cuts : part_cuts) cuts.push_back(cuts.back());
    for (std::size_t block = first; block < sheaf_starts_[sheaf + 1]; ++block) {
      for (const auto& [lower, column] : irreps.restriction(irreps.top(), all[block].irrep, level_)) {
        const std::size_t part = std::ranges::upper_bound(firsts, lower) - firsts.begin() - 1;
        const Strip& strip = by_part[part].emplace_back(
            Strip{blocks_.offset(block) - blocks_.offset(first) + column, all[block].degree, lower_.degrees()[lower]});
        places[{all[block].irrep, column}] = {part_cuts[part].back(), strip.width};
        part_cuts[part].back() += std::uint64_t{strip.height} * strip.width;
      }
    }
    std::vector<std::uint64_t> cuts{0};
    strips_.emplace_back();
    for (std::size_t part = 0; part < parts; ++part) {
      std::ranges::copy(by_part[part], std::back_inserter(strips_.back()));
      cuts.push_back(cuts.back() + part_cuts[part][sheaf + 1] - part_cuts[part][sheaf]);
    }
    sheaves_.emplace_back(form_program(all.subspan(first, sheaf_starts_[sheaf + 1] - first), true), std::move(cuts));
  }
  const auto place_of = [&](std::uint32_t irrep, std::uint32_t column) { return places.at({irrep, column}); };
  for (std::size_t part = 0; part < parts; ++part) {
    const StepPart own{static_cast<std::uint32_t>(firsts[part]), static_cast<std::uint32_t>(firsts[part + 1]),
                       place_of};
    parts_.emplace_back(step_program(irreps, level_, irreps.top(), all, own, run), std::move(part_cuts[part]));
  }
}

void ChainSplit::run_part(std::size_t part, Direction direction, Complex* columns, Complex* strips) const {
  const TileStage& stage = parts_[part].stage;
  stage.run<Complex>({direction, columns, strips}, 1, fourier::threads_for(stage.program().order, threads_));
}

void ChainSplit::run_sheaf(std::size_t sheaf, Direction direction, Complex* strips, Complex* blocks) const {
  const bool forward = direction == Direction::forward;
  const TileStage& forms = sheaves_[sheaf].stage;
  const int threads = fourier::threads_for(forms.program().order, threads_);
  if (!forward) forms.run<Complex>({direction, blocks, blocks}, 1, threads);
  for (const auto& [place, height, width] : strips_[sheaf]) {
    for (std::uint64_t row = 0; row < height; ++row, strips += width) {
      Complex* const in_block = blocks + place + row * height;
      std::copy_n(forward ? strips : in_block, width, forward ? in_block : strips);
    }
  }
  if (forward) forms.run<Complex>({direction, blocks, blocks}, 1, threads);
}

std::uint64_t ChainSplit::bytes() const {
  std::uint64_t total = basis_->irreps->bytes() + lower_.bytes();
  // Each thread may have a short coset of its own in progress.
  total += (lower_.order() <= fourier::kLargestForOneThread ? threads_ : 1) * lower_.order() * sizeof(Complex);
  for (const auto* pieces : {&parts_, &sheaves_}) {
    for (const Piece& piece : *pieces) {
      total += piece.stage.program().bytes() + threads_ * piece.stage.program().scratch_size() * sizeof(Complex);
    }
  }
  return total;
}

std::string ChainSplit::describe() const {
  return fmt::format("chain: {}\nsplit: {} cosets of order {}, {} parts, {} ranges of blocks\n",
                     describe_chain(*basis_->irreps), coset_count(), lower_.order(), parts_.size(), sheaves_.size());
}

}  // namespace isotype::unitary
