#include "groups/matrices/matrix_action.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>
#include <map>
#include <unordered_map>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "support/errors.hpp"
#include "support/function_ref.hpp"

namespace isotype::groups {
namespace {

[[noreturn]] void refuse_as_infinite() { fail<LimitError>("the matrices generate an infinite group"); }

// A space has the arithmetic of its entries, and Points: a list of distinct vectors.

struct FiniteSpace {
  using Entry = std::uint64_t;

  Entry add_product(Entry sum, Entry a, Entry b) const { return field.add(sum, field.multiply(a, b)); }
  Entry negated_quotient(Entry a, Entry b) const { return field.negate(field.multiply(a, field.inverse(b))); }
  static double pivot_size(Entry a) { return a == 0 ? 0 : 1; }

  class Points {
   public:
    explicit Points(const FiniteSpace& space) : field_(space.field), scalar_index_(space.scalar_index) {}
    std::size_t size() const { return vectors_.size(); }
    const FieldEntries& operator[](std::size_t place) const { return *vectors_[place]; }

    std::uint32_t place_of(FieldEntries vector) {
      if (scalar_index_ != 0) {
        const std::uint64_t leading = field_.logarithm(*std::ranges::find_if(vector, pivot_size));
        const Entry scalar = field_.power(field_.root(), field_.size() - 1 - leading + leading % scalar_index_);
        for (Entry& entry : vector) entry = field_.multiply(entry, scalar);
      }
      const auto [found, is_new] = places_.try_emplace(std::move(vector), size());
      if (is_new) vectors_.push_back(&found->first);
      return found->second;
    }

   private:
    struct Hash {
      std::size_t operator()(const FieldEntries& vector) const {
        return std::hash<std::string_view>()({reinterpret_cast<const char*>(vector.data()), 8 * vector.size()});
      }
    };

    const arithmetic::SmallField& field_;
    std::uint64_t scalar_index_;
    std::unordered_map<FieldEntries, std::uint32_t, Hash> places_;
    std::vector<const FieldEntries*> vectors_;
  };

  const arithmetic::SmallField& field;
  std::uint64_t scalar_index = 0;
  std::string_view cause_of_long_orbit = "too large";
};

struct ComplexSpace {
  using Entry = std::complex<double>;
  static constexpr double kLargestCoordinate = 1e9;

  static Entry add_product(Entry sum, Entry a, Entry b) { return sum + a * b; }
  static Entry negated_quotient(Entry a, Entry b) { return -a / b; }
  double pivot_size(Entry a) const { return std::norm(a) > tolerance ? std::norm(a) : 0; }

  /// Sorted by a linear form that takes vectors at most d apart in each coordinate to numbers at most d apart.
  class Points {
   public:
    explicit Points(const ComplexSpace& space) : tolerance_(space.tolerance) {}
    std::size_t size() const { return vectors_.size(); }
    const ComplexEntries& operator[](std::size_t place) const { return vectors_[place]; }

    std::uint32_t place_of(ComplexEntries vector) {
      while (form_.size() < vector.size())
        form_.push_back(std::polar(1.0 / vector.size(), std::pow(1.0 + form_.size(), 2)));
      double key = 0;
      for (std::size_t i = 0; i < vector.size(); ++i) key += (vector[i] * form_[i]).real();
      if (!(std::abs(key) < kLargestCoordinate)) refuse_as_infinite();
      // Listed vectors are far apart, so one that is equal is the only one nearby.
      auto near = places_.lower_bound(key - tolerance_);
      for (; near != places_.end() && near->first <= key + tolerance_; ++near) {
        if (are_near(vector, vectors_[near->second], tolerance_)) return near->second;
      }
      vectors_.push_back(std::move(vector));
      const std::uint32_t place = places_.emplace_hint(near, key, size() - 1)->second;
      // A look at the nearest keys soon ends most orbits that would never close.
      if (std::has_single_bit(size())) require_apart(kFewNeighbours);
      return place;
    }

