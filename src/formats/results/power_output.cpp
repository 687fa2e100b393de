#include "formats/results/power_output.hpp"

#include <algorithm>
#include <numeric>

#include "formats/text/json_writer.hpp"
#include "groups/permutations/permutation.hpp"
#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::size_t kMostBars = 64;

class PowerWriter {
 public:
  PowerWriter(TextOutput& output, const PowerSpectrum& power)
      : output_(output), power_(power), total_(std::accumulate(power.energies.begin(), power.energies.end(), 0.0)) {
    if (!std::isfinite(total_))
      fail<LimitError>("the energy is not finite: doubles overflow at 1.8e308; scale the input down");
  }

  void page() const {
    std::size_t width = 5;
    for (const representations::IrrepName& name : power_.names) width = std::max(width, name.label().size());
    output_.print("irreducible  {:{}}  degree      share  energy\n", "label", width);
    for (std::size_t k = 0; k < power_.degrees.size(); ++k) {
      output_.print("{:11}  {:{}}  {:6}  {:8.4f}%  {:.6g}\n", k, label(k).empty() ? "-" : label(k), width,
                    power_.degrees[k], 100 * share(k), power_.energies[k]);
    }
  }

  void csv() const {
    output_.write("index,label,degree,share,energy\n");
    for (std::size_t k = 0; k < power_.degrees.size(); ++k) {
      output_.print("{},\"{}\",{},{},{}\n", k, label(k), power_.degrees[k], share(k), power_.energies[k]);
    }
  }

  void json() const {
    JsonWriter json(output_, "isotype-power", 1);
    json.key("group").value(power_.group).key("energy").value(total_).key("irreps").begin_list();
    for (std::size_t k = 0; k < power_.degrees.size(); ++k) {
      json.begin_object().key("index").value(k).key("degree").value(power_.degrees[k]);
      if (!label(k).empty()) json.key("label").value(label(k));
      json.key("share").value(share(k)).key("energy").value(power_.energies[k]).end();
    }
    json.close();
  }

  /// A bar for each, or for the largest.
  void svg() const {
    constexpr std::size_t kLine = 20;
    constexpr double kLongestBar = 440;
    std::vector<std::uint32_t> shown = groups::identity_permutation(power_.degrees.size());
    std::ranges::stable_sort(shown, std::greater(), [&](std::uint32_t k) { return power_.energies[k]; });
    const double largest = share(shown.front());
    shown.resize(std::min(shown.size(), kMostBars));
    std::ranges::sort(shown);
    output_.print(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="780" height="{0}" viewBox="0 0 780 {0}" font-family="sans-serif")"
        R"( font-size="13" fill="#1f2933"><rect width="100%" height="100%" fill="white"/>)"
        "\n"
        R"(<text x="20" y="28" font-size="17">Share of the energy on {1}</text>)"
        "\n"
        R"(<text x="20" y="48" fill="#616e7c">by irreducible{2}</text>)"
        "\n",
        80 + kLine * shown.size(), xml_text(power_.group.empty() ? "the group" : excerpt(power_.group)),
        shown.size() < power_.degrees.size()
            ? fmt::format(": the {} largest of {}", shown.size(), power_.degrees.size())
            : "");
    for (std::size_t y = 64; const std::uint32_t k : shown) {
      const double length = largest == 0 ? 0 : kLongestBar * share(k) / largest;
      output_.print(R"(<text x="250" y="{}" text-anchor="end">{}, degree {}</text>)"
                    R"(<rect x="260" y="{}" width="{:.1f}" height="15" fill="#2f6fb3"/>)"
                    R"(<text x="{:.1f}" y="{}">{:.2f}%</text>)"
                    "\n",
                    y + 12, label(k).empty() ? fmt::format("no. {}", k) : xml_text(label(k)), power_.degrees[k], y,
                    length, 266 + length, y + 12, 100 * share(k));
      y += kLine;
    }
    output_.write("</svg>\n");
  }

 private:
  std::string label(std::size_t k) const { return power_.names.empty() ? "" : power_.names[k].label(); }
  double share(std::size_t k) const { return total_ == 0 ? 0 : power_.energies[k] / total_; }

  TextOutput& output_;
  const PowerSpectrum& power_;
  double total_;
};

}  // namespace

void write_power(TextOutput& output, const PowerSpectrum& power, std::string_view format) {
  const PowerWriter writer(output, power);
  if (format == "page") writer.page();
  if (format == "json") writer.json();
  if (format == "csv") writer.csv();
  if (format == "svg") writer.svg();
}

}  // namespace isotype::formats
