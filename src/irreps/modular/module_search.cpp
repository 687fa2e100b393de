#include "irreps/modular/module_search.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <utility>

#include "arithmetic/cyclotomic/cyclotomic_lift.hpp"
#include "arithmetic/integers.hpp"
#include "groups/chains/small_actions.hpp"
#include "groups/subgroups/point_orbits.hpp"

namespace isotype::representations::modular {
namespace {

using arithmetic::add_mod;
using arithmetic::ModularVector;
using arithmetic::multiply_mod;

/// A module is at first multiplied by so many of the earliest.
constexpr std::size_t kFirstPartners = 64;
/// Making a rational irreducible costs about as much as splitting a module of so many times its degree.
constexpr std::size_t kRationalCost = 8;
/// A linear character comes from the table. Among the products, the sign of S_n would come only in the power n - 2.
constexpr std::size_t kLinearCost = 40;

/// The span of the known characters modulo a large prime, by the linear forms that vanish on it. The last form is a
/// random one, and a character outside the span escapes it once in 2^59 times.
class KnownSpan {
 public:
  KnownSpan(std::size_t length, std::uint64_t prime) : forms_(length, length + 1, prime) {
    std::mt19937_64 random;
    for (std::size_t k = 0; k < length; ++k) {
      forms_(k, k) = 1;
      probe_.push_back(forms_(k, length) = random() % prime);
    }
  }

  bool holds(const ModularVector& character) const {
    std::uint64_t value = 0;
    for (std::size_t k = 0; k < character.size(); ++k)
      value = add_mod(value, multiply_mod(character[k], probe_[k], forms_.prime()), forms_.prime());
    return value == 0;
  }

  /// For a character outside.
  void add(const ModularVector& character) {
    const std::uint64_t prime = forms_.prime();
    const ModularVector values = character * forms_;
    const std::size_t pivot = std::ranges::find_if(values, [](std::uint64_t x) { return x != 0; }) - values.begin();
    const std::uint64_t scale = prime - arithmetic::inverse_mod(values.at(pivot), prime);
    for (std::size_t k = 0; k < forms_.rows(); ++k) {
      if (forms_(k, pivot) != 0)
        arithmetic::add_multiple(forms_.row(k), values, multiply_mod(forms_(k, pivot), scale, prime), prime);
      probe_[k] = forms_(k, forms_.rows());
    }
  }

 private:
  arithmetic::ModularMatrix forms_;
  ModularVector probe_;
};

struct Candidate {
  enum class Kind : std::uint8_t { orbit, exterior, symmetric, tensor };

  std::size_t dimension;
  Kind kind;
  /// Places of modules, or of an action and its orbit.
  std::size_t left;
  std::size_t right;

  auto operator<=>(const Candidate&) const = default;
};

std::uint64_t regular_exponent(const RegularClasses& classes) {
  std::uint64_t exponent = 1;
  for (const RegularClasses::Cycle& cycle : classes.cycles) exponent = std::lcm(exponent, cycle.powers.size());
  return exponent;
}

class ModuleSearch {
 public:
  ModuleSearch(const groups::FiniteGroup& group, const CharacterTable& table, EigenvalueLift& lift, SearchGoal goal,
               const RationalModules& rational, const Run& run)
      : table_(table),
        lift_(lift),
        classes_(lift.classes()),
        goal_(std::move(goal)),
        rational_(rational),
        run_(run),
        residues_(arithmetic::CyclotomicResidues::below(regular_exponent(classes_))),
        known_(classes_.columns.size(), residues_.prime),
        missing_(classes_.columns.size() - goal_.spared.size()),
        stage_(run, "irreducible modules", missing_, "Brauer characters") {
    for (std::uint32_t character = 0; character < table.size(); ++character) {
      if (!goal_.spared.empty() && has_defect_zero(table, character, classes_.prime))
        found_.lacking.push_back(character);
    }
    add(SimpleModule(Module(group.generators().size(), PackedMatrix::identity(1, classes_.prime)), 1, run));
    if (missing_ > 0) propose_orbits(group);
  }

  FoundModules search() && {
    while (missing_ > 0 && (goal_.max_degree == 0 || 4 * work_in_vain_ < std::pow(goal_.reach, 3))) {
      run_.check_stop();
      if (candidates_.empty() && !take_more_partners()) {
        if (split_rational_instead_of(largest_dimension(classes_.prime))) continue;
        break;
      }
      const Candidate candidate = candidates_.top();
      const ModularVector character = character_of(candidate);
      const bool is_new = !known_.holds(character);
      if (is_new && split_rational_instead_of(candidate.dimension)) continue;
      candidates_.pop();
      if (is_new) split(module_of(candidate), character);
    }
    std::erase_if(found_.lacking, [&](std::uint32_t character) { return is_spared(character); });
    found_.is_complete = missing_ == 0;
    return std::move(found_);
  }

