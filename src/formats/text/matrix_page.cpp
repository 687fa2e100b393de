#include "formats/text/matrix_page.hpp"

#include <algorithm>
#include <vector>

namespace isotype::formats {
namespace {

constexpr std::size_t kPageWidth = 100;

/// The name, and then the rows, all equally long.
std::vector<std::string> matrix_lines(const std::string& name, std::size_t degree,
                                      const std::function<std::string(std::size_t, std::size_t)>& entry) {
  std::vector<std::string> lines(degree + 1, "[");
  std::vector<std::string> cells(degree);
  for (std::size_t column = 0; column < degree; ++column) {
    std::size_t width = 0;
    for (std::size_t row = 0; row < degree; ++row) width = std::max(width, (cells[row] = entry(row, column)).size());
    for (std::size_t row = 0; row < degree; ++row) {
      lines[row + 1] += fmt::format(" {:>{}}{}", cells[row], width, column + 1 == degree ? " ]" : "");
    }
  }
  lines.front() = name;
  const std::size_t width = std::max(name.size(), lines.back().size());
  for (std::string& line : lines) line.resize(width, ' ');
  return lines;
}

}  // namespace

void write_matrices_on_page(TextOutput& output, std::span<const std::string> names, std::size_t degree,
                            const std::function<std::string(std::size_t, std::size_t, std::size_t)>& entry) {
  std::vector<std::string> band;
  const auto flush = [&] {
    for (const std::string& line : band) output.print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
    band.clear();
  };
  for (std::size_t x = 0; x < names.size(); ++x) {
    const auto lines =
        matrix_lines(names[x], degree, [&](std::size_t row, std::size_t column) { return entry(x, row, column); });
    if (!band.empty() && band.front().size() + 2 + lines.front().size() > kPageWidth) flush();
    band.resize(lines.size());
    for (std::size_t row = 0; row < lines.size(); ++row) band[row].append("  ").append(lines[row]);
  }
  flush();
}

}  // namespace isotype::formats
