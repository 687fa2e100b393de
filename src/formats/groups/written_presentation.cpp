#include "formats/groups/written_presentation.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include "arithmetic/integers.hpp"
#include "formats/groups/notation.hpp"

namespace isotype::formats {
namespace {

constexpr std::uint64_t kLargestOrder = std::numeric_limits<std::int64_t>::max();
constexpr std::size_t kMostWrittenRelations = std::size_t{1} << 16U;

/// Moves the scanner past the next such name, or returns false and leaves it.
bool skip_past(Scanner& in, std::string_view name) {
  Scanner ahead = in;
  while (!ahead.at_end() && name_at(ahead) != name) take_token(ahead);
  if (!ahead.take(name)) return false;
  in = ahead;
  return true;
}

struct GeneratorList {
  std::vector<WrittenGenerator> generators;
  UnlistedPairs unlisted;
};

/// By the two tokens before the '<'. The "Group" of "Dihedral Group < ... >" is not Magma's.
UnlistedPairs meaning_of_brackets(std::string_view first, std::string_view second) {
  if (second == "PolycyclicGroup" || second == "AbelianGroup" || (first == "pc" && second == ":")) {
    return UnlistedPairs::commute;
  }
  const bool is_magmas = (second == "Group" || second == "FPGroup") && !is_letter(first.front());
  return is_magmas ? UnlistedPairs::free : UnlistedPairs::commute_beside_listed;
}

/// The next "< a, b, c |", with the scanner moved past it.
std::optional<GeneratorList> take_generator_list(Scanner& in) {
  std::array<std::string_view, 2> before{"\n", "\n"};
  for (Scanner ahead = in; !ahead.at_end();) {
    if (const std::string_view token = take_token(ahead); token != "<") {
      if (token != "\n" || !ahead.at_any("<\n")) before = {before[1], token};
      continue;
    }
    GeneratorList list{{}, meaning_of_brackets(before[0], before[1])};
    for (ahead.skip_any(",\n"); is_letter(ahead.peek()); ahead.skip_any(",\n")) {
      list.generators.push_back({std::string(name_at(ahead)), ahead.offset()});
      take_name(ahead);
    }
    if (ahead.take("|") || ahead.take(":")) {
      in = ahead;
      return list;
    }
  }
  return std::nullopt;
}

/// GAP prints relators as one list, [ F1^2*F2^-1, ... ]. But a relation may start with a commutator.
bool is_one_list(std::string_view text) {
  int depth = 0;
  const auto end = std::ranges::find_if(text, [&](char c) { return (depth += (c == '[') - (c == ']')) == 0; });
  return text.starts_with('[') && text.end() - end == 1;
}

std::optional<std::uint32_t> top_as_written(const FreeWord& left) {
  const bool is_power = left.size() == 1 && std::abs(left[0].exponent) >= 2;
  const bool is_conjugate =
      left.size() == 3 && left[0].generator == left[2].generator && left[0].exponent == -1 && left[2].exponent == 1;
  return is_power || is_conjugate ? std::optional(left[0].generator) : std::nullopt;
}

class PresentationReader : FreeWordReader {
 public:
  explicit PresentationReader(const TextInput& input) : FreeWordReader(Scanner(input.text, input.name)) {}

  WrittenPresentation presentation() {
    if (skip_past(in, "SingleCollector")) {
      read_gap_collector();
    } else if (skip_past(in, "GrpPC")) {
      read_magma_heading();
      read_relations('\0');
    } else if (Scanner ahead = in;
               skip_past(ahead, "FreeGroup") && (ahead.rest().find('/') != kNowhere || skip_past(ahead, "quo"))) {
      read_free_group();
      read_quotient();
    } else if (const std::optional<GeneratorList> list = take_generator_list(in)) {
      result_.unlisted = list->unlisted;
      for (const auto& [name, offset] : list->generators) declare(name, offset);
      read_relations('>');
      if (take_generator_list(in)) in.refuse("a second presentation starts here; keep one group in a file");
    } else {
      in.skip_line_ends();
      read_relations(is_one_list(trim(in.rest())) && in.take("[") ? ']' : '\0');
      if (generators().empty()) in.expected("a relation, such as a^2 = 1");
    }
    result_.generators = generators();
    return std::move(result_);
  }

 private:
  void add(const FreeWord& left, const FreeWord& right, std::size_t offset) {
    if (result_.relations.size() == kMostWrittenRelations) {
      in.refuse_limit(fmt::format("too many relations: the limit is {}", kMostWrittenRelations));
    }
    // "1 = a^2" and "c = [b,a]" have the side that they define on the right.
    const bool reversed = left.empty() || (left.size() == 1 && std::abs(left[0].exponent) == 1);
    FreeWord word = relator(left, right);
    if (!word.empty()) result_.relations.push_back({std::move(word), top_as_written(reversed ? right : left), offset});
  }

