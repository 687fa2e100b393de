#include "formats/groups/free_words.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include <fmt/core.h>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::int64_t kLargestExponent = std::numeric_limits<std::int64_t>::max();

/// g_1 and g1 are one generator.
std::string key_of(std::string_view name) {
  std::string key(name);
  std::erase(key, '_');
  return key;
}

/// The first UTF-8 character.
std::string_view first_letter(std::string_view name) {
  std::size_t length = 1;
  while (length < name.size() && (static_cast<unsigned char>(name[length]) & 0xC0U) == 0x80) {
    ++length;
  }
  return name.substr(0, length);
}

}  // namespace

FreeWord inverse_word(std::span<const groups::Letter> word) {
  FreeWord inverse(word.rbegin(), word.rend());
  for (groups::Letter& letter : inverse) {
    letter.exponent = -letter.exponent;
  }
  return inverse;
}

std::string listed_names(std::span<const std::string> names) {
  const std::string stem = names.empty() ? "" : names[0].substr(0, names[0].size() - 1);
  std::string list;
  bool counts_from_one = names.size() > 2;
  for (std::size_t place = 0; place < names.size(); ++place) {
    counts_from_one = counts_from_one && names[place] == stem + std::to_string(place + 1);
    list += (place > 0 ? ", " : "") + names[place];
  }
  return counts_from_one ? fmt::format("{} to {}", names.front(), names.back()) : list;
}

FreeWordReader::FreeWordReader(NotationScanner& scanner) : scanner_(&scanner) {
  for (NotationScanner ahead = scanner; !ahead.peek().is_end();) {
    const NotationToken token = ahead.take();
    if (token.is_name() && first_letter(token.text) == token.text) {
      lone_letters_.insert(token.text);
      if (ahead.peek().is('^')) {
        raised_letters_.insert(token.text);
      }
    }
  }
}

void FreeWordReader::fail_limit(std::string_view message) const {
  isotype::fail<LimitError>("{}: {}", scanner_->input().place(scanner_->peek().offset), message);
}

std::uint32_t FreeWordReader::declare(std::string_view name, std::size_t offset) {
  if (places_.contains(key_of(name))) {
    scanner_->input().fail(offset, fmt::format("the generator {} is listed twice", name));
  }
  declared_ = true;
  return add_generator(name, offset);
}

std::uint32_t FreeWordReader::add_generator(std::string_view name, std::size_t offset) {
  if (generators_.size() == kMostWrittenGenerators) {
    fail_limit(
        fmt::format("more than {} generators: the group is too large, as the limit on "
                    "its order is 2^63 - 1",
                    kMostWrittenGenerators));
  }
  const auto place = static_cast<std::uint32_t>(generators_.size());
  places_.emplace(key_of(name), place);
  generators_.push_back({std::string(name), offset});
  return place;
}

std::uint32_t FreeWordReader::generator_named(std::string_view name, std::size_t offset) {
  if (const auto found = places_.find(key_of(name)); found != places_.end()) {
    return found->second;
  }
  if (declared_) {
    std::vector<std::string> names(generators_.size());
    std::ranges::transform(generators_, names.begin(), &WrittenGenerator::name);
    scanner_->input().fail(
        offset, fmt::format("{} is not a generator; the file defines {}", excerpt(name), listed_names(names)));
  }
  return add_generator(name, offset);
}

bool FreeWordReader::means_identity(std::string_view name) const {
  constexpr std::array<std::string_view, 9> kIdentities{"id", "Id", "ID", "One", "Identity", "identity", "e", "E", "I"};
  return std::ranges::find(kIdentities, name) != kIdentities.end() && !raised_letters_.contains(name) &&
         !places_.contains(std::string(name));
}

bool FreeWordReader::is_product_of_letters(std::string_view name) const {
  if (first_letter(name) == name || places_.contains(key_of(name))) {
    return false;
  }
  for (; !name.empty(); name.remove_prefix(first_letter(name).size())) {
    const std::string_view letter = first_letter(name);
    if (!lone_letters_.contains(letter) && !places_.contains(std::string(letter))) {
      return false;
    }
  }
  return true;
}

