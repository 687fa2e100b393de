#include "survey/store/hashing.hpp"

#include <fmt/core.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <new>

#include "monomial/xxh3.hpp"

namespace isotype::survey {

std::uint64_t hash_words(std::span<const std::uint64_t> words, std::uint64_t seed) {
  return XXH3_64bits_withSeed(words.data(), words.size_bytes(), seed);
}

std::uint64_t hash_text(std::string_view text, std::uint64_t seed) {
  return XXH3_64bits_withSeed(text.data(), text.size(), seed);
}

void WordHasher::Free::operator()(XXH3_state_s* state) const { XXH3_freeState(state); }

void WordHasher::start(std::uint64_t seed) {
  if (!state_) state_.reset(XXH3_createState());
  if (!state_) throw std::bad_alloc();
  XXH3_64bits_reset_withSeed(state_.get(), seed);
}

void WordHasher::add(std::span<const std::uint64_t> words) {
  XXH3_64bits_update(state_.get(), words.data(), words.size_bytes());
}

std::uint64_t WordHasher::hash() const { return XXH3_64bits_digest(state_.get()); }

std::optional<std::uint64_t> hash_file(const std::string& path) {
  if (std::error_code missing; !std::filesystem::is_regular_file(path, missing)) return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  if (!file) return std::nullopt;
  std::array<char, 1 << 16> block{};
  std::uint64_t hash = 0;
  while (file.read(block.data(), block.size()).gcount() > 0) {
    hash = hash_text({block.data(), static_cast<std::size_t>(file.gcount())}, hash);
  }
  return hash;
}

std::uint64_t digest_term(std::uint64_t row, std::uint64_t digest_of_matrices) {
  const std::array<std::uint64_t, 2> words{row, digest_of_matrices};
  return XXH3_64bits(words.data(), sizeof(words));
}

std::string hash_digits(std::uint64_t hash) { return fmt::format("{:016x}", hash); }

}  // namespace isotype::survey
