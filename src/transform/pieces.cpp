#include "transform/pieces.hpp"

#include <algorithm>
#include <numeric>

namespace isotype::transform {
namespace {

/// Every coset is made of runs of this length. Elements rise along a coset, so those that equal their places come
/// first: bisect.
std::uint64_t run_in_cosets(const fourier::SplitPlan& plan) {
  std::uint64_t run = 1;
  for (std::uint64_t longest = plan.has_strides() ? plan.coset_size() : 1; run < longest;) {
    const std::uint64_t middle = (run + longest + 1) / 2;
    if (plan.element(0, middle - 1) == middle - 1) {
      run = middle;
    } else {
      longest = middle - 1;
    }
  }
  return run;
}

void visit_blocks(const fourier::SplitPlan& plan, std::size_t first, std::size_t last, FilePieces::RunVisitor visit) {
  std::uint64_t start = 0;
  std::uint64_t end = 0;
  for (std::size_t part = first; part < last; ++part) {
    for (const std::uint32_t irrep : plan.part_irreps(part)) {
      if (plan.block_offset(irrep) != end) {
        if (end > start) visit(start, end - start);
        start = plan.block_offset(irrep);
      }
      end = plan.block_offset(irrep + 1);
    }
  }
  if (end > start) visit(start, end - start);
}

}  // namespace

std::uint64_t FilePieces::largest() const {
  std::uint64_t most = 0;
  for (std::size_t piece = 0; piece < count(); ++piece) most = std::max(most, size(piece));
  return most;
}

FilePieces FilePieces::of_rows(std::uint64_t rows, std::uint64_t length, std::uint64_t piece_size) {
  FilePieces pieces;
  while (pieces.bounds.back() < rows) {
    pieces.bounds.push_back(std::min(pieces.bounds.back() + std::max<std::uint64_t>(1, piece_size / length), rows));
    pieces.starts.push_back(pieces.bounds.back() * length);
  }
  return pieces;
}

FilePieces FilePieces::of_cosets(const fourier::SplitPlan& plan, std::uint64_t piece_size, int threads) {
  const std::uint64_t size = plan.coset_size();
  FilePieces pieces = of_rows(plan.coset_count(), size, piece_size);
  const std::uint64_t run = pieces.mean_run = run_in_cosets(plan);
  pieces.is_sequential = plan.cosets_are_contiguous();
  pieces.visit_runs = [&plan, size, run](std::size_t first, std::size_t last, RunVisitor visit) {
    if (plan.cosets_are_contiguous()) return visit(first * size, (last - first) * size);
    for (std::uint64_t at = first * size; at < last * size; at += run) visit(plan.element(at / size, at % size), run);
  };
  pieces.locate = [&plan, size, run, threads](std::size_t first, std::size_t /*last*/,
                                              std::span<std::uint64_t> places) {
#pragma omp parallel for num_threads(threads) schedule(static)
    for (std::uint64_t at = 0; at < places.size(); at += run) {
      std::iota(places.data() + at, places.data() + at + run, plan.element(first + at / size, at % size));
    }
  };
  return pieces;
}

FilePieces FilePieces::of_blocks(const fourier::SplitPlan& plan, std::uint64_t piece_size) {
  const auto start_of = [&](std::size_t part) { return plan.part_offset(part) * plan.coset_count(); };
  FilePieces pieces;
  std::uint64_t runs = 0;
  for (std::size_t part = 1; part <= plan.part_count(); ++part) {
    if (part < plan.part_count() && start_of(part + 1) - pieces.starts.back() <= piece_size) continue;
    visit_blocks(plan, pieces.bounds.back(), part, [&](std::uint64_t /*first*/, std::uint64_t /*count*/) { ++runs; });
    pieces.bounds.push_back(part);
    pieces.starts.push_back(start_of(part));
  }
  pieces.mean_run = plan.order() / std::max<std::uint64_t>(runs, 1);
  pieces.is_sequential = runs == 1;
  pieces.visit_runs = [&plan](std::size_t first, std::size_t last, RunVisitor visit) {
    visit_blocks(plan, first, last, visit);
  };
  pieces.locate = [&plan](std::size_t first, std::size_t last, std::span<std::uint64_t> places) {
    visit_blocks(plan, first, last, [&](std::uint64_t start, std::uint64_t count) {
      std::iota(places.data(), places.data() + count, start);
      places = places.subspan(count);
    });
  };
  return pieces;
}

}  // namespace isotype::transform
