#pragma once

#include <string>
#include <vector>

#include "formats/text/text_output.hpp"
#include "modules/decomposition.hpp"

namespace isotype::formats {

/// A decomposition's numbers as text, in the user's variable and one other.
class DecompositionText {
 public:
  explicit DecompositionText(std::string variable) : x_(std::move(variable)), y_(x_ == "y" ? "z" : "y") {}

  /// Empty if the user gave no field.
  std::string relation(const representations::Decomposition& decomposition) const;
  /// Empty if the constituent is cyclotomic.
  std::string field(const representations::IsotypicComponent& constituent) const;
  static std::vector<std::string> traces(const representations::IsotypicComponent& constituent);
  /// Row by row.
  std::vector<std::string> matrix(const representations::IsotypicComponent& constituent, std::size_t generator) const;
  std::vector<std::string> subspace(const representations::IsotypicComponent& constituent) const;
  /// All subspaces, one after the other.
  std::vector<std::string> basis(const representations::Decomposition& decomposition) const;

  const std::string& x() const { return x_; }
  const std::string& y() const { return y_; }

 private:
  std::string x_;
  std::string y_;
};

/// "degree 10 constituents 1x1 4x1 5x1": each degree with its multiplicity.
void write_decomposition_summary(const representations::Decomposition& decomposition, TextOutput& output);
void write_decomposition_page(const representations::Decomposition& decomposition, const DecompositionText& text,
                              TextOutput& output);
void write_decomposition_json(const representations::Decomposition& decomposition, const DecompositionText& text,
                              TextOutput& output);
/// For ReadAsFunction. Throws InputError unless all numbers are cyclotomic.
void write_decomposition_gap(const representations::Decomposition& decomposition, const DecompositionText& text,
                             TextOutput& output);

}  // namespace isotype::formats