  bool take_separator() {
    if (Scanner ahead = in; ahead.take(".") && (ahead.at_end() || ahead.at("\n"))) return in.take(".");  // a full stop
    lines_hold_several_ |= in.at(",");
    return in.take("\n") || in.take(",") || in.take(";") || take_name(in, "and");
  }

  /// Up to the closer, or to the end for '\0'.
  void read_relations(char closer) {
    for (bool separated = true;; separated = false) {
      while (take_separator()) separated = true;
      if (in.peek() == closer) return;
      if (in.at_end()) in.expect({&closer, 1});
      if (!separated) in.expected("'=', a further factor or the end of the relation");
      read_chain();
    }
  }

  /// In u = v = w, both u and v are stated to be w. A lone word is stated to be 1.
  void read_chain() {
    std::vector<std::pair<std::size_t, FreeWord>> sides;
    do {
      // Where lines separate the relations, one that ends in '=' is incomplete, not wrapped.
      if (lines_hold_several_ || sides.size() > 1) in.skip_line_ends();
      sides.push_back({in.offset(), read()});
      in.join_line_starting_with("=");
    } while (in.take("="));
    FreeWord value;
    if (sides.size() > 1 && !sides.front().second.empty()) {
      value = std::move(sides.back().second);
      sides.pop_back();
    }
    for (const auto& [offset, word] : sides) add(word, value, offset);
  }

  /// "GrpPC : G of order 16 = 2^4", "PC-Relations:". For a p-group, Magma prints no g^p = 1.
  void read_magma_heading() {
    std::string_view stem = in.take(":") && is_letter(in.peek()) && name_at(in) != "of" ? take_name(in) : "G";
    if (!skip_past(in, "order")) in.expected("'of order'");
    const std::size_t offset = in.offset();
    const std::uint64_t order = in.expect_number("the order", kLargestOrder);
    if (order == 0) in.refuse_at(offset, "no group has order 0");
    result_.stated_order = order;
    while (!in.at_end() && !in.at("\n") && name_at(in) != "PC") take_token(in);
    if (skip_past(in, "Relations")) in.take(":");
    // The generators of a group without a name are printed as $.1, whatever the heading calls it.
    Scanner ahead = in;
    while (!ahead.at_end() && name_at(ahead).find('.') == kNowhere) take_token(ahead);
    if (!ahead.at_end()) stem = ahead.run(is_letter);
    const std::vector<std::uint64_t> primes = arithmetic::prime_factors(order);
    for (std::size_t place = 1; place <= primes.size(); ++place) declare(fmt::format("{}.{}", stem, place), offset);
    if (!primes.empty() && primes.front() == primes.back()) result_.default_relative_orders = primes;
  }

  /// F := FreeGroup("a", "b"), FreeGroup(2) or FreeGroup(2, "x"), and F<a, b> := FreeGroup(2) as in Magma and Sage.
  void read_free_group() {
    result_.unlisted = UnlistedPairs::free;
    std::vector<std::string_view> names;  // the group's, then its generators'
    for (std::string_view token; (token = take_token(in)) != "FreeGroup" && !in.at_end();) {
      if (token == ";" || token == "\n") names.clear();
      if (is_letter(token.front())) names.push_back(token);
    }
    if (names.empty()) in.refuse("the free group needs a name, as in F := FreeGroup(2)");
    const bool is_named_before = names.size() > 1;
    std::uint64_t count = 0;
    for (in.expect("("); !in.take(")"); in.skip_any(",[]\n")) {
      if (is_digit(in.peek())) count = in.expect_number("the number of generators", groups::kMostPcGenerators);
      in.skip_any(",[]\n");
      if (is_letter(in.peek())) names.push_back(take_name(in));
      if (in.at_end() || !(in.at_any(",[])\n") || is_letter(in.peek()))) in.expected("the generators' names or ')'");
    }
    for (std::uint32_t k = 0; k < count && !is_named_before; ++k)
      declare(fmt::format("{}{}", names.size() > 1 ? names[1] : "f", k + 1), in.offset());
    for (std::size_t k = 1; k < names.size() && (count == 0 || is_named_before); ++k) declare(names[k], in.offset());
    if (count != 0 && count != generators().size()) in.refuse(fmt::format("{} generators need as many names", count));
    for (std::uint32_t k = 0; k < generators().size(); ++k) alias(fmt::format("{}.{}", names[0], k + 1), k);
  }

