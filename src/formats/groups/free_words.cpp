#include "formats/groups/free_words.hpp"

#include <algorithm>
#include <limits>

#include "formats/groups/notation.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::size_t kMostWrittenGenerators = 64;
/// The limit on the work of multiplying out the brackets of one file.
constexpr std::size_t kMostWrittenLetters = std::size_t{1} << 23U;
constexpr std::array<std::string_view, 9> kIdentityNames{"id",       "Id", "ID", "One", "Identity",
                                                         "identity", "e",  "E",  "I"};

/// g_1, g[1] and g1 are one generator.
std::string key_of(std::string_view name) {
  std::string key(name);
  std::erase_if(key, [](char c) { return c == '_' || c == '[' || c == ']'; });
  return key;
}

/// The first UTF-8 character, with its primes.
std::string_view first_letter(std::string_view name) {
  std::size_t length = 1;
  while (length < name.size() && ((name[length] & 0xC0) == 0x80 || name[length] == '\'')) ++length;
  return name.substr(0, length);
}

}  // namespace

FreeWord inverse_word(std::span<const groups::Letter> word) {
  FreeWord inverse(word.rbegin(), word.rend());
  for (groups::Letter& letter : inverse) letter.exponent = -letter.exponent;
  return inverse;
}

std::string listed_names(std::span<const WrittenGenerator> generators) {
  if (generators.empty()) return "none";
  const std::string& first = generators.front().name;
  std::string list = first;
  bool counts_from_one = generators.size() > 2 && first.ends_with('1');
  for (std::size_t place = 1; place < generators.size(); ++place) {
    counts_from_one &= generators[place].name == first.substr(0, first.size() - 1) + std::to_string(place + 1);
    list += ", " + generators[place].name;
  }
  return counts_from_one ? first + " to " + generators.back().name : list;
}

FreeWordReader::FreeWordReader(const Scanner& scanner) : ExpressionParser(scanner) {
  for (Scanner ahead = scanner; !ahead.at_end();) {
    const std::string_view token = take_token(ahead);
    if (!is_letter(token.front()) || first_letter(token) != token) continue;
    lone_letters_.insert(token);
    if (ahead.at("^")) raised_letters_.insert(token);
  }
}

void FreeWordReader::declare(std::string_view name, std::size_t offset) {
  if (places_.contains(key_of(name))) in.refuse_at(offset, fmt::format("the generator {} is listed twice", name));
  declared_ = false;
  generator_named(name, offset);
  declared_ = true;
}

void FreeWordReader::alias(std::string_view name, std::uint32_t generator) { places_[key_of(name)] = generator; }

std::optional<std::uint32_t> FreeWordReader::find(std::string_view name) const {
  const auto known = places_.find(key_of(name));
  return known == places_.end() ? std::nullopt : std::optional(known->second);
}

std::uint32_t FreeWordReader::generator_named(std::string_view name, std::size_t offset) {
  const auto [known, is_new] = places_.try_emplace(key_of(name), generators_.size());
  if (!is_new) return known->second;
  if (declared_) {
    in.refuse_at(offset,
                 fmt::format("{} is not a generator; the file defines {}", excerpt(name), listed_names(generators_)));
  }
  if (generators_.size() == kMostWrittenGenerators) {
    in.refuse_limit(
        fmt::format("more than {} generators: the group is too large, as the limit on its order is 2^63 - 1",
                    kMostWrittenGenerators));
  }
  generators_.push_back({std::string(name), offset});
  return known->second;
}

bool FreeWordReader::is_product_of_letters(std::string_view name) const {
  if (places_.contains(key_of(name))) return false;
  for (; !name.empty(); name.remove_prefix(first_letter(name).size())) {
    const std::string_view letter = first_letter(name);
    if (!lone_letters_.contains(letter) && !places_.contains(std::string(letter))) return false;
  }
  return true;
}

void FreeWordReader::require_exponent(bool overflows, std::int64_t exponent) const {
  if (overflows || exponent == std::numeric_limits<std::int64_t>::min()) {
    in.refuse_limit("an exponent is too large: the limit is 2^63 - 1");
  }
}

