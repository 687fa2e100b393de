#include "survey/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "catalog/permutation_libraries.hpp"
#include "support/words.hpp"
#include "survey/report/histogram.hpp"
#include "survey/report/statistics.hpp"

namespace isotype::survey {
namespace {

constexpr std::size_t kPatternsShown = 15;
constexpr std::size_t kPatternsListed = 1000;

constexpr std::string_view kStyle = R"(
:root { color-scheme: light dark; --page: #fff; --ink: #1d2430; --faint: #5b6575; --rule: #dde1e8; --bar: #3567b5;
        --panel: #f4f6f9 }
@media (prefers-color-scheme: dark) {
  :root { --page: #14181f; --ink: #e3e7ee; --faint: #9aa4b4; --rule: #313947; --bar: #6b9be6; --panel: #1d232d }
}
body { margin: 0 auto; padding: 2rem 1.25rem 4rem; max-width: 68rem; background: var(--page); color: var(--ink);
       font: 15px/1.5 system-ui, sans-serif; overflow-wrap: break-word }
h1 { margin: 0; font-size: 1.7rem }
h2 { margin: 2.6rem 0 .8rem; padding-bottom: .3rem; border-bottom: 1px solid var(--rule); font-size: 1.2rem }
p { margin: .4rem 0 1rem; color: var(--faint) }
code { font: .9em ui-monospace, monospace; overflow-wrap: anywhere }
.notice { padding: .7rem 1rem; border-left: 4px solid #d08a16; background: var(--panel); color: var(--ink) }
.totals { display: flex; flex-wrap: wrap; gap: .75rem }
.totals div { flex: 1 1 9rem; padding: .7rem 1rem; border-radius: 6px; background: var(--panel); color: var(--faint) }
.totals b { display: block; color: var(--ink); font-size: 1.45rem }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(26rem, 100%), 1fr)); gap: 1.6rem 2.4rem }
figure { margin: 0; break-inside: avoid }
figcaption { margin-bottom: .3rem; font-weight: 600 }
figcaption code, small { color: var(--faint); font-weight: 400 }
svg text { fill: var(--faint); font-size: 11px }
svg rect { fill: var(--bar) }
svg rect:hover { opacity: .7 }
.grid { stroke: var(--rule) }
.axis { stroke: var(--faint) }
.table { overflow-x: auto }
table { width: 100%; border-collapse: collapse }
th, td { padding: .3rem .9rem .3rem 0; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: baseline }
th { color: var(--faint); font-weight: 600 }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
.shares td:first-child { width: 34%; word-spacing: .2em }
.shares .number { width: 11% }
.bar { height: .75em; min-width: 1px; background: var(--bar); print-color-adjust: exact }
sup { line-height: 0 }
summary { padding: .6rem 0; color: var(--bar); cursor: pointer }
)";

std::string escaped(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '&' || c == '<' || c == '>' || c == '"' || c == '\'') {
      out += fmt::format("&#{};", static_cast<int>(c));
    } else {
      out += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
    }
  }
  return out;
}

std::string code(std::string_view text) { return "<code>" + escaped(text) + "</code>"; }

std::string title_of(const ColumnInfo& column) {
  if (column.is_implied) return column.title.empty() ? column.help : column.title;
  return escaped(column.help.empty() ? column.name : column.help) +
         (column.is(ColumnType::pattern) ? ": the largest" : "");
}

void write_heading(std::string& page, const SurveyInfo& info, std::string_view name) {
  page += fmt::format("<h1>{}</h1>\n<p>The irreducible representations of the groups of {}</p>\n", escaped(name),
                      code(info.definition.text()));
  if (!info.definition.keep.empty()) {
    page += fmt::format("<p class=\"notice\">The survey keeps {} of the {} groups that it has seen.</p>\n",
                        with_commas(info.rows), with_commas(info.groups_seen));
  }
  if (info.groups_seen == info.definition.groups) return;
  page += fmt::format("<p class=\"notice\">{} The page covers {} of its {} groups, which are no random sample.</p>\n",
                      info.finished() ? "This is one shard of a survey." : "This survey is not finished.",
                      with_commas(info.groups_seen), with_commas(info.definition.groups));
}

