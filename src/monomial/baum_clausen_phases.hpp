#pragma once

// Phase 1 and Phase 2 of Baum and Clausen's section 3, each with its two cases. No matrix is ever multiplied: by
// Schur's lemma each unknown is one scalar, which is read off by following one entry through both sides of an equation.
//
// x is the generator that the level adds, p its prime, and F runs through the lower irreducibles of one degree.

#include <bit>
#include <cstring>

#include "monomial/monomial_table.hpp"

namespace isotype::representations::phases {

/// The lower irreducibles of one degree, sorted by the action of x, and where their results go.
struct Family {
  DegreeClass lower;
  /// Those that x fixes, and the others in orbits of p: F, F's image, and so on.
  const std::uint32_t* fixed;
  const std::uint32_t* moved;
  std::uint32_t fixed_count;
  std::uint32_t orbit_count;
  /// The first upper irreducible of either kind, and its first row.
  std::uint32_t first_extension;
  std::uint32_t first_induced;
  std::size_t extension_row;
  std::size_t induced_row;

  std::size_t lower_row(std::uint32_t irreducible) const {
    return lower.first_row + std::size_t{irreducible - lower.first} * lower.degree;
  }
};

/// A word in a group of any order.
struct SpelledWord {
  static constexpr bool kHasIndexTwo = false;
  groups::Word letters;

  void set(const groups::PcRelations& chief, groups::Element g, std::size_t first) { chief.spell(g, letters, first); }
  template <class Entry>
  Entry follow(const arithmetic::PackedMatrices<Entry>& matrices, Entry vector) const {
    return follow_word(matrices, vector, letters);
  }
};

/// A word in a 2-group is the bits of its number, and the modulus is a power of 2, so sums may wrap until the end.
struct BinaryWord {
  static constexpr bool kHasIndexTwo = true;
  /// Bit i says whether x_i is a letter.
  std::uint64_t letters = 0;

  void set(const groups::PcRelations& chief, groups::Element g, std::size_t /*first*/) {
    for (letters = 0; g != 0; g &= g - 1) letters |= std::uint64_t{1} << (chief.size() - 1 - std::countr_zero(g));
  }
  template <class Entry>
  Entry follow(const arithmetic::PackedMatrices<Entry>& matrices, Entry vector) const {
    for (std::uint64_t rest = letters; rest != 0; rest &= rest - 1) {
      vector = matrices.phase(vector) + matrices.at(matrices.column(vector), std::countr_zero(rest));
    }
    return vector & (matrices.modulus - 1);
  }
};

/// A word at a level of index 2 in another group, where no letter has an exponent.
struct PlainWord {
  static constexpr bool kHasIndexTwo = true;
  std::uint64_t letters = 0;

  /// False if g is not such a word.
  bool set(const groups::PcRelations& chief, groups::Element g, std::size_t first) {
    letters = 0;
    for (std::size_t i = first; i < chief.size(); ++i) {
      const std::uint64_t is_letter = g >= chief.stride(i) ? 1 : 0;
      letters |= is_letter << i;
      g -= is_letter * chief.stride(i);
    }
    return g == 0;
  }
  template <class Entry>
  [[gnu::always_inline]] Entry follow(const arithmetic::PackedMatrices<Entry>& matrices, Entry vector) const {
    for (std::uint64_t rest = letters; rest != 0; rest &= rest - 1)
      vector = matrices.follow(vector, std::countr_zero(rest));
    return vector;
  }
};

/// A column that holds intertwiners: s(D(h)) T = T D'(a(h)). Either a is conjugation by a generator above the level, or
/// s is a Galois automorphism.
template <class Word>
struct Symmetry {
  std::size_t column;
  /// a(x), which is x^lead times a word in the lower group.
  Word image_of_x;
  std::uint32_t lead_inverse;
  /// s raises roots of unity to this power.
  std::uint64_t galois_power;
  const std::uint32_t* lower_images;
  std::uint32_t* upper_images;
};

/// What the phases of one level share. `Word` says whether p is the constant 2.
template <class Entry, class Word>
struct Step {
  std::size_t x;
  std::uint32_t prime;
  /// x^p
  const Word* power;
  arithmetic::PackedMatrices<Entry> lower;
  arithmetic::PackedMatrices<Entry> upper;
  Entry* output;
  /// For each lower irreducible, its place in its family's `fixed` or `moved`.
  const std::uint32_t* places;

