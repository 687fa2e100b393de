#include "formats/groups/permutation_text.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "formats/groups/notation.hpp"
#include "formats/groups/transcript.hpp"
#include "support/errors.hpp"

namespace isotype::formats {
namespace {

struct Wrapping {
  std::size_t begin = 0;  ///< Where the permutations start.
  char closer = '\0';     ///< '\0' if they are bare.
  std::optional<std::uint32_t> degree;
};

/// The first "...Group(", "...Group< n |", "sub< Sym(n) |", "<" or Sage's "with generators [" from the scanner on.
Wrapping find_wrapping(NotationScanner scanner) {
  while (!scanner.peek().is_end()) {
    const NotationToken token = scanner.take();
    if ((token.text.ends_with("Group") || token.text == "GroupWithGenerators") && scanner.accept('(')) {
      return {scanner.peek().offset, ')', {}};
    }
    if (token.text == "with" && scanner.peek().text == "generators") {
      scanner.take();
      if (scanner.accept('[')) return {scanner.peek().offset, ']', {}};
    }
    if (!token.is('<')) {
      continue;
    }
    scanner.skip_line_ends();
    if (scanner.peek().is_any_of("([")) {
      return {scanner.peek().offset, '>', {}};
    }
    const bool in_symmetric_group = scanner.peek().text == "Sym";
    if (in_symmetric_group) {
      scanner.take();
      scanner.expect('(');
    }
    if (scanner.peek().is_number()) {
      const auto degree = scanner.take_number("a degree", kLargestPoint);
      if (in_symmetric_group) {
        scanner.expect(')');
      }
      scanner.skip_line_ends();
      scanner.expect('|');
      return {scanner.peek().offset, '>', static_cast<std::uint32_t>(degree)};
    }
  }
  return {};
}

/// For each name that is assigned to before `end`, where its last value starts. Any later mention, such as
/// Add(gens, x), may change the value, and so makes it unknown.
std::map<std::string_view, std::size_t> find_assignments(NotationScanner scanner, std::size_t end) {
  std::map<std::string_view, std::size_t> values;
  while (scanner.peek().offset < end) {
    const NotationToken token = scanner.take();
    if (!token.is_name()) continue;
    scanner.accept(':');
    if (scanner.accept('=')) {
      scanner.skip_line_ends();
      values[token.text] = scanner.peek().offset;
    } else {
      values.erase(token.text);
    }
  }
  return values;
}

/// Reads each permutation as its moves, since the degree is known only at the end.
class PermutationReader {
 public:
  explicit PermutationReader(const TextInput& input)
      : wrapping_(find_wrapping(NotationScanner(input))),
        scanner_(input, wrapping_.begin),
        assignments_(find_assignments(NotationScanner(input), wrapping_.begin)) {}

  WrittenPermutations read() {
    read_list(wrapping_.closer, 0);
    if (wrapping_.closer != '\0') {
      if (const Wrapping second = find_wrapping(scanner_); second.closer != '\0') {
        fail(second.begin, "a second group starts here; keep one group in a file");
      }
    } else if (ends_.empty()) {
      scanner_.fail_expected("a permutation, such as (1,2,3) or [2,3,1]");
    }
    if (run_together_ && !has_proper_cycle_) {
      fail(*run_together_,
           "each cycle is one number, which would be a fixed point; "
           "separate the points, as in (1,2,3) for (123)");
    }
    return as_image_lists();
  }

 private:
  struct Move {
    std::uint32_t point;
    std::uint32_t image;
  };

  [[noreturn]] void fail(std::size_t offset, std::string_view message) const { scanner_.input().fail(offset, message); }

  void read_list(char closer, int depth) {
    while (true) {
      while (scanner_.peek().is_line_end() || scanner_.peek().is_any_of(",;.")) {
        scanner_.take();
      }
      if (closer == '\0' ? scanner_.peek().is_end() : scanner_.accept(closer)) {
        return;
      }
      skip_label();
      if (const auto assignment = assignments_.extract(scanner_.peek().text)) {
        read_assigned_value(assignment.mapped(), depth);
      } else {
        read_item(closer, depth);
      }
    }
  }

