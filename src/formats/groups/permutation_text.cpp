#include "formats/groups/permutation_text.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <utility>

#include "formats/groups/notation.hpp"
#include "formats/groups/transcript.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::uint32_t kLargestPoint = 1U << 20U;
/// The limit on the number of permutations times their degree.
constexpr std::size_t kMostImages = std::size_t{1} << 26U;

struct Wrapping {
  enum class Named : std::uint8_t { none, symmetric, alternating };

  Scanner inside;
  char closer = '\0';  ///< '\0' if the permutations are bare.
  std::optional<std::uint64_t> degree = {};
  Named named = Named::none;  ///< GAP prints these groups by their points alone.
};

/// The first "...Group(", "Sym( [", "...Group< n |", "sub< Sym(n) |", "<" or Sage's "with generators [".
Wrapping next_wrapping(const Scanner& start, std::vector<std::string_view>& open_calls) {
  for (Scanner in = start; !in.at_end();) {
    const std::string_view token = take_token(in);
    if (token == "(") open_calls.emplace_back();
    if (token == ")" && !open_calls.empty()) open_calls.pop_back();
    const bool is_symmetric = token == "Sym" || token == "SymmetricGroup";
    const bool is_named = is_symmetric || token == "Alt" || token == "AlternatingGroup";
    if (Scanner ahead = in; is_named && ahead.take("(") && ahead.take("[")) {
      return {ahead, ']', {}, is_symmetric ? Wrapping::Named::symmetric : Wrapping::Named::alternating};
    }
    if ((token.ends_with("Group") || token == "GroupWithGenerators") && in.take("(")) return {in, ')'};
    if (is_letter(token.front()) && in.take("(")) open_calls.push_back(token);
    if (token == "with" && take_name(in, "generators") && in.take("[")) return {in, ']'};
    if (token == "<") {
      in.skip_line_ends();
      if (in.at_any("([")) return {in, '>'};
      const bool in_symmetric_group = take_name(in, "Sym");
      if (in_symmetric_group) in.expect("(");
      if (!is_digit(in.peek())) continue;
      const std::uint64_t degree = in.expect_number("a degree", kLargestPoint);
      if (in_symmetric_group) in.expect(")");
      in.skip_line_ends();
      in.expect("|");
      return {in, '>', degree};
    }
  }
  open_calls.clear();
  return {start};
}

/// Whether a call only asks about its group. Any other, such as DerivedSubgroup, may make another group of it.
bool is_question(std::string_view call) {
  constexpr std::string_view kBeginnings[]{
      "Character", "Conjugacy", "Display", "Elements", "Generators",           "Id",  "Irr", "Is", "Nr",
      "Order",     "Print",     "print",   "Size",     "StructureDescription", "View"};
  return call.empty() ||
         std::ranges::any_of(kBeginnings, [&](std::string_view word) { return call.starts_with(word); });
}

Wrapping find_wrapping(const Scanner& start) {
  std::vector<std::string_view> open_calls;
  const Wrapping found = next_wrapping(start, open_calls);
  for (const std::string_view call : open_calls) {
    if (is_question(call)) continue;
    found.inside.refuse(fmt::format(
        "the group stands inside {}(...), which isotype does not evaluate; give the generators of the result",
        excerpt(call)));
  }
  return found;
}

/// For each name that is assigned to before `end`, its last value. Any later mention, such as Add(gens, x), may change
/// the value, and so makes it unknown.
std::map<std::string_view, Scanner> find_assignments(Scanner in, std::size_t end) {
  std::map<std::string_view, Scanner> values;
  while (in.offset() < end) {
    const std::string_view name = take_token(in);
    if (!is_letter(name.front())) continue;
    values.erase(name.substr(0, name.find('[')));
    values.erase(name);
    in.take(":");
    if (!in.take("=")) continue;
    in.skip_line_ends();
    values.emplace(name, in);
  }
  return values;
}

/// Whether each point of these cycles takes so many characters, with the blanks before it.
bool has_points_of_width(std::string_view cycles, std::size_t width) {
  for (std::size_t open = cycles.find_first_of("(,"); open != kNowhere; open = cycles.find_first_of("(,", open + 1)) {
    const std::size_t close = cycles.find_first_of(",)", open + 1);
    if (close != kNowhere && close - open - 1 != width) return false;
  }
  return true;
}

