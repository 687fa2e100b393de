#include "modules/words.hpp"

#include <map>

#include "support/errors.hpp"

namespace isotype::representations::decomposition {
namespace {

constexpr std::size_t kShortWords = 64;
constexpr std::size_t kMaxWalks = 4096;
constexpr std::size_t kFirstWalkLength = 16;

/// The characters that are not yet told apart, in groups that agree on all words so far.
class Lookalikes {
 public:
  Lookalikes(std::size_t characters, WordTrace trace) : trace_(trace) {
    if (characters < 2) return;
    groups_.emplace_back();
    for (std::size_t k = 0; k < characters; ++k) groups_.back().push_back(k);
  }

  bool empty() const { return groups_.empty(); }

  /// Returns whether the word splits a group. If `continued`, the last call had this word without its last letter.
  bool refine(const GeneratorWord& word, bool continued = false) {
    std::vector<std::vector<std::size_t>> finer;
    bool split = false;
    for (const std::vector<std::size_t>& group : groups_) {
      std::map<std::uint64_t, std::vector<std::size_t>> by_trace;
      for (const std::size_t k : group) by_trace[trace_(k, word, continued)].push_back(k);
      split |= by_trace.size() > 1;
      for (auto& [trace, members] : by_trace) {
        if (members.size() > 1) finer.push_back(std::move(members));
      }
    }
    groups_ = std::move(finer);
    return split;
  }

 private:
  WordTrace trace_;
  std::vector<std::vector<std::size_t>> groups_;
};

/// The next word by length, and then lexicographically.
void advance(GeneratorWord& word, std::size_t generators) {
  for (std::size_t place = word.size(); place-- > 0;) {
    if (++word[place] < generators) return;
    word[place] = 0;
  }
  word.push_back(0);
}

}  // namespace

ModularMatrix evaluate(const ModularModule& module, const GeneratorWord& word) {
  // From the right, so that the left factor is a generator, which is often sparse.
  ModularMatrix value = module[word.back()];
  for (std::size_t place = word.size() - 1; place-- > 0;) value = module[word[place]] * value;
  return value;
}

GeneratorWord random_word(std::size_t generators, std::size_t longest, Random& random) {
  GeneratorWord word(1 + random() % longest);
  for (std::uint32_t& letter : word) letter = static_cast<std::uint32_t>(random() % generators);
  return word;
}

std::vector<GeneratorWord> separating_words(std::size_t characters, std::size_t generators, WordTrace trace,
                                            Random* random, const Run& run) {
  Lookalikes lookalikes(characters, trace);
  std::vector<GeneratorWord> words;
  GeneratorWord word;
  for (std::size_t count = 0; count < generators + kShortWords; ++count) {
    run.check_stop();
    advance(word, generators);
    if (lookalikes.refine(word) || word.size() == 1) words.push_back(word);
  }
  for (std::size_t walk = 0; !lookalikes.empty(); ++walk) {
    if (random == nullptr) return {};
    if (walk == kMaxWalks) fail<RunError>("found no word that tells two constituents apart; try another --seed");
    word.clear();
    while (word.size() < kFirstWalkLength + walk && !lookalikes.empty()) {
      run.check_stop();
      word.push_back(static_cast<std::uint32_t>((*random)() % generators));
      if (lookalikes.refine(word, word.size() > 1)) words.push_back(word);
    }
  }
  return words;
}

}  // namespace isotype::representations::decomposition
