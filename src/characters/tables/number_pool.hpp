#pragma once

#include <cstdint>
#include <unordered_map>
#include <utility>
#include <vector>

#include "arithmetic/cyclotomic/cyclotomic.hpp"

namespace isotype::representations {

/// Distinct exact numbers, each at the place that it got when it first came.
class NumberPool {
 public:
  std::uint32_t place_of(const arithmetic::Cyclotomic& number) {
    const auto [found, is_new] = places_.try_emplace(number, static_cast<std::uint32_t>(numbers_.size()));
    if (is_new) numbers_.push_back(number);
    return found->second;
  }

  std::size_t size() const { return numbers_.size(); }
  const arithmetic::Cyclotomic& operator[](std::size_t place) const { return numbers_[place]; }

  std::vector<arithmetic::Cyclotomic> take() && { return std::move(numbers_); }

 private:
  std::vector<arithmetic::Cyclotomic> numbers_;
  std::unordered_map<arithmetic::Cyclotomic, std::uint32_t> places_;
};

}  // namespace isotype::representations