/// Reads each permutation as its moves, since the degree is known only at the end.
class PermutationReader {
 public:
  PermutationReader(const TextInput& input, const Run& run)
      : input_(input),
        run_(run),
        wrapping_(find_wrapping(Scanner(input.text, input.name))),
        in_(wrapping_.inside),
        assignments_(find_assignments(Scanner(input.text, input.name), in_.offset())) {}

  WrittenPermutations read() {
    std::vector<std::string_view> open_calls;
    wrapping_.named == Wrapping::Named::none ? read_list(wrapping_.closer, 0) : read_named_group();
    if (wrapping_.closer == '\0') {
      if (ends_.empty()) in_.expected("a permutation, such as (1,2,3) or [2,3,1]");
    } else if (const Wrapping second = next_wrapping(in_, open_calls);
               second.closer != '\0' && second.named == Wrapping::Named::none) {
      second.inside.refuse("a second group starts here; keep one group in a file");
    }
    if (run_together_ && !has_proper_cycle_) {
      input_.fail(
          *run_together_,
          "each cycle is one number, which would be a fixed point; separate the points, as in (1,2,3) for (123)");
    }
    const auto named = static_cast<std::uint32_t>(last_named_by_.size());
    const std::uint32_t first = named > 0 && last_named_by_[0] != kNowhere ? 0 : 1;
    std::vector<std::uint32_t> identity(
        std::max<std::size_t>({1, wrapping_.degree.value_or(1), std::max(named, 1U) - first}));
    std::iota(identity.begin(), identity.end(), 0U);
    require_room(ends_.size(), std::max<std::size_t>(identity.size() - 1, 16));
    WrittenPermutations result{first, static_cast<std::uint32_t>(identity.size()), {}, stated_order_};
    for (std::size_t move = 0; const std::size_t end : ends_) {
      std::vector<std::uint32_t>& images = result.images.emplace_back(identity);
      for (; move < end; ++move) images[moves_[move].point - first] = moves_[move].image - first;
    }
    return result;
  }

 private:
  using Points = std::vector<std::uint32_t>;
  struct Move {
    std::uint32_t point;
    std::uint32_t image;
  };

  /// On the generators of symmetric:N and alternating:N, which are GAP's.
  void read_named_group() {
    const Points points = read_points(']');
    in_.expect(")");
    in_.skip_any(";\n");
    if (!in_.at_end()) in_.expected("nothing more after a group given by its points");
    const std::size_t count = points.size();
    const bool symmetric = wrapping_.named == Wrapping::Named::symmetric;
    add_cycle(std::span(points).first(symmetric || count % 2 == 1 || count == 0 ? count : count - 1));
    ends_.push_back(moves_.size());
    if (count <= (symmetric ? 2 : 3)) return;
    add_cycle(symmetric ? std::span(points).first(2) : std::span(points).last(3));
    ends_.push_back(moves_.size());
  }

  void read_list(char closer, int depth) {
    for (in_.skip_any("\n,;."); in_.peek() != closer; in_.skip_any("\n,;.")) {
      if (closer == '>' && in_.take(":")) {
        read_magma_parameters();
        continue;
      }
      if (Scanner ahead = in_; !take_name(ahead).empty() && ahead.at_any(":=")) {  // "a = ", "a := " or "a: "
        ahead.skip_any(":=\n");
        in_ = ahead;
      }
      const auto assigned = assignments_.extract(name_at(in_));
      if (!assigned) {
        read_item(closer, depth);
        continue;
      }
      // The a of "a := (1,2);; Group(a)". Each name is read once at most, which keeps the time linear.
      take_name(in_);
      const Scanner after_name = std::exchange(in_, assigned.mapped());
      read_item(';', depth);
      const bool name_starts_line =
          is_letter(in_.peek()) && input_.text[input_.text.find_last_not_of(" \t", in_.offset() - 1)] == '\n';
      if (!in_.at_any(";,\n") && !name_starts_line) in_.expected("';' after a permutation written out");
      in_ = after_name;
    }
    in_.skip(1);
  }

  /// ": Order := 8", up to the '>' that closes the group. A factored order has brackets < > of its own.
  void read_magma_parameters() {
    for (int depth = 0; !in_.at_end() && (depth > 0 || !in_.at(">"));) {
      const std::string_view token = take_token(in_);
      depth += (token == "<") - (token == ">");
      if (token == "Order" && in_.take(":=") && is_digit(in_.peek())) {
        const std::uint64_t order = in_.expect_number("the order", -1);
        if (in_.at_any(",>\n")) stated_order_ = order;
      }
    }
  }

