#include "formats/results/irreps/numeric_text.hpp"

#include <algorithm>
#include <array>

#include "formats/text/matrix_page.hpp"

namespace isotype::formats {
namespace {

constexpr std::size_t kWidestNumeric = 16;

void write_nested(JsonWriter& json, std::span<const std::complex<double>> values, std::span<const std::size_t> shape,
                  bool imaginary) {
  if (shape.empty()) {
    const double part = imaginary ? values[0].imag() : values[0].real();
    part == 0 ? json.value(0) : json.value(part);
    return;
  }
  json.begin_list();
  for (std::size_t k = 0; k < shape[0]; ++k) {
    write_nested(json, values.subspan(k * (values.size() / shape[0]), values.size() / shape[0]), shape.subspan(1),
                 imaginary);
  }
  json.end();
}

}  // namespace

void write_numeric(JsonWriter& json, std::span<const std::complex<double>> values, std::span<const std::size_t> shape,
                   bool is_real) {
  write_nested(json.begin_object().key("re"), values, shape, false);
  if (!is_real) write_nested(json.key("im"), values, shape, true);
  json.end();
}

void write_name_keys(JsonWriter& json, const representations::IrrepSet& set, std::size_t k) {
  const representations::IrrepName name = set.name(k);
  if (!set.is_full()) json.key("index").value(name.index);
  if (!name.partition.empty()) json.key("partition").list(name.partition);
  if (!name.mulliken.empty()) json.key("label").value(name.mulliken);
  if (!name.field.empty()) json.key("field").value(name.field).key("least").value(name.is_least);
  if (!name.characters.empty()) json.key("characters").list(name.characters);
  const auto* numeric = set.as<representations::NumericIrreps>();
  if (numeric != nullptr && numeric->over_reals) json.key("type").value(numeric->irreps[k].type());
}

void write_numeric_key(JsonWriter& json, const representations::NumericIrreps& irreps, std::size_t k) {
  const std::size_t degree = irreps.irreps[k].degree;
  require_memory(1.0 * irreps.generator_count * degree * degree * sizeof(std::complex<double>), "the matrices");
  representations::NumericIrreps::Entries all;
  all.reserve(irreps.generator_count * degree * degree);
  for (std::size_t x = 0; x < irreps.generator_count; ++x)
    std::ranges::copy(irreps.on_generator(k, x), back_inserter(all));
  write_numeric(json.key("numeric"), all, std::array{irreps.generator_count, degree, degree},
                irreps.irreps[k].has_real_entries);
}

std::string heading_of(const representations::IrrepSet& set, std::size_t k) {
  const std::string label = set.name(k).label();
  const auto* numeric = set.as<representations::NumericIrreps>();
  std::string heading =
      fmt::format("irreducible {}, {}{}degree {}", set.name(k).index, label, label.empty() ? "" : ", ", set.degree(k));
  if (numeric != nullptr && numeric->over_reals) heading += fmt::format(", of {} type", numeric->irreps[k].type());
  if (!set.name(k).field.empty()) heading += ", over " + set.name(k).field;
  for (const char* separator = ", "; const std::uint32_t row : set.name(k).characters)
    heading += fmt::format("{}X.{}", std::exchange(separator, " + "), row + 1);
  return heading;
}

std::string rounded_text(std::complex<double> value) {
  const auto rounded = [](double part) { return std::round(part * 1e4) / 1e4 + 0.0; };
  const double real = rounded(value.real());
  const double imaginary = rounded(value.imag());
  if (imaginary == 0) return real == 0 ? "." : fmt::format("{}", real);
  return real == 0 ? fmt::format("{}i", imaginary) : fmt::format("{}{:+}i", real, imaginary);
}

void write_numeric_on_page(TextOutput& output, const representations::NumericIrreps& irreps, std::size_t k,
                           std::span<const std::string> names) {
  const std::size_t degree = irreps.irreps[k].degree;
  if (degree > kWidestNumeric) return output.write("  too wide for a page; use --format json, or -o FILE.h5\n");
  std::vector<representations::NumericIrreps::Entries> matrices;
  for (std::size_t x = 0; x < names.size(); ++x) matrices.push_back(irreps.on_generator(k, x));
  write_matrices_on_page(output, names, degree, [&](std::size_t x, std::size_t row, std::size_t column) {
    return rounded_text(matrices[x][row * degree + column]);
  });
}

}  // namespace isotype::formats