  std::uint32_t p() const { return Word::kHasIndexTwo ? 2 : prime; }
  Entry* row(std::size_t number) const { return output + number * upper.width; }
  /// s(D(x)) in one row.
  [[gnu::always_inline]] Entry twisted_x(const arithmetic::PackedMatrices<Entry>& matrices, std::size_t number,
                                         std::uint64_t galois) const {
    const Entry entry = matrices.at(number, x);
    return galois == 1 ? entry : upper.column(entry) | upper.scale(upper.phase(entry), galois);
  }
};

/// Copies a block of rows, with its columns moved right by `shift`.
template <class Entry>
[[gnu::always_inline]] inline void copy_block(Entry* to, const Entry* from, std::size_t count, Entry shift) {
  constexpr std::size_t kLanes = 16 / sizeof(Entry);
  const auto copy_lanes = [=](std::size_t first) {
    Entry lanes[kLanes];
    std::memcpy(lanes, from + first, sizeof lanes);
    for (Entry& lane : lanes) lane += shift;
    std::memcpy(to + first, lanes, sizeof lanes);
  };
  if (count < kLanes) {
    for (std::size_t k = 0; k < count; ++k) to[k] = from[k] + shift;
    return;
  }
  for (std::size_t k = 0; k + kLanes < count; k += kLanes) copy_lanes(k);
  copy_lanes(count - kLanes);
}

/// Calls body(family) on a private copy, in which the commonest degrees are constants for the compiler.
template <class Body>
[[gnu::always_inline]] inline void with_known_degree(Family family, Body body) {
  if (family.lower.degree == 1) return body(family);
  if (family.lower.degree == 2) return body(family);
  body(family);
}

/// The exponent of c^p in the equation (c T)^p = F(x^p), for an F that x fixes with the intertwiner T.
template <class Entry, class Word>
[[gnu::always_inline]] inline Entry extension_obstacle(const arithmetic::PackedMatrices<Entry>& f, std::size_t x,
                                                       std::uint32_t p, const Word& power) {
  const Entry around = Word::kHasIndexTwo ? f.follow(f.at(0, x), x) : f.follow(0, x, p);
  return f.exponent(f.subtract(f.phase(power.follow(f, Entry{0})), f.phase(around)));
}

/// Phase 1, Case 1: the p extensions D_k(x) = E(p)^k c T of a fixed F. `root` is c. They inherit F's intertwiners.
template <class Entry, class Word>
[[gnu::always_inline]] inline void extend(const Step<Entry, Word>& step, const Family& family, std::uint32_t place,
                                          Entry root) {
  const std::size_t degree = family.lower.degree;
  const std::size_t width = step.upper.width;
  const auto f = step.lower.from_row(family.lower_row(family.fixed[place]));
  const Entry turn = f.modulus / step.p();
  for (std::size_t k = 0; k < step.p(); ++k, root += turn) {
    Entry* d = step.row(family.extension_row + (k * family.fixed_count + place) * degree);
    copy_block<Entry>(d, f.entries, degree * width, 0);
    for (std::size_t r = 0; r < degree; ++r) d[r * width + step.x] = f.add(f.at(r, step.x), root);
  }
}

/// Phase 1, Case 2: D = F_0 + ... + F_(p-1) on the lower group. D(x) has the intertwiner of F_k as its block
/// (k, k + 1), and the last of them takes the scalar that makes D(x)^p = D(x^p).
template <class Entry, class Word>
[[gnu::always_inline]] inline void induce(const Step<Entry, Word>& step, const Family& family, std::uint32_t orbit) {
  const std::size_t degree = family.lower.degree;
  const std::size_t width = step.upper.width;
  const std::uint32_t* members = family.moved + std::size_t{orbit} * step.p();
  Entry* d = step.row(family.induced_row + std::size_t{orbit} * step.p() * degree);
  const Entry wanted = step.power->follow(step.lower.from_row(family.lower_row(members[0])), Entry{0});
  Entry around = 0;
  for (std::size_t k = 0; k < step.p(); ++k, d += degree * width) {
    const auto f = step.lower.from_row(family.lower_row(members[k]));
    around = f.follow(around, step.x);
    copy_block<Entry>(d, f.entries, degree * width, k * degree);
    const Entry shift = k + 1 < step.p() ? (k + 1) * degree : f.subtract(f.phase(wanted), f.phase(around));
    for (std::size_t r = 0; r < degree; ++r) d[r * width + step.x] = f.add(f.at(r, step.x), shift);
  }
}

/// Phase 2, Case 1: the extensions D_k of F go to the extensions D'_l of F's image, with T as it was. In
/// s(D_k(x)) T = T D'_l(a(x)) the left side gains E(p)^(k s), and the right side E(p)^(l lead).
template <class Entry, class Word>
[[gnu::always_inline]] inline void match_extensions(const Step<Entry, Word>& step, const Family& family,
                                                    const Symmetry<Word>& symmetry, std::uint32_t place) {
  const std::size_t degree = family.lower.degree;
  const std::uint32_t image_place = step.places[symmetry.lower_images[family.fixed[place]]];
  const auto d = step.upper.from_row(family.extension_row + place * degree);
  const auto image = step.upper.from_row(family.extension_row + image_place * degree);
  const Entry left = d.follow(step.twisted_x(d, 0, symmetry.galois_power), symmetry.column);
  const Entry right = symmetry.image_of_x.follow(image, d.at(0, symmetry.column));

  std::uint64_t l = left != right;
  std::uint64_t advance = 1;
  if (step.p() > 2) {
    l = std::uint64_t{d.subtract(d.phase(left), d.phase(right)) / (d.modulus / step.p())} * symmetry.lead_inverse %
        step.p();
    advance = symmetry.galois_power % step.p() * symmetry.lead_inverse % step.p();
  }
  std::uint32_t* images = symmetry.upper_images + family.first_extension + place;
  for (std::size_t k = 0; k < step.p(); ++k) {
    images[k * family.fixed_count] = family.first_extension + l * family.fixed_count + image_place;
    l = std::min(l + advance, l + advance - step.p());
  }
}

/// Phase 2, Case 2: the intertwiner of an induced D has c_k T(F_k) as its block (k, place of F_k's image), with
/// c_0 = 1. Block row k of s(D(x)) T = T D'(a(x)) gives c_(k+1) from c_k, so the scalars chain along the cycle of D(x).
template <class Entry, class Word>
[[gnu::always_inline]] inline void intertwine_induced(const Step<Entry, Word>& step, const Family& family,
                                                      const Symmetry<Word>& symmetry, std::uint32_t orbit) {
  const std::size_t degree = family.lower.degree;
  const std::size_t width = step.upper.width;
  const std::uint32_t* members = family.moved + std::size_t{orbit} * step.p();
  const std::uint32_t image_orbit = step.places[symmetry.lower_images[members[0]]] / step.p();
  const std::size_t first_row = family.induced_row + std::size_t{orbit} * step.p() * degree;
  const auto d = step.upper.from_row(first_row);
  const auto image = step.upper.from_row(family.induced_row + std::size_t{image_orbit} * step.p() * degree);
  symmetry.upper_images[family.first_induced + orbit] = family.first_induced + image_orbit;

  Entry scalar = 0;
  for (std::size_t k = 0; k < step.p(); ++k) {
    const auto f = step.lower.from_row(family.lower_row(members[k]));
    const Entry shift = scalar + (step.places[symmetry.lower_images[members[k]]] - image_orbit * step.p()) * degree;
    Entry* t = step.row(first_row + k * degree) + symmetry.column;
    for (std::size_t r = 0; r < degree; ++r) t[r * width] = f.add(f.at(r, symmetry.column), shift);
    if (k + 1 == step.p()) break;
    const Entry left = d.follow(step.twisted_x(d, k * degree, symmetry.galois_power), symmetry.column);
    scalar = d.subtract(d.phase(symmetry.image_of_x.follow(image, *t)), d.phase(left));
  }
}

}  // namespace isotype::representations::phases
