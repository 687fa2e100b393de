#include "characters/mulliken.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "groups/listed/listing.hpp"

namespace isotype::representations {
namespace {

using Motion = std::array<double, 9>;

Motion motion_product(const Motion& a, const Motion& b) {
  Motion product{};
  for (std::size_t cell = 0; cell < 9; ++cell) {
    for (std::size_t k = 0; k < 3; ++k) product[cell] += a[cell / 3 * 3 + k] * b[3 * k + cell % 3];
  }
  return product;
}

/// Cn about the axis z, or with z = -1 Sn.
Motion axial_motion(std::uint64_t n, double z = 1) {
  const double angle = 2 * std::numbers::pi / static_cast<double>(n);
  return {std::cos(angle), std::sin(angle), 0, -std::sin(angle), std::cos(angle), 0, 0, 0, z};
}

class Labeller {
 public:
  Labeller(const groups::PointGroup& group, const CharacterTable& table,
           FunctionRef<std::uint32_t(groups::Element)> class_of)
      : table_(table), class_of_(class_of), listing_(group, group.generators()), motions_{axial_motion(1)} {
    std::vector<Motion> generators;
    for (const arithmetic::CyclotomicMatrix& matrix : group.matrices()) {
      std::ranges::transform(matrix.entries(), generators.emplace_back().begin(),
                             [](const arithmetic::Cyclotomic& entry) { return entry.to_complex().real(); });
    }
    for (const groups::Step& step : std::span(listing_.steps).subspan(1)) {
      motions_.push_back(motion_product(motions_[step.parent], generators[step.generator]));
    }
    inversion_ = column_of({-1, 0, 0, 0, -1, 0, 0, 0, -1});
    mirror_ = column_of({1, 0, 0, 0, 1, 0, 0, 0, -1});
    diagonal_ = column_of({0, 1, 0, 0, 0, 1, 1, 0, 0});
    half_turn_ = column_of({1, 0, 0, 0, -1, 0, 0, 0, -1});
    second_ = half_turn_ ? half_turn_ : column_of({1, 0, 0, 0, -1, 0, 0, 0, 1});
    axis_ = std::ranges::count_if(motions_,
                                  [](const Motion& m) { return m[8] > 1 - 1e-9 && m[0] * m[4] - m[1] * m[3] > 0; });
    if (diagonal_ && group.order() % 5 == 0) {
      principal_ = class_of(group.generators().front());
      return;
    }
    // An improper axis is the principal one only where neither g and u nor primes tell of it.
    const bool is_improper = !inversion_ && !mirror_ && column_of(axial_motion(2 * axis_, -1));
    axis_ *= is_improper ? 2 : 1;
    principal_ = column_of(axial_motion(axis_, is_improper ? -1 : 1)).value_or(0);
  }

  std::string label(std::size_t row) const {
    std::string text = diagonal_ ? cubic_letter(row) : axial_letter(row);
    if (inversion_) return text + (is_even(row, *inversion_) ? "g" : "u");
    return mirror_ ? text + (is_even(row, *mirror_) ? "'" : "''") : text;
  }

 private:
  std::optional<std::uint32_t> column_of(const Motion& motion) const {
    const auto found = std::ranges::find_if(motions_, [&](const Motion& other) {
      return std::ranges::equal(motion, other, [](double a, double b) { return std::abs(a - b) < 1e-7; });
    });
    if (found == motions_.end()) return std::nullopt;
    return class_of_(listing_.members[found - motions_.begin()]);
  }

  std::complex<double> value(std::size_t row, std::uint32_t column) const {
    return table_.value(row, column).to_complex();
  }
  bool is_even(std::size_t row, std::uint32_t column) const { return value(row, column).real() > 0; }

  std::string cubic_letter(std::size_t row) const {
    if (table_.indicators[row] == 0) return value(row, diagonal_.value_or(0)).imag() < 0 ? "1E" : "2E";
    const std::size_t degree = table_.degrees[row];
    const bool is_icosahedral = table_.order % 5 == 0;
    const bool has_twin = is_icosahedral ? degree == 3 : axis_ == 4 && degree != 2;
    return "AETGH"[degree - 1] + std::string(!has_twin ? "" : is_even(row, principal_) ? "1" : "2");
  }

  std::string axial_letter(std::size_t row) const {
    if (table_.degrees[row] == 2 || table_.indicators[row] == 0) {
      const std::complex<double> turn = value(row, principal_) / static_cast<double>(table_.degrees[row]);
      const auto speed = std::lround(std::acos(turn.real()) * static_cast<double>(axis_) / (2 * std::numbers::pi));
      const std::string half = table_.degrees[row] == 2 ? "" : turn.imag() < 0 ? "1" : "2";
      return half + "E" + (axis_ > 4 ? std::to_string(speed) : "");
    }
    const bool keeps_axis = is_even(row, principal_);
    if (!second_) return keeps_axis ? "A" : "B";
    const bool keeps_second = is_even(row, *second_);
    // Three half turns are of equal rank: B1, B2 and B3 keep those about z, y and x.
    if (axis_ == 2 && half_turn_) return keeps_axis ? (keeps_second ? "A" : "B1") : keeps_second ? "B3" : "B2";
    return std::string(keeps_axis ? "A" : "B") + (keeps_second ? "1" : "2");
  }

  const CharacterTable& table_;
  FunctionRef<std::uint32_t(groups::Element)> class_of_;
  groups::Listing listing_;
  std::vector<Motion> motions_;
  std::uint64_t axis_ = 1;
  std::uint32_t principal_ = 0;
  std::optional<std::uint32_t> inversion_;
  std::optional<std::uint32_t> mirror_;
  std::optional<std::uint32_t> diagonal_;
  std::optional<std::uint32_t> half_turn_;
  /// The half turn about x, or else the mirror in xz.
  std::optional<std::uint32_t> second_;
};

}  // namespace

std::vector<std::string> mulliken_labels(const groups::PointGroup& group, const CharacterTable& table,
                                         FunctionRef<std::uint32_t(groups::Element)> class_of) {
  const Labeller labeller(group, table, class_of);
  std::vector<std::string> labels;
  for (std::size_t row = 0; row < table.size(); ++row) labels.push_back(labeller.label(row));
  return labels;
}

}  // namespace isotype::representations
