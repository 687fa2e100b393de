#include "transform/pieces.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::transform {
namespace {

/// Below this many values, a page's worth, one call per run costs more than a further pass over the file.
constexpr std::uint64_t kShortestDirectRun = 256;

}  // namespace

std::uint64_t FilePieces::largest() const {
  std::uint64_t most = 0;
  for (std::size_t piece = 0; piece < count(); ++piece) most = std::max(most, size(piece));
  return most;
}

void FilePieces::locate(std::size_t piece, std::span<std::uint64_t> places) const {
  visit_runs(piece, [&](std::uint64_t first, std::uint64_t count) {
    const std::span<std::uint64_t> run = places.first(count);
    std::iota(run.begin(), run.end(), first);
    places = places.subspan(count);
  });
}

bool FilePieces::is_direct(bool seeks_cheaply) const {
  return is_sequential() || (seeks_cheaply && mean_run() >= kShortestDirectRun);
}

CosetPieces::CosetPieces(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads)
    : plan_(plan), threads_(threads) {
  const std::uint64_t cosets = std::max<std::uint64_t>(1, piece_size / plan.coset_size());
  for (std::uint64_t done = 0; done < plan.coset_count(); done += cosets) {
    end_piece(std::min(done + cosets, plan.coset_count()));
  }
  if (!plan.has_strides()) return;
  // Elements rise along a coset, so those that equal their places come first: bisect.
  for (std::uint64_t longest = plan.coset_size(); run_ < longest;) {
    const std::uint64_t middle = (run_ + longest + 1) / 2;
    if (plan.element(0, middle - 1) == middle - 1) {
      run_ = middle;
    } else {
      longest = middle - 1;
    }
  }
}

std::uint64_t CosetPieces::size(std::size_t piece) const {
  return (first(piece + 1) - first(piece)) * plan_.coset_size();
}

void CosetPieces::visit_runs(std::size_t piece, const RunVisitor& visit) const {
  if (is_sequential()) {
    visit(first(piece) * plan_.coset_size(), size(piece));
    return;
  }
  for (std::uint64_t coset = first(piece); coset < first(piece + 1); ++coset) {
    for (std::uint64_t place = 0; place < plan_.coset_size(); place += run_) visit(plan_.element(coset, place), run_);
  }
}

void CosetPieces::locate(std::size_t piece, std::span<std::uint64_t> places) const {
  const std::uint64_t start = first(piece) * plan_.coset_size();
  const std::uint64_t coset_size = plan_.coset_size();
  const std::uint64_t runs = size(piece) / run_;
#pragma omp parallel for num_threads(threads_) schedule(static)
  for (std::uint64_t run = 0; run < runs; ++run) {
    const std::uint64_t at = start + run * run_;
    const std::span<std::uint64_t> elements = places.subspan(run * run_, run_);
    std::iota(elements.begin(), elements.end(), plan_.element(at / coset_size, at % coset_size));
  }
}

BlockPieces::BlockPieces(const fourier::SplitPlan& plan, std::uint64_t piece_size) : plan_(plan) {
  const std::uint64_t widest = piece_size / plan.coset_count();
  for (std::size_t part = 1; part <= plan.part_count(); ++part) {
    if (part == plan.part_count() || plan.part_offset(part + 1) - first_column(count()) > widest) end_piece(part);
  }
  for (std::size_t piece = 0; piece < count(); ++piece) {
    visit_runs(piece, [&](std::uint64_t /*first*/, std::uint64_t /*count*/) { ++runs_; });
  }
}

std::uint64_t BlockPieces::size(std::size_t piece) const {
  return (first_column(piece + 1) - first_column(piece)) * plan_.coset_count();
}

void BlockPieces::visit_runs(std::size_t piece, const RunVisitor& visit) const {
  std::uint64_t start = 0;
  std::uint64_t end = 0;
  for (std::size_t part = first(piece); part < first(piece + 1); ++part) {
    for (const std::uint32_t irrep : plan_.part_irreps(part)) {
      if (plan_.block_offset(irrep) != end) {
        if (end > start) visit(start, end - start);
        start = plan_.block_offset(irrep);
      }
      end = plan_.block_offset(irrep + 1);
    }
  }
  if (end > start) visit(start, end - start);
}

}  // namespace isotype::transform