 private:
  bool is_spared(std::uint32_t character) const { return std::ranges::binary_search(goal_.spared, character); }

  void split(Module module, const ModularVector& character) {
    work_in_vain_ += std::pow(dimension(module), 3);
    chop(std::move(module), run_, [&](SimpleModule factor) {
      const auto is_same = [&](const SimpleModule& old) { return old.generators() == factor.generators(); };
      if (std::ranges::any_of(found_.modules, is_same)) return true;
      add(std::move(factor));
      return missing_ > 0 && !known_.holds(character);
    });
  }

  /// False if none with a new factor is cheaper than a module of this dimension.
  bool split_rational_instead_of(std::size_t dimension) {
    const bool is_large = 6 * dimension >= largest_dimension(classes_.prime);
    if (!is_large && (dimension < kLinearCost || table_.degrees[1] > 1)) return false;
    if (!rational_rows_) rational_rows_ = rational_.characters();
    for (std::vector<std::uint32_t>& rows : *rational_rows_) {
      if (rows.empty() || (table_.degrees[rows[0]] > 1 && (!is_large || is_spared(rows[0])))) continue;
      if (kRationalCost * rows.size() * table_.degrees[rows[0]] > dimension) break;
      const std::uint32_t first = rows[0];
      ModularVector character(classes_.columns.size());
      for (const std::uint32_t row : std::exchange(rows, {})) {
        for (std::size_t place = 0; std::uint64_t & sum : character)
          sum = add_mod(sum, residues_.reduce(table_.value(row, classes_.columns[place++])).value(), residues_.prime);
      }
      std::optional<Module> module = known_.holds(character) ? std::nullopt : rational_.reduction(first);
      if (!module) continue;
      split(std::move(*module), character);
      return true;
    }
    return false;
  }

  void propose(const Candidate& candidate) {
    const std::size_t reach =
        candidate.kind == Candidate::Kind::orbit ? largest_dimension(classes_.prime) : goal_.reach;
    if (candidate.dimension > 0 && candidate.dimension <= reach) candidates_.push(candidate);
  }

  void propose_orbits(const groups::FiniteGroup& group) {
    actions_ = groups::actions_faithful_on(group, classes_.cycle_generators(), largest_dimension(classes_.prime), run_);
    for (const groups::ActionImages& action : actions_) {
      const auto& orbits = orbits_.emplace_back(groups::point_orbits(action.generators));
      for (std::size_t k = 0; k < orbits.size(); ++k)
        propose({orbits[k].points.size(), Candidate::Kind::orbit, orbits_.size() - 1, k});
    }
  }

  void propose_products(std::size_t left, std::size_t first_partner) {
    for (std::size_t right = first_partner; right < std::min(left, partners_); ++right) {
      propose(
          {found_.modules[left].dimension() * found_.modules[right].dimension(), Candidate::Kind::tensor, left, right});
    }
  }

  bool take_more_partners() {
    while (candidates_.empty() && partners_ < found_.modules.size()) {
      partners_ *= 2;
      for (std::size_t left = 0; left < found_.modules.size(); ++left) propose_products(left, partners_ / 2);
    }
    return !candidates_.empty();
  }

  ModularVector character_of(const Candidate& candidate) const {
    const std::uint64_t prime = residues_.prime;
    ModularVector values;
    for (const auto [cycle, exponent] : classes_.powers) {
      if (candidate.kind == Candidate::Kind::orbit) {
        values.push_back(fixed_points(candidate, cycle, exponent));
        continue;
      }
      const ModularVector& left = characters_[candidate.left];
      const std::uint64_t product =
          multiply_mod(left[values.size()], characters_[candidate.right][values.size()], prime);
      const std::vector<std::uint32_t>& powers = classes_.cycles[cycle].powers;
      const std::uint64_t at_square = left[powers[2 * std::size_t{exponent} % powers.size()]];
      // Twice the character of a square serves as well.
      values.push_back(candidate.kind == Candidate::Kind::tensor ? product
                       : candidate.kind == Candidate::Kind::symmetric
                           ? add_mod(product, at_square, prime)
                           : arithmetic::subtract_mod(product, at_square, prime));
    }
    return values;
  }

  std::uint64_t fixed_points(const Candidate& orbit, std::size_t cycle, std::size_t exponent) const {
    const groups::Permutation& images = actions_[orbit.left].elements[cycle];
    std::vector<bool> is_met(images.size());
    std::uint64_t count = 0;
    for (std::uint32_t point : orbits_[orbit.left][orbit.right].points) {
      std::size_t length = 0;
      for (; !is_met[point]; point = images[point], ++length) is_met[point] = true;
      if (length != 0 && exponent % length == 0) count += length;
    }
    return count;
  }

