#include "formats/groups/written_presentation.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "arithmetic/integers.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

constexpr std::uint64_t kLargestOrder = std::numeric_limits<std::int64_t>::max();

/// Moves the scanner past the next such name, or returns false and leaves it.
bool skip_past(NotationScanner& scanner, std::string_view name) {
  for (NotationScanner ahead = scanner; !ahead.peek().is_end();) {
    if (ahead.take().text == name) {
      scanner = ahead;
      return true;
    }
  }
  return false;
}

/// The names in the next "< a, b, c |", with the scanner moved past it.
std::optional<std::vector<NotationToken>> take_generator_list(NotationScanner& scanner) {
  for (NotationScanner ahead = scanner; !ahead.peek().is_end();) {
    if (!ahead.take().is('<')) {
      continue;
    }
    std::vector<NotationToken> names;
    while (ahead.peek().is_name() || ahead.peek().is(',') || ahead.peek().is_line_end()) {
      if (const NotationToken token = ahead.take(); token.is_name()) {
        names.push_back(token);
      }
    }
    if (ahead.accept('|') || ahead.accept(':')) {
      scanner = ahead;
      return names;
    }
  }
  return std::nullopt;
}

std::optional<std::uint32_t> top_as_written(const FreeWord& left) {
  const bool is_power = left.size() == 1 && std::abs(left[0].exponent) >= 2;
  const bool is_conjugate =
      left.size() == 3 && left[0].generator == left[2].generator && left[0].exponent == -1 && left[2].exponent == 1;
  return is_power || is_conjugate ? std::optional(left[0].generator) : std::nullopt;
}

class PresentationReader {
 public:
  explicit PresentationReader(const TextInput& input) : scanner_(input), words_(scanner_) {}

  WrittenPresentation read() {
    if (skip_past(scanner_, "SingleCollector")) {
      read_gap_collector();
    } else if (skip_past(scanner_, "GrpPC")) {
      read_magma_heading();
      read_relations('\0');
    } else if (const auto names = take_generator_list(scanner_)) {
      for (const NotationToken& name : *names) {
        words_.declare(name.text, name.offset);
      }
      read_relations('>');
      if (take_generator_list(scanner_)) {
        fail_here("a second presentation starts here; keep one group in a file");
      }
    } else {
      read_bare_relations();
    }
    result_.generators = words_.generators();
    return std::move(result_);
  }

 private:
  [[noreturn]] void fail_here(std::string_view message) const {
    scanner_.input().fail(scanner_.peek().offset, message);
  }

  void add(const FreeWord& left, const FreeWord& right, std::size_t offset) {
    if (result_.relations.size() == kMostWrittenRelations) {
      isotype::fail<LimitError>("{}: too many relations: the limit is {}", scanner_.input().place(offset),
                                kMostWrittenRelations);
    }
    // "1 = a^2" and "c = [b,a]" have the side that they define on the right.
    const bool reversed = left.empty() || (left.size() == 1 && std::abs(left[0].exponent) == 1);
    FreeWord relator = words_.relator(left, right);
    if (!relator.empty()) {
      result_.relations.push_back({std::move(relator), top_as_written(reversed ? right : left), offset});
    }
  }

  /// GAP prints relators as one list, [ F1^2*F2^-1, ... ]. Relations may start with '[' too.
  void read_bare_relations() {
    const std::string_view text = trim(scanner_.input().text);
    const bool is_list = text.starts_with('[') && text.ends_with(']') && text.find(']') == text.size() - 1;
    scanner_.skip_line_ends();
    if (is_list) {
      scanner_.take();
    }
    read_relations(is_list ? ']' : '\0');
    if (words_.generators().empty()) {
      scanner_.fail_expected("a relation, such as a^2 = 1");
    }
  }

  bool at_separator() const {
    const NotationToken& token = scanner_.peek();
    if (token.is('.')) {  // the full stop of a sentence
      NotationScanner ahead = scanner_;
      ahead.take();
      return ahead.peek().is_line_end() || ahead.peek().is_end();
    }
    return token.is_line_end() || token.is_any_of(",;") || token.text == "and";
  }

  void read_relations(char closer) {
    const auto at_close = [&] { return closer == '\0' ? scanner_.peek().is_end() : scanner_.peek().is(closer); };
    while (true) {
      while (at_separator()) {
        lines_hold_several_ |= scanner_.take().is(',');
      }
      if (at_close()) {
        return;
      }
      if (scanner_.peek().is_end()) {
        scanner_.expect(closer);
      }
      read_chain();
      if (!at_separator() && !at_close() && !scanner_.peek().is_end()) {
        scanner_.fail_expected("'=', a further factor or the end of the relation");
      }
    }
  }

  /// In u = v = w, both u and v are stated to be w. A lone word is stated to be 1.
  void read_chain() {
    std::vector<std::pair<FreeWord, std::size_t>> sides;
    do {
      // Where lines separate the relations, one that ends in '=' is incomplete, not wrapped.
      if (lines_hold_several_ || sides.size() > 1) {
        scanner_.skip_line_ends();
      }
      const std::size_t offset = scanner_.peek().offset;
      sides.emplace_back(words_.read_word(), offset);
      words_.join_line_starting_with("=");
    } while (scanner_.accept('='));
    FreeWord value;
    if (sides.size() > 1 && !sides.front().first.empty()) {
      value = std::move(sides.back().first);
      sides.pop_back();
    }
    for (const auto& [word, offset] : sides) {
      add(word, value, offset);
    }
  }