void write_totals(std::string& page, const SurveyInfo& info, const SurveyStatistics& statistics) {
  const auto total = [&](const std::string& number, std::string_view of) {
    page += fmt::format("<div><b>{}</b>{}</div>\n", number, of);
  };
  constexpr long double kExactBelow = 1e18L;
  page += "<div class=\"totals\">\n";
  total(with_commas(info.rows), "groups");
  for (const ColumnInfo& column : info.definition.columns) {
    if (column.is(ColumnType::boolean)) total(with_commas(statistics.truths[column.place]), column.name);
  }
  total(statistics.irreducibles < kExactBelow ? with_commas(static_cast<std::uint64_t>(statistics.irreducibles))
                                              : fmt::format("{:.3e}", statistics.irreducibles),
        "irreducibles");
  total(with_commas(statistics.quantities.at(2).patterns.size()), "degree patterns");
  page += "</div>\n";
}

/// Entries of a tally, each with its count, its share of `whole`, and a bar that is full at `most`.
template <class Label>
void write_shares(std::string& page, std::string_view heading, const Tally& tally, std::span<const std::size_t> entries,
                  std::uint64_t whole, std::uint64_t most, Label label) {
  page += fmt::format(R"(<div class="table"><table class="shares"><tr><th>{}<th class="number">Groups)"
                      R"(<th class="number">Share<th>)",
                      heading);
  for (const std::size_t entry : entries) {
    const double percent = 100 * static_cast<double>(tally.count(entry));
    const double share = percent / static_cast<double>(whole);
    page += fmt::format(
        "\n"
        R"(<tr><td>{}<td class="number">{}<td class="number">{}%)"
        R"(<td><div class="bar" style="width:{:.1f}%"></div>)",
        label(tally.key(entry)[0]), with_commas(tally.count(entry)),
        share < 0.01 ? "&lt; 0.01" : fmt::format("{:.2f}", share), percent / static_cast<double>(most));
  }
  page += "\n</table></div>\n";
}

void write_statuses(std::string& page, const SurveyInfo& info, const SurveyStatistics& statistics) {
  if (statistics.ok == info.rows) return;
  page +=
      fmt::format("<h2>Status</h2>\n<p>The sections below cover the {} groups whose status is <code>ok</code>.</p>\n",
                  with_commas(statistics.ok));
  const std::vector<std::size_t> entries = statistics.statuses.by_falling_count();
  write_shares(page, "Status", statistics.statuses, entries, info.rows, statistics.statuses.count(entries.front()),
               [](std::uint64_t status) { return code(kStatusNames.at(status)); });
}

void write_distributions(std::string& page, const SurveyStatistics& statistics) {
  std::string charts;
  for (const SurveyQuantity& quantity : statistics.quantities) {
    if (quantity.values.size() < 2) continue;
    const std::string title = title_of(*quantity.column);
    charts += fmt::format("<figure><figcaption>{} {}</figcaption>\n{}</figure>\n", title, code(quantity.column->name),
                          histogram_svg(histogram_bins(quantity.values), title));
  }
  if (charts.empty()) return;
  page += "<h2>Distributions</h2>\n<p>Point at a bar for its exact count.</p>\n<div class=\"charts\">\n" + charts +
          "</div>\n";
}

void write_patterns(std::string& page, const SurveyQuantity& quantity, const SurveyInfo& info,
                    const SurveyStatistics& statistics) {
  const std::uint64_t groups = statistics.ok;
  const Tally& tally = quantity.patterns;
  if (tally.size() == 0) return;
  const ColumnInfo& column = *quantity.column;
  const bool of_degrees = column.is_implied;
  const std::string title = !of_degrees ? "Patterns of " + code(column.name)
                            : column.place == kDegrees
                                ? "Degree patterns"
                                : fmt::format("Degree patterns over GF({})", info.definition.options.field);
  const std::string_view heading = of_degrees ? "Degrees" : "Pattern";
  const auto label = [&](std::uint64_t pattern) {
    std::string text;
    for (const auto& [value, count] : statistics.patterns[pattern])
      text += fmt::format("{}<sup>{}</sup> ", value, count);
    return text;
  };
  const std::vector<std::size_t> entries = tally.by_falling_count();
  const std::span listed = std::span(entries).first(std::min(entries.size(), kPatternsListed));
  const std::size_t shown = std::min(entries.size(), kPatternsShown);
  const std::uint64_t most = tally.count(entries.front());
  page += fmt::format("<h2>{}</h2>\n<p>The most frequent come first. 2<sup>3</sup> stands for {}.</p>\n", title,
                      of_degrees ? "three irreducibles of degree 2" : "the value 2, three times");
  write_shares(page, heading, tally, listed.first(shown), groups, most, label);
  if (listed.size() == shown) return;
  page += fmt::format("<details><summary>The next {} of {} patterns</summary>\n", with_commas(listed.size() - shown),
                      with_commas(entries.size()));
  write_shares(page, heading, tally, listed.subspan(shown), groups, most, label);
  page += "</details>\n";
}

