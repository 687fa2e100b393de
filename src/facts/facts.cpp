#include "facts/facts.hpp"

#include <array>
#include <chrono>
#include <mutex>

#include "characters/tables/table_laws.hpp"
#include "facts/census.hpp"
#include "facts/least_fields.hpp"
#include "facts/listed_facts.hpp"
#include "facts/monomial_facts.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "groups/subgroups/normal_closure.hpp"
#include "support/errors.hpp"
#include "unitary/irreps/unitary_basis.hpp"

namespace isotype::facts {

using namespace representations;

class Facts::Known {
 public:
  std::unique_lock<std::recursive_timed_mutex> lock(const Run& run = {}) {
    std::unique_lock held(mutex_, std::try_to_lock);
    while (!held && !held.try_lock_for(std::chrono::milliseconds(20))) run.check_stop();
    return held;
  }

  void forget() {
    monomial.forget();
    listed_.reset();
    degrees.clear();
    derived_series.clear();
    schur_indices.clear();
    invariants.reset();
    monomial_characters.reset();
    adapted.reset();
    bases = {};
    if (census) census->forget();
  }

  ListedFacts& listed() { return listed_ ? *listed_ : listed_.emplace(subject.group()); }

  std::optional<std::string> find_broken_law(const Run& run) {
    std::optional<std::string> law = monomial.find_broken_law();
    if (!law && monomial_characters) law = representations::find_broken_law(*monomial_characters);
    return !law && listed_ ? listed_->find_broken_law(run) : law;
  }

  Subject subject;
  MonomialFacts monomial{subject};
  std::vector<DegreeClass> degrees;
  std::vector<std::uint64_t> derived_series;
  std::vector<SchurIndex> schur_indices;
  std::optional<GroupInvariants> invariants;
  std::optional<CharacterTable> monomial_characters;
  std::shared_ptr<const unitary::AdaptedIrreps> adapted;
  std::uint64_t adapted_degree = 0;
  /// Without real forms, and with them.
  std::array<std::shared_ptr<const unitary::UnitaryBasis>, 2> bases;
  std::unique_ptr<Census> census;

