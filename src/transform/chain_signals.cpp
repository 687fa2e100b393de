// Transforms in pieces on a group that is not supersolvable: the three passes of a ChainSplit, joined by exchanges.
#include <algorithm>

#include "facts/bases.hpp"
#include "fourier/engine/block_products.hpp"
#include "fourier/kernels/complex_field.hpp"
#include "transform/piece_io.hpp"
#include "transform/task.hpp"
#include "unitary/transform/chain_split.hpp"

namespace isotype::transform {
namespace {

using fourier::Complex;
using fourier::Direction;

class ChainPieces {
 public:
  /// No buffer is taken yet.
  ChainPieces(TransformTask& task, std::uint64_t piece_size, const Run& run)
      : split(facts::chain_basis(task.job.facts, task.job.kind == FileTransform::Kind::convolve, run), piece_size, run),
        cosets(FilePieces::of_rows(split.coset_count(), split.coset_plan().order(), piece_size)),
        task_(task),
        parts_(split.part_starts().size() - 1) {
    cosets.locate = [this, threads = run.threads](std::size_t first, std::size_t /*last*/,
                                                  std::span<std::uint64_t> places) {
      parallel_runs(places.size(), 1 << 14, threads, [&](std::size_t begin, std::size_t end) {
        split.basis().irreps->chain.list(first * split.coset_plan().order() + begin,
                                         places.subspan(begin, end - begin));
      });
    };
    sheaves_.bounds = split.sheaf_starts();
    for (const std::size_t end : std::span(sheaves_.bounds).subspan(1))
      sheaves_.starts.push_back(split.blocks().offset(end));
    sheaves_.is_sequential = true;
    sheaves_.visit_runs = [this](std::size_t first, std::size_t last, FilePieces::RunVisitor visit) {
      visit(split.blocks().offset(first), split.blocks().offset(last) - split.blocks().offset(first));
    };
    capacity = std::max(cosets.largest(), sheaves_.largest());
    for (std::size_t part = 0; part < parts_; ++part) capacity = std::max(capacity, split.cuts_of_part(part).back());
  }

  const unitary::ChainSplit split;
  FilePieces cosets;
  std::uint64_t capacity = 0;

  /// A rank's memory, besides what waits in exchanges.
  std::uint64_t bytes() const {
    const std::uint64_t pieces =
        std::max({cosets.count(), parts_, sheaves_.count(), PieceMover::slab_count(task_.shape.length, capacity)});
    return split.bytes() +
           capacity * ((1 + task_.inputs.size()) * sizeof(Complex) + PieceMover::kReorderingBytesPerValue) +
           TileExchange::bytes(4, pieces, task_.crew.ranks().size());
  }

  /// Exchanges wait in `scratch_folder`, or in memory if it is empty.
  void prepare(const std::string& scratch_folder) {
    scratch_folder_ = scratch_folder;
    front_.reset(capacity);
    back_.reset(capacity);
    if (task_.inputs.size() > 1) factor_.reset(capacity);
    mover_.emplace(task_.crew, task_.shape.length, front_.span(), scratch_folder);
  }

  /// For the signal that starts at this place of the files.
  void run(std::uint64_t start) {
    using Kind = FileTransform::Kind;
    const Kind kind = task_.job.kind;
    std::vector<TileExchange> strips;
    PieceMover::Loader load;
    std::optional<TileExchange> inverted;
    inverted.emplace(task_.crew, sheaves_.count(), parts_, scratch_folder_, task_.checkpoints(), kSavedProduct);
    if (kind == Kind::inverse) {
      load = mover_.value().loader(task_.inputs.front(), start, sheaves_);
    } else if (!inverted->is_full()) {
      for (formats::SignalReader& input : task_.inputs)
        strips.push_back(forward_parts(input, start, kSavedFactors.at(strips.size())));
      load = [&](std::size_t sheaf, Values blocks) {
        gather_sheaf(strips.front(), sheaf, kind == Kind::convolve ? factor_.data() : blocks.data());
        if (kind == Kind::project) keep_block(sheaf, blocks);
        if (kind != Kind::convolve) return;
        gather_sheaf(strips.back(), sheaf, blocks.data());
        multiply(sheaf, blocks);
      };
    }
    if (kind == Kind::forward) {
      return mover_.value().write(task_.writer(), start, sheaves_, [&](std::size_t sheaf) {
        load(sheaf, back(sheaves_.size(sheaf)));
        return back(sheaves_.size(sheaf));
      });
    }
    inverted->fill([&](std::size_t sheaf) {
      load(sheaf, back(sheaves_.size(sheaf)));
      split.run_sheaf(sheaf, Direction::inverse, front_.data(), back_.data());
      return tiles_of(front(sheaves_.size(sheaf)), parts_,
                      [&](std::size_t part) { return split.cuts_of_sheaf(sheaf)[part]; });
    });
    strips.clear();
    task_.checkpoints()->drop_factors();
    TileExchange columns = inverse_parts(*inverted);
    inverted.reset();
    mover_.value().write(task_.writer(), start, cosets, [&](std::size_t piece) {
      const Values rows = front(cosets.size(piece));
      columns.receive(piece, std::as_writable_bytes(back(rows.size())));
      copy_column_tiles(rows, back(rows.size()), split.part_starts(), false);
      split.coset_plan().inverse(rows, rows);
      return rows;
    });
  }

 private:
  using Values = PieceMover::Values;

  Values front(std::uint64_t size) { return {front_.data(), size}; }
  Values back(std::uint64_t size) { return {back_.data(), size}; }

