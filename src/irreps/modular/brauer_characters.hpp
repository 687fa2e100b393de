// The Brauer characters of modules. As in GAP and the Atlas, the root of the Conway polynomial of GF(q) is lifted to
// E(q - 1).
#pragma once

#include <map>

#include "characters/brauer/brauer_table.hpp"
#include "characters/brauer/regular_classes.hpp"
#include "irreps/modular/chop.hpp"
#include "irreps/modular/group_words.hpp"
#include "support/errors.hpp"

namespace isotype::representations::modular {

class UnknownConwayPolynomial : public LimitError {
 public:
  using LimitError::LimitError;
};

/// The matrices of words in the generators.
class WordMatrices {
 public:
  /// In the letters of Relators or GroupWords.
  template <class Words>
  WordMatrices(const Words& words, Module generators, const Run& run)
      : letters_(words.evaluate(std::move(generators), [&](const PackedMatrix& a, const PackedMatrix& b) {
          run.check_stop();
          return a * b;
        })) {}
  PackedMatrix operator()(const groups::Relators::Letters& word) const;

 private:
  Module letters_;
};

/// For each of RegularClasses::cycles, of order n, how often each E(n)^j is an eigenvalue of its generator.
using Eigenvalues = std::vector<std::vector<std::uint32_t>>;

/// The classes must outlast it.
class EigenvalueLift {
 public:
  EigenvalueLift(const groups::FiniteGroup& group, const RegularClasses& classes,
                 FunctionRef<std::uint32_t(groups::Element)> column_of, const Run& run);

  const RegularClasses& classes() const { return classes_; }
  /// False if some irrational class needs a Conway polynomial that is not known. eigenvalues() then lifts each cycle in
  /// its own way.
  bool is_conway();
  Eigenvalues eigenvalues(const SimpleModule& module, const Run& run);
  /// Those of extend_scalars(module, GF(p^e)), in that order. May throw UnknownConwayPolynomial.
  std::vector<BrauerCharacter> characters(const SimpleModule& module, const Eigenvalues& all, const Run& run);

 private:
  /// Row i e + j holds the coefficients of w^i y^j in a field with both, where w stands for E(n) and y for Z(p^e).
  struct Roots {
    bool is_conway = false;
    PackedMatrix products;
  };

  const Roots& roots(std::size_t n, std::size_t e);
  std::vector<std::uint32_t> count_roots(const PackedMatrix& matrix, std::size_t n, const PackedMatrix& scalar,
                                         std::size_t e, const Run& run);

  const RegularClasses& classes_;
  /// For each cycle.
  GroupWords words_;
  std::map<std::pair<std::size_t, std::size_t>, Roots> roots_;
};

}  // namespace isotype::representations::modular
