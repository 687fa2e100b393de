// libFuzzer's entry points. It leaves options with two dashes alone, so --target=NAME chooses the parser.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "support/errors.hpp"
#include "tests/fuzz/targets.hpp"

namespace {

const isotype::fuzz::Target* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(const int* count, char*** words) {
  for (const isotype::fuzz::Target& target : isotype::fuzz::targets()) {
    if (std::count(*words, *words + *count, "--target=" + std::string(target.name)) > 0) chosen = &target;
  }
  if (chosen != nullptr) return 0;
  fmt::print(stderr, "give --target=NAME, where NAME is a folder in tests/fuzz/corpus\n");
  std::exit(2);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  try {
    chosen->parse({reinterpret_cast<const char*>(bytes), size});
  } catch (const isotype::InputError&) {
    // A refusal is a right answer to random bytes.
  }
  return 0;
}
