#pragma once

#include <functional>
#include <memory>

#include "groups/pc/chief_series.hpp"
#include "monomial/monomial_table.hpp"
#include "support/run.hpp"

namespace isotype::representations {

// Baum and Clausen, "Computing irreducible representations of supersolvable groups", Math. Comp. 63 (1994).
//
// Generators are numbered from the top, so the levels add x_(n-1) first and x_0 last. The table of a level holds the
// irreducibles of G_i = <x_i, ..., x_(n-1)>, and its column c holds, in the rows of an irreducible F:
//   i <= c < n   the matrix F(x_c);
//   c < i        an intertwiner T with F(h) T = T F'(x_c^-1 h x_c) for h in G_i, where F' = image(c, F);
//   c = n + k    an intertwiner T with s(F(h)) T = T F'(h), where s raises roots of unity to galois_powers[k].
//
// Within a degree, a level lists extension 0 of every lower irreducible that extends, then extension 1 of each, and
// so on, and last the induced irreducibles, by their first constituent.

/// The traceback: how an irreducible D of G_i comes from those of G_(i+1).
struct Origin {
  static constexpr std::uint32_t kInduced = ~std::uint32_t{0};

  /// The first constituent F_0 of the restriction.
  std::uint32_t lower;
  /// D restricts to F_0, and D(x_i) is E(p)^extension times that of extension 0. Or kInduced: D restricts to
  /// F_0 + ... + F_(p-1) with F_(k+1) = lower_image(F_k), and D(x_i) has its blocks at (k, k + 1 mod p).
  std::uint32_t extension;
};

/// One finished level. Valid only during the observer's call.
class Level {
 public:
  /// i, and the index p of G_(i+1) in G_i.
  virtual std::size_t generator() const = 0;
  virtual std::uint64_t prime() const = 0;
  /// The tables of G_(i+1) and of G_i, with the same root order. That of later levels is a multiple of it.
  virtual const MonomialTable& lower() const = 0;
  virtual const MonomialTable& upper() const = 0;
  /// One for each irreducible of upper().
  virtual std::span<const Origin> origins() const = 0;
  /// The action of x_i on the irreducibles of lower().
  virtual std::uint32_t lower_image(std::uint32_t irreducible) const = 0;
  /// The action of a column on the irreducibles of upper(). The generators of G_i fix them all.
  virtual std::uint32_t image(std::size_t column, std::uint32_t irreducible) const = 0;

 protected:
  ~Level() = default;
};

struct BaumClausenOptions {
  /// Each is coprime to the group's order, and adds a column. They do not change the matrices.
  std::span<const std::uint64_t> galois_powers = {};
  std::function<void(const Level&)> observer = {};
  /// Unless both are 0: only the irreducibles over these characters of the last generator, from the first up to the
  /// second. The group must permute them, be small, and have another generator.
  std::pair<std::uint32_t, std::uint32_t> over = {};
};

/// The result of a run: the irreducibles on the generators of the series, and the Galois columns that it carried.
struct SeriesIrreps {
  MonomialTable table;
  std::vector<std::uint64_t> galois_powers;
  Buffer<std::uint32_t> galois_images;

  std::size_t generators() const { return table.width() - galois_powers.size(); }
  /// The irreducible to which galois_powers[galois] takes this one.
  std::uint32_t galois_image(std::size_t galois, std::uint32_t irreducible) const {
    return galois_images[galois * table.size() + irreducible];
  }
};

/// The algorithm's workspace. One that is reused allocates nothing once it has seen its largest group, and
/// for small groups it starts from the highest level that the last group had in common.
class BaumClausen {
 public:
  BaumClausen();
  BaumClausen(BaumClausen&&) noexcept;
  BaumClausen& operator=(BaumClausen&&) noexcept;
  ~BaumClausen();

  /// The irreducibles on the generators of a chief series, adapted to it, in O(|G| log |G|). The result lasts until
  /// the next run. Throws LimitError for a table that cannot fit in memory.
  const MonomialTable& irreps(const groups::PcRelations& chief, const Run& run = {},
                              const BaumClausenOptions& options = {});

  /// After a run with `over`, a number for each irreducible. Within a degree, those of the full table rise.
  std::span<const std::uint32_t> paths() const;

  /// Moves the result of the last run out, and takes the storage that `result` had in exchange.
  void take(SeriesIrreps& result);

 private:
  class Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace isotype::representations