  /// "GrpPC : G of order 16 = 2^4", "PC-Relations:". For a p-group, Magma prints no g^p = 1.
  void read_magma_heading() {
    std::string stem = "G";
    if (scanner_.accept(':') && scanner_.peek().is_name() && scanner_.peek().text != "of") {
      stem = scanner_.take().text;
    }
    if (!skip_past(scanner_, "order")) {
      scanner_.fail_expected("'of order'");
    }
    const std::size_t offset = scanner_.peek().offset;
    const std::uint64_t order = scanner_.take_number("the order", kLargestOrder);
    if (order == 0) {
      scanner_.input().fail(offset, "no group has order 0");
    }
    result_.stated_order = order;
    while (!scanner_.peek().is_line_end() && !scanner_.peek().is_end() && scanner_.peek().text != "PC") {
      scanner_.take();
    }
    if (skip_past(scanner_, "Relations")) {
      scanner_.accept(':');
    }
    const std::vector<std::uint64_t> primes = arithmetic::prime_factors(order);
    stem = printed_stem(stem);
    for (std::size_t place = 0; place < primes.size(); ++place) {
      words_.declare(fmt::format("{}.{}", stem, place + 1), offset);
    }
    if (!primes.empty() && primes.front() == primes.back()) {
      result_.default_relative_orders = std::vector(primes.size(), primes.front());
    }
  }

  /// Magma prints the generators of G as G.1, but those of a group without a name as $.1.
  std::string printed_stem(const std::string& group_name) const {
    for (NotationScanner ahead = scanner_; !ahead.peek().is_end(); ahead.take()) {
      const std::string_view text = ahead.peek().text;
      if (ahead.peek().is_name() && text.find('.') != std::string_view::npos) {
        return std::string(text.substr(0, text.find('.')));
      }
    }
    return group_name;
  }

  /// "SingleCollector(f,[ 2, 2, 3 ])", then lists of [i, power] and [j, i, commutator], each
  /// followed by the loop that sets them.
  void read_gap_collector() {
    scanner_.expect('(');
    scanner_.take();
    scanner_.expect(',');
    scanner_.skip_line_ends();
    scanner_.expect('[');
    std::vector<std::uint64_t>& orders = result_.default_relative_orders;
    for (skip_commas(); !scanner_.accept(']'); skip_commas()) {
      const std::size_t offset = scanner_.peek().offset;
      orders.push_back(scanner_.take_number("a relative order", kLargestOrder));
      if (orders.back() < 2) {
        scanner_.input().fail(offset, "a relative order must be at least 2");
      }
      words_.declare(fmt::format("g{}", orders.size()), offset);
    }
    std::vector<CollectorEntry> entries;
    while (!scanner_.peek().is_end() && !scanner_.peek().text.starts_with("GroupByRws")) {
      const NotationToken token = scanner_.take();
      if (token.is('=') && scanner_.accept('[')) {
        entries = read_collector_entries();
      } else if (token.text == "SetPower" || token.text == "SetCommutator" || token.text == "SetConjugate") {
        add_collector_entries(token, std::exchange(entries, {}));
      }
    }
    if (scanner_.peek().is_end()) {
      scanner_.fail_expected("GroupByRws, which ends what GapInputPcGroup prints");
    }
  }

  void skip_commas() {
    while (scanner_.peek().is(',') || scanner_.peek().is_line_end()) {
      scanner_.take();
    }
  }

  struct CollectorEntry {
    std::vector<std::uint32_t> generators;
    FreeWord word;
    std::size_t offset = 0;
  };

  std::vector<CollectorEntry> read_collector_entries() {
    std::vector<CollectorEntry> entries;
    for (skip_commas(); !scanner_.accept(']'); skip_commas()) {
      CollectorEntry& entry = entries.emplace_back();
      entry.offset = scanner_.peek().offset;
      scanner_.expect('[');
      for (skip_commas(); scanner_.peek().is_number(); skip_commas()) {
        const std::uint64_t number = scanner_.take_number("a generator's number", words_.generators().size());
        if (number == 0) {
          fail_here("generators count from 1");
        }
        entry.generators.push_back(static_cast<std::uint32_t>(number - 1));
      }
      entry.word = words_.read_word();
      scanner_.skip_line_ends();
      scanner_.expect(']');
    }
    return entries;
  }

  void add_collector_entries(const NotationToken& setter, const std::vector<CollectorEntry>& entries) {
    scanner_.expect('(');
    scanner_.take();
    scanner_.expect(',');
    if (!scanner_.take().is_name() || !scanner_.peek().is('[')) {
      fail_here(
          "a collector is read only as GapInputPcGroup prints it; give what that "
          "function or PrintPcPresentation prints for the group");
    }
    const std::size_t count = setter.text == "SetPower" ? 1 : 2;
    for (const auto& [generators, word, offset] : entries) {
      if (generators.size() != count || (count == 2 && generators[0] == generators[1])) {
        scanner_.input().fail(offset, fmt::format("{} needs {}, then a word", setter.text,
                                                  count == 1 ? "one generator" : "two distinct generators"));
      }
      const std::uint32_t low = generators.front();
      const std::uint32_t top = generators.back();
      if (count == 1) {
        const auto order = static_cast<std::int64_t>(result_.default_relative_orders[top]);
        add({{top, order}}, word, offset);
      } else if (setter.text == "SetConjugate") {
        add({{top, -1}, {low, 1}, {top, 1}}, word, offset);
      } else {
        add({{low, -1}, {top, -1}, {low, 1}, {top, 1}}, word, offset);
      }
    }
  }

  NotationScanner scanner_;
  FreeWordReader words_;
  WrittenPresentation result_;
  bool lines_hold_several_ = false;
};

}  // namespace

WrittenPresentation read_written_presentation(const TextInput& input) { return PresentationReader(input).read(); }

}  // namespace isotype::formats
