#include "characters/tables/product_characters.hpp"

#include <numeric>
#include <utility>

#include "arithmetic/integers.hpp"
#include "characters/tables/lifting.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

ClassPowers powers_in_factor(const ProductFactor& factor, const Run& run) {
  const auto powers = [&](std::size_t column) {
    const ConjugacyClass& found = factor.table->classes[column];
    std::vector<std::uint32_t> columns;
    for (groups::Element power = factor.group->identity(); columns.size() < found.element_order;) {
      run.check_stop();
      columns.push_back(factor.column_of(power));
      power = factor.group->multiply(power, found.representative);
    }
    return columns;
  };
  return {factor.table->classes, powers};
}

/// The digits of a place among the tuples.
std::vector<std::size_t> tuple_at(std::size_t place, std::span<const ProductFactor> factors) {
  std::vector<std::size_t> tuple(factors.size());
  for (std::size_t k = factors.size(); k-- > 0; place /= factors[k].table->size())
    tuple[k] = place % factors[k].table->size();
  return tuple;
}

}  // namespace

void require_product_memory(std::uint64_t classes) {
  const auto side = static_cast<double>(classes);
  require_memory(side * side * (sizeof(std::uint64_t) + sizeof(std::uint32_t)),
                 fmt::format("a character table of {0} x {0} values", classes));
}

ProductClasses::ProductClasses(std::vector<ProductFactor> factors, const Run& run) : factors_(std::move(factors)) {
  std::vector<ClassPowers> own;
  std::vector<ConjugacyClass> tuples(1);
  for (const ProductFactor& factor : factors_) {
    require_product_memory(tuples.size() * factor.table->size());
    own.push_back(powers_in_factor(factor, run));
    for (const ConjugacyClass& left : std::exchange(tuples, {})) {
      for (std::size_t column = 0; column < factor.table->size(); ++column) {
        const ConjugacyClass& right = factor.table->classes[column];
        tuples.push_back({left.representative * factor.table->order + factor.representatives[column],
                          left.size * right.size, std::lcm(left.element_order, right.element_order)});
      }
    }
  }
  const auto powers = [&](std::size_t place) {
    const std::vector<std::size_t> tuple = tuple_at(place, factors_);
    std::vector<std::uint32_t> places(tuples[place].element_order);
    for (std::size_t k = 0; k < own.size(); ++k) {
      for (std::size_t exponent = 0; exponent < places.size(); ++exponent) {
        places[exponent] =
            static_cast<std::uint32_t>(places[exponent] * own[k].size() + own[k].power(tuple[k], exponent));
      }
    }
    return places;
  };
  classes_ = ClassPowers(tuples, powers);
}

std::uint32_t ProductClasses::column_of(groups::Element g) const {
  std::size_t place = 0;
  groups::Element stride = classes_.order();
  for (const ProductFactor& factor : factors_) {
    stride /= factor.table->order;
    place = place * factor.table->size() + factor.column_of(g / stride % factor.table->order);
  }
  return classes_.column_of(place);
}

CharacterTable ProductClasses::table(const Run& run) const {
  using Values = std::vector<std::uint64_t>;
  constexpr std::size_t kRowsPerRun = 64;
  const arithmetic::CyclotomicResidues residues = table_residues(classes_);
  std::vector<std::vector<Values>> own;
  own.reserve(factors_.size());
  for (const ProductFactor& factor : factors_) own.push_back(reduced_rows(*factor.table, residues));
  ModularRows characters{residues.prime, std::vector<Values>(classes_.size())};
  run.parallel(classes_.size(), kRowsPerRun, [&](std::size_t begin, std::size_t end) {
    for (std::size_t row = begin; row < end; ++row) {
      const std::vector<std::size_t> tuple = tuple_at(row, factors_);
      Values values{1};
      for (std::size_t k = 0; k < own.size(); ++k) {
        for (const std::uint64_t left : std::exchange(values, {})) {
          for (const std::uint64_t right : own[k][tuple[k]])
            values.push_back(arithmetic::multiply_mod(left, right, residues.prime));
        }
      }
      characters.rows[row].resize(values.size());
      for (std::size_t place = 0; place < values.size(); ++place)
        characters.rows[row][classes_.column_of(place)] = values[place];
    }
  });
  return finished_table(classes_, std::move(characters), run);
}

}  // namespace isotype::representations