  /// A permutation, or a list of them.
  void read_item(char closer, int depth) {
    const std::size_t offset = in_.offset();
    if (in_.take("[")) {
      in_.skip_line_ends();
      if (!is_digit(in_.peek())) {
        if (depth >= 2) input_.fail(offset, "the lists are nested too deeply for permutations");
        return read_list(']', depth + 1);
      }
      add_image_list(read_points(']'), offset);
    } else if (in_.at("(")) {
      read_cycles(closer != '\0');
    } else if (is_digit(in_.peek()) && closer == '\0') {
      add_image_list(read_points('\0'), offset);
    } else if (take_name(in_, "Id") || take_name(in_, "id") || take_name(in_, "e")) {
      skip_group_argument(in_);
    } else {
      in_.expected("a permutation written out, such as (1,2,3) or [2,3,1]" +
                   (closer == '\0' ? "" : fmt::format(", or '{}'", closer)));
    }
    ends_.push_back(moves_.size());
  }

  bool is_named(std::uint64_t point) const {
    return point < last_named_by_.size() && last_named_by_[point] == ends_.size();
  }

  /// The permutation being read must not have named it yet.
  std::uint32_t new_point(std::uint64_t point) {
    if (wrapping_.degree && (point == 0 || point > *wrapping_.degree)) {
      in_.refuse(fmt::format("{} is not one of the points 1 to {}", point, *wrapping_.degree));
    }
    if (is_named(point)) {
      in_.refuse(
          fmt::format("the point {} occurs twice in one permutation; cycles must be disjoint, and a comma or a new "
                      "line separates permutations",
                      point));
    }
    if (point >= last_named_by_.size()) last_named_by_.resize(point + 1, kNowhere);
    last_named_by_[point] = ends_.size();
    require_room(ends_.size() + 1, last_named_by_.size() - 1);
    return static_cast<std::uint32_t>(point);
  }

  std::uint64_t number() { return in_.expect_number("a point", kLargestPoint); }

  void require_room(std::size_t count, std::size_t degree) const {
    if (count * degree <= kMostImages) return;
    fail<LimitError>("{}: {} permutations of {} points are too large: the limit is {} images in all", input_.name,
                     count, degree, kMostImages);
  }

  /// Outside a list a line end separates permutations, and so does the tab between the cells of a spreadsheet.
  void read_cycles(bool enclosed) {
    const std::size_t start = in_.offset();
    do {
      read_cycle();
      if (in_.at("\n") && (enclosed || line_goes_on(start))) in_.skip_line_ends();
    } while (in_.at("(") && (enclosed || input_.text[in_.offset() - 1] != '\t'));
  }

  /// At a line end after a cycle. GAP's Print leaves 62 to 78 characters on a line, breaks before a cycle that does not
  /// fit, and may or may not indent it. It pads all points to one width, and lists the cycles by their least points.
  bool line_goes_on(std::size_t start) {
    const std::string_view text = input_.text;
    const std::size_t begin = text.rfind('\n', in_.offset() - 1) + 1;
    const std::string_view line = text.substr(begin, in_.offset() - begin);
    std::string_view rest = in_.rest().substr(1);
    const std::string_view next = take_line(rest);
    if (next.starts_with(' ') && in_.offset() - start >= 50 && (start == 0 || text[start - 1] == '\n')) return true;
    const std::string_view cycles = trim(next);
    if (!cycles.starts_with('(') || line.size() < 60 || line.size() + std::min(cycles.find(')'), cycles.size()) < 78)
      return false;
    const std::size_t width = text.find_first_of(",)", start) - start - 1;
    if (!has_points_of_width(line.substr(std::max(start, begin) - begin), width) || !has_points_of_width(cycles, width))
      return false;
    if (cycle_.empty() || parse_unsigned(Scanner(cycles.substr(1)).take_digits()) <= cycle_.front()) return false;
    for (Scanner points(cycles); !points.at_end();) {
      if (const auto point = parse_unsigned(take_token(points)); point && is_named(*point)) return false;
    }
    // A longer line is from a wider window, or was never broken.
    const bool goes_on = std::max(line.size(), next.size()) <= 78;
    if (!std::exchange(has_noticed_[goes_on ? 1 : 0], true)) {
      run_.notice(fmt::format(
          "{} is read as {}", input_.place(input_.offset_of(next)),
          goes_on ? "the rest of a permutation that GAP broke; if it starts another, put a comma before it"
                  : "a new permutation; if GAP broke the one before, give the generators in one list [ ... ]"));
    }
    return goes_on;
  }

