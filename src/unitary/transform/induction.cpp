#include "unitary/transform/induction.hpp"

#include <algorithm>

namespace isotype::unitary {
namespace {

/// A block of a representative's matrix, from the columns of s to the rows of one irreducible of the stabilizer.
struct Intertwiner {
  std::uint32_t target;
  std::uint32_t irrep;
  std::uint32_t offset;
  /// What turns a coefficient into an entry of the mix.
  double factor;
  /// Each with its place, row by row.
  std::vector<std::pair<std::uint64_t, Complex>> entries;
};

/// The blocks for one irreducible as dense rows, on the places that some of them use.
Matrix on_support(std::span<const Intertwiner> blocks, std::vector<std::uint64_t>& support) {
  for (const Intertwiner& block : blocks) {
    for (const auto& entry : block.entries) support.push_back(entry.first);
  }
  std::ranges::sort(support);
  support.erase(std::unique(support.begin(), support.end()), support.end());
  Matrix rows(blocks.size(), support.size());
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    for (const auto& [place, value] : blocks[k].entries) {
      rows[k][std::ranges::lower_bound(support, place) - support.begin()] = value;
    }
  }
  return rows;
}

/// An orthonormal basis of the rows' span. Each begins with a positive entry, so that a mere phase is no work.
Matrix spanning_rows(Matrix rest) {
  Matrix basis(0, rest.columns());
  std::vector<double> norms(rest.rows());
  for (;;) {
    for (std::size_t k = 0; k < rest.rows(); ++k) norms[k] = squared_norm(rest.row(k));
    const auto largest = std::ranges::max_element(norms);
    if (*largest < 1e-16) return basis;
    extend_basis(basis, rest.row(largest - norms.begin()), 0);
    const std::span<Complex> newest = basis.row(basis.rows() - 1);
    const Complex lead = *std::ranges::find_if(newest, [](Complex value) { return std::norm(value) > 1e-12; });
    scale(std::abs(lead) / lead, newest);
    for (std::size_t k = 0; k < rest.rows(); ++k)
      add_multiple(-inner_product(newest, rest.row(k)), newest, rest.row(k));
  }
}

}  // namespace

void Inducer::add_twist(std::size_t level, std::uint32_t irrep, std::uint32_t double_coset, Form& form) {
  const groups::ChainStep& step = irreps_.chain.step(level);
  const groups::DoubleCoset& own = step.double_cosets[double_coset];
  const std::vector<AdaptedIrrep>& lower = irreps_[level - 1];
  const std::uint32_t width = lower[irrep].degree;
  Twist& twist = form.twists.emplace_back(Twist{own.stabilizer_level.value_or(level - 1), {}, {}});

  std::map<std::uint32_t, std::vector<Intertwiner>> by_irrep;
  std::uint32_t target = 0;
  for (const Constituent& branch : lower[irrep].branches) {
    const AdaptedIrrep& upper = irreps_[level][branch.irrep];
    for (const Constituent& part : upper.constituents) {
      const double factor = std::sqrt(1.0 * upper.degree / step.index() / width * own.size / lower[part.irrep].degree);
      for (const Constituent& copy : irreps_.restriction(level - 1, part.irrep, twist.level)) {
        Intertwiner block{target, part.irrep, copy.offset, factor, {}};
        for (std::uint64_t row = 0; row < irreps_[twist.level][copy.irrep].degree; ++row) {
          for (const auto& [value, column] : upper.row(double_coset, part.offset + copy.offset + row)) {
            if (column - branch.offset < width) block.entries.emplace_back(row * width + column - branch.offset, value);
          }
        }
        if (!block.entries.empty()) by_irrep[copy.irrep].push_back(std::move(block));
      }
      ++target;
    }
  }

  SparseMatrix change;
  for (const auto& [kind, blocks] : by_irrep) {
    const std::uint32_t height = irreps_[twist.level][kind].degree;
    std::vector<std::uint64_t> support;
    const Matrix rows = on_support(blocks, support);
    const Matrix basis = spanning_rows(rows);
    for (std::size_t k = 0; k < basis.rows(); ++k) {
      const auto copy = static_cast<std::uint32_t>(twist.copies.size());
      twist.copies.push_back({kind, static_cast<std::uint32_t>(change.rows())});
      for (std::size_t b = 0; b < blocks.size(); ++b) {
        form.weights.push_back({blocks[b].target,
                                {double_coset, copy, blocks[b].irrep, blocks[b].offset},
                                blocks[b].factor * inner_product(basis.row(k), rows.row(b))});
      }
      if (own.stabilizer_level) {
        for (std::size_t row = 0, at = 0; row < height; ++row, change.end_row()) {
          for (; at < support.size() && support[at] / width == row; ++at) {
            change.add(support[at] % width, std::sqrt(height) * basis[k][at]);
          }
        }
        continue;
      }
      Matrix block(height, width);
      for (std::size_t at = 0; at < support.size(); ++at) block.values()[support[at]] = basis[k][at];
      scale(std::sqrt(1.0 * height / own.size), block.values());
      Matrix wide(height, std::size_t{own.size} * width);
      for (std::size_t u = 0; u < own.size; ++u) {
        const Matrix turned = irreps_.apply(level - 1, kind, step.cosets[own.first + u].turn, block);
        for (std::size_t row = 0; row < height; ++row) std::ranges::copy(turned.row(row), wide[row] + u * width);
      }
      change.append(SparseMatrix(wide));
    }
  }
  twist.change = writer_.store(change);
}

