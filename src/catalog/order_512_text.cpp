#include "catalog/order_512_text.hpp"

#include <algorithm>

namespace isotype::catalog {
namespace {

constexpr std::size_t kGenerators = 9;
constexpr std::string_view kAlphabet =
    "%&()*+,-./0123456789:<=>ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^abcdefghijklmnopqrstuvwxyz{}";
constexpr std::uint8_t kNoValue = 255;

constexpr auto kValues = [] {
  std::array<std::uint8_t, 256> values{};
  values.fill(kNoValue);
  for (std::size_t value = 0; value < kAlphabet.size(); ++value) {
    values[static_cast<std::uint8_t>(kAlphabet[value])] = static_cast<std::uint8_t>(value);
  }
  return values;
}();

constexpr auto kTernaryDigits = [] {
  std::array<std::array<std::uint8_t, 4>, kAlphabet.size()> digits{};
  for (std::size_t value = 0; value < digits.size(); ++value) {
    for (std::size_t place = 4, rest = value; place-- > 0; rest /= 3) digits[value][place] = rest % 3;
  }
  return digits;
}();

std::size_t value_of(char character) { return kValues[static_cast<std::uint8_t>(character)]; }

std::size_t characters_for(std::size_t digits) { return (digits + 3) / 4; }

}  // namespace

bool SmallGrpStrings::parse(std::string_view text) {
  characters_.clear();
  ends_.clear();
  bool concatenating = false;
  while (!text.empty()) {
    const char next = text.front();
    text.remove_prefix(next == '#' ? std::min(text.find('\n'), text.size()) : 1);
    if (next == '"' && !append_literal(text)) return false;
    if (next == '(' || next == ')') concatenating = next == '(';
    if ((next == '"' || next == ')') && !concatenating) ends_.push_back(characters_.size());
  }
  return !concatenating && !ends_.empty();
}

bool SmallGrpStrings::append_literal(std::string_view& rest) {
  const std::size_t end = rest.find('"');
  if (end == std::string_view::npos) return false;
  // GAP breaks a long literal with a backslash and a line end.
  for (std::string_view literal = rest.substr(0, end); !literal.empty();) {
    const std::string_view line = literal.substr(0, literal.find('\\'));
    characters_ += line;
    literal.remove_prefix(std::min(literal.find_first_not_of("\\\r\n", line.size()), literal.size()));
  }
  rest.remove_prefix(end + 1);
  return true;
}

Order512Decoder::Order512Decoder(const SmallGrpStrings& shared_bodies)
    : shared_bodies_(shared_bodies), relations_(std::vector<std::uint64_t>(kGenerators, 2)) {
  // g_l^(g_k) is g_l times the commutator, whose generators all come after g_l: so its bits are the commutator's.
  for (std::size_t n = 0; n < kGenerators; ++n) {
    for (std::size_t k = 0; k < n; ++k) {
      for (std::size_t l = k; l < n; ++l) {
        all_.bits[all_.size++] = {l == k ? &relations_.power(k) : &relations_.conjugate(l, k), relations_.stride(n)};
      }
    }
  }
}

bool Order512Decoder::fill(std::string_view digits, const Bits& open, Bits& still_open) {
  std::size_t count = 0;
  for (std::size_t place = 0; place < open.size; ++place) {
    const std::size_t value = value_of(digits[place / 4]);
    if (value == kNoValue) return false;
    const std::uint8_t digit = kTernaryDigits[value][place % 4];
    open.bits[place].set(digit == 1);
    still_open.bits[count] = open.bits[place];
    count += digit == 2 ? 1 : 0;
  }
  still_open.size = count;
  return true;
}

bool Order512Decoder::start(std::string_view string) {
  if (string.size() < characters_for(kBits)) return false;
  runs_ = string.substr(characters_for(kBits));
  body_ = {};
  return fill(string, all_, open_in_string_);
}

bool Order512Decoder::take_run(std::string_view& head) {
  const std::size_t head_length = characters_for(open_in_string_.size);
  if (runs_.size() < head_length + 2) return false;
  const char kind = runs_.front();
  head = runs_.substr(1, head_length);
  runs_.remove_prefix(1 + head_length);
  if (kind == ' ') {
    body_ = {runs_.begin(), std::ranges::find_if(runs_, [](char next) { return next == ' ' || next == '!'; })};
    runs_.remove_prefix(body_.size());
    return true;
  }
  if (kind != '!' || runs_.size() < 2 || value_of(runs_[1]) == kNoValue) return false;
  // The places are written from 1.
  const std::size_t place = value_of(runs_[0]) * kAlphabet.size() + value_of(runs_[1]) - 1;
  if (place >= shared_bodies_.size()) return false;
  body_ = shared_bodies_[place];
  runs_.remove_prefix(2);
  return true;
}

bool Order512Decoder::advance(std::size_t count) {
  if (count > body_.size()) {
    std::string_view head;
    while (count > body_.size()) {
      count -= body_.size();
      if (!take_run(head)) return false;
    }
    if (!fill(head, open_in_string_, open_in_run_) || open_in_run_.size > 6) return false;
  }
  const std::size_t value = value_of(body_[count - 1]);
  body_.remove_prefix(count);
  for (std::size_t place = 0; place < open_in_run_.size; ++place) {
    open_in_run_.bits[place].set((value >> (5 - place) & 1) != 0);
  }
  return value < 64;
}

}  // namespace isotype::catalog
