#include "unitary/irreps/unitary_basis.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "arithmetic/cyclotomic/roots_of_unity.hpp"
#include "characters/tables/symmetric_characters.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "monomial/galois_generators.hpp"
#include "unitary/irreps/real_form.hpp"

namespace isotype::unitary {
namespace {

using representations::CharacterTable;

constexpr double kSameValue = 1e-7;

std::uint64_t mixed_in(std::uint64_t hash, std::uint64_t value) {
  const std::uint64_t product = (hash + value + 1) * 0x9e3779b97f4a7c15U;
  return product ^ product >> 29;
}

/// Of the transversals, the degrees and the places of the user's generators, which settle the matrices.
std::uint64_t fingerprint_of(const AdaptedIrreps& irreps) {
  std::uint64_t hash = 0;
  for (std::size_t level = 1; level <= irreps.top(); ++level) {
    for (const auto& coset : irreps.chain.step(level).cosets) hash = mixed_in(hash, coset.element);
    for (const AdaptedIrrep& irrep : irreps[level]) hash = mixed_in(hash, irrep.degree);
  }
  const groups::FiniteGroup& group = irreps.chain.group();
  groups::Element product = group.identity();
  for (const groups::Element x : group.generators()) {
    hash = mixed_in(hash, irreps.chain.position(product = group.multiply(x, product)));
  }
  return hash;
}

class RowFinder {
 public:
  RowFinder(const AdaptedIrreps& irreps, const CharacterTable& table)
      : irreps_(irreps), table_(table), positions_(table.size()) {
    for (const arithmetic::Cyclotomic& number : table.numbers) numbers_.push_back(number.to_complex());
    if (irreps.partitions.empty()) return;
    const auto& group = dynamic_cast<const groups::PermutationGroup&>(irreps.chain.group());
    std::vector<representations::CycleType> types;
    for (const auto& column : table.classes) {
      types.push_back(representations::cycle_type(group.chain().unrank(column.representative)));
    }
    partitions_ = representations::partitions_of_rows(table, types);
  }

  /// It takes traces only where the rows that are left differ.
  std::uint32_t row_of(std::uint32_t irrep) {
    if (!partitions_.empty()) return std::ranges::find(partitions_, irreps_.partitions[irrep]) - partitions_.begin();
    std::vector<std::uint32_t> rows = rows_of_degree(irreps_[irreps_.top()][irrep].degree);
    for (std::size_t column = 1; rows.size() > 1; ++column) {
      const auto is_alike = [&](std::uint32_t row) { return table_.row(row)[column] == table_.row(rows[0])[column]; };
      if (std::ranges::all_of(rows, is_alike)) continue;
      if (positions_[column] == 0) positions_[column] = irreps_.chain.position(table_.classes[column].representative);
      const Complex trace = irreps_.matrix(irreps_.top(), irrep, positions_[column]).trace();
      std::erase_if(rows, [&](std::uint32_t row) { return std::abs(value(row, column) - trace) > kSameValue; });
    }
    if (rows.empty()) throw std::logic_error("a unitary irreducible has no character in the table");
    return rows.front();
  }

 private:
  Complex value(std::uint32_t row, std::size_t column) const { return numbers_[table_.row(row)[column]]; }

  std::vector<std::uint32_t> rows_of_degree(std::uint64_t degree) const {
    std::vector<std::uint32_t> rows;
    const auto [begin, end] = std::equal_range(table_.degrees.begin(), table_.degrees.end(), degree);
    for (auto at = begin; at != end; ++at) rows.push_back(static_cast<std::uint32_t>(at - table_.degrees.begin()));
    return rows;
  }

  const AdaptedIrreps& irreps_;
  const CharacterTable& table_;
  std::vector<Complex> numbers_;
  std::vector<Position> positions_;
  std::vector<std::vector<std::uint32_t>> partitions_;
};

}  // namespace

Matrix UnitaryBasis::matrix(const UnitaryBlock& block, Position position) const {
  Matrix result = adapted_matrix(block.irrep, position);
  if (block.form != nullptr) result = *block.form * (*block.form * result.adjoint()).adjoint();
  for (Complex& value : result.values()) {
    if (std::abs(value.real()) < kNegligible) value.real(0);
    if (std::abs(value.imag()) < kNegligible || is_real(block)) value.imag(0);
  }
  return result;
}

UnitaryBasis plain_basis(std::shared_ptr<const AdaptedIrreps> irreps) {
  UnitaryBasis basis{std::move(irreps), {}};
  const AdaptedIrreps& own = *basis.irreps;
  for (std::uint32_t irrep = 0; irrep < own[own.top()].size(); ++irrep) {
    basis.blocks.push_back({irrep, irrep, own[own.top()][irrep].degree});
  }
  basis.locate = [&own](groups::Element g) { return own.chain.position(g); };
  basis.adapted_matrix = [&own](std::uint32_t irrep, Position at) { return own.matrix(own.top(), irrep, at); };
  basis.fingerprint = fingerprint_of(own);
  return basis;
}

std::vector<UnitaryBlock> table_blocks(const CharacterTable& table) {
  std::unordered_map<arithmetic::Cyclotomic, std::uint32_t> places;
  for (const arithmetic::Cyclotomic& number : table.numbers) places.emplace(number, places.size());
  std::vector<std::uint32_t> conjugates;
  for (const arithmetic::Cyclotomic& number : table.numbers) conjugates.push_back(places.at(number.conjugate()));
  std::vector<UnitaryBlock> blocks;
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    std::uint32_t partner = table.indicators[row] != 0 ? row : 0;
    while (!std::ranges::equal(table.row(partner), table.row(row), {}, [&](auto place) { return conjugates[place]; })) {
      ++partner;
    }
    const auto degree = static_cast<std::uint32_t>(std::min<std::uint64_t>(table.degrees[row], INT32_MAX));
    blocks.push_back({row, 0, degree, partner, table.indicators[row]});
  }
  return blocks;
}