void FreeWordReader::multiply(FreeWord& left, FreeWord&& right) {
  letters_written_ += right.size();
  if (letters_written_ > kMostWrittenLetters) {
    in.refuse_limit(fmt::format("the words are too large: the limit is {} letters, with the brackets multiplied out",
                                kMostWrittenLetters));
  }
  for (const groups::Letter& letter : right) {
    if (left.empty() || left.back().generator != letter.generator) {
      left.push_back(letter);
      continue;
    }
    std::int64_t& sum = left.back().exponent;
    const bool overflows = __builtin_add_overflow(sum, letter.exponent, &sum);
    require_exponent(overflows, sum);
    if (sum == 0) left.pop_back();
  }
}

FreeWord FreeWordReader::conjugate(FreeWord word, FreeWord by) {
  FreeWord result = inverse_word(by);
  multiply(result, std::move(word));
  multiply(result, std::move(by));
  return result;
}

void FreeWordReader::raise(FreeWord& base) {
  const std::optional<Scanner::Integer> integer = in.take_integer();
  if (!integer) {
    if (!factor_follows()) in.expected("an exponent or a generator after '^'");
    base = conjugate(std::move(base), atom());
    return;
  }
  const std::uint64_t count = parse_unsigned(integer->digits).value_or(-1);
  require_exponent(count >> 63 != 0, 0);
  FreeWord factor = integer->negative ? inverse_word(base) : base;
  base.clear();
  if (factor.size() == 1 && count != 0) {
    const bool overflows = __builtin_mul_overflow(factor[0].exponent, count, &factor[0].exponent);
    require_exponent(overflows, factor[0].exponent);
    base = factor;
  }
  for (std::uint64_t done = 0; done < count && factor.size() > 1; ++done) multiply(base, FreeWord(factor));
}

FreeWord FreeWordReader::relator(FreeWord left, const FreeWord& right) {
  multiply(left, inverse_word(right));
  std::size_t first = 0;
  while (left.size() - first >= 2 && left[first].generator == left.back().generator) multiply(left, {left[first++]});
  return {left.begin() + static_cast<std::ptrdiff_t>(first), left.end()};
}

bool FreeWordReader::factor_follows() const {
  return in.offset() < letters_end_ || (is_letter(in.peek()) ? name_at(in) != "and" : in.at_any("(["));
}

FreeWord FreeWordReader::atom() {
  if (is_letter(in.peek())) return named();
  if (in.take("(")) return bracket(")");
  if (in.take("[")) return bracket("]");
  Scanner ahead = in;
  if (ahead.take("<") && take_name(ahead, "identity")) {  // GAP's "<identity> of ..." and "<identity ...>"
    while (ahead.take(".") || take_name(ahead, "of")) continue;
    ahead.expect(">");
    while (ahead.take(".") || take_name(ahead, "of")) continue;
  } else if (in.at("<") || ahead.take_digits() != "1") {
    in.expected("a generator or 1");
  }
  in = ahead;
  return {};
}

FreeWord FreeWordReader::bracket(std::string_view closer) {
  const auto member = [&] {
    in.skip_line_ends();
    FreeWord word = read();
    in.join_line_starting_with(",)]");
    return word;
  };
  FreeWord word = member();
  if (closer == "]" && !in.at(",")) in.expected("',' in a commutator");
  while (in.take(",")) {  // [x,y] = x^-1 x^y, and [x,y,z] = [[x,y],z]
    FreeWord moved = conjugate(word, member());
    word = inverse_word(word);
    multiply(word, std::move(moved));
  }
  in.expect(closer);
  return word;
}

/// Of a product of letters it reads one, so that the exponent of "ab^2" belongs to b alone.
FreeWord FreeWordReader::named() {
  const std::size_t offset = in.offset();
  if (offset >= letters_end_ || offset + first_letter(in.rest()).size() == letters_end_) {
    const std::string_view name = offset < letters_end_ ? first_letter(in.rest()) : name_at(in);
    const bool is_identity = std::ranges::count(kIdentityNames, name) > 0 && !raised_letters_.contains(name) &&
                             !places_.contains(std::string(name));
    if (is_identity || first_letter(name) == name || !is_product_of_letters(name)) {
      in.skip(name.size());
      if (name == "Comm" && in.take("(")) return bracket(")");
      if (!is_identity) return {{generator_named(name, offset), 1}};
      if (name.size() > 1) skip_group_argument(in);
      return {};
    }
    letters_end_ = offset + name.size();
  }
  return {{generator_named(in.skip(first_letter(in.rest()).size()), offset), 1}};
}

}  // namespace isotype::formats
