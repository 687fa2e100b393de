#include "catalog/sylow_layer_text.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "groups/pc/code_digits.hpp"
#include "groups/pc/pc_code.hpp"
#include "support/errors.hpp"

namespace isotype::catalog {
namespace {

using groups::CodeDigits;
using groups::Element;
using groups::PcRelations;

/// No P has more than 4^8 homomorphisms.
constexpr std::uint64_t kActionBound = 1 << 16;

/// From 1.
std::vector<std::uint32_t> places_of_bits(const DataFile& file, std::string_view number) {
  file.require(CodeDigits::is_decimal(number) && number.size() < kActionBound / 4);
  std::vector<std::uint32_t> places;
  CodeDigits digits(number);
  for (std::uint32_t first = 1; !digits.exhausted(); first += 32) {
    for (std::uint64_t bits = digits.next(std::uint64_t{1} << 32); bits != 0; bits &= bits - 1) {
      places.push_back(first + std::countr_zero(bits));
    }
  }
  return places;
}

/// A member may be a range, or in base 4 be -3 for the inverse of the action before it.
std::vector<std::uint32_t> listed_actions(const DataFile& file, std::string_view list) {
  std::vector<std::uint32_t> actions;
  for (const std::string_view member : file.list(list)) {
    if (member == "-3" && !actions.empty()) {
      actions.push_back(actions.back() ^ (actions.back() & 0x5555U) << 1);
      continue;
    }
    const std::size_t dots = member.find("..");
    const std::uint64_t last = file.number(dots == std::string_view::npos ? member : member.substr(dots + 2));
    file.require(last < kActionBound && actions.size() < kActionBound);
    for (std::uint64_t action = file.number(member); action <= last; ++action) actions.push_back(action);
  }
  return actions;
}

/// The library's 2-groups begin with their minimal generators, which no power or commutator holds.
std::size_t rank_of(const PcRelations& sylow) {
  Element letters = 0;
  for (std::size_t j = 0; j < sylow.size(); ++j) {
    letters |= sylow.power(j);
    for (std::size_t i = 0; i < j; ++i) letters |= sylow.conjugate(j, i) ^ sylow.stride(j);
  }
  return sylow.size() - std::bit_width(letters);
}

/// For the map to Z/4 under which the generators with the bits `odd` gain 1, and those with the bits `twice` 2. Only
/// minimal generators are odd.
bool is_homomorphism(const PcRelations& sylow, Element odd, Element twice) {
  const auto is_two = [=](Element g) { return std::popcount(g & twice) % 2 != 0; };
  for (std::size_t j = 0; j < sylow.size(); ++j) {
    if (is_two(sylow.power(j)) != ((odd & sylow.stride(j)) != 0)) return false;
    for (std::size_t i = 0; i < j; ++i) {
      if (is_two(sylow.conjugate(j, i) ^ sylow.stride(j))) return false;
    }
  }
  return true;
}

void require_code(bool holds) {
  if (!holds) fail("it holds the code of no group");
}

}  // namespace

SylowActions::SylowActions(std::uint64_t sylows) : sylows_(sylows) { add_run(1, sylows, 0, 2); }

void SylowActions::add_run(std::uint64_t first_sylow, std::uint64_t sylows, std::size_t set, std::uint32_t base) {
  if (sets_[set].empty()) return;
  runs_.push_back({count_, first_sylow, static_cast<std::uint32_t>(set), base});
  count_ += sylows * sets_[set].size();
}

void SylowActions::read_list(const DataFile& file, std::uint32_t base) {
  const std::vector<std::string_view> entries = file.list(file.after(":="));
  file.require(entries.size() <= sylows_);
  const std::size_t none = sets_.size();
  sets_.emplace_back();
  std::vector<std::size_t> sets;
  for (const std::string_view entry : entries) {
    if (entry.empty()) {
      sets.push_back(base == 2 && !sets.empty() ? sets.back() : none);
    } else if (entry.starts_with('-')) {
      const std::uint64_t earlier = file.number(entry.substr(1));
      file.require(earlier <= sets.size());
      sets.push_back(sets[earlier - 1]);
    } else {
      sets.push_back(sets_.size());
      sets_.push_back(entry.starts_with('[') ? listed_actions(file, entry) : places_of_bits(file, entry));
    }
    add_run(sets.size(), 1, sets.back(), base);
  }
}

void SylowActions::read_sets(const DataFile& file) {
  for (const std::string_view bits : file.list(file.after("2nil[106]:="))) sets_.push_back(places_of_bits(file, bits));
}

std::string SylowActions::block_key(std::uint64_t block) { return fmt::format("2nil[{}]:=rec(ops:=", block + 1); }

void SylowActions::read_block(const DataFile& file, std::uint64_t block) {
  const std::string_view record = file.after(block_key(block));
  const std::vector<std::string_view> sets = file.list(record);
  const std::vector<std::string_view> lengths = file.list(file.after("nrs:=", record));
  const auto number_or = [&](const std::vector<std::string_view>& list, std::size_t place, std::uint64_t otherwise) {
    return place < list.size() && !list[place].empty() ? file.number(list[place]) : otherwise;
  };
  const std::uint64_t end = std::min(sylows_, (block + 1) * kSylowsPerBlock);
  std::array<std::uint64_t, 2> recent{};
  for (std::uint64_t run = 0, done = block * kSylowsPerBlock; done < end; ++run) {
    const std::uint64_t set = recent[run % 2] = number_or(sets, run, recent[run % 2]);
    const std::uint64_t length = number_or(lengths, run, 1);
    file.require(set != 0 && set < sets_.size() && length <= end - done);
    add_run(done + 1, length, set, 2);
    done += length;
  }
}

SylowActions::Choice SylowActions::choice(std::uint64_t place, std::size_t& hint) const {
  if (place < runs_[hint].first_place || (hint + 1 < runs_.size() && place >= runs_[hint + 1].first_place)) {
    hint = std::ranges::upper_bound(runs_, place, {}, &SylowRun::first_place) - runs_.begin() - 1;
  }
  const SylowRun& run = runs_[hint];
  const std::vector<std::uint32_t>& actions = sets_[run.set];
  place -= run.first_place;
  return {run.first_sylow + place / actions.size(), actions[place % actions.size()], run.base};
}

SylowProduct::SylowProduct(std::size_t generators, std::uint64_t p) {
  std::vector<std::uint64_t> orders(generators, 2);
  orders.push_back(p);
  product_.reset(orders);
}

void SylowProduct::set_sylow(const PcRelations& sylow) {
  sylow_ = &sylow;
  rank_ = rank_of(sylow);
  const std::uint64_t p = product_.relative_order(sylow.size());
  for (std::size_t j = 0; j < sylow.size(); ++j) {
    product_.power(j) = sylow.power(j) * p;
    for (std::size_t i = 0; i < j; ++i) product_.conjugate(j, i) = sylow.conjugate(j, i) * p;
  }
}

const PcRelations* SylowProduct::with_action(std::uint32_t action, std::uint32_t base) {
  const std::size_t last = sylow_->size();
  if (action >> (rank_ * base / 2) != 0) return nullptr;
  // The images as exponents of a fourth root of unity, in two sets of bits.
  Element odd = 0;
  Element twice = base == 2 ? Element{action} << (last - rank_) : 0;
  for (std::size_t i = rank_; base == 4 && i-- > 0; action /= 4) {
    odd |= action % 2 * sylow_->stride(i);
    twice |= action / 2 % 2 * sylow_->stride(i);
  }
  // The other generators lie in the Frattini subgroup, and their images follow from these.
  for (Element untried = Element{1} << (last - rank_); odd != 0 && !is_homomorphism(*sylow_, odd, twice); ++twice) {
    if (--untried == 0) return nullptr;
  }
  // Of these primes only 5 has such a root, and the library takes 2.
  const std::uint64_t p = product_.relative_order(last);
  for (std::size_t i = last; i-- > 0; odd /= 2, twice /= 2) {
    const Element power = 1 + odd % 2;
    product_.conjugate(last, i) = power + twice % 2 * (p - 2 * power);
  }
  return &product_;
}

PcRelations extension_by_automorphism(const PcRelations& sylow, std::uint64_t p, std::string_view code) {
  require_code(CodeDigits::is_decimal(code));
  CodeDigits digits(code);
  std::vector<std::uint64_t> orders(sylow.size() + 1, 2);
  orders.front() = p;
  const PcRelations shape(orders);
  std::vector<groups::WrittenRelation> written;
  for (auto j = static_cast<std::uint32_t>(sylow.size()); j > 0; --j) {
    const Element image = digits.next(sylow.order() + 1);
    require_code(image != 0);
    written.push_back({j, 0, shape.word(image - 1)});
    written.push_back({j, j, shape.word(sylow.power(j - 1))});
    for (std::uint32_t i = 1; i < j; ++i) written.push_back({j, i, shape.word(sylow.conjugate(j - 1, i - 1))});
  }
  return groups::PcPresentation(orders, written, groups::numbered_names(orders.size())).relations();
}

PcRelations extension_of_quotient(std::uint64_t quotient_order, std::string_view quotient_code, std::string_view code) {
  constexpr std::uint32_t kLength = 10;
  require_code(CodeDigits::is_decimal(code));
  const groups::PcPresentation quotient = groups::decode_pc_code(quotient_order, quotient_code);
  const PcRelations& top = quotient.relations();
  std::vector<std::uint64_t> orders(top.relative_orders().begin(), top.relative_orders().end());
  orders.resize(kLength, 2);
  const PcRelations shape(orders);
  const std::uint64_t kernel = shape.order() / quotient_order;

  CodeDigits digits(code);
  std::uint64_t flags = digits.next(std::uint64_t{1} << (kLength * (kLength + 1) / 2 - 1));
  std::vector<groups::WrittenRelation> written;
  const auto add = [&](std::uint32_t j, std::uint32_t i) {
    const Element tail = std::exchange(flags, flags / 2) % 2 != 0 ? digits.next(kernel) : 0;
    const Element head = j >= top.size() ? 0
                         : j == i        ? top.power(i)
                                         : quotient.commutator(top.stride(j), top.stride(i));
    groups::Word right = shape.word(head * kernel + tail);
    if (j != i) right.insert(right.begin(), {j, 1});
    written.push_back({j, i, std::move(right)});
  };
  for (std::uint32_t i = 0; i + 1 < kLength; ++i) add(i, i);
  for (std::uint32_t i = 0; i < kLength; ++i) {
    for (std::uint32_t j = i + 1; j < kLength; ++j) add(j, i);
  }
  return groups::PcPresentation(orders, written, groups::numbered_names(kLength)).relations();
}

}  // namespace isotype::catalog
