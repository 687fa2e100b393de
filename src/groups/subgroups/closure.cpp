#include "groups/subgroups/closure.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "arithmetic/integers.hpp"
#include "groups/listed/table_group.hpp"
#include "groups/pc/induced_pcgs.hpp"
#include "groups/pc/pc_group.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "support/errors.hpp"

namespace isotype::groups {
namespace {

class PermutationClosure final : public Closure {
 public:
  explicit PermutationClosure(GroupPtr whole) : whole_(std::move(whole)) { generate({whole_->identity()}); }

  std::uint64_t order() const override { return group_->order(); }

  EmbeddedSubgroup as_group() const override {
    return {group_, [whole = whole_, group = group_](Element h) {
              return element_acting_as(*whole, group->permutation(h)).value();
            }};
  }

 private:
  bool contains(Element g) const override { return group_->number_of(natural_image(*whole_, g)).has_value(); }
  void grow() override { generate(generators()); }

  void generate(const std::vector<Element>& elements) {
    std::vector<Permutation> images;
    images.reserve(elements.size());
    for (const Element g : elements) images.push_back(natural_image(*whole_, g));
    group_ = std::make_shared<PermutationGroup>(images, first_point_of(*whole_));
  }

  GroupPtr whole_;
  std::shared_ptr<const PermutationGroup> group_;
};

class PcClosure final : public Closure {
 public:
  /// The relative orders of the series are prime. It need not be normal.
  PcClosure(GroupPtr whole, ChiefSeries series)
      : whole_(std::move(whole)),
        series_(std::move(series)),
        presentation_(std::make_shared<PcPresentation>(series_.relations)),
        pcgs_(*presentation_) {}

  std::uint64_t order() const override {
    std::uint64_t order = 1;
    for (const Element h : pcgs_.generators()) order *= relative_order(h);
    return order;
  }

  EmbeddedSubgroup as_group() const override {
    const std::vector<Element> sequence = echelon_sequence();
    InducedPcgs echelon(*presentation_);
    std::vector<std::uint64_t> orders;
    std::vector<std::string> names;
    for (const Element h : sequence) {
      echelon.insert(h);
      orders.push_back(relative_order(h));
      const std::string name = whole_->element_name(series_.to_user(h));
      names.push_back(name.find_first_of("*^") == std::string::npos ? name : "(" + name + ")");
    }
    std::vector<std::uint64_t> exponents(series_.relations.size());
    const auto number_of = [&](Element g) {
      echelon.sift(g, exponents);
      Element number = 0;
      for (const Element h : sequence) number = number * relative_order(h) + exponents[presentation_->depth(h)];
      return number;
    };
    PcRelations relations(orders);
    for (std::size_t j = 0; j < sequence.size(); ++j) {
      relations.power(j) = number_of(presentation_->power(sequence[j], orders[j]));
      for (std::size_t i = 0; i < j; ++i) {
        relations.conjugate(j, i) = number_of(presentation_->conjugate(sequence[j], sequence[i]));
      }
    }
    // The series' maps may refer to the whole group.
    const auto embed = [whole = whole_, to_user = series_.to_user, group = presentation_, sequence, orders](Element h) {
      Element g = 0;
      for (std::size_t i = sequence.size(); i-- > 0; h /= orders[i]) {
        g = group->multiply(group->power(sequence[i], h % orders[i]), g);
      }
      return to_user(g);
    };
    return {make_pc_group(std::move(relations), std::move(names)), embed};
  }

 private:
  bool contains(Element g) const override { return pcgs_.sift(series_.to_series(g)) == 0; }
  void grow() override { pcgs_.close_with(series_.to_series(generators().back())); }

  std::uint64_t relative_order(Element h) const { return series_.relations.relative_order(presentation_->depth(h)); }

  /// Each has the exponent 1 at its own depth, and 0 at those of the others.
  std::vector<Element> echelon_sequence() const {
    std::vector<Element> sequence = pcgs_.generators();
    const auto digit = [&](Element g, Element h) { return series_.relations.digit(g, presentation_->depth(h)); };
    for (std::size_t i = sequence.size(); i-- > 0;) {
      Element& h = sequence[i];
      h = presentation_->power(h, arithmetic::inverse_mod(digit(h, h), relative_order(h)));
      for (const Element lower : std::span(sequence).subspan(i + 1)) {
        const std::uint64_t prime = relative_order(lower);
        h = presentation_->multiply(h, presentation_->power(lower, (prime - digit(h, lower)) % prime));
      }
    }
    return sequence;
  }

