#include "formats/output_format.hpp"

#include <algorithm>
#include <utility>

#include "support/errors.hpp"
#include "support/words.hpp"

namespace isotype::formats {
namespace {

constexpr std::pair<std::string_view, std::string_view> kExtensions[]{
    {".json", "json"}, {".csv", "csv"}, {".g", "gap"},  {".gap", "gap"}, {".h5", "hdf5"},   {".hdf5", "hdf5"},
    {".hdf", "hdf5"},  {".dot", "dot"}, {".gv", "dot"}, {".svg", "svg"}, {".html", "html"}, {".npy", "npy"}};

std::string_view format_of_extension(std::string path, std::string_view otherwise) {
  std::ranges::transform(path, path.begin(), [](unsigned char c) { return std::tolower(c); });
  for (const auto& [extension, format] : kExtensions) {
    if (path.ends_with(extension)) return format;
  }
  return otherwise;
}

}  // namespace

std::string_view format_of(const Output& output, const std::vector<std::string_view>& offered) {
  const std::string_view wanted =
      output.format.empty() ? format_of_extension(output.path, offered.front()) : std::string_view(output.format);
  const auto chosen = std::ranges::find(offered, wanted);
  if (chosen == offered.end())
    fail("this command does not write {}; with --format, {}", wanted, suggestion("", offered));
  if (wanted == "hdf5" && (output.path.empty() || output.path == "-")) fail("HDF5 needs a file; add -o FILE.h5");
  return *chosen;
}

}  // namespace isotype::formats
