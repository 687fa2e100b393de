// The one hash behind fingerprints, checksums and digests: XXH3 with 64 bits. Files store its values.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

struct XXH3_state_s;

namespace isotype::survey {

/// A hash goes on from an earlier one by taking it as the seed.
std::uint64_t hash_words(std::span<const std::uint64_t> words, std::uint64_t seed = 0);
std::uint64_t hash_text(std::string_view text, std::uint64_t seed = 0);

/// hash_words, for words that come piece by piece.
class WordHasher {
 public:
  void start(std::uint64_t seed);
  void add(std::span<const std::uint64_t> words);
  std::uint64_t hash() const;

 private:
  struct Free {
    void operator()(XXH3_state_s* state) const;
  };
  std::unique_ptr<XXH3_state_s, Free> state_;
};

/// Of a file's bytes, or nothing unless it is a regular file that can be read.
std::optional<std::uint64_t> hash_file(const std::string& path);

/// What the group in a row of the whole survey adds to `matrices_digest`. The digest is the sum of these
/// modulo 2^64, so it does not depend on how the rows were shared out.
std::uint64_t digest_term(std::uint64_t row, std::uint64_t digest_of_matrices);

/// Sixteen hexadecimal digits.
std::string hash_digits(std::uint64_t hash);

}  // namespace isotype::survey