    void require_apart(std::size_t neighbours = SIZE_MAX) const {
      const double reach = std::sqrt(tolerance_);
      const std::vector<std::pair<double, std::uint32_t>> sorted(places_.begin(), places_.end());
      for (std::size_t a = 0; a < sorted.size(); ++a) {
        for (std::size_t b = a + 1;
             b < sorted.size() && b - a <= neighbours && sorted[b].first <= sorted[a].first + reach; ++b) {
          if (!are_near(vectors_[sorted[a].second], vectors_[sorted[b].second], reach)) continue;
          fail(
              "the matrices give two vectors that differ by more than the tolerance {:.1g}, but by less than {:.1g}: "
              R"(the group is infinite, or the entries are too coarse. Give more digits, or set "tolerance" in JSON)",
              tolerance_, reach);
        }
      }
    }

   private:
    static constexpr std::size_t kFewNeighbours = 32;

    static bool are_near(const ComplexEntries& u, const ComplexEntries& v, double reach) {
      return std::ranges::equal(u, v, [&](Entry a, Entry b) { return std::norm(a - b) <= reach * reach; });
    }

    double tolerance_;
    ComplexEntries form_;
    std::multimap<double, std::uint32_t> places_;
    std::deque<ComplexEntries> vectors_;
  };

  double tolerance;
  std::string_view cause_of_long_orbit = "infinite or too large";
};

/// A subspace that grows by one vector at a time.
template <class Space>
class RowSpan {
 public:
  using Vector = std::vector<typename Space::Entry>;

  explicit RowSpan(const Space& space) : space_(space) {}
  std::size_t dimension() const { return rows_.size(); }

  bool contains(Vector vector) const { return !reduce(vector); }
  void insert(Vector vector) {
    if (dimension() == vector.size()) return;
    const std::optional<std::size_t> pivot = reduce(vector);
    if (!pivot) return;
    const auto scalar = space_.negated_quotient(1, vector[*pivot]);
    for (auto& entry : vector) entry = space_.add_product(0, entry, scalar);
    rows_.emplace_back(*pivot, std::move(vector));
  }

 private:
  /// Clears the pivots, and returns the best new one.
  std::optional<std::size_t> reduce(Vector& vector) const {
    for (const auto& [pivot, row] : rows_) {
      const auto factor = vector[pivot];
      if (factor == typename Space::Entry()) continue;
      for (std::size_t i = 0; i < row.size(); ++i) vector[i] = space_.add_product(vector[i], factor, row[i]);
    }
    const auto best = std::ranges::max_element(vector, {}, [&](auto entry) { return space_.pivot_size(entry); });
    return space_.pivot_size(*best) > 0 ? std::optional<std::size_t>(best - vector.begin()) : std::nullopt;
  }

  const Space& space_;
  std::vector<std::pair<std::size_t, Vector>> rows_;  ///< Each has -1 at its pivot, and 0 at the earlier ones.
};

template <class Space>
class VectorAction {
 public:
  using Entry = typename Space::Entry;
  using Vector = std::vector<Entry>;

  VectorAction(std::span<const Vector> matrices, const Space& space, const Run& run)
      : permutations(matrices.size()), space_(space), run_(run), size_(std::lround(std::sqrt(matrices[0].size()))) {
    for (const Vector& entries : matrices) {
      RowSpan<Space> rows(space);
      std::vector<Term>& terms = matrices_.emplace_back();
      for (std::uint32_t row = 0; row < size_; ++row) {
        rows.insert({&entries[row * size_], &entries[row * size_] + size_});
        for (std::uint32_t column = 0; column < size_; ++column) {
          if (const Entry entry = entries[row * size_ + column]; entry != Entry())
            terms.push_back({row, column, entry});
        }
      }
      if (rows.dimension() < size_) fail("generator {} is singular, so it lies in no group", matrices_.size());
    }
  }