  void read_cycle() {
    const std::size_t offset = in_.offset();
    in_.expect("(");
    cycle_.clear();
    for (in_.skip_line_ends(); !in_.take(")"); in_.skip_line_ends()) {
      if (!cycle_.empty() && in_.take(",")) {
        in_.skip_line_ends();
      } else if (in_.at("(") || in_.at_end()) {
        input_.fail(offset, "this cycle is not closed; add its ')'");
      } else if (!is_digit(in_.peek())) {
        in_.expected("a point or ')'");
      }
      cycle_.push_back(new_point(number()));
    }
    add_cycle(cycle_);
    has_proper_cycle_ |= cycle_.size() > 1;
    if (cycle_.size() == 1 && cycle_.front() > 9 && !run_together_) run_together_ = offset;
  }

  void add_cycle(std::span<const std::uint32_t> cycle) {
    for (std::size_t k = 0; k < cycle.size(); ++k)
      moves_.push_back({cycle[k], cycle[k + 1 < cycle.size() ? k + 1 : 0]});
  }

  /// The rest of GAP's range [ 1 .. 4 ], or [ 1, 3 .. 7 ].
  void read_range(Points& points) {
    const std::int64_t step = points.size() == 2 ? std::int64_t{points[1]} - points[0] : 1;
    const auto last = static_cast<std::int64_t>(number());
    const std::int64_t way = last - points.back();
    if (way % step != 0 || way / step < 0)
      in_.refuse(fmt::format("steps of {} do not lead from {} to {}", step, points.back(), last));
    while (points.back() != last) points.push_back(new_point(points.back() + step));
  }

  /// Up to the closer, or to the end of the line if there is none.
  Points read_points(char closer) {
    Points points;
    while (closer == '\0' ? is_digit(in_.peek()) : !in_.take({&closer, 1})) {
      points.push_back(new_point(number()));
      if (in_.take("..")) read_range(points);
      if (in_.at_any(",;")) in_.skip(1);
      if (closer != '\0') in_.skip_line_ends();
    }
    return points;
  }

  void add_image_list(const Points& images, std::size_t offset) {
    const auto [least, greatest] = std::ranges::minmax(images);
    if (least > 1 || greatest - least + 1 != images.size()) {
      input_.fail(offset, fmt::format("this list is no permutation: its {0} entries should be 1 to {0} or 0 to {1}, "
                                      "but they run from {2} to {3}",
                                      images.size(), images.size() - 1, least, greatest));
    }
    if (std::exchange(lists_start_at_, least).value_or(least) != least) {
      input_.fail(
          offset,
          fmt::format("this list counts from {}, but the one before it from {}; count all permutations from one point",
                      least, 1 - least));
    }
    has_proper_cycle_ = true;
    for (std::uint32_t point = least; const std::uint32_t image : images) moves_.push_back({point++, image});
  }

  const TextInput& input_;
  const Run& run_;
  Wrapping wrapping_;
  Scanner in_;
  std::map<std::string_view, Scanner> assignments_;
  Points cycle_;  ///< The last that was read.
  std::vector<Move> moves_;
  std::vector<std::size_t> ends_;           ///< Where each permutation's moves end.
  std::vector<std::size_t> last_named_by_;  ///< For each point, a permutation or `kNowhere`.
  std::optional<std::uint32_t> lists_start_at_;
  std::optional<std::uint64_t> stated_order_;
  std::optional<std::size_t> run_together_;  ///< The first cycle such as (123).
  bool has_proper_cycle_ = false;
  std::array<bool, 2> has_noticed_{};  ///< Of a doubtful line end that separates, and of one that does not.
};

}  // namespace

WrittenPermutations parse_permutations(TextInput input, const Run& run) {
  input = plain_notation(without_session(std::move(input)));
  return PermutationReader(input, run).read();
}

}  // namespace isotype::formats
