// Exact arithmetic on characters. Bad input throws InputError, and a degree of 2^63 or more LimitError.
#pragma once

#include <isotype/characters.hpp>
#include <isotype/export.hpp>
#include <isotype/group.hpp>
#include <isotype/options.hpp>
#include <isotype/output.hpp>

#include <complex>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace isotype {

struct CharacterData;
struct SubgroupData;

/// A subgroup as a Group of its own, with its place in the whole group. Immutable, and cheap to copy.
class ISOTYPE_API Subgroup {
 public:
  /// From element numbers.
  Subgroup(const Group& whole, const std::vector<std::uint64_t>& generators, const Options& options = {});

  const Group& whole() const;
  const Group& group() const;
  /// The number in whole() of an element of group().
  std::uint64_t embed(std::uint64_t element) const;
  /// For each class in the table of group(), the class of whole() that holds it.
  std::vector<std::size_t> fusion(const Options& options = {}) const;

 private:
  friend struct SubgroupData;
  std::shared_ptr<const SubgroupData> data_;
};

/// From a list of permutations, "(1,2,3), (1,2)", or of words in the generators, "g1^2, g1*g2".
ISOTYPE_API Subgroup parse_subgroup(const Group& whole, std::string_view generators, const Options& options = {});

/// An integer combination of the rows of a character table, which count from 0. Immutable, and cheap to copy.
/// The operands of a call must belong to one Group, or to copies of it.
class ISOTYPE_API Character {
 public:
  /// An irreducible one.
  Character(const CharacterTable& table, std::size_t row);

  const CharacterTable& table() const;
  /// Its decomposition: one number for each row.
  const std::vector<std::int64_t>& multiplicities() const;
  std::int64_t degree() const;
  /// In GAP's notation.
  std::string exact_value(std::size_t conjugacy_class) const;

 private:
  friend struct CharacterData;
  explicit Character(std::shared_ptr<const CharacterData> data) : data_(std::move(data)) {}
  std::shared_ptr<const CharacterData> data_;
};

ISOTYPE_API Character character_with_multiplicities(const CharacterTable& table,
                                                    std::vector<std::int64_t> multiplicities);
/// From its value on each class, in floating point. They must be within 0.001 of a character's, in the mean square over
/// the group, and are refused with LimitError if they are too large for their rounding to allow that.
ISOTYPE_API Character character_with_values(const CharacterTable& table, std::span<const std::complex<double>> values,
                                            const Options& options = {});

ISOTYPE_API Character operator+(const Character& left, const Character& right);
ISOTYPE_API Character operator-(const Character& left, const Character& right);
ISOTYPE_API std::int64_t inner_product(const Character& left, const Character& right);
ISOTYPE_API Character tensor_product(const Character& left, const Character& right, const Options& options = {});
ISOTYPE_API Character complex_conjugate(const Character& character, const Options& options = {});
/// For n up to 1000.
ISOTYPE_API Character symmetric_power(const Character& character, std::uint64_t n, const Options& options = {});
ISOTYPE_API Character exterior_power(const Character& character, std::uint64_t n, const Options& options = {});

/// Of a permutation group, or a product of such, on its points.
ISOTYPE_API Character permutation_character(const Group& group, const Options& options = {});
/// Of the whole group, on the subgroup's cosets.
ISOTYPE_API Character permutation_character(const Subgroup& subgroup, const Options& options = {});

/// From subgroup.whole() to subgroup.group(), and the other way.
ISOTYPE_API Character restriction(const Character& character, const Subgroup& subgroup, const Options& options = {});
ISOTYPE_API Character induction(const Character& character, const Subgroup& subgroup, const Options& options = {});

/// An expression such as "X2*X3 + sym(2, X4) - alt(3, perm)" or "ind(Y2 * res(X3))". As on a table's page, the rows
/// count from 1 here: X1, X2, ... are the group's, and Y1, Y2, ... the subgroup's.
ISOTYPE_API Character evaluate_character(const Group& group, std::string_view expression,
                                         const std::optional<Subgroup>& subgroup = {}, const Options& options = {});

struct ConstituentsRequest {
  /// Expressions, with commas between them.
  std::optional<std::string> expressions = {};
  std::optional<Subgroup> subgroup = {};
  /// Rows from 1, of the group's table and of the subgroup's: "2", "2,5..7" or "all".
  std::optional<std::string> restricted_rows = {};
  std::optional<std::string> induced_rows = {};
};

/// The decompositions of these characters: page or json.
ISOTYPE_API void write_constituents(const Group& group, const ConstituentsRequest& request, const Output& output,
                                    const Options& options = {});

}  // namespace isotype