  void add_spanning_orbits() {
    constexpr std::size_t kMiddling = 10'000;
    add_orbits_up_to(kFewActionPoints, size_);
    add_orbits_up_to(kMostActionPoints, 1);
    add_orbits_up_to(kMiddling, std::min((std::size_t{1} << 19) / size_ / size_, size_ * size_ / 32));
    if (span_.dimension() < size_) refuse_length(kMostActionPoints);
  }

  /// Of `count` unit vectors, which become the next points.
  void add_orbits(std::size_t unit, std::size_t count, std::size_t most = kMostActionPoints) {
    if (!try_orbits(unit, count, most)) refuse_length(most);
  }

  PermutationGroupPtr group() const { return std::make_shared<PermutationGroup>(permutations); }

  std::vector<Permutation> permutations;
  std::map<std::size_t, std::size_t> unit_at;  ///< The points that the orbits start from.
  Vector* kept = nullptr;                      ///< Takes the points' coordinates.

 private:
  [[noreturn]] void refuse_length(std::size_t most) const {
    fail<LimitError>("the group is {}: its action on vectors passes the limit of {} points", space_.cause_of_long_orbit,
                     most);
  }

  /// Until so many unit vectors have had a longer one.
  void add_orbits_up_to(std::size_t length, std::size_t failures) {
    for (std::size_t unit = 0; unit < size_ && failures > 0; ++unit) {
      const std::size_t room = std::min(length, kMostActionPoints - permutations[0].size());
      if (!span_.contains(unit_vector(unit)) && !try_orbits(unit, 1, room)) --failures;
    }
  }

  /// If they have more points, nothing is added.
  bool try_orbits(std::size_t unit, std::size_t count, std::size_t most) {
    const std::size_t first = permutations[0].size();
    typename Space::Points points(space_);
    for (std::size_t k = 0; k < count; ++k) points.place_of(unit_vector(unit + k));
    for (std::size_t next = 0; next < points.size(); ++next) {
      if (points.size() > most) {
        for (Permutation& images : permutations) images.resize(first);
        return false;
      }
      if (next % 256 == 0) {
        run_.check_stop();
        require_memory(256.0 * matrices_.size() * size_ * sizeof(Entry), "the orbit of the vectors");
      }
      for (std::size_t k = 0; k < matrices_.size(); ++k)
        permutations[k].push_back(first + points.place_of(product(points[next], matrices_[k])));
    }
    if constexpr (requires { points.require_apart(); }) points.require_apart();
    for (std::size_t place = 0; place < points.size(); ++place) {
      span_.insert(points[place]);
      if (kept != nullptr) kept->insert(kept->end(), points[place].begin(), points[place].end());
    }
    for (std::size_t k = 0; k < count; ++k) unit_at.emplace(first + k, unit + k);
    return true;
  }

  struct Term {
    std::uint32_t row;
    std::uint32_t column;
    Entry entry;
  };

  Vector unit_vector(std::size_t unit) const {
    Vector vector(size_);
    vector[unit] = 1;
    return vector;
  }

  Vector product(const Vector& vector, const std::vector<Term>& matrix) const {
    Vector image(size_);
    for (const auto& [row, column, entry] : matrix) {
      if (vector[row] != Entry()) image[column] = space_.add_product(image[column], vector[row], entry);
    }
    return image;
  }