  Module module_of(const Candidate& candidate) const {
    require_room_for_module(candidate.dimension, found_.modules[0].generators().size(), classes_.prime);
    if (candidate.kind == Candidate::Kind::orbit) {
      return permutation_module(actions_[candidate.left].generators, orbits_[candidate.left][candidate.right].points,
                                classes_.prime);
    }
    const Module& left = found_.modules[candidate.left].generators();
    if (candidate.kind == Candidate::Kind::exterior) return exterior_square(left);
    if (candidate.kind == Candidate::Kind::symmetric) return symmetric_square(left);
    return tensor_product(left, found_.modules[candidate.right].generators());
  }

  ModularVector residues_of(const Eigenvalues& eigenvalues) const {
    const std::uint64_t prime = residues_.prime;
    std::vector<ModularVector> roots(eigenvalues.size(), {1});
    for (std::size_t cycle = 0; cycle < roots.size(); ++cycle) {
      const std::uint64_t root = residues_.root_of_order(eigenvalues[cycle].size());
      while (roots[cycle].size() < eigenvalues[cycle].size())
        roots[cycle].push_back(multiply_mod(roots[cycle].back(), root, prime));
    }
    ModularVector values;
    for (const auto [cycle, exponent] : classes_.powers) {
      __uint128_t sum = 0;
      for (std::size_t j = 0; const std::uint32_t count : eigenvalues[cycle]) {
        if (count != 0) sum += __uint128_t{count} * roots[cycle][j * exponent % roots[cycle].size()];
        ++j;
      }
      values.push_back(sum % prime);
    }
    return values;
  }

  /// For a character of defect zero, by the inner product on the regular classes.
  bool is_constituent(std::uint32_t character, const ModularVector& values) const {
    const arithmetic::CyclotomicResidues conjugate = residues_.galois(residues_.root_order - 1);
    const std::uint64_t prime = residues_.prime;
    std::uint64_t sum = 0;
    for (std::size_t place = 0; const std::uint32_t column : classes_.columns) {
      const std::uint64_t term =
          multiply_mod(conjugate.reduce(table_.value(character, column)).value(), values[place++], prime);
      sum = add_mod(sum, multiply_mod(term, table_.classes[column].size, prime), prime);
    }
    return sum != 0;
  }

  void add(SimpleModule module) {
    const std::size_t n = module.dimension();
    const std::size_t place = characters_.size();
    if (goal_.spared.empty() && missing_ == module.field_degree()) {
      stage_.advance(std::exchange(missing_, 0));
      return found_.modules.push_back(std::move(module));
    }
    found_.eigenvalues.push_back(lift_.eigenvalues(module, run_));
    known_.add(characters_.emplace_back(residues_of(found_.eigenvalues.back())));
    work_in_vain_ += std::pow(n, 3) * static_cast<double>(classes_.cycles.size()) / 4;
    if (n / module.field_degree() <= goal_.max_degree) work_in_vain_ = 0;
    std::size_t wanted = module.field_degree();
    if (!goal_.spared.empty()) {
      std::erase_if(found_.lacking, [&](std::uint32_t character) {
        if (table_.degrees[character] * module.field_degree() != n || !is_constituent(character, characters_.back()))
          return false;
        if (is_spared(character)) wanted = 0;
        return true;
      });
    }
    missing_ -= wanted;
    stage_.advance(wanted);
    found_.modules.push_back(std::move(module));
    // In characteristic 2 the symmetric square has the factors of the exterior one, and the module itself.
    propose({n * (n - 1) / 2, Candidate::Kind::exterior, place, place});
    if (classes_.prime != 2) propose({n * (n + 1) / 2, Candidate::Kind::symmetric, place, place});
    propose_products(place, 1);
  }

  const CharacterTable& table_;
  EigenvalueLift& lift_;
  const RegularClasses& classes_;
  SearchGoal goal_;
  const RationalModules& rational_;
  /// Emptied once tried.
  std::optional<std::vector<std::vector<std::uint32_t>>> rational_rows_;
  const Run& run_;
  arithmetic::CyclotomicResidues residues_;
  KnownSpan known_;
  std::size_t missing_;
  Stage stage_;
  double work_in_vain_ = 0;
  std::size_t partners_ = kFirstPartners;
  std::vector<groups::ActionImages> actions_;
  std::vector<std::vector<groups::PointOrbit>> orbits_;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates_;
  FoundModules found_;
  std::vector<ModularVector> characters_;
};

}  // namespace

FoundModules search_modules(const groups::FiniteGroup& group, const CharacterTable& table, EigenvalueLift& lift,
                            SearchGoal goal, const RationalModules& rational, const Run& run) {
  require_memory(16.0 * lift.classes().columns.size() * lift.classes().columns.size(), "the search for modules");
  return ModuleSearch(group, table, lift, std::move(goal), rational, run).search();
}

}  // namespace isotype::representations::modular