void FreeWordReader::append(FreeWord& word, std::span<const groups::Letter> more) {
  letters_written_ += more.size();
  if (letters_written_ > kMostWrittenLetters) {
    fail_limit(
        fmt::format("the words are too large: the limit is {} letters, with the "
                    "brackets multiplied out",
                    kMostWrittenLetters));
  }
  for (const groups::Letter& letter : more) {
    if (word.empty() || word.back().generator != letter.generator) {
      word.push_back(letter);
      continue;
    }
    std::int64_t& sum = word.back().exponent;
    if (__builtin_add_overflow(sum, letter.exponent, &sum) || sum < -kLargestExponent) {
      fail_limit("an exponent is too large: the limit is 2^63 - 1");
    }
    if (sum == 0) {
      word.pop_back();
    }
  }
}

FreeWord FreeWordReader::power(const FreeWord& base, std::int64_t exponent) {
  if (base.empty() || exponent == 0) {
    return {};
  }
  FreeWord result;
  if (base.size() == 1) {
    std::int64_t product = 0;
    if (__builtin_mul_overflow(base[0].exponent, exponent, &product) || product < -kLargestExponent) {
      fail_limit("an exponent is too large: the limit is 2^63 - 1");
    }
    return {{base[0].generator, product}};
  }
  const FreeWord factor = exponent < 0 ? inverse_word(base) : base;
  for (std::int64_t count = std::abs(exponent); count > 0; --count) {
    append(result, factor);
  }
  return result;
}

FreeWord FreeWordReader::relator(const FreeWord& left, const FreeWord& right) {
  FreeWord word;
  append(word, left);
  append(word, inverse_word(right));
  std::size_t first = 0;
  while (word.size() - first >= 2 && word[first].generator == word.back().generator) {
    const groups::Letter moved = word[first++];
    append(word, {&moved, 1});
  }
  word.erase(word.begin(), word.begin() + static_cast<std::ptrdiff_t>(first));
  return word;
}

void FreeWordReader::join_line_starting_with(std::string_view symbols) {
  if (scanner_->peek().is_line_end()) {
    NotationScanner ahead = *scanner_;
    ahead.skip_line_ends();
    if (ahead.peek().is_any_of(symbols)) {
      *scanner_ = ahead;
    }
  }
}

bool FreeWordReader::starts_atom() const {
  const NotationToken& token = scanner_->peek();
  return (token.is_name() && token.text != "and") || token.is_any_of("([");
}

// The grammar is recursive; read_atom bounds the depth.

FreeWord FreeWordReader::read_product(int depth) {
  FreeWord word = read_factor(depth);
  while (true) {
    join_line_starting_with("*/");
    const bool divides = scanner_->accept('/');
    if (divides || scanner_->accept('*')) {
      scanner_->skip_line_ends();
    } else if (!starts_atom()) {
      return word;
    }
    const FreeWord factor = read_factor(depth);
    append(word, divides ? inverse_word(factor) : factor);
  }
}

FreeWord FreeWordReader::read_factor(int depth) {
  FreeWord word;
  // In "ab^2" the exponent belongs to b alone.
  if (const NotationToken token = scanner_->peek();
      token.is_name() && !means_identity(token.text) && is_product_of_letters(token.text)) {
    std::string_view letters = token.text;
    for (; first_letter(letters) != letters; letters.remove_prefix(first_letter(letters).size())) {
      const groups::Letter letter{generator_named(first_letter(letters), token.offset), 1};
      append(word, {&letter, 1});
    }
    *scanner_ = NotationScanner(scanner_->input(), token.offset + token.text.size() - letters.size());
  }
  FreeWord base = read_atom(depth);
  for (join_line_starting_with("^"); scanner_->accept('^'); join_line_starting_with("^")) {
    scanner_->skip_line_ends();
    base = raise(base, depth);
  }
  append(word, base);
  return word;
}