  const Space& space_;
  const Run& run_;
  std::size_t size_;
  std::vector<std::vector<Term>> matrices_;
  RowSpan<Space> span_{space_};
};

template <class Space>
PermutationGroupPtr group_on_vectors(std::span<const std::vector<typename Space::Entry>> matrices, const Space& space,
                                     const Run& run) {
  VectorAction<Space> action(matrices, space, run);
  action.add_spanning_orbits();
  return on_few_points(action.group(), run);
}

/// Modulo the largest prime that divides no denominator.
arithmetic::ModularModule reduced(std::span<const arithmetic::CyclotomicMatrix> matrices) {
  std::uint64_t conductor = 1;
  for (const auto& matrix : matrices) conductor = arithmetic::common_root_order(conductor, matrix.conductor());
  for (auto residues = arithmetic::CyclotomicResidues::below(conductor);; residues = residues.next()) {
    if (auto images = residues.reduce(matrices)) return std::move(*images);
  }
}

/// That the exact vectors are permuted as their residues are.
void require_exact_action(std::span<const arithmetic::CyclotomicMatrix> matrices,
                          const VectorAction<FiniteSpace>& action, const Run& run) {
  const std::size_t size = matrices.front().rows();
  std::vector<arithmetic::CyclotomicMatrix> vectors(action.permutations[0].size());
  require_memory(2.0 * vectors.size() * size * sizeof(arithmetic::Cyclotomic), "the orbit of the vectors");
  for (const auto& [point, unit] : action.unit_at) (vectors[point] = {1, size})(0, unit) = 1;
  Stage stage(run, "orbits", vectors.size(), "vectors");
  for (std::size_t point = 0; point < vectors.size(); ++point, stage.advance()) {
    run.check_stop();
    for (std::size_t k = 0; k < matrices.size(); ++k) {
      arithmetic::CyclotomicMatrix image = vectors[point] * matrices[k];
      arithmetic::CyclotomicMatrix& known = vectors[action.permutations[k][point]];
      if (known.rows() != 0 && known != image) refuse_as_infinite();
      known = std::move(image);
    }
  }
}

/// The entries of an infinite group can grow exponentially, so the orbits are found modulo a prime.
std::vector<Permutation> exact_action(std::span<const arithmetic::CyclotomicMatrix> matrices,
                                      FunctionRef<void(VectorAction<FiniteSpace>&)> add_orbits, const Run& run) {
  const arithmetic::ModularModule images = reduced(matrices);
  std::vector<FieldEntries> entries;
  for (const auto& image : images) entries.emplace_back(image.entries().begin(), image.entries().end());
  const auto field = arithmetic::SmallField::modulo(images.front().prime());
  const FiniteSpace space{field, 0, "infinite or too large"};
  VectorAction<FiniteSpace> action(entries, space, run);
  add_orbits(action);
  require_exact_action(matrices, action, run);
  return std::move(action.permutations);
}

}  // namespace

PermutationGroupPtr matrix_group(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run) {
  const auto add_orbits = [](auto& action) { action.add_spanning_orbits(); };
  return on_few_points(std::make_shared<PermutationGroup>(exact_action(matrices, add_orbits, run)), run);
}

std::vector<Permutation> action_on_vectors(std::span<const arithmetic::CyclotomicMatrix> matrices, const Run& run,
                                           std::size_t most_vectors) {
  const auto add_orbits = [&](auto& action) { action.add_orbits(0, matrices.front().rows(), most_vectors); };
  return exact_action(matrices, add_orbits, run);
}

PermutationGroupPtr matrix_group(std::span<const FieldEntries> matrices, const arithmetic::SmallField& field,
                                 const Run& run) {
  return group_on_vectors(matrices, FiniteSpace{field}, run);
}

PermutationGroupPtr matrix_group(std::span<const ComplexEntries> matrices, double tolerance, const Run& run) {
  return group_on_vectors(matrices, ComplexSpace{tolerance}, run);
}

VectorOrbits vector_orbits(std::span<const ComplexEntries> matrices, double tolerance, const Run& run) {
  const ComplexSpace space{tolerance};
  VectorAction<ComplexSpace> action(matrices, space, run);
  VectorOrbits orbits;
  action.kept = &orbits.vectors;
  action.add_spanning_orbits();
  orbits.permutations = std::move(action.permutations);
  return orbits;
}

PermutationGroupPtr action_on_orbit(std::span<const FieldEntries> matrices, const arithmetic::SmallField& field,
                                    std::size_t unit, std::uint64_t scalar_index, const Run& run) {
  const FiniteSpace space{field, scalar_index};
  VectorAction<FiniteSpace> action(matrices, space, run);
  action.add_orbits(unit, 1);
  return action.group();
}

}  // namespace isotype::groups
