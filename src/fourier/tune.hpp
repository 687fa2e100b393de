#pragma once
#include <cstdlib>
namespace isotype::fourier {
inline unsigned long tune(const char* name, unsigned long value) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::strtoul(text, nullptr, 10) : value;
}
}  // namespace isotype::fourier