  TileExchange forward_parts(formats::SignalReader& reader, std::uint64_t start, std::string_view name) {
    TileExchange strips(task_.crew, parts_, sheaves_.count(), scratch_folder_, task_.checkpoints(), name);
    if (strips.is_full()) return strips;
    PieceMover::Loader load = mover_.value().loader(reader, start, cosets);
    TileExchange columns(task_.crew, cosets.count(), parts_, scratch_folder_, [&](std::size_t piece) {
      const Values rows = front(cosets.size(piece));
      load(piece, rows);
      split.coset_plan().forward(rows, rows);
      copy_column_tiles(rows, back(rows.size()), split.part_starts(), true);
      const std::uint64_t height = rows.size() / split.coset_plan().order();
      return tiles_of(back(rows.size()), parts_, [&](std::size_t part) { return height * split.part_starts()[part]; });
    });
    load = nullptr;
    strips.fill([&](std::size_t part) {
      const std::vector<std::uint64_t>& cuts = split.cuts_of_part(part);
      columns.receive(part, std::as_writable_bytes(front(cuts.back())));
      split.run_part(part, Direction::forward, front_.data(), back_.data());
      return tiles_of(back(cuts.back()), sheaves_.count(), [&](std::size_t sheaf) { return cuts[sheaf]; });
    });
    return strips;
  }

  TileExchange inverse_parts(TileExchange& strips) {
    const auto transform = [&](std::size_t part) {
      const std::uint64_t size = split.cuts_of_part(part).back();
      strips.receive(part, std::as_writable_bytes(back(size)));
      split.run_part(part, Direction::inverse, front_.data(), back_.data());
      return tiles_of(front(size), cosets.count(),
                      [&](std::size_t piece) { return cosets.bounds[piece] * (size / split.coset_count()); });
    };
    return {task_.crew, parts_, cosets.count(), scratch_folder_, transform};
  }

  void gather_sheaf(TileExchange& strips, std::size_t sheaf, Complex* blocks) {
    strips.receive(sheaf, std::as_writable_bytes(front(sheaves_.size(sheaf))));
    split.run_sheaf(sheaf, Direction::forward, front_.data(), blocks);
  }

  void keep_block(std::size_t sheaf, Values blocks) const {
    const auto within = [&](std::size_t block) {
      return std::clamp(split.blocks().offset(block), sheaves_.starts[sheaf], sheaves_.starts[sheaf + 1]) -
             sheaves_.starts[sheaf];
    };
    std::ranges::fill(blocks.first(within(task_.job.irreducible)), Complex());
    std::ranges::fill(blocks.subspan(within(task_.job.irreducible + 1)), Complex());
  }

  void multiply(std::size_t sheaf, Values blocks) {
    fourier::BlockLayout layout;
    for (std::size_t block = sheaves_.bounds[sheaf]; block < sheaves_.bounds[sheaf + 1]; ++block) {
      layout.append(split.blocks().degree(block), 1);
    }
    fourier::multiply_spectra(fourier::ComplexField(), layout, factor_.data(), blocks.data(), front_.data(),
                              task_.crew.run().threads);
    std::ranges::copy(front(blocks.size()), blocks.begin());
  }

  TransformTask& task_;
  std::size_t parts_;
  FilePieces sheaves_;
  std::string scratch_folder_;
  Buffer<Complex> front_;
  Buffer<Complex> back_;
  Buffer<Complex> factor_;
  std::optional<PieceMover> mover_;
};

}  // namespace

// The largest block sets the least memory, so the pieces do not depend on the bound.
TransformAttempt transform_chain_signals(TransformTask& task) {
  TransformCrew& crew = task.crew;
  const std::uint64_t ranks = crew.ranks().size();
  const std::uint64_t piece_size = task.shape.length / std::max<std::uint64_t>(32, 4 * ranks) + 1;
  std::unique_ptr<ChainPieces> pieces;
  task.plan([&](const Run& run) { pieces = std::make_unique<ChainPieces>(task, piece_size, run); });
  const std::uint64_t bytes = std::ranges::max(crew.ranks().gather(task.input_bytes + pieces->bytes()));
  if (bytes > task.memory) {
    return {fmt::format("the plan takes {}, and the largest piece, of whole blocks, has {} values",
                        format_bytes(pieces->split.bytes()), pieces->capacity),
            static_cast<double>(bytes)};
  }
  // Each input's strips, and parcels or columns beside them.
  const double per_value = 16.0 * task.inputs.size() + 28;
  const bool in_memory = per_value * (1.0 * task.shape.length / ranks + pieces->capacity) <= task.memory - bytes;
  crew.together(&TransformSeconds::compute, [&] { pieces->prepare(in_memory ? "" : task.scratch_folder); });
  task.begin_output(pieces->split.blocks().degrees(), pieces->split.basis().fingerprint);
  if (!in_memory) task.begin_checkpoints(pieces->split.describe(), pieces->capacity);
  using Kind = FileTransform::Kind;
  const Kind kind = task.job.kind;
  const std::uint64_t passes = kind == Kind::inverse ? 4 : 4 * task.inputs.size() + (kind == Kind::forward ? 1 : 4);
  crew.begin_progress(task.shape.rows * passes, task.shape.length);
  for (std::uint64_t start = 0; start < task.shape.size(); start += task.shape.length) pieces->run(start);
  return {pieces->split.describe() + describe_pieces(task, pieces->cosets.count(), pieces->capacity, in_memory) + "\n"};
}

}  // namespace isotype::transform
