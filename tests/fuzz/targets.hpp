#pragma once

#include <span>
#include <string_view>

namespace isotype::fuzz {

/// One parser. Its seeds are the files in corpus/NAME.
struct Target {
  std::string_view name;
  /// May throw InputError. Any other exception, a crash, a leak or a hang is a fault.
  void (*parse)(std::string_view bytes);
};

std::span<const Target> targets();

}  // namespace isotype::fuzz
