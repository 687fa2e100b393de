#include "characters/induce_reduce/induce_reduce.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>
#include <set>
#include <utility>

#include "arithmetic/integers.hpp"
#include "characters/induce_reduce/blocks.hpp"
#include "characters/induce_reduce/induction.hpp"
#include "characters/tables/lifting.hpp"
#include "support/errors.hpp"

namespace isotype::representations {
namespace {

/// No vector is made whose norm could pass this, so that residues give the inner products.
constexpr double kLargestNorm = 0x1p54;
/// From this many classes on, reducing one lattice costs more than cutting it into blocks.
constexpr std::size_t kLeastClassesToSplit = 40;
constexpr std::size_t kClassesPerBlock = 4;
/// A class is small if it has at most so many elements for each class of the group.
constexpr std::uint64_t kSmallClass = 4;
/// Subgroups up to this order are cheap, and the largest of them come first. The others follow, smallest first.
constexpr std::uint64_t kCheapSubgroup = 40'000;
/// How many of the smallest characters the others are multiplied by.
constexpr std::size_t kFactors = 3;
/// Up to this norm a vector is multiplied like an irreducible.
constexpr std::int64_t kShortNorm = 8;
/// With many blocks the characters come in random sums, until so many in a row change nothing.
constexpr int kPatience = 3;

class Search {
 public:
  Search(const ClassFunctions& space, const ClassSource& source, const Run& run)
      : space_(space), source_(source), run_(run), blocks_(space, source, run) {
    factors_.emplace_back(space.size(), 1);
    for (const std::vector<std::int64_t>& values : source.cheap_characters())
      factors_.push_back(space.from_integers(values));
  }

  std::vector<ClassFunction> find_all() && {
    const std::uint64_t largest = space_.size() * kSmallClass;
    if (space_.size() >= kLeastClassesToSplit && blocks_.next_class_size() <= largest)
      blocks_.split(space_.size() / kClassesPerBlock, largest);
    for (const ClassFunction& f : factors_) blocks_.insert(f);
    multiply();
    if (!blocks_.is_complete()) induce_from_cyclic_subgroups();
    if (!blocks_.is_complete()) induce_from_elementary_subgroups();
    while (!blocks_.is_complete()) {
      blocks_.split(space_.size(), 2 * blocks_.next_class_size());
      use_induced(0);
    }
    return std::move(blocks_).take_irreducibles();
  }

 private:
  double degree(const ClassFunction& character) const { return static_cast<double>(character.front()); }

  /// Every block has its part in a sum of many terms, for the cost of one projection.
  void insert_random_sums(FunctionRef<void(Combination&)> add_terms) {
    Combination sum(space_.size(), space_.prime());
    for (int in_vain = 0; in_vain < kPatience && !blocks_.is_complete();) {
      add_terms(sum);
      in_vain = blocks_.insert(sum.take()) ? 0 : in_vain + 1;
    }
  }

  std::uint64_t random_sign() { return random_() % 2 == 0 ? 1 : space_.prime() - 1; }

  void multiply() { blocks_.is_split() ? multiply_at_random() : multiply_in_turn(); }

  void multiply_at_random() {
    constexpr std::size_t kTerms = 32;
    const auto pick = [&]() -> const ClassFunction& {
      const std::size_t place = random_() % (factors_.size() + blocks_.irreducibles().size());
      return place < factors_.size() ? factors_[place] : blocks_.irreducibles()[place - factors_.size()];
    };
    insert_random_sums([&](Combination& sum) {
      for (std::size_t term = 0; term < kTerms; ++term) {
        const ClassFunction& a = pick();
        const ClassFunction& b = pick();
        if (std::pow(degree(a) * degree(b), 2) > kLargestNorm) continue;
        const std::size_t kind = random_() % 8;
        sum.add(random_sign(), kind == 0   ? space_.exterior_square(a)
                               : kind == 1 ? space_.adams(a, 2 + random_() % 5)
                                           : space_.product(a, b));
      }
    });
  }

  /// The products of a generalized character with the smallest characters, and its own square, as far as they are
  /// short.
  bool insert_products(const ClassFunction& f, double norm, double largest_value) {
    bool has_grown = false;
    for (const ClassFunction& factor : factors_) {
      if (norm * degree(factor) * degree(factor) < kLargestNorm) has_grown |= blocks_.insert(space_.product(f, factor));
    }
    if (norm * largest_value * largest_value >= kLargestNorm) return has_grown;
    has_grown |= blocks_.insert(space_.exterior_square(f));
    for (const std::uint64_t exponent : {2, 3}) has_grown |= blocks_.insert(space_.adams(f, exponent));
    return has_grown;
  }

