#include "modules/constituents.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/integers.hpp"
#include "modules/finite_order.hpp"
#include "modules/words.hpp"
#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

constexpr int kMaxRounds = 12;
constexpr std::size_t kSamplesPerRound = 6;
constexpr std::uint64_t kMaxRootOrder = std::uint64_t{1} << 50;
/// Roots that are only likely to be needed are taken up to this order.
constexpr std::uint64_t kMaxGuessedRootOrder = std::uint64_t{1} << 40;

std::vector<std::uint64_t> order_of_product(const ModularMatrix& product, std::uint64_t conductor, Random& random) {
  std::optional<std::vector<std::uint64_t>> order = factored_order(product, conductor, random);
  if (!order) fail("the matrices generate no finite group: a product of them has infinite order");
  return std::move(*order);
}

/// The orders of the generators and of the elements along a random walk. They suggest which roots of unity split the
/// group, and an infinite one refutes it.
class OrderSampler {
 public:
  OrderSampler(const ExactModule& module, std::uint64_t conductor, Random& random, const Run& run)
      : conductor_(conductor), random_(random), run_(run) {
    for (auto residues = CyclotomicResidues::below(conductor); module_.empty(); residues = residues.next()) {
      module_ = residues.reduce(module).value_or(ModularModule());
    }
    Stage stage(run, "checking the generators", module_.size());
    for (std::size_t g = 0; g < module_.size(); ++g) {
      run.check_stop();
      const auto order = factored_order(module_[g], conductor, random);
      if (!order) {
        fail("the matrices generate no finite group: generator {} {}", g + 1,
             module_[g].rank() < module_[g].rows() ? "is singular" : "has infinite order");
      }
      generator_orders_.insert(generator_orders_.end(), order->begin(), order->end());
      stage.advance();
    }
    walk_ = module_.front();
  }

  /// A multiple of `required` with as many of the sampled prime powers as fit, and then the smallest others.
  std::uint64_t guess_root_order(std::uint64_t required) {
    std::vector<std::uint64_t> powers = generator_orders_;
    Stage stage(run_, "sampling element orders", kSamplesPerRound);
    for (std::size_t sample = 0; sample < kSamplesPerRound; ++sample) {
      run_.check_stop();
      walk_ = evaluate(module_, random_word(module_.size(), 2 * module_.size() + 2, random_)) * walk_;
      for (const std::uint64_t power : order_of_product(walk_, conductor_, random_)) powers.push_back(power);
      stage.advance();
    }
    // Later rounds try other choices, in case not all fit.
    if (rounds_++ > 0) {
      for (std::size_t k = powers.size(); k > 1; --k) std::swap(powers[k - 1], powers[random_() % k]);
    }
    powers.insert(powers.end(), {8, 3, 5, 7, 9, 11, 13});
    for (const std::uint64_t power : powers) {
      const std::uint64_t factor = power / std::gcd(power, required);
      if (required <= kMaxGuessedRootOrder / factor) required *= factor;
    }
    return required;
  }

 private:
  std::uint64_t conductor_;
  Random& random_;
  const Run& run_;
  ModularModule module_;
  ModularMatrix walk_;
  std::vector<std::uint64_t> generator_orders_;
  int rounds_ = 0;
};

}  // namespace

ExactModule module_of(const GivenRepresentation& given) {
  ExactModule module;
  for (const PolynomialMatrix& generator : given.generators) module.push_back(generator[0]);
  return module;
}

bool comes_before(const IsotypicComponent& left, const IsotypicComponent& right) {
  const auto rank = [](const IsotypicComponent& constituent) {
    const auto is_one = [](const Cyclotomic& trace) { return trace.to_integer() == 1; };
    return std::pair(constituent.degree, !std::ranges::all_of(constituent.traces, is_one));
  };
  return rank(left) != rank(right) ? rank(left) < rank(right) : left.traces < right.traces;
}

std::uint64_t joint_root_order(std::uint64_t left, std::uint64_t right) {
  const std::uint64_t order = arithmetic::common_root_order(left, right);
  if (order > kMaxRootOrder) {
    fail<LimitError>(
        "the constituents need roots of unity of order {}, beyond the limit of 2^50; decompose the summands one by one",
        order);
  }
  return order;
}