 private:
  std::optional<ListedFacts> listed_;
  std::recursive_timed_mutex mutex_;
};

Facts::Facts() : known_(std::make_unique<Known>()) {}
Facts::Facts(groups::GroupPtr group) : Facts() { reset(std::move(group)); }
Facts::~Facts() = default;

void Facts::reset(groups::GroupPtr group) {
  known_->forget();
  known_->subject.reset(std::move(group), nullptr);
}

void Facts::reset(const groups::PcRelations& relations) {
  known_->forget();
  known_->subject.reset(nullptr, &relations);
}

void Facts::expect(const Needs& needs) {
  const auto lock = known_->lock();
  known_->monomial.expect(needs);
}

const groups::FiniteGroup& Facts::group() { return known_->subject.group(); }
std::uint64_t Facts::order() const { return known_->subject.order(); }
bool Facts::is_supersolvable() { return known_->subject.chief() != nullptr; }
const groups::ChiefSeries* Facts::series() { return known_->subject.series(); }
const groups::PcRelations* Facts::chief_relations() { return known_->subject.chief(); }

std::span<const DegreeClass> Facts::degrees(const Run& run) {
  const auto lock = known_->lock(run);
  if (is_supersolvable()) return known_->monomial.along_series({}, run).table.degree_classes();
  if (known_->degrees.empty()) known_->degrees = classify_degrees(known_->listed().degrees(run));
  return known_->degrees;
}

const GroupInvariants& Facts::invariants(const Run& run) {
  const auto lock = known_->lock(run);
  if (known_->invariants) return *known_->invariants;
  return known_->invariants.emplace(is_supersolvable() ? known_->monomial.invariants(run)
                                                       : representations::invariants(characters(run)));
}

const CharacterTable& Facts::characters(const Run& run) {
  const auto lock = known_->lock(run);
  if (!is_supersolvable()) return known_->listed().characters(run);
  if (!known_->monomial_characters) known_->monomial_characters = known_->monomial.characters(run);
  return *known_->monomial_characters;
}

// The bound on memory is one on the number of classes, which shows only once the work has begun.
const CharacterTable* Facts::cheap_characters(const Run& run) try {
  constexpr std::uint64_t kLargestOrder = 1 << 17;
  constexpr std::uint64_t kMostListedImages = 1 << 21;
  constexpr MemoryBound kRoom{.bytes = 2 << 20};
  if (order() > kLargestOrder) return nullptr;
  const std::size_t points = has_natural_action(group()) ? natural_image(group(), group().identity()).size() : 1;
  if (order() * points > kMostListedImages && !is_supersolvable()) return nullptr;
  const MemoryScope scope(kRoom);
  return &characters(run.with_threads(1));
} catch (const LimitError&) {
  return nullptr;
}

std::uint32_t Facts::class_of(groups::Element g, const Run& run) {
  const auto lock = known_->lock(run);
  const CharacterTable& table = characters(run);
  return is_supersolvable() ? known_->monomial.class_of(g, table, run) : known_->listed().class_of(g);
}

const std::vector<SchurIndex>& Facts::schur_indices(const Run& run) {
  const auto lock = known_->lock(run);
  if (known_->schur_indices.empty()) known_->schur_indices = find_schur_indices(*this, run);
  return known_->schur_indices;
}

const std::vector<std::uint64_t>& Facts::derived_series(const Run& run) {
  const auto lock = known_->lock(run);
  if (known_->derived_series.empty()) known_->derived_series = groups::derived_series(group(), run);
  return known_->derived_series;
}

Census& Facts::census() {
  if (!known_->census) known_->census = std::make_unique<Census>(*this);
  return *known_->census;
}

IrrepSet Facts::irreps(const Run& run) {
  const auto lock = known_->lock(run);
  if (is_supersolvable()) return IrrepSet(&known_->monomial.on_user_generators(run));
  return IrrepSet(&known_->listed().irreps(DenseMethod::automatic, run));
}

IrrepSet Facts::irreps_for_elements(const Run& run) {
  const auto lock = known_->lock(run);
  return is_supersolvable() ? IrrepSet(&known_->monomial.along_series({}, run).table) : irreps(run);
}

const SeriesIrreps& Facts::irreps_with_galois(const Run& run) {
  const auto lock = known_->lock(run);
  return known_->monomial.along_series({.invariants = true}, run);
}

IrrepSet Facts::irreps_by_brauer(const Run& run) {
  const auto lock = known_->lock(run);
  return IrrepSet(&known_->listed().irreps(DenseMethod::brauer, run));
}

std::optional<std::uint64_t> Facts::digest(const Run& run) {
  if (!is_supersolvable()) return std::nullopt;
  const auto lock = known_->lock(run);
  return representations::digest(known_->monomial.on_user_generators(run));
}

std::span<const DegreeClass> Facts::field_degrees(std::uint64_t q, const Run& run) {
  const auto lock = known_->lock(run);
  return known_->monomial.field_degrees(q, run);
}

const FieldIrreps& Facts::field_irreps(std::uint64_t q, const Run& run, bool absolute) {
  const auto lock = known_->lock(run);
  return known_->monomial.field_irreps(q, absolute, run);
}

std::vector<std::uint64_t> Facts::field_idempotent(std::uint64_t q, std::size_t k, const Run& run) {
  const auto lock = known_->lock(run);
  return known_->monomial.field_idempotent(q, k, run);
}

std::shared_ptr<const unitary::AdaptedIrreps> Facts::adapted_irreps(std::uint64_t largest_degree, const Run& run) {
  const auto lock = known_->lock(run);
  if (known_->adapted == nullptr || known_->adapted_degree < largest_degree) {
    known_->adapted = std::make_shared<unitary::AdaptedIrreps>(unitary::adapted_irreps(group(), largest_degree, run));
    known_->adapted_degree = largest_degree;
  }
  return known_->adapted;
}

std::shared_ptr<const unitary::UnitaryBasis> Facts::unitary_basis(bool needs_real_forms, const Run& run) {
  const auto lock = known_->lock(run);
  auto& known = known_->bases[needs_real_forms || !is_supersolvable() ? 1 : 0];
  if (known != nullptr) return known;
  if (is_supersolvable()) {
    const SeriesIrreps& monomial = known_->monomial.along_series({.invariants = true}, run);
    return known = std::make_shared<unitary::UnitaryBasis>(
               unitary::monomial_basis(*series(), monomial, needs_real_forms, run));
  }
  const CharacterTable& table = characters(run);
  return known = std::make_shared<unitary::UnitaryBasis>(unitary::ordered_basis(
             adapted_irreps(unitary::kAnyDegree, run), table, groups::identity_permutation(table.size()), run));
}

std::optional<std::string> Facts::find_broken_law(const Run& run) {
  const auto lock = known_->lock(run);
  return known_->find_broken_law(run);
}

}  // namespace isotype::facts