FreeWord FreeWordReader::raise(const FreeWord& base, int depth) {
  if (const std::optional<std::int64_t> exponent = take_integer_exponent()) {
    return power(base, *exponent);
  }
  if (!starts_atom()) {
    scanner_->fail_expected("an exponent or a generator after '^'");
  }
  const FreeWord conjugator = read_atom(depth);
  FreeWord conjugate;
  append(conjugate, inverse_word(conjugator));
  append(conjugate, base);
  append(conjugate, conjugator);
  return conjugate;
}

FreeWord FreeWordReader::read_atom(int depth) {
  if (depth > kDeepestWordNesting) {
    fail_limit(fmt::format("the brackets are nested too deeply: the limit is {}", kDeepestWordNesting));
  }
  if (scanner_->accept('(')) {
    return read_bracket(')', depth + 1);
  }
  if (scanner_->accept('[')) {
    return read_bracket(']', depth + 1);
  }
  if (scanner_->peek().is_name()) {
    return read_name(depth);
  }
  if (scanner_->peek().text == "1") {
    scanner_->take();
    return {};
  }
  // GAP's "<identity> of ..." and "<identity ...>"
  if (NotationScanner ahead = *scanner_; ahead.accept('<') && ahead.take().text == "identity") {
    while (ahead.peek().is('.') || ahead.peek().text == "of") {
      ahead.take();
    }
    ahead.expect('>');
    while (ahead.peek().is('.') || ahead.peek().text == "of") {
      ahead.take();
    }
    *scanner_ = ahead;
    return {};
  }
  scanner_->fail_expected("a generator or 1");
}

FreeWord FreeWordReader::read_bracket(char closer, int depth) {
  const auto read_member = [&] {
    scanner_->skip_line_ends();
    FreeWord member = read_product(depth);
    join_line_starting_with(",)]");
    return member;
  };
  FreeWord word = read_member();
  if (closer == ']' && !scanner_->peek().is(',')) {
    scanner_->fail_expected("',' in a commutator");
  }
  while (scanner_->accept(',')) {  // [x,y,z] = [[x,y],z]
    const FreeWord other = read_member();
    FreeWord commutator;
    append(commutator, inverse_word(word));
    append(commutator, inverse_word(other));
    append(commutator, word);
    append(commutator, other);
    word = std::move(commutator);
  }
  scanner_->expect(closer);
  return word;
}

FreeWord FreeWordReader::read_name(int depth) {
  NotationToken token = scanner_->take();
  if (token.text == "Comm" && scanner_->accept('(')) {
    return read_bracket(')', depth + 1);
  }
  if (means_identity(token.text)) {
    if (token.text.size() > 1 && scanner_->accept('(')) {  // Id(G)
      if (scanner_->peek().is_name()) {
        scanner_->take();
      }
      scanner_->expect(')');
    }
    return {};
  }
  if (is_product_of_letters(token.text)) {  // "a^bc" is a^b c
    token.text = first_letter(token.text);
    *scanner_ = NotationScanner(scanner_->input(), token.offset + token.text.size());
  }
  return {{generator_named(token.text, token.offset), 1}};
}

std::optional<std::int64_t> FreeWordReader::take_integer_exponent() {
  NotationScanner ahead = *scanner_;
  const bool bracketed = ahead.accept('(');
  const bool negative = ahead.accept('-');
  if (!negative) {
    ahead.accept('+');
  }
  if (!negative && !ahead.peek().is_number()) {
    return std::nullopt;
  }
  ahead.skip_line_ends();
  const auto size = static_cast<std::int64_t>(ahead.take_number("an exponent", kLargestExponent));
  if (bracketed) {
    ahead.expect(')');
  }
  *scanner_ = ahead;
  return negative ? -size : size;
}

}  // namespace isotype::formats
