#include "monomial/baum_clausen.hpp"

#include <atomic>
#include <numeric>
#include <tuple>

#include "monomial/baum_clausen_phases.hpp"
#include "monomial/table_room.hpp"
#include "support/errors.hpp"
#include "support/run.hpp"

namespace isotype::representations {
namespace {

using groups::PcRelations;
using phases::Family;

constexpr std::uint32_t kUnplaced = ~std::uint32_t{0};
/// The images of the trivial group's one irreducible. Any other group's top level has them for each Galois column.
constexpr std::uint32_t kTrivial = 0;
/// A run of this many rows stays in the cache while every column is worked through it.
constexpr std::size_t kRowsPerRun = 2048;
/// A thread takes enough runs in a row to fill huge pages of its own. If two fault on one page at once, the kernel
/// clears a page for each and drops one.
constexpr std::size_t kRunsPerTurn = 128;

/// Up to this order a workspace keeps every level, for the next group to share. Above it, two tables take turns.
constexpr std::uint64_t kLargestKept = 1 << 12;

template <class T>
void reset_within_memory(Buffer<T>& buffer, std::size_t size) {
  if (size > buffer.capacity()) require_memory(static_cast<double>(size * sizeof(T)), "the table of the irreducibles");
  buffer.reset(size);
}

/// A table, and how its columns of intertwiners permute its irreducibles.
struct Floor {
  MonomialTable table;
  /// The columns that have a permutation, in order. The others fix every irreducible, with the identity as intertwiner.
  std::vector<std::size_t> columns;
  Buffer<std::uint32_t> images;
  Buffer<std::uint32_t> paths;

  const std::uint32_t* images_of(std::size_t column) const {
    const auto found = std::find(columns.begin(), columns.end(), column);
    return found == columns.end() ? nullptr : images.data() + (found - columns.begin()) * table.size();
  }
  std::uint32_t image(std::size_t column, std::uint32_t irreducible) const {
    const std::uint32_t* found = images_of(column);
    return found == nullptr ? irreducible : found[irreducible];
  }
};

}  // namespace

class BaumClausen::Workspace final : public Level {
 public:
  void climb_series(const PcRelations& chief, const Run& run, const BaumClausenOptions& options) {
    chief_ = &chief;
    run_ = &run;
    options_ = &options;
    generators_ = chief.size();
    keeps_levels_ = chief.order() <= kLargestKept;
    if (floors_.size() < generators_ + 2) floors_.resize(generators_ + 2);
    const std::size_t known = first_known_level();
    is_remembered_ = false;
    upper_ = &floor_of(known);
    if (known == generators_) start();
    for (x_ = known; x_-- > 0;) {
      lower_ = std::exchange(upper_, &floor_of(x_));
      prime_ = static_cast<std::uint32_t>(chief.relative_order(x_));
      if (std::has_single_bit(chief.order())) {
        climb<phases::BinaryWord>();
      } else {
        has_plain_words() ? climb<phases::PlainWord>() : climb<phases::SpelledWord>();
      }
      if (options.over.second != 0) trace_paths();
      if (options.observer) show_level();
    }
    last_galois_powers_.assign(options.galois_powers.begin(), options.galois_powers.end());
    if (!keeps_levels_) return;
    last_relations_ = chief;
    last_over_ = options.over;
    is_remembered_ = true;
  }

  MonomialTable& result() { return upper_->table; }
  std::span<const std::uint32_t> paths() const { return upper_->paths.span(); }
  void take(SeriesIrreps& result) {
    const std::size_t size = upper_->table.size();
    result.galois_powers = last_galois_powers_;
    reset_within_memory(result.galois_images, last_galois_powers_.size() * size);
    std::uint32_t* images = result.galois_images.data();
    for (std::size_t column = generators_; column < upper_->table.width(); ++column) {
      const std::uint32_t* found = upper_->images_of(column);
      images = std::copy_n(found != nullptr ? found : &kTrivial, size, images);
    }
    std::swap(result.table, upper_->table);
  }