UnitaryBasis ordered_basis(std::shared_ptr<const AdaptedIrreps> irreps, const CharacterTable& table,
                           std::span<const std::uint32_t> rows, const Run& run) {
  UnitaryBasis basis = plain_basis(std::move(irreps));
  basis.has_real_forms = true;
  const std::size_t top = basis.irreps->top();
  RowFinder finder(*basis.irreps, table);
  const std::vector<UnitaryBlock> outline = table_blocks(table);
  Conjugations conjugations(*basis.irreps);
  for (UnitaryBlock& block : std::exchange(basis.blocks, {})) {
    run.check_stop();
    if (!std::ranges::binary_search(rows, block.degree, {}, [&](std::uint32_t row) { return table.degrees[row]; })) {
      continue;
    }
    block.row = finder.row_of(block.irrep);
    if (!std::ranges::binary_search(rows, block.row)) continue;
    block.partner = outline[block.row].partner;
    block.indicator = table.indicators[block.row];
    if (block.indicator != 0 && !conjugations.is_real(top, block.irrep)) {
      block.form = std::make_shared<SparseMatrix>(real_form(conjugations.of(top, block.irrep).change, block.indicator));
    }
    basis.blocks.push_back(std::move(block));
  }
  std::ranges::sort(basis.blocks, {}, &UnitaryBlock::row);
  if (!std::ranges::equal(basis.blocks, rows, {}, &UnitaryBlock::row)) {
    throw std::logic_error("the unitary irreducibles are not those of the character table");
  }
  return basis;
}

// A Galois column has T with conj(D) T = T D', so `change` is its adjoint.
UnitaryBasis monomial_basis(const groups::ChiefSeries& series, const representations::SeriesIrreps& irreps,
                            bool with_forms, const Run& run) {
  const representations::MonomialTable& table = irreps.table;
  require_memory(static_cast<double>(table.size()) * sizeof(UnitaryBlock) + 64.0 * static_cast<double>(table.rows()),
                 "the real forms of the irreducibles");
  UnitaryBasis basis;
  basis.has_real_forms = with_forms;
  basis.intertwiner = [&irreps, &table](std::uint32_t irrep) {
    SparseMatrix intertwiner;
    for (std::size_t row = 0; row < table.degree(irrep); ++row, intertwiner.end_row()) {
      const arithmetic::MonomialEntry entry = table.entry(table.first_row(irrep) + row, irreps.generators());
      intertwiner.add(entry.column, arithmetic::root_of_unity(entry.exponent, table.root_order()));
    }
    return intertwiner;
  };
  for (std::uint32_t irrep = 0; irrep < table.size(); ++irrep) {
    if (irrep % 1024 == 0) run.check_stop();
    UnitaryBlock& block =
        basis.blocks.emplace_back(UnitaryBlock{irrep, irrep, table.degree(irrep), irreps.galois_image(0, irrep),
                                               static_cast<std::int8_t>(representations::indicator(irreps, irrep))});
    if (!with_forms || block.indicator == 0 || block.degree == 1) continue;
    block.form =
        std::make_shared<SparseMatrix>(real_form(basis.intertwiner(irrep).conjugate().transpose(), block.indicator));
  }
  basis.locate = series.to_series;
  basis.adapted_matrix = [&series, &table](std::uint32_t irrep, Position at) {
    Matrix matrix(table.degree(irrep), table.degree(irrep));
    std::size_t row = 0;
    for (const auto& [column, exponent] : table.matrix(irrep, series.relations.word(at))) {
      matrix[row++][column] = arithmetic::root_of_unity(exponent, table.root_order());
    }
    return matrix;
  };
  return basis;
}

UnitaryBasis mirrored(UnitaryBasis basis, const Run& run) {
  std::optional<Conjugations> conjugations;
  if (basis.irreps != nullptr) conjugations.emplace(*basis.irreps);
  for (UnitaryBlock& block : basis.blocks) {
    if (block.row <= block.partner || block.degree == 1) continue;
    run.check_stop();
    const std::uint32_t first = basis.blocks[block.partner].irrep;
    block.form = std::make_shared<SparseMatrix>(
        conjugations ? conjugations->of(basis.irreps->top(), first).change.conjugate().transpose()
                     : basis.intertwiner(first));
  }
  return basis;
}

std::vector<UnitaryBlock> real_blocks(std::span<const UnitaryBlock> blocks) {
  std::vector<UnitaryBlock> result;
  std::ranges::copy_if(blocks, std::back_inserter(result), [](const auto& own) { return own.row <= own.partner; });
  std::ranges::stable_sort(result, {}, real_degree);
  return result;
}

Matrix realified(const UnitaryBlock& block, Matrix matrix) {
  if (block.indicator == 1) return matrix;
  const std::size_t half = block.degree;
  Matrix result(2 * half, 2 * half);
  for (std::size_t row = 0; row < half; ++row) {
    for (std::size_t column = 0; column < half; ++column) {
      result[row][column] = result[half + row][half + column] = matrix[row][column].real();
      result[half + row][column] = matrix[row][column].imag();
      result[row][half + column] = 0 - matrix[row][column].imag();
    }
  }
  return result;
}

}  // namespace isotype::unitary
