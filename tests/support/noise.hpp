#pragma once

#include <random>
#include <type_traits>
#include <vector>

namespace isotype {

/// Real or complex, with parts between -1 and 1 that single precision holds exactly.
template <class Value>
std::vector<Value> uniform_noise(std::size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::uniform_real_distribution<float> uniform(-1, 1);
  std::vector<Value> values(count);
  for (Value& value : values) {
    value = uniform(random);
    if constexpr (!std::is_floating_point_v<Value>) value.imag(uniform(random));
  }
  return values;
}

}  // namespace isotype