std::string extreme_cells(const ExtremeGroups& extreme) {
  constexpr std::size_t kLongestName = 60;
  std::string cells = fmt::format("<td class=\"number\">{}<td>", with_commas(extreme.value));
  for (const std::string& example : extreme.examples) {
    std::size_t end = std::min(example.size(), kLongestName);
    while (end > 0 && (static_cast<unsigned char>(example[end]) & 0xC0U) == 0x80U) --end;  // within a character
    cells += (&example == extreme.examples.data() ? "" : ", ") + code(example.substr(0, end));
    cells += end < example.size() ? "…" : "";
  }
  const std::uint64_t others = extreme.groups - extreme.examples.size();
  return others == 0 ? cells : cells + fmt::format(" <small>and&nbsp;{}&nbsp;more</small>", with_commas(others));
}

void write_extremes(std::string& page, const SurveyStatistics& statistics) {
  if (statistics.ok == 0) return;
  page += R"(<h2>Extreme groups</h2><div class="table"><table><tr><th><th class="number">Least<th>Groups)"
          R"(<th class="number">Greatest<th>Groups)";
  for (const SurveyQuantity& quantity : statistics.quantities) {
    page += fmt::format("\n<tr><td>{}", title_of(*quantity.column));
    page += quantity.values.size() == 1
                ? fmt::format(R"(<td class="number">{}<td colspan="3"><small>for every group</small>)",
                              with_commas(quantity.least.value))
                : extreme_cells(quantity.least) + extreme_cells(quantity.greatest);
  }
  page += "\n</table></div>\n";
}

void write_provenance(std::string& page, const SurveyInfo& info) {
  const auto fact = [&](std::string_view name, const std::string& value) {
    page += fmt::format("<tr><th>{}<td>{}\n", name, value);
  };
  const SurveyOptions& options = info.definition.options;
  page += "<h2>How the survey was made</h2>\n<table>\n";
  fact("Command", code(info.stamp.command));
  fact("Written", escaped(info.stamp.created));
  fact("Program",
       fmt::format("isotype {}, file format {}", escaped(info.stamp.isotype_version), info.stamp.format_version));
  if (info.shard.count > 1) fact("Shard", fmt::format("{}/{}", info.shard.index, info.shard.count));
  fact("Ranks", std::to_string(info.effort.ranks));
  fact("Threads in all", std::to_string(info.effort.threads));
  fact("Computing time",
       fmt::format("{:.3f} s, summed over the threads", static_cast<double>(info.effort.compute_microseconds) / 1e6));
  fact("Verified", options.verify ? "yes" : "no");
  fact("Matrices stored", options.matrices ? "yes" : "no");
  fact("Character tables stored", options.characters ? "yes" : "no");
  fact("Digest of the matrices", code(info.matrices_digest));
  page += "</table>\n";
  for (const catalog::Library library : {catalog::Library::transitive, catalog::Library::primitive}) {
    const catalog::LibraryInfo& source = catalog::library_info(library);
    if (info.definition.work.starts_with(fmt::format("--{} ", source.name)))
      page += fmt::format("<p>{}</p>\n", source.credit);
  }
  if (info.definition.listed) return;
  page +=
      "<p>The groups and their ids are those of the Small Groups library of Hans Ulrich Besche, Bettina Eick and "
      "Eamonn O'Brien.</p>\n";
}

}  // namespace

std::string survey_report(Scan& scan, std::string_view name) {
  const SurveyStatistics statistics = gather_statistics(scan);
  const SurveyInfo& info = scan.info();
  std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{} – isotype</title>
<link rel="icon" href="data:,">
<style>{}</style>
)",
                                 escaped(name), kStyle);
  write_heading(page, info, name);
  write_totals(page, info, statistics);
  write_statuses(page, info, statistics);
  write_distributions(page, statistics);
  for (const SurveyQuantity& quantity : statistics.quantities) write_patterns(page, quantity, info, statistics);
  write_extremes(page, statistics);
  write_provenance(page, info);
  return page + "</html>\n";
}

}  // namespace isotype::survey