Constituents::Constituents(const ExactModule& module, std::uint64_t seed, const Run& run) : module_(module), run_(run) {
  for (const CyclotomicMatrix& generator : module) conductor_ = joint_root_order(conductor_, generator.conductor());
  Random random(seed);
  OrderSampler sampler(module, conductor_, random, run);
  std::uint64_t required_roots = conductor_;
  for (int round = 0; round < kMaxRounds; ++round) {
    CyclotomicResidues residues = CyclotomicResidues::below(sampler.guess_root_order(required_roots));
    for (int skipped = 0; skipped < round; ++skipped) residues = residues.next();
    if (try_residues(residues, required_roots, random)) return;
  }
  fail(
      "the matrices split modulo none of {} primes: their algebra is not semisimple and they generate no finite group, "
      "or their characters need roots of unity beyond the limit of order 2^40",
      kMaxRounds);
}

bool Constituents::try_residues(const CyclotomicResidues& residues, std::uint64_t& required_roots, Random& random) {
  const std::optional<ModularModule> reduced = residues.reduce(module_);
  if (!reduced) return false;
  Stage progress(run_, "finding the constituents", module_.front().rows());
  auto components = split_module(*reduced, random, run_, &progress);
  if (!components) return false;
  std::vector<ModularMatrix> values(components->size());
  const auto trace_of = [&](std::size_t k, const GeneratorWord& word, bool continued) {
    const ModularModule& irreducible = (*components)[k].irreducible;
    values[k] = continued ? values[k] * irreducible[word.back()] : evaluate(irreducible, word);
    return values[k].trace();
  };
  words_ = separating_words(values.size(), module_.size(), trace_of, &random, run_);
  list_.clear();
  for (const ModularComponent& component : *components) {
    IsotypicComponent& constituent = list_.emplace_back();
    constituent.degree = component.degree();
    constituent.multiplicity = component.copies.size();
    for (const GeneratorWord& word : words_) {
      run_.check_stop();
      std::optional<Cyclotomic> trace = lift_trace(evaluate(component.irreducible, word), residues);
      if (!trace) {
        for (const std::uint64_t power : order_of_product(evaluate(*reduced, word), conductor_, random)) {
          required_roots = joint_root_order(required_roots, power);
        }
        return false;
      }
      constituent.traces.push_back(std::move(*trace));
    }
  }
  std::ranges::sort(list_, comes_before);
  residues_ = residues;
  Reduction& reduction = reduction_for(residues);
  std::call_once(reduction.made, [&] { index(reduction, std::move(*components)); });
  return true;
}

std::uint64_t Constituents::conductor(std::size_t constituent) const {
  // An automorphism that fixes the entries permutes the constituents; if it fixes these traces too, it fixes this one.
  std::uint64_t order = conductor_;
  for (const Cyclotomic& trace : list_[constituent].traces) order = std::lcm(order, trace.conductor());
  return order;
}

Constituents::Reduction& Constituents::reduction_for(const CyclotomicResidues& residues) const {
  const std::lock_guard lock(mutex_);
  return reductions_[{residues.prime, residues.root_of_order(conductor_)}];
}

void Constituents::index(Reduction& reduction, std::vector<ModularComponent> components) const {
  for (ModularComponent& component : components) {
    arithmetic::ModularVector traces;
    for (const GeneratorWord& word : words_) traces.push_back(evaluate(component.irreducible, word).trace());
    reduction.by_traces.emplace(std::move(traces), std::move(component));
  }
}

const ModularComponent* Constituents::component(std::size_t constituent, const CyclotomicResidues& residues) const {
  Reduction& reduction = reduction_for(residues);
  std::call_once(reduction.made, [&] {
    const std::size_t size = module_.front().rows();
    require_memory(static_cast<double>((2 * module_.size() + 8) * size * size * sizeof(std::uint64_t)),
                   "the decomposition");
    Random random(residues.prime);
    const std::optional<ModularModule> reduced = residues.reduce(module_);
    if (auto components = reduced ? split_module(*reduced, random, run_) : std::nullopt)
      index(reduction, std::move(*components));
  });
  const IsotypicComponent& wanted = list_[constituent];
  arithmetic::ModularVector traces;
  for (const Cyclotomic& trace : wanted.traces) traces.push_back(residues.reduce(trace).value_or(0));
  const auto found = reduction.by_traces.find(traces);
  const bool fits = found != reduction.by_traces.end() && found->second.degree() == wanted.degree &&
                    found->second.copies.size() == wanted.multiplicity;
  return fits ? &found->second : nullptr;
}

}  // namespace isotype::representations::decomposition
