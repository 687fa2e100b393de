#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace isotype::survey {

/// So many irreducibles have this degree.
struct DegreeCount {
  std::uint64_t degree = 0;
  std::uint64_t count = 0;

  bool operator==(const DegreeCount&) const = default;
};

/// Numbers the distinct degree patterns, such as 1^8 2^2 4^7, as they are first met. Ten million groups have
/// only some hundreds, so a row holds the number. Pattern 0 is the empty one.
class DegreePatterns {
 public:
  DegreePatterns() { clear(); }

  /// Forgets all but the empty pattern, and keeps the memory.
  void clear();
  /// The pattern's number. `terms` go by rising degree.
  std::uint64_t intern(std::span<const DegreeCount> terms);
  /// Turns `numbers` of patterns in `source` into their numbers here.
  void adopt(const DegreePatterns& source, std::span<std::uint64_t> numbers);

  std::size_t size() const { return hashes_.size(); }
  std::span<const DegreeCount> operator[](std::size_t pattern) const {
    return std::span(terms_).subspan(offsets_[pattern], offsets_[pattern + 1] - offsets_[pattern]);
  }
  /// "1^8 2^2 4^7"
  std::string text(std::size_t pattern) const;
  /// Depends on the terms alone, not on the number.
  std::uint64_t hash(std::size_t pattern) const { return hashes_[pattern]; }

 private:
  void rebuild_slots(std::size_t count);

  std::vector<DegreeCount> terms_;
  std::vector<std::size_t> offsets_;
  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> slots_;  ///< Open addressing: a pattern's number plus one, or 0 where free.
};

}  // namespace isotype::survey