  GroupPtr whole_;
  ChiefSeries series_;
  std::shared_ptr<const PcPresentation> presentation_;
  InducedPcgs pcgs_;
};

/// It multiplies, and names its elements, as the whole group does.
class ListedSubgroup final : public FiniteGroup {
 public:
  ListedSubgroup(GroupPtr whole, std::vector<Element> members, std::vector<Element> generators)
      : whole_(std::move(whole)), members_(std::move(members)), generators_(std::move(generators)) {
    std::ranges::sort(members_);
    if (generators_.empty()) generators_ = members_;
    for (Element& generator : generators_) generator = number_of(generator);
  }

  Element embed(Element a) const { return members_[a]; }

  std::uint64_t order() const override { return members_.size(); }
  Element identity() const override { return number_of(whole_->identity()); }
  Element multiply(Element a, Element b) const override { return number_of(whole_->multiply(embed(a), embed(b))); }
  Element inverse(Element a) const override { return number_of(whole_->inverse(embed(a))); }
  std::vector<Element> generators() const override { return generators_; }
  std::vector<std::string> generator_names() const override { return numbered_names(generators_.size()); }
  std::string element_name(Element a) const override { return whole_->element_name(embed(a)); }

 private:
  std::optional<ChiefSeries> search_chief_series() const override { return chief_series_by_listing(*this); }
  Element number_of(Element g) const { return std::ranges::lower_bound(members_, g) - members_.begin(); }

  GroupPtr whole_;
  std::vector<Element> members_;
  std::vector<Element> generators_;
};

/// Unlike a Listing it takes memory only for its members, since the whole group may be vast.
class ListedClosure final : public Closure {
 public:
  ListedClosure(GroupPtr whole, const Run& run)
      : whole_(std::move(whole)), run_(run), members_{whole_->identity()}, is_member_{whole_->identity()} {}

  std::uint64_t order() const override { return members_.size(); }

  EmbeddedSubgroup as_group() const override {
    const auto group = std::make_shared<ListedSubgroup>(whole_, members_, generators());
    return {group, [group](Element h) { return group->embed(h); }};
  }

 private:
  static constexpr double kBytesPerMember = 64;

  bool contains(Element g) const override { return is_member_.contains(g); }

  /// Dimino's algorithm: the new subgroup is a union of cosets of the old one.
  void grow() override {
    const std::size_t length = members_.size();
    for (std::size_t first = 0; first < members_.size(); first += length) {
      for (const Element generator : generators()) {
        if (!contains(whole_->multiply(members_[first], generator))) add_coset(first, length, generator);
      }
    }
  }

  void add_coset(std::size_t first, std::size_t length, Element generator) {
    if (members_.size() + length > kLargestListedSubgroup) {
      fail<LimitError>(
          "a subgroup has more than {} elements, which is the limit in a group of this form; give the group by "
          "permutations",
          kLargestListedSubgroup);
    }
    for (std::size_t place = first; place < first + length; ++place) {
      if (members_.size() % 4096 == 0) run_.check_stop();
      if (std::has_single_bit(members_.size())) require_memory(kBytesPerMember * members_.size(), "the subgroup");
      members_.push_back(whole_->multiply(members_[place], generator));
      is_member_.insert(members_.back());
    }
  }

  GroupPtr whole_;
  const Run& run_;
  std::vector<Element> members_;
  std::unordered_set<Element> is_member_;
};

}  // namespace

std::unique_ptr<Closure> Closure::trivial(const GroupPtr& whole, const Run& run) {
  if (has_natural_action(*whole)) return std::make_unique<PermutationClosure>(whole);
  if (const auto* presented = dynamic_cast<const PcGroup*>(whole.get())) {
    return std::make_unique<PcClosure>(whole, refine_to_primes(presented->presentation().relations()));
  }
  if (whole->chief_series() != nullptr) return std::make_unique<PcClosure>(whole, *whole->chief_series());
  return std::make_unique<ListedClosure>(whole, run);
}

void Closure::include(Element g) {
  if (contains(g)) return;
  generators_.push_back(g);
  grow();
}

}  // namespace isotype::groups