  std::size_t generator() const override { return x_; }
  std::uint64_t prime() const override { return prime_; }
  const MonomialTable& lower() const override { return *source_; }
  const MonomialTable& upper() const override { return upper_->table; }
  std::span<const Origin> origins() const override { return origins_.span(); }
  std::uint32_t lower_image(std::uint32_t irreducible) const override {
    return action_ == nullptr ? irreducible : action_[irreducible];
  }
  std::uint32_t image(std::size_t column, std::uint32_t irreducible) const override {
    return upper_->image(column, irreducible);
  }

 private:
  /// The words of one level, in the form that suits the group.
  template <class Word>
  struct Words {
    Word power;
    std::vector<phases::Symmetry<Word>> symmetries;
  };

  Floor& floor_of(std::size_t level) { return floors_[keeps_levels_ ? level : level % 2]; }

  /// The level of G_i rests only on the relations of x_i, x_(i+1), ... Neighbours in a catalog mostly differ in those
  /// of their first generators, and so share their lower levels. The top level is never shared: it may have been taken.
  std::size_t first_known_level() const {
    if (!is_remembered_ || options_->observer || options_->over != last_over_ ||
        !std::ranges::equal(options_->galois_powers, last_galois_powers_)) {
      return generators_;
    }
    return std::min(generators_, std::max<std::size_t>(1, chief_->first_shared_generator(last_relations_)));
  }

  bool has_plain_words() const {
    phases::PlainWord word;
    bool plain = prime_ == 2 && word.set(*chief_, chief_->power(x_), x_);
    for (std::size_t above = 0; plain && above < x_; ++above)
      plain = word.set(*chief_, chief_->conjugate(x_, above), x_);
    return plain;
  }

  /// The trivial group's level.
  void start() {
    const std::size_t width = generators_ + options_->galois_powers.size();
    require_room(*chief_, "the table of the irreducibles", [&](const TableSizes& sizes) {
      return baum_clausen_bytes(*chief_, sizes, options_->galois_powers.size());
    });
    const DegreeClass trivial{1, 1};
    upper_->table.reshape(chief_->order(), 1, width, {&trivial, 1});
    std::ranges::fill(upper_->table.bytes(), std::byte{0});
    upper_->columns.clear();
  }

