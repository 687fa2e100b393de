#include "irreps/finite_fields/semilinear_form.hpp"

#include <numeric>

namespace isotype::representations {

using arithmetic::add_mod;
using arithmetic::MonomialEntry;
using arithmetic::multiply_mod;
using arithmetic::subtract_mod;

void SemilinearForm::assign(const MonomialTable& table, std::size_t generator_count, std::size_t irreducible,
                            std::span<const MonomialEntry> intertwiner, std::uint64_t frobenius) {
  table_ = &table;
  generator_count_ = generator_count;
  first_row_ = table.first_row(irreducible);
  coordinates_.assign(intertwiner.size(), {});
  rescale_to_induced_form();
  rescale_intertwiner(intertwiner, frobenius);
  absorb_root_of_unity(frobenius % root_order_);
  follow_cycles(frobenius % root_order_);
}

/// An entry of U F(g) U^-1, where U is the diagonal matrix of the scales, as a power of the table's root.
MonomialEntry SemilinearForm::rescaled(std::uint32_t row, std::size_t generator) const {
  const std::uint64_t order = table_->root_order();
  const auto [column, exponent] = table_->entry(first_row_ + row, generator);
  return {column, subtract_mod(add_mod(coordinates_[row].scale, exponent, order), coordinates_[column].scale, order)};
}

/// Makes the entries on a spanning tree of the coordinates 1. The others are then values of the linear character
/// of the first coordinate's stabilizer, on its Schreier generators.
void SemilinearForm::rescale_to_induced_form() {
  root_step_ = table_->root_order();
  queue_.assign(1, 0);
  coordinates_[0].reached = true;
  for (std::size_t done = 0; done < queue_.size(); ++done) {
    for (std::size_t generator = 0; generator < generator_count_; ++generator) {
      const auto [column, exponent] = rescaled(queue_[done], generator);
      if (!coordinates_[column].reached) {
        coordinates_[column] = {.reached = true, .scale = exponent};
        queue_.push_back(column);
      } else if (exponent != 0) {
        root_step_ = std::gcd(root_step_, exponent);
      }
    }
  }
  root_order_ = table_->root_order() / root_step_;
}

/// S becomes b(U) S U^-1, divided by its first entry.
void SemilinearForm::rescale_intertwiner(std::span<const MonomialEntry> intertwiner, std::uint64_t frobenius) {
  const std::uint64_t order = table_->root_order();
  const auto exponent_of = [&](std::size_t row) {
    const std::uint64_t left = multiply_mod(coordinates_[row].scale, frobenius, order);
    return subtract_mod(add_mod(left, intertwiner[row].exponent, order), coordinates_[intertwiner[row].column].scale,
                        order);
  };
  const std::uint64_t first = exponent_of(0);
  for (std::size_t row = 0; row < coordinates_.size(); ++row) {
    coordinates_[row].next = intertwiner[row].column;
    coordinates_[row].shift = subtract_mod(exponent_of(row), first, order) / root_step_;
  }
}

/// With c = w^scalar and Norm(w) = w^norm, multiplying S by w^k makes c = w^(scalar + k norm). That takes 1/c to
/// the least power of w in its class modulo these norms.
void SemilinearForm::absorb_root_of_unity(std::uint64_t frobenius) {
  const std::uint64_t m = root_order_;
  std::uint64_t scalar = 0;
  std::uint64_t norm = 0;
  std::uint32_t row = 0;
  do {
    scalar = add_mod(multiply_mod(scalar, frobenius, m), coordinates_[row].shift, m);
    norm = (multiply_mod(norm, frobenius, m) + 1) % m;
    row = coordinates_[row].next;
  } while (row != 0);

  const std::uint64_t classes = std::gcd(norm, m);
  const std::uint64_t needed = subtract_mod(0, scalar, m);
  norm_exponent_ = needed % classes;
  if (needed < classes) return;
  const std::uint64_t k = multiply_mod(needed / classes, arithmetic::inverse_mod(norm / classes, m / classes), m);
  for (Coordinate& coordinate : coordinates_) coordinate.shift = add_mod(coordinate.shift, k, m);
}

void SemilinearForm::follow_cycles(std::uint64_t frobenius) {
  std::uint32_t cycle = 0;
  for (std::uint32_t first = 0; first < coordinates_.size(); ++first) {
    if (coordinates_[first].steps != 0) continue;
    coordinates_[first].cycle = cycle;
    for (const Coordinate* from = &coordinates_[first]; from->next != first; from = &coordinates_[from->next]) {
      Coordinate& to = coordinates_[from->next];
      to.cycle = cycle;
      to.steps = from->steps + 1;
      to.phase = add_mod(multiply_mod(from->phase, frobenius, root_order_), from->shift, root_order_);
    }
    ++cycle;
  }
}

/// The image of a fixed vector is known by the first coordinate of each cycle, which one row of F(g) supplies.
std::span<const SemilinearBlock> SemilinearForm::blocks(std::size_t generator) {
  blocks_.clear();
  for (std::uint32_t row = 0; row < coordinates_.size(); ++row) {
    const auto [column, exponent] = rescaled(row, generator);
    if (coordinates_[column].steps != 0) continue;
    const Coordinate& from = coordinates_[row];
    blocks_.push_back(
        {from.cycle, coordinates_[column].cycle, from.steps, add_mod(from.phase, exponent / root_step_, root_order_)});
  }
  return blocks_;
}

}  // namespace isotype::representations