  void pick_factors() {
    std::vector<const ClassFunction*> smallest;
    for (const ClassFunction& chi : blocks_.irreducibles()) {
      if (std::ranges::count(chi, 1) < std::ssize(chi)) smallest.push_back(&chi);
    }
    std::ranges::stable_sort(smallest, {}, [](const ClassFunction* chi) { return chi->front(); });
    const auto linear = std::ranges::count_if(smallest, [](const ClassFunction* chi) { return chi->front() == 1; });
    if (smallest.size() == static_cast<std::size_t>(linear)) return;
    factors_.clear();
    for (std::size_t k = 0; k < std::min<std::size_t>(linear, kFactors); ++k)
      factors_.push_back(*smallest[linear - 1 - k]);
    for (std::size_t k = linear; k < std::min(smallest.size(), linear + kFactors); ++k)
      factors_.push_back(*smallest[k]);
  }

  void multiply_in_turn() {
    const double largest_degree = std::sqrt(static_cast<double>(space_.classes().order()));
    while (!blocks_.is_complete()) {
      const std::vector<ClassFunction>& found = blocks_.irreducibles();
      if (multiplied_ < found.size()) {
        pick_factors();
        const ClassFunction chi = found[multiplied_++];
        insert_products(chi, 1, degree(chi));
        continue;
      }
      const CharacterLattice& lattice = *blocks_.open_lattices().front();
      std::vector<std::pair<double, ClassFunction>> shortest;
      for (std::size_t place = 0; place < lattice.rank(); ++place) {
        if (lattice.norm(place) <= kShortNorm && !tried_.contains(lattice.vector(place)))
          shortest.emplace_back(lattice.norm(place), lattice.vector(place));
      }
      std::ranges::sort(shortest);
      bool has_grown = false;
      for (auto& [norm, f] : shortest) {
        has_grown |= insert_products(f, norm, norm * largest_degree);
        tried_.insert(std::move(f));
        if (multiplied_ < found.size()) break;
      }
      if (!has_grown) return;
    }
  }

  /// Inserts the induced characters from this place on, and then the products that they make possible.
  void use_induced(std::size_t first) {
    const auto spread = [&](const Induced& from, std::span<const std::uint64_t> values) {
      ClassFunction f(space_.size());
      for (std::size_t k = 0; k < values.size(); ++k) f[from.columns[k]] = values[k];
      return f;
    };
    if (!blocks_.is_split()) {
      for (const Induced& from : std::span(induced_).subspan(first)) {
        for (const std::vector<std::uint64_t>& values : from.values) blocks_.insert(spread(from, values));
      }
    } else {
      insert_random_sums([&](Combination& sum) {
        for (const Induced& from : induced_) {
          Combination own(from.columns.size(), space_.prime());
          for (const std::vector<std::uint64_t>& values : from.values) own.add(random_() % 2 * random_sign(), values);
          sum.add(1, spread(from, own.take()));
        }
      });
    }
    multiply();
  }

  void use_waiting() {
    if (used_ < induced_.size()) use_induced(std::exchange(used_, induced_.size()));
  }

  /// Threads share the subgroups. One lattice is work for one thread, so it takes them in beside the next subgroups.
  void induce(std::size_t count, FunctionRef<Induced(std::size_t)> induce_one) {
    std::vector<Induced> added(count);
    run_.parallel(count + 1, 1, [&](std::size_t k, std::size_t /*end*/) {
      k == 0 ? use_waiting() : void(added[k - 1] = induce_one(k - 1));
    });
    std::ranges::stable_sort(added, {}, &Induced::norm_bound);
    for (Induced& from : added) {
      const double norm = from.norm_bound * static_cast<double>(from.values.size());
      if (norm_of_sums_ + norm >= kLargestNorm) from = {};
      norm_of_sums_ += from.values.empty() ? 0 : norm;
      induced_.push_back(std::move(from));
    }
    if (run_.threads == 1 || blocks_.is_split()) use_waiting();
  }

