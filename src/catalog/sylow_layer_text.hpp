// SmallGrp's text for the orders 2^n p, and the presentations that it stands for. Each group is given by the id of its
// Sylow 2-subgroup P, or by a code. The files must be compact.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "catalog/data_file.hpp"
#include "groups/pc/pc_relations.hpp"

namespace isotype::catalog {

/// The groups C_p : P, in the order of their ids. An action is a homomorphism from P to the cyclic group of order 2 or
/// 4, as a number whose digits in that base are the images of P's minimal generators, the first highest.
class SylowActions {
 public:
  struct Choice {
    std::uint64_t sylow;
    std::uint32_t action;
    std::uint32_t base;
  };

  /// Starts with the direct products.
  explicit SylowActions(std::uint64_t sylows);

  /// For P of order 256. The list has an entry for each P: its actions, as a list or as the places of a number's bits;
  /// or minus the id of a P with the same. A hole repeats the entry before it in base 2, and is empty in base 4.
  void read_list(const DataFile& file, std::uint32_t base);

  /// For P of order 512, first the sets of actions, as bits,
  void read_sets(const DataFile& file);
  /// and then each block of consecutive P, from 0: runs of `nrs` of them, or one, with the set `ops`, or that of the
  /// last run but one.
  void read_block(const DataFile& file, std::uint64_t block);
  static constexpr std::uint64_t kSylowsPerBlock = 100'000;
  /// What a file with the block holds.
  static std::string block_key(std::uint64_t block);

  std::uint64_t count() const { return count_; }
  /// The place counts from 0. `hint` is the caller's to keep, and makes the next place quick.
  Choice choice(std::uint64_t place, std::size_t& hint) const;

 private:
  /// Consecutive P with the same actions.
  struct SylowRun {
    std::uint64_t first_place;
    std::uint64_t first_sylow;
    std::uint32_t set;
    std::uint32_t base;
  };

  void add_run(std::uint64_t first_sylow, std::uint64_t sylows, std::size_t set, std::uint32_t base);

  std::uint64_t sylows_;
  std::uint64_t count_ = 0;
  std::vector<std::vector<std::uint32_t>> sets_{{0}};
  std::vector<SylowRun> runs_;
};

/// Presentations of C_p : P, with the generator of order p last.
class SylowProduct {
 public:
  /// `generators` are P's.
  SylowProduct(std::size_t generators, std::uint64_t p);

  /// It must stay as it is while actions are tried.
  void set_sylow(const groups::PcRelations& sylow);
  /// Valid until the next call. Null if no action has this number.
  const groups::PcRelations* with_action(std::uint32_t action, std::uint32_t base);

 private:
  const groups::PcRelations* sylow_ = nullptr;
  std::size_t rank_ = 0;
  groups::PcRelations product_;
};

/// P : C_p, with the generator of order p first. The code's digits in base |P| + 1 are one more than the images of P's
/// generators, the first highest.
groups::PcRelations extension_by_automorphism(const groups::PcRelations& sylow, std::uint64_t p, std::string_view code);

/// A group of order 1536 with this quotient on its first generators. The code is as a pc code without relative orders,
/// for what each relation has beyond the quotient's.
groups::PcRelations extension_of_quotient(std::uint64_t quotient_order, std::string_view quotient_code,
                                          std::string_view code);

}  // namespace isotype::catalog