  /// F / [ ... ], F / rels or quo< F | ... >. Before it, a := F.1 and gens := GeneratorsOfGroup(F) give further names.
  void read_quotient() {
    std::map<std::string_view, Scanner> lists;  // those that nothing can have changed
    for (std::string_view token; (token = take_token(in)) != "/";) {
      if (in.at_end()) in.expected("a quotient, such as F / [ a^2, b^3, (a*b)^5 ]");
      if (token == "quo" && in.take("<") && !take_name(in).empty() && in.take("|")) return read_relations('>');
      lists.erase(token.substr(0, token.find('[')));
      if (!in.take(":=") && !in.take("=")) continue;
      in.skip_line_ends();
      Scanner value = in;
      const std::string_view name = take_name(value);
      if (in.at("[")) {
        lists.emplace(token, in);
        while (!in.at_end() && !in.at("]")) take_token(in);
      } else if (name == "GeneratorsOfGroup") {
        for (std::uint32_t k = 0; k < generators().size(); ++k) alias(fmt::format("{}{}", token, k + 1), k);
      } else if (const auto generator = find(name); generator && value.at_any(";\n")) {
        alias(token, *generator);
      } else if (find(token) && !value.at("/")) {
        in.refuse(fmt::format("{} is given another meaning here; write the relators in the generators", token));
      }
    }
    in.skip_line_ends();
    Scanner rest = in;
    if (const auto list = lists.find(name_at(in)); list != lists.end()) in = list->second;
    if (!in.take("[")) in.expected("a list of relators, written out");
    for (Scanner ahead = in; !ahead.at_end() && !ahead.at("]"); take_token(ahead)) {
      if (ahead.at("[")) ahead.refuse("a relator is no list; write Comm(a, b) for a commutator, and u/v for u = v");
    }
    read_relations(']');
    if (rest.offset() < in.offset()) rest = in;
    if (rest.rest().find('/') != kNowhere) rest.refuse("a second quotient follows; keep one group in a file");
  }

  /// Passes "(name," after the name of a function.
  void skip_first_argument() {
    in.expect("(");
    take_token(in);
    in.expect(",");
    in.skip_line_ends();
  }

  /// [i, power] or [j, i, commutator].
  struct CollectorEntry {
    std::size_t offset = 0;
    std::vector<std::uint32_t> generators;
    FreeWord word;
  };

  /// "SingleCollector(f,[ 2, 2, 3 ])", then lists of entries, each followed by the loop that sets them.
  void read_gap_collector() {
    skip_first_argument();
    in.expect("[");
    std::vector<std::uint64_t>& orders = result_.default_relative_orders;
    for (in.skip_any(",\n"); !in.take("]"); in.skip_any(",\n")) {
      orders.push_back(in.expect_number("a relative order", kLargestOrder));
      if (orders.back() < 2) in.refuse("a relative order must be at least 2");
      declare(fmt::format("g{}", orders.size()), in.offset());
    }
    std::vector<CollectorEntry> entries;
    while (!in.at("GroupByRws")) {
      if (in.at_end()) in.expected("GroupByRws, which ends what GapInputPcGroup prints");
      const std::string_view token = take_token(in);
      if (token == "=" && in.take("[")) {
        entries = read_collector_entries();
      } else if (token == "SetPower" || token == "SetCommutator" || token == "SetConjugate") {
        add_collector_entries(token, std::exchange(entries, {}));
      }
    }
  }

  std::vector<CollectorEntry> read_collector_entries() {
    std::vector<CollectorEntry> entries;
    for (in.skip_any(",\n"); !in.take("]"); in.skip_any(",\n")) {
      CollectorEntry& entry = entries.emplace_back();
      entry.offset = in.offset();
      in.expect("[");
      for (in.skip_any(",\n"); is_digit(in.peek()); in.skip_any(",\n")) {
        const std::uint64_t number = in.expect_number("a generator's number", generators().size());
        if (number == 0) in.refuse("generators count from 1");
        entry.generators.push_back(static_cast<std::uint32_t>(number - 1));
      }
      entry.word = read();
      in.skip_line_ends();
      in.expect("]");
    }
    return entries;
  }

  void add_collector_entries(std::string_view setter, const std::vector<CollectorEntry>& entries) {
    skip_first_argument();
    if (!take_name(in).ends_with(']') && !in.at("[")) {
      in.refuse(
          "a collector is read only as GapInputPcGroup prints it; give what that function or PrintPcPresentation "
          "prints for the group");
    }
    const std::size_t count = setter == "SetPower" ? 1 : 2;
    for (const auto& [offset, numbers, word] : entries) {
      if (numbers.size() != count || (count == 2 && numbers[0] == numbers[1])) {
        in.refuse_at(offset, fmt::format("{} needs {}, then a word", setter,
                                         count == 1 ? "one generator" : "two distinct generators"));
      }
      const std::uint32_t low = numbers.front();
      const std::uint32_t top = numbers.back();
      FreeWord left{{top, -1}, {low, 1}, {top, 1}};
      if (setter == "SetCommutator") left.insert(left.begin(), {low, -1});
      if (count == 1) left = {{top, static_cast<std::int64_t>(result_.default_relative_orders[top])}};
      add(left, word, offset);
    }
  }

  WrittenPresentation result_;
  bool lines_hold_several_ = false;
};

}  // namespace

WrittenPresentation read_written_presentation(const TextInput& input) {
  return PresentationReader(input).presentation();
}

}  // namespace isotype::formats