Inducer::Form& Inducer::form_of(std::size_t level, std::uint32_t irrep) {
  const auto [found, is_new] = forms_.try_emplace({level, irrep});
  Form& form = found->second;
  if (!is_new) return form;
  const groups::ChainStep& step = irreps_.chain.step(level);
  const AdaptedIrrep& own = irreps_[level - 1][irrep];
  std::uint32_t target = 0;
  for (const Constituent& branch : own.branches) {
    const AdaptedIrrep& upper = irreps_[level][branch.irrep];
    for (const Constituent& part : upper.constituents) {
      if (part.offset == branch.offset) {
        form.weights.push_back({target, {0, 0, irrep, 0}, std::sqrt(1.0 * upper.degree / step.index() / own.degree)});
      }
      ++target;
    }
  }
  for (std::uint32_t j = 1; j < step.double_cosets.size(); ++j) add_twist(level, irrep, j, form);
  return form;
}

std::vector<Slots> Inducer::step(std::size_t level, std::uint32_t irrep, std::span<const std::uint32_t> slots) {
  Form& form = form_of(level, irrep);
  const AdaptedIrrep& own = irreps_[level - 1][irrep];
  const std::size_t width = own.degree;
  std::vector<Slots> sources{{slots.begin(), slots.begin() + own.degree}};
  std::map<Source, std::uint32_t> places{{{0, 0, irrep, 0}, 0}};
  for (std::uint32_t j = 1; j <= form.twists.size(); ++j) {
    const groups::DoubleCoset& cosets = irreps_.chain.step(level).double_cosets[j];
    const Twist& twist = form.twists[j - 1];
    const std::size_t length = cosets.stabilizer_level ? width : cosets.size * width;
    std::vector<Slots> twisted;
    for (std::size_t at = 0; at < cosets.size * width; at += length) {
      twisted.push_back(writer_.multiply(twist.change, slots.subspan(cosets.first * width + at, length)));
    }
    for (std::uint32_t copy = 0; copy < twist.copies.size(); ++copy) {
      const auto [kind, offset] = twist.copies[copy];
      Slots rows;
      for (const Slots& all : twisted)
        rows.insert(rows.end(), &all[offset], &all[offset] + irreps_[twist.level][kind].degree);
      for (ColumnBlock& block : induce(twist.level, level - 1, kind, rows)) {
        if (form.mix.empty()) places[{j, copy, block.irrep, block.column}] = static_cast<std::uint32_t>(sources.size());
        sources.push_back(std::move(block.rows));
      }
    }
  }
  if (form.mix.empty()) {
    std::ranges::stable_sort(form.weights, {}, &Weight::target);
    SparseMatrix mix;
    for (const Weight& weight : std::exchange(form.weights, {})) {
      if (weight.target > mix.rows()) mix.end_row();
      mix.add(places.at(weight.source), weight.value);
    }
    mix.end_row();
    form.mix = writer_.store(mix);
  }

  std::vector<const Slots*> targets(sources.size());
  Slots mixed;
  for (const ProgramWriter::Block& block : form.mix) {
    for (std::size_t row = 0; row < sources[block.columns.front()].size(); ++row, mixed.clear()) {
      for (const std::uint32_t source : block.columns) mixed.push_back(sources[source][row]);
      writer_.mix(block, mixed);
    }
    for (std::size_t k = 0; k < block.rows.size(); ++k) targets[block.rows[k]] = &sources[block.columns[k]];
  }
  std::vector<Slots> branches;
  auto next = targets.begin();
  for (const Constituent& branch : own.branches) {
    Slots& rows = branches.emplace_back();
    for (; rows.size() < irreps_[level][branch.irrep].degree; ++next)
      rows.insert(rows.end(), (*next)->begin(), (*next)->end());
  }
  return branches;
}

std::vector<ColumnBlock> Inducer::induce(std::size_t from, std::size_t to, std::uint32_t irrep,
                                         std::span<const std::uint32_t> slots) {
  if (from == to) return {{irrep, 0, {slots.begin(), slots.end()}}};
  const AdaptedIrrep& own = irreps_[from][irrep];
  const std::size_t length = std::size_t{own.degree} * irreps_.chain.step(from + 1).index();
  std::vector<Slots> above(own.branches.size());
  for (std::size_t at = 0; at < slots.size(); at += length) {
    const std::vector<Slots> branches = step(from + 1, irrep, slots.subspan(at, length));
    for (std::size_t k = 0; k < above.size(); ++k)
      above[k].insert(above[k].end(), branches[k].begin(), branches[k].end());
  }
  std::vector<ColumnBlock> blocks;
  for (std::size_t k = 0; k < above.size(); ++k) {
    for (ColumnBlock& block : induce(from + 1, to, own.branches[k].irrep, above[k])) {
      block.column += own.branches[k].offset;
      blocks.push_back(std::move(block));
    }
  }
  return blocks;
}

}  // namespace isotype::unitary