  template <class Word>
  void climb() {
    auto& words = std::get<Words<Word>>(words_);
    words.power.set(*chief_, chief_->power(x_), x_);
    sort_into_families();
    find_roots(words.power);
    lay_out_upper_table();
    list_symmetries(words.symmetries);
    source_->visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> lower) {
      const phases::Step<Entry, Word> step{x_,
                                           prime_,
                                           &words.power,
                                           lower,
                                           upper_->table.packed<Entry>(),
                                           upper_->table.writable<Entry>(),
                                           places_.data()};
      for (const Family& family : families_) phase_1(step, family);
      if (upper_->columns.empty()) return;
      for (const Family& family : families_) phase_2(step, family, {words.symmetries.data(), upper_->columns.size()});
    });
  }

  /// Calls body(begin, end) on runs of items with `rows` rows each, in threads if they are many.
  template <class Body>
  void in_runs(std::size_t count, std::size_t rows, const Body& body) const {
    if (count * rows <= 2 * kRowsPerRun) return body(0, count);
    const std::size_t step = std::max<std::size_t>(1, kRowsPerRun / rows);
    const std::size_t share = count / (2 * std::max(1, run_->threads)) + 1;
    run_->parallel(count, std::clamp(share, step, kRunsPerTurn * step), [&](std::size_t begin, std::size_t end) {
      for (; begin < end; begin += step) body(begin, std::min(end, begin + step));
    });
  }

  void sort_into_families() {
    const std::size_t count = lower_->table.size();
    action_ = lower_->images_of(x_);
    reset_within_memory(places_, count);
    reset_within_memory(members_, 2 * count);
    std::fill(places_.begin(), places_.end(), kUnplaced);
    families_.clear();
    for (const DegreeClass& same : lower_->table.degree_classes()) {
      std::uint32_t* fixed = &members_[same.first];
      std::uint32_t* moved = fixed + count;
      std::uint32_t fixed_count = 0;
      std::uint32_t moved_count = 0;
      const bool chooses = x_ + 2 == generators_ && options_->over.second != 0;
      const auto [first, end] = chooses ? options_->over : std::pair(same.first, same.first + same.count);
      for (std::uint32_t f = first; f < end; ++f) {
        if (lower_image(f) == f) {
          fixed[places_[f] = fixed_count++] = f;
          continue;
        }
        for (std::uint32_t g = f; places_[g] == kUnplaced; g = action_[g]) moved[places_[g] = moved_count++] = g;
      }
      families_.push_back({same, fixed, moved, fixed_count, moved_count / prime_, 0, 0, 0, 0});
    }
  }

  /// Solves c^p = obstacle for each fixed irreducible. The root order starts at 1 and grows by p when a root is
  /// missing, so it ends as the least that serves.
  template <class Word>
  void find_roots(const Word& power) {
    reset_within_memory(obstacles_, lower_->table.size());
    const auto prime = [this] { return Word::kHasIndexTwo ? 2 : prime_; };
    std::atomic<bool> missing = lower_->table.root_order() % prime() != 0;
    lower_->table.visit([&]<class Entry>(arithmetic::PackedMatrices<Entry> table) {
      for (const Family& family : families_) {
        in_runs(family.fixed_count, 1, [&](std::size_t begin, std::size_t end) {
          const auto [lower, own, x, p] = std::tuple(table, family, x_, prime());
          std::uint64_t* obstacles = &obstacles_[own.lower.first];
          Entry remainders = 0;
          for (std::size_t place = begin; place < end; ++place) {
            const Entry obstacle =
                phases::extension_obstacle(lower.from_row(own.lower_row(own.fixed[place])), x, p, power);
            obstacles[place] = obstacle;
            remainders |= obstacle % p;
          }
          if (remainders != 0) missing.store(true, std::memory_order_relaxed);
        });
      }
    });
    refined_ = missing;
    source_ = refined_ && keeps_levels_ ? &refined_copy_ : &lower_->table;
    if (refined_) source_->assign_refined(lower_->table, prime_, *run_);
  }

  /// Merges the extensions and the induced irreducibles by degree.
  void lay_out_upper_table() {
    classes_.clear();
    std::uint64_t irreducibles = 0;
    std::size_t rows = 0;
    const auto append = [&](std::uint64_t degree, std::uint64_t count, std::uint32_t& first, std::size_t& first_row) {
      if (count == 0) return;
      first = static_cast<std::uint32_t>(irreducibles);
      first_row = rows;
      irreducibles += count;
      rows += count * degree;
      if (rows >> 32 != 0) MonomialTable::require_rows(static_cast<double>(rows));
      if (classes_.empty() || classes_.back().degree != degree)
        classes_.push_back({static_cast<std::uint32_t>(degree), 0});
      classes_.back().count += count;
    };
    auto extended = families_.begin();
    for (Family& induced : families_) {
      const std::uint64_t degree = std::uint64_t{induced.lower.degree} * prime_;
      for (; extended != families_.end() && extended->lower.degree <= degree; ++extended) {
        append(extended->lower.degree, std::uint64_t{extended->fixed_count} * prime_, extended->first_extension,
               extended->extension_row);
      }
      append(degree, induced.orbit_count, induced.first_induced, induced.induced_row);
    }
    upper_->table.reshape(chief_->order(), source_->root_order(), lower_->table.width(), classes_);
  }

  /// A generator that centralizes the level needs no Phase 2.
  template <class Word>
  void list_symmetries(std::vector<phases::Symmetry<Word>>& symmetries) {
    const groups::Element x = chief_->stride(x_);
    const std::size_t width = lower_->table.width();
    if (symmetries.size() < width) symmetries.resize(width);
    upper_->columns.clear();
    auto known = lower_->columns.begin();
    for (std::size_t column = x_ > 0 ? 0 : generators_; column < width;
         column = column + 1 == x_ ? generators_ : column + 1) {
      while (known != lower_->columns.end() && *known < column) ++known;
      const bool acts = known != lower_->columns.end() && *known == column;
      const bool is_galois = column >= generators_;
      const groups::Element image = is_galois ? x : chief_->conjugate(x_, column);
      if (!acts && !is_galois && image == x) continue;
      phases::Symmetry<Word>& symmetry = symmetries[upper_->columns.size()];
      upper_->columns.push_back(symmetry.column = column);
      symmetry.image_of_x.set(*chief_, image, x_);
      symmetry.lead_inverse = image < 2 * x ? 1 : arithmetic::inverse_mod(image / x, prime_);
      symmetry.galois_power = is_galois ? options_->galois_powers[column - generators_] : 1;
      symmetry.lower_images =
          acts ? &lower_->images[(known - lower_->columns.begin()) * lower_->table.size()] : identity_images();
    }
    reset_within_memory(upper_->images, upper_->columns.size() * upper_->table.size());
    for (std::size_t k = 0; k < upper_->columns.size(); ++k) {
      symmetries[k].upper_images = &upper_->images[k * upper_->table.size()];
    }
  }

  const std::uint32_t* identity_images() {
    if (identity_.size() < lower_->table.size()) {
      reset_within_memory(identity_, lower_->table.size());
      std::iota(identity_.begin(), identity_.end(), 0);
    }
    return identity_.data();
  }

  /// Calls body(step, family, begin, end) on runs of items. Both are private copies, which the compiler can keep in
  /// registers while the table is written.
  template <class Step, class Body>
  void in_family_runs(const Step& step, const Family& family, std::size_t count, std::size_t rows, Body body) const {
    if (count == 0) return;
    in_runs(
        count, rows, [&](std::size_t begin, std::size_t end) __attribute__((flatten)) {
          phases::with_known_degree(family, [=, own = step](const Family& same) { body(own, same, begin, end); });
        });
  }

  template <class Entry, class Word>
  void phase_1(const phases::Step<Entry, Word>& shared, const Family& given) const {
    const std::uint64_t* obstacles = &obstacles_[given.lower.first];
    const std::size_t rows = std::size_t{given.lower.degree} * prime_;
    in_family_runs(shared, given, given.fixed_count, rows,
                   [=, refined = refined_](auto& step, auto& family, auto begin, auto end) {
                     for (std::size_t place = begin; place < end; ++place) {
                       const auto obstacle = static_cast<Entry>(obstacles[place]);
                       phases::extend<Entry>(step, family, place,
                                             (refined ? obstacle : obstacle / step.p()) << step.upper.column_bits);
                     }
                   });
    in_family_runs(shared, given, given.orbit_count, rows, [](auto& step, auto& family, auto begin, auto end) {
      for (std::size_t orbit = begin; orbit < end; ++orbit) phases::induce(step, family, orbit);
    });
  }

  template <class Entry, class Word>
  void phase_2(const phases::Step<Entry, Word>& shared, const Family& given,
               std::span<const phases::Symmetry<Word>> symmetries) const {
    const std::size_t rows = std::size_t{given.lower.degree} * prime_;
    in_family_runs(shared, given, given.fixed_count, prime_, [=](auto& step, auto& family, auto begin, auto end) {
      for (const auto& symmetry : symmetries) {
        for (std::size_t place = begin; place < end; ++place) phases::match_extensions(step, family, symmetry, place);
      }
    });
    in_family_runs(shared, given, given.orbit_count, rows, [=](auto& step, auto& family, auto begin, auto end) {
      for (const auto& symmetry : symmetries) {
        for (std::size_t orbit = begin; orbit < end; ++orbit) phases::intertwine_induced(step, family, symmetry, orbit);
      }
    });
  }

  /// Each level adds a leading digit: the extension, or p for an induced irreducible.
  void trace_paths() {
    std::uint32_t unit = 1;
    for (std::size_t below = x_ + 1; below < generators_; ++below) unit *= chief_->relative_order(below) + 1;
    upper_->paths.reset(upper_->table.size());
    const std::uint32_t* lower = x_ + 1 < generators_ ? lower_->paths.data() : &kTrivial;
    for (const Family family : families_) {
      std::uint32_t* path = upper_->paths.data() + family.first_extension;
      for (std::uint32_t k = 0, p = prime_; k < p; ++k) {
        for (std::uint32_t place = 0; place < family.fixed_count; ++place)
          *path++ = k * unit + lower[family.fixed[place]];
      }
      path = upper_->paths.data() + family.first_induced;
      for (std::size_t orbit = 0, p = prime_; orbit < family.orbit_count; ++orbit)
        *path++ = p * unit + lower[family.moved[orbit * p]];
    }
  }

  void show_level() {
    reset_within_memory(origins_, upper_->table.size());
    for (const Family& family : families_) {
      Origin* extension = &origins_[family.first_extension];
      for (std::uint32_t k = 0; k < prime_; ++k) {
        for (std::uint32_t place = 0; place < family.fixed_count; ++place) *extension++ = {family.fixed[place], k};
      }
      for (std::size_t orbit = 0; orbit < family.orbit_count; ++orbit) {
        origins_[family.first_induced + orbit] = {family.moved[orbit * prime_], Origin::kInduced};
      }
    }
    options_->observer(*this);
  }

  const PcRelations* chief_ = nullptr;
  const Run* run_ = nullptr;
  const BaumClausenOptions* options_ = nullptr;
  std::size_t generators_ = 0;

  bool keeps_levels_ = false;
  std::vector<Floor> floors_;
  Floor* lower_ = nullptr;
  Floor* upper_ = nullptr;
  /// The lower table with the level's root order. A table that is kept must not change, so it is refined into a copy.
  MonomialTable* source_ = nullptr;
  MonomialTable refined_copy_;

  /// Whether the floors hold every level of the last run, and that run's input.
  bool is_remembered_ = false;
  PcRelations last_relations_;
  std::pair<std::uint32_t, std::uint32_t> last_over_;
  std::vector<std::uint64_t> last_galois_powers_;

  /// The level's generator, its prime, and its action on the lower irreducibles (null if it fixes them all).
  std::size_t x_ = 0;
  std::uint32_t prime_ = 0;
  const std::uint32_t* action_ = nullptr;
  /// Whether the level multiplied the root order by p, after which an obstacle's old exponent is that of its root.
  bool refined_ = false;

  std::tuple<Words<phases::BinaryWord>, Words<phases::PlainWord>, Words<phases::SpelledWord>> words_;
  std::vector<Family> families_;
  std::vector<DegreeClass> classes_;
  Buffer<std::uint32_t> members_;
  Buffer<std::uint32_t> places_;
  Buffer<std::uint32_t> identity_;
  Buffer<std::uint64_t> obstacles_;
  Buffer<Origin> origins_;
};

BaumClausen::BaumClausen() : workspace_(std::make_unique<Workspace>()) {}
BaumClausen::BaumClausen(BaumClausen&&) noexcept = default;
BaumClausen& BaumClausen::operator=(BaumClausen&&) noexcept = default;
BaumClausen::~BaumClausen() = default;

const MonomialTable& BaumClausen::irreps(const PcRelations& chief, const Run& run, const BaumClausenOptions& options) {
  workspace_->climb_series(chief, run, options);
  return workspace_->result();
}

std::span<const std::uint32_t> BaumClausen::paths() const { return workspace_->paths(); }

void BaumClausen::take(SeriesIrreps& result) { workspace_->take(result); }

}  // namespace isotype::representations
