#include "fourier/planning/butterflies.hpp"

#include <algorithm>

namespace isotype::fourier {
namespace {

struct AbelianGroup {
  Shape shape;
  std::array<std::uint32_t, 3> factors;
  std::uint32_t operations;  // as in kernels/small_dfts-inl.hpp

  constexpr std::uint32_t order() const { return factors[0] * factors[1] * factors[2]; }
  std::array<std::uint32_t, 3> digits(std::uint32_t number) const {
    return {number / (factors[1] * factors[2]), number / factors[2] % factors[1], number % factors[2]};
  }
};

// In the order of Shape.
constexpr std::array<AbelianGroup, 14> kKernelGroups{{{Shape::c1, {1, 1, 1}, 0},
                                                      {Shape::c2, {2, 1, 1}, 2},
                                                      {Shape::c3, {3, 1, 1}, 8},
                                                      {Shape::c4, {4, 1, 1}, 9},
                                                      {Shape::c2c2, {2, 2, 1}, 8},
                                                      {Shape::c5, {5, 1, 1}, 24},
                                                      {Shape::c3c2, {3, 2, 1}, 22},
                                                      {Shape::c7, {7, 1, 1}, 48},
                                                      {Shape::c8, {8, 1, 1}, 29},
                                                      {Shape::c4c2, {4, 2, 1}, 26},
                                                      {Shape::c2c2c2, {2, 2, 2}, 24},
                                                      {Shape::c9, {9, 1, 1}, 52},
                                                      {Shape::c3c3, {3, 3, 1}, 48},
                                                      {Shape::c5c2, {5, 2, 1}, 58}}};

std::uint32_t add_exponents(std::uint64_t a, std::uint64_t b, std::uint64_t order) {
  return static_cast<std::uint32_t>(std::min(a + b, a + b - order));
}

std::uint32_t subtract_exponents(std::uint64_t a, std::uint64_t b, std::uint64_t order) {
  return static_cast<std::uint32_t>(std::min(a - b, a - b + order));
}

// A square matrix of exponents, of which the rows are to be matched with a group's characters.
struct ExponentMatrix {
  const std::uint32_t* entries;
  std::uint32_t size;
  std::uint64_t root_order;

  std::uint32_t operator()(std::uint32_t row, std::uint32_t column) const { return entries[row * size + column]; }

