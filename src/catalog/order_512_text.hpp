// SmallGrp's text for the groups of order 512.
//
// A group is 120 bits. For n = 1..9, k = 1..n-1 and l = k..n-1, one bit is the exponent of g_n in g_k^2 (where l = k)
// or in [g_l, g_k]. A character has a value below 81: four ternary digits, highest first, of which 2 means "open".
// A string holds 1,000 groups. Its first 30 characters give the bits that they share. Then come runs, each a head that
// gives the bits that were left open but for six at most, and a body with one character for each group, whose six
// binary digits, highest first, are those last bits. After ' ' the body follows the head; after '!' two characters
// follow, which are the place of a body that many runs share.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "groups/pc/pc_relations.hpp"

namespace isotype::catalog {

/// The strings of one of the files, which is a GAP list of literals and of Concatenation(literal, ...).
class SmallGrpStrings {
 public:
  /// Replaces the contents, and keeps the memory. False if the text is not such a list.
  bool parse(std::string_view text);

  std::size_t size() const { return ends_.size(); }
  std::string_view operator[](std::size_t place) const {
    const std::size_t begin = place == 0 ? 0 : ends_[place - 1];
    return std::string_view(characters_).substr(begin, ends_[place] - begin);
  }

 private:
  bool append_literal(std::string_view& rest);

  std::string characters_;
  std::vector<std::size_t> ends_;
};

/// Walks through the groups of one string. Each call returns false where the text is malformed or at its end.
class Order512Decoder {
 public:
  explicit Order512Decoder(const SmallGrpStrings& shared_bodies);
  Order512Decoder(const Order512Decoder&) = delete;
  Order512Decoder& operator=(const Order512Decoder&) = delete;

  /// Stands before the string's first group. The string must last while its groups are read.
  bool start(std::string_view string);
  /// Moves on by `count` >= 1 groups. Runs that are passed over are not decoded.
  bool advance(std::size_t count);

  const groups::PcRelations& relations() const { return relations_; }

 private:
  static constexpr std::size_t kBits = 120;

  /// Where one of the 120 bits lies in the relations.
  struct Bit {
    groups::Element* right_side;
    groups::Element mask;
    void set(bool value) const { *right_side = (*right_side & ~mask) | (value ? mask : 0); }
  };

  struct Bits {
    std::array<Bit, kBits> bits;
    std::size_t size = 0;
  };

  static bool fill(std::string_view digits, const Bits& open, Bits& still_open);
  bool take_run(std::string_view& head);

  const SmallGrpStrings& shared_bodies_;
  groups::PcRelations relations_;
  Bits all_;
  Bits open_in_string_;
  Bits open_in_run_;
  /// The runs, and the groups of the present run, that are still to come.
  std::string_view runs_;
  std::string_view body_;
};

}  // namespace isotype::catalog