  /// The a of "a := (1,2);; Group(a)". Each name is read once at most, which keeps the time linear.
  void read_assigned_value(std::size_t offset, int depth) {
    scanner_.take();
    const NotationScanner after_name = std::exchange(scanner_, NotationScanner(scanner_.input(), offset));
    read_item(';', depth);
    if (!scanner_.peek().is_any_of(";,") && !scanner_.peek().is_line_end() && !starts_line()) {
      scanner_.fail_expected("';' after a permutation written out");
    }
    scanner_ = after_name;
  }

  /// Whether the next token is a name at the start of a line.
  bool starts_line() const {
    const std::string_view text = scanner_.input().text;
    return scanner_.peek().is_name() && text[text.find_last_not_of(" \t", scanner_.peek().offset - 1)] == '\n';
  }

  /// A permutation, or a list of them.
  void read_item(char closer, int depth) {
    if (scanner_.peek().is('(')) {
      read_cycles(closer != '\0');
    } else if (const std::size_t offset = scanner_.peek().offset; scanner_.accept('[')) {
      scanner_.skip_line_ends();
      if (scanner_.peek().is_number()) {
        read_image_list(']', offset);
      } else if (depth < 2) {
        read_list(']', depth + 1);
      } else {
        fail(offset, "the lists are nested too deeply for permutations");
      }
    } else if (scanner_.peek().is_number() && closer == '\0') {
      read_image_list('\0', offset);
    } else {
      read_identity(closer);
    }
  }

  /// "a = ", "a := " or "a: ".
  void skip_label() {
    NotationScanner ahead = scanner_;
    if (ahead.take().is_name() && ahead.peek().is_any_of(":=")) {
      ahead.accept(':');
      ahead.accept('=');
      ahead.skip_line_ends();
      scanner_ = ahead;
    }
  }

  void read_identity(char closer) {
    const std::string_view name = scanner_.peek().text;
    if (name != "Id" && name != "id" && name != "e") {
      const std::string end = closer == '\0' ? "" : fmt::format(", or '{}'", closer);
      scanner_.fail_expected("a permutation written out, such as (1,2,3) or [2,3,1]" + end);
    }
    scanner_.take();
    if (scanner_.accept('(')) {
      if (scanner_.peek().is_name()) {
        scanner_.take();
      }
      scanner_.expect(')');
    }
    ends_.push_back(moves_.size());
  }

  /// Takes a point that the permutation being read must not have named yet.
  std::uint32_t take_point() {
    const std::size_t offset = scanner_.peek().offset;
    const auto point = static_cast<std::uint32_t>(scanner_.take_number("a point", kLargestPoint));
    name_point(point, offset);
    return point;
  }

  void name_point(std::uint32_t point, std::size_t offset) {
    if (wrapping_.degree && (point == 0 || point > *wrapping_.degree)) {
      fail(offset, fmt::format("{} is not one of the points 1 to {}", point, *wrapping_.degree));
    }
    if (point >= last_named_by_.size()) {
      last_named_by_.resize(point + 1, kNowhere);
    }
    if (std::exchange(last_named_by_[point], ends_.size()) == ends_.size()) {
      fail(offset, fmt::format("the point {} occurs twice in one permutation; cycles must be "
                               "disjoint, and a comma or a new line separates permutations",
                               point));
    }
    require_room(ends_.size() + 1, last_named_by_.size() - 1);
  }

  void require_room(std::size_t count, std::size_t degree) const {
    if (count * degree > kMostImages) {
      isotype::fail<LimitError>("{}: {} permutations of {} points are too large: the limit is {} images in all",
                                scanner_.input().name, count, degree, kMostImages);
    }
  }

  void read_cycles(bool enclosed) {
    const std::size_t start = scanner_.peek().offset;
    do {
      read_cycle();
      if (scanner_.peek().is_line_end() && (enclosed || is_wrapped_line(start))) {
        scanner_.skip_line_ends();
      }
    } while (scanner_.peek().is('(') && (enclosed || !starts_cell()));
    ends_.push_back(moves_.size());
  }

  /// A tab separates the cells of a spreadsheet, so it separates permutations.
  bool starts_cell() const { return scanner_.input().text[scanner_.peek().offset - 1] == '\t'; }

  /// GAP breaks a long permutation between cycles, and indents the rest.
  bool is_wrapped_line(std::size_t start) const {
    constexpr std::size_t kFullLine = 50;
    const std::string_view text = scanner_.input().text;
    const std::size_t line_end = scanner_.peek().offset;
    return line_end - start >= kFullLine && (start == 0 || text[start - 1] == '\n') &&
           text.substr(line_end + 1).starts_with(' ');
  }