  // The first line (row or column, by the strides) whose entries are all equal, else 0.
  std::uint32_t constant_line(std::size_t between, std::size_t along) const {
    for (std::uint32_t line = 0; line < size; ++line) {
      const std::uint32_t* first = entries + line * between;
      std::uint32_t equal = 1;
      while (equal < size && first[equal * along] == *first) ++equal;
      if (equal == size) return line;
    }
    return 0;
  }
};

// With the given columns as the group's generators, each row names a character. False unless all
// characters occur.
bool match_rows(const ExponentMatrix& matrix, const AbelianGroup& group, const std::array<std::uint32_t, 3>& generators,
                Butterfly::List<std::uint8_t>& rows) {
  std::uint32_t seen = 0;
  for (std::uint32_t row = 0; row < matrix.size; ++row) {
    std::uint64_t character = 0;
    for (std::size_t factor = 0; factor < 3 && group.factors[factor] > 1; ++factor) {
      const std::uint64_t turns = std::uint64_t{matrix(row, generators[factor])} * group.factors[factor];
      if (turns % matrix.root_order != 0) return false;
      character = character * group.factors[factor] + turns / matrix.root_order;
    }
    rows[character] = static_cast<std::uint8_t>(row);
    seen |= 1U << character;
  }
  return seen + 1 == 1U << matrix.size;
}

// False unless each product of the generators is a column.
bool match_columns(const ExponentMatrix& matrix, const AbelianGroup& group,
                   const std::array<std::uint32_t, 3>& generators, Butterfly::List<std::uint8_t>& columns) {
  for (std::uint32_t element = 0; element < matrix.size; ++element) {
    const auto digits = group.digits(element);
    const auto is_element = [&](std::uint32_t column) {
      for (std::uint32_t row = 0; row < matrix.size; ++row) {
        std::uint64_t exponent = 0;
        for (std::size_t factor = 0; factor < 3; ++factor) {
          exponent += std::uint64_t{digits[factor]} * matrix(row, generators[factor]);
        }
        if (exponent % matrix.root_order != matrix(row, column)) return false;
      }
      return true;
    };
    std::uint32_t column = 0;
    while (column < matrix.size && !is_element(column)) ++column;
    if (column == matrix.size) return false;
    columns[element] = static_cast<std::uint8_t>(column);
  }
  return true;
}

}  // namespace

std::uint32_t kernel_operations(Shape shape) { return kKernelGroups.at(static_cast<std::size_t>(shape)).operations; }

// Takes the paths from `level` one level up, unless some extend and some do not, or they become
// more than a kernel takes.
bool ButterflyFinder::branch_out(unsigned level) {
  const FourierLevel& below = levels_[level];
  const std::size_t ways = below.above(paths_.ends[0].irrep).size();
  if (ways * paths_.count > kLargestKernel) return false;
  parents_ = paths_;
  paths_.count *= ways;
  Branch* end = paths_.ends.data();
  for (const Branch parent : std::span(parents_.ends).first(parents_.count)) {
    const std::span<const Branch> above = below.above(parent.irrep);
    if (above.size() != ways) return false;
    for (const Branch next : above) *end++ = {next.irrep, parent.offset + next.offset};
  }
  return true;
}

unsigned ButterflyFinder::reach(unsigned level, std::uint32_t irrep, unsigned limit) {
  paths_.ends[0] = {irrep, 0};
  paths_.count = 1;
  while (level < limit && branch_out(level)) ++level;
  return level;
}

// After branch_out: multiplies the images from the left by each power of the level's generator.
void ButterflyFinder::apply_generator(unsigned level, std::size_t degree) {
  // Extensions lie far apart in a large level. Ask for all before waiting for any.
  for (std::size_t path = 0; path < paths_.count; ++path)
    __builtin_prefetch(levels_[level].matrix(paths_.ends[path].irrep));
  const std::uint32_t prime = levels_[level].prime;
  const std::uint32_t ways = paths_.count == parents_.count ? 1 : prime;
  const std::uint64_t root_order = levels_.root_order;
  const std::size_t before = cosets_.size() * degree;
  if (next_images_.size() < paths_.count * prime * before) next_images_.resize(paths_.count * prime * before);
  ColumnImage* to = next_images_.data();
  for (std::size_t parent = 0, path = 0; parent < parents_.count; ++parent) {
    for (std::uint32_t way = 0; way < ways; ++way, ++path, to += prime * before) {
      const std::uint32_t shift = paths_.ends[path].offset - parents_.ends[parent].offset;
      const ColumnImage* const generator = levels_[level].matrix(paths_.ends[path].irrep);
      const ColumnImage* const from = images_.data() + parent * before;
      for (std::size_t place = 0; place < before; ++place) to[place] = {from[place].row + shift, from[place].exponent};
      for (std::size_t place = before; place < prime * before; ++place) {
        const ColumnImage lower = to[place - before];
        const ColumnImage step = generator[lower.row];
        to[place] = {step.row, add_exponents(lower.exponent, step.exponent, root_order)};
      }
    }
  }
  const std::size_t known = cosets_.size();
  for (std::uint32_t& coset : cosets_) coset *= prime;
  for (std::size_t place = known; place < known * prime; ++place) cosets_.push_back(cosets_[place - known] + 1);
  images_.swap(next_images_);
}

bool ButterflyFinder::find(unsigned level, std::uint32_t irrep, unsigned stop) {
  const std::uint32_t degree = levels_[level].degrees[irrep];
  paths_.ends[0] = {irrep, 0};
  paths_.count = 1;
  cosets_.assign(1, 0);
  if (images_.size() < degree) images_.resize(degree);
  for (std::uint32_t row = 0; row < degree; ++row) images_[row] = {row, 0};
  for (; level < stop; ++level) {
    if (!branch_out(level)) return false;
    apply_generator(level + 1, degree);
  }

  // The sources of a butterfly are those that the first path sends to one row.
  const std::size_t size = paths_.count;
  const std::size_t source_count = cosets_.size() * degree;
  sources_.resize(source_count);
  filled_.assign(source_count / size, 0);
  for (std::uint32_t source = 0; source < source_count; ++source) {
    const std::uint32_t row = images_[source].row;
    if (filled_[row] == size) return false;
    sources_[row * size + filled_[row]++] = source;
  }
  found_.resize(filled_.size());
  for (std::size_t row = 0; row < found_.size(); ++row) {
    if (!make_butterfly(&sources_[row * size], degree, found_[row])) return false;
  }
  return true;
}

bool ButterflyFinder::make_butterfly(const std::uint32_t* sources, std::uint32_t degree, Butterfly& butterfly) {
  const auto size = static_cast<std::uint32_t>(paths_.count);
  const std::size_t per_path = sources_.size();
  const std::uint64_t order = levels_.root_order;
  Table entries;
  std::uint32_t strays = 0;
  for (std::uint32_t path = 0; path < size; ++path) {
    const ColumnImage* const images = &images_[path * per_path];
    const std::uint32_t row = images[sources[0]].row;
    for (std::size_t source = 0; source < size; ++source) {
      const ColumnImage image = images[sources[source]];
      strays |= image.row ^ row;
      entries[std::size_t{path} * size + source] = image.exponent;
    }
  }
  if (strays != 0) return false;

  // Any row and column may be divided out. A constant one leaves that side without twiddles.
  const ExponentMatrix matrix{entries.data(), size, order};
  const std::uint32_t base_row = matrix.constant_line(size, 1);
  const std::uint32_t base_column = matrix.constant_line(1, size);
  Butterfly::List<std::uint32_t> after{};
  Table table{};
  for (std::uint32_t row = 0; row < size; ++row) {
    after[row] = subtract_exponents(matrix(row, base_column), matrix(base_row, base_column), order);
    for (std::uint32_t column = 0; column < size; ++column) {
      table[row * size + column] =
          subtract_exponents(matrix(row, column), add_exponents(after[row], matrix(base_row, column), order), order);
    }
  }
  table.back() += (size < kLargestKernel) ? size : 0;  // tables of different sizes differ
  const std::optional<Pattern>& pattern = recognize(table, size);
  if (!pattern) return false;

  // A common factor joins the side that has twiddles anyway.
  const bool target_twiddles = std::any_of(after.begin(), after.end(), [](auto e) { return e != 0; });
  const std::uint32_t common = target_twiddles ? matrix(base_row, base_column) : 0;
  butterfly.shape = pattern->shape;
  butterfly.size = size;
  for (std::uint32_t place = 0; place < size; ++place) {
    const std::uint32_t column = pattern->columns[place];
    const std::uint32_t row = pattern->rows[place];
    butterfly.source_coset[place] = cosets_[sources[column] / degree];
    butterfly.source_row[place] = sources[column] % degree;
    butterfly.source_exponent[place] = subtract_exponents(matrix(base_row, column), common, order);
    butterfly.target_branch[place] = paths_.ends[row];
    butterfly.target_row[place] = images_[row * per_path + sources[0]].row;
    butterfly.target_exponent[place] = add_exponents(after[row], common, order);
  }
  return true;
}

// Tries every choice of generators for every abelian group of that order, once for each table.
const std::optional<ButterflyFinder::Pattern>& ButterflyFinder::recognize(const Table& table, std::uint32_t size) {
  if (last_pattern_ != nullptr && last_pattern_->first == table) return last_pattern_->second;
  const auto [entry, is_new] = patterns_.try_emplace(table);
  last_pattern_ = &*entry;
  if (!is_new) return entry->second;
  const ExponentMatrix matrix{table.data(), size, levels_.root_order};
  for (const AbelianGroup& group : kKernelGroups) {
    if (group.order() != size) continue;
    const std::uint32_t choices = size * (group.factors[1] > 1 ? size : 1) * (group.factors[2] > 1 ? size : 1);
    for (std::uint32_t choice = 0; choice < choices; ++choice) {
      const std::array generators{choice % size, choice / size % size, choice / (size * size)};
      Pattern pattern{.shape = group.shape};
      if (match_rows(matrix, group, generators, pattern.rows) &&
          match_columns(matrix, group, generators, pattern.columns)) {
        return entry->second = pattern;
      }
    }
  }
  return entry->second;
}

}  // namespace isotype::fourier