  void induce_from_cyclic_subgroups() {
    const auto subgroups = space_.classes().cyclic_subgroups();
    std::vector<bool> is_maximal(subgroups.size(), true);
    for (const std::vector<std::uint32_t>& powers : subgroups) {
      for (const std::uint64_t prime : arithmetic::prime_divisors(powers.size())) {
        is_maximal[space_.classes().as_generator(powers[prime % powers.size()]).subgroup] = false;
      }
    }
    induce(subgroups.size(),
           [&](std::size_t k) { return is_maximal[k] ? induce_from_cyclic(space_, subgroups[k]) : Induced(); });
  }

  struct Candidate {
    std::uint64_t order;
    std::uint64_t prime;
    std::uint32_t column;

    auto operator<=>(const Candidate&) const = default;
  };

  /// Those that are not cyclic, and that lie in no other for all that the orders show. The last is the first to try.
  std::vector<Candidate> elementary_subgroups() const {
    const ClassPowers& classes = space_.classes();
    std::vector<Candidate> candidates;
    for (const std::uint64_t prime : arithmetic::prime_divisors(classes.order())) {
      const auto sylow_order = [&](std::uint32_t column) {
        return arithmetic::prime_part(classes.order() / classes[column].size, prime);
      };
      std::set<std::uint32_t> inside_others;
      for (const std::vector<std::uint32_t>& powers : classes.cyclic_subgroups()) {
        for (const std::uint64_t divisor : arithmetic::prime_divisors(powers.size())) {
          const std::uint32_t power = powers[divisor % powers.size()];
          if (powers.size() % prime != 0 && sylow_order(power) == sylow_order(powers[1]))
            inside_others.insert(classes.as_generator(power).subgroup);
        }
      }
      for (const std::vector<std::uint32_t>& powers : classes.cyclic_subgroups()) {
        const std::uint32_t column = powers[1 % powers.size()];
        if (powers.size() % prime == 0 || sylow_order(column) <= prime ||
            inside_others.contains(classes.as_generator(column).subgroup))
          continue;
        candidates.push_back({powers.size() * sylow_order(column), prime, column});
      }
    }
    std::ranges::sort(candidates, std::greater());
    std::reverse(std::ranges::find_if(candidates, [](const Candidate& one) { return one.order <= kCheapSubgroup; }),
                 candidates.end());
    return candidates;
  }

  void induce_from_elementary_subgroups() {
    std::vector<Candidate> candidates = elementary_subgroups();
    for (std::size_t at_once = run_.threads; !blocks_.is_complete(); at_once += blocks_.is_split() ? at_once : 0) {
      const std::vector<const CharacterLattice*> lattices = blocks_.open_lattices();
      std::map<std::uint64_t, bool> is_lacking;
      std::vector<Candidate> chosen;
      for (std::size_t k = candidates.size(); k-- > 0 && chosen.size() < at_once;) {
        if (used_ < induced_.size() && candidates[k].order > kCheapSubgroup) break;
        const std::uint64_t prime = candidates[k].prime;
        if (!is_lacking.contains(prime)) {
          is_lacking[prime] = std::ranges::any_of(lattices, [&](const CharacterLattice* one) {
            return one->rank() == 0 || one->is_singular_modulo(prime);
          });
        }
        if (!is_lacking[prime]) continue;
        chosen.push_back(candidates[k]);
        candidates.erase(candidates.begin() + static_cast<std::ptrdiff_t>(k));
      }
      if (chosen.empty() && used_ == induced_.size()) return;
      induce(chosen.size(), [&](std::size_t k) {
        return induce_from_elementary(space_, source_, chosen[k].column, chosen[k].prime, run_);
      });
    }
  }

  const ClassFunctions& space_;
  const ClassSource& source_;
  const Run& run_;
  Blocks blocks_;
  std::minstd_rand random_;
  std::vector<ClassFunction> factors_;
  /// How many of the irreducibles, and which other vectors, have had their products.
  std::size_t multiplied_ = 0;
  std::set<ClassFunction> tried_;
  std::vector<Induced> induced_;
  /// The later ones wait to be inserted.
  std::size_t used_ = 0;
  double norm_of_sums_ = 0;
};

}  // namespace

CharacterTable induce_reduce(const ClassSource& source, const Run& run) {
  const auto classes = static_cast<double>(source.classes().size());
  require_memory(5 * sizeof(std::uint64_t) * classes * classes, fmt::format("the search for {} characters", classes));
  const ClassFunctions space(source.classes());
  return finished_table(source.classes(), {space.prime(), Search(space, source, run).find_all()}, run);
}

}  // namespace isotype::representations