  void read_cycle() {
    const std::size_t offset = scanner_.take().offset;
    const std::size_t first = moves_.size();
    for (scanner_.skip_line_ends(); !scanner_.accept(')'); scanner_.skip_line_ends()) {
      if (moves_.size() > first && scanner_.accept(',')) {
        scanner_.skip_line_ends();
      } else if (!scanner_.peek().is_number()) {
        if (scanner_.peek().is('(') || scanner_.peek().is_end()) {
          fail(offset, "this cycle is not closed; add its ')'");
        }
        scanner_.fail_expected("a point or ')'");
      }
      const std::uint32_t point = take_point();
      if (moves_.size() > first) {
        moves_.back().image = point;
      }
      moves_.push_back({point, moves_.size() > first ? moves_[first].point : point});
    }
    has_proper_cycle_ |= moves_.size() > first + 1;
    if (moves_.size() == first + 1 && moves_.back().point > 9 && !run_together_) {
      run_together_ = offset;
    }
  }

  /// Up to the closer, or to the end of the line if there is none.
  void read_image_list(char closer, std::size_t offset) {
    std::vector<std::uint32_t> images;
    while (closer == '\0' ? scanner_.peek().is_number() : !scanner_.accept(closer)) {
      images.push_back(take_point());
      if (scanner_.accept('.')) {  // GAP's range [1 .. 4]
        scanner_.expect('.');
        const auto last = scanner_.take_number("a point", kLargestPoint);
        while (images.back() < last) {
          images.push_back(images.back() + 1);
          name_point(images.back(), offset);
        }
      }
      if (scanner_.peek().is_any_of(",;")) {
        scanner_.take();
      }
      if (closer != '\0') {
        scanner_.skip_line_ends();
      }
    }
    add_image_list(images, offset);
  }

  void add_image_list(const std::vector<std::uint32_t>& images, std::size_t offset) {
    const auto [least, greatest] = std::ranges::minmax(images);
    if (least > 1 || greatest - least + 1 != images.size()) {
      fail(offset, fmt::format("this list is no permutation: its {} entries should be 1 to {} "
                               "or 0 to {}, but they run from {} to {}",
                               images.size(), images.size(), images.size() - 1, least, greatest));
    }
    if (lists_start_at_.value_or(least) != least) {
      fail(offset, fmt::format("this list counts from {}, but the one before it from {}; "
                               "count all permutations from one point",
                               least, 1 - least));
    }
    lists_start_at_ = least;
    has_proper_cycle_ = true;
    std::uint32_t point = least;
    for (const std::uint32_t image : images) {
      moves_.push_back({point++, image});
    }
    ends_.push_back(moves_.size());
  }

  WrittenPermutations as_image_lists() const {
    WrittenPermutations result;
    const auto named = static_cast<std::uint32_t>(last_named_by_.size());
    result.first_point = named > 0 && last_named_by_[0] != kNowhere ? 0 : 1;
    result.degree = std::max({1U, wrapping_.degree.value_or(1), named > 0 ? named - result.first_point : 1});
    require_room(ends_.size(), std::max(result.degree - 1, 16U));
    std::vector<std::uint32_t> identity(result.degree);
    std::iota(identity.begin(), identity.end(), 0U);
    std::size_t move = 0;
    for (const std::size_t end : ends_) {
      std::vector<std::uint32_t>& images = result.images.emplace_back(identity);
      for (; move < end; ++move) {
        images[moves_[move].point - result.first_point] = moves_[move].image - result.first_point;
      }
    }
    return result;
  }

  Wrapping wrapping_;
  NotationScanner scanner_;
  std::map<std::string_view, std::size_t> assignments_;
  std::vector<Move> moves_;
  std::vector<std::size_t> ends_;           ///< Where each permutation's moves end.
  std::vector<std::size_t> last_named_by_;  ///< For each point, a permutation or `kNowhere`.
  std::optional<std::uint32_t> lists_start_at_;
  std::optional<std::size_t> run_together_;  ///< The first cycle such as (123).
  bool has_proper_cycle_ = false;
};

}  // namespace

WrittenPermutations parse_permutations(TextInput input) {
  input = plain_notation(without_session(std::move(input)));
  return PermutationReader(input).read();
}

}  // namespace isotype::formats
