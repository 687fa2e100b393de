#include "formats/results/irreps/irreps_output.hpp"

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/output_format.hpp"
#include "formats/results/irreps/layouts.hpp"
#include "formats/results/irreps/word_orders.hpp"
#include "irreps/modular/group_words.hpp"

namespace isotype::formats {
namespace {

using representations::IrrepSet;

constexpr std::uint64_t kFileVersion = 1;
constexpr const char* kMonomialKind = "irreps";
constexpr const char* kDenseKind = "dense-irreps";
constexpr const char* kUnlistedKind = "exact-irreps";
constexpr const char* kFieldKind = "field-irreps";
constexpr const char* kNumericKind = "numeric-irreps";

bool is_unlisted(const IrrepSet& set) {
  if (set.as<representations::MonomialTable>() == nullptr && set.as<representations::DenseIrreps>() == nullptr)
    return false;
  return !set.is_full() || set.basis() != Basis::exact;
}

const char* kind_of_file(const IrrepSet& set) {
  if (is_unlisted(set)) return kUnlistedKind;
  if (set.as<representations::MonomialTable>() != nullptr) return kMonomialKind;
  if (set.as<representations::NumericIrreps>() != nullptr) return kNumericKind;
  if (set.as<representations::DenseIrreps>() != nullptr) return kDenseKind;
  return set.as<representations::FieldIrreps>()->regular.empty() ? kFieldKind : kModularKind;
}

void write_irreps_file(const std::string& path, const groups::FiniteGroup& group, const IrrepSet& set) {
  if (!set.is_full() && set.as<representations::FieldIrreps>() != nullptr) {
    fail("an HDF5 file holds all the irreducibles over a finite field or none; write the chosen ones as json or gap");
  }
  AtomicFile target(path);
  Hdf5File file = Hdf5File::create(target.temporary_path(), path);
  write_stamp(file, kind_of_file(set), kFileVersion);
  file.set_integer("order", group.order());
  file.write_strings("generators", group.generator_names());
  file.write("generator_elements", group.generators());
  if (is_unlisted(set)) {
    write_unlisted_layout(file, group, set);
  } else {
    set.visit([&](const auto& matrices) { write_layout(file, group, matrices); });
  }
  write_names(file, set);
  seal(file);
  file.close();
  target.commit();
}

}  // namespace

void write_irreps(const groups::FiniteGroup& group, const IrrepSet& set, const Output& output) {
  const std::string_view format = format_of(output, {"page", "summary", "json", "gap", "hdf5"});
  if (format == "hdf5") return write_irreps_file(output.path, group, set);
  TextOutput text(output.path);
  if (format == "page") write_irreps_page(text, group, set);
  if (format == "summary") write_irreps_summary(text, group, set);
  if (format == "json") write_irreps_json(text, group, set);
  if (format == "gap") write_irreps_gap(text, group, set);
  text.finish();
}

IrrepSet read_irreps_file(const Hdf5File& file) {
  const std::string kind = kind_of(file);
  if (kind == kUnlistedKind) {
    require_stamp(file, kind, kFileVersion);
    return with_stored_names(file, IrrepSet::owning(read_dense_layout(file)));
  }
  const bool is_over_field = kind == kFieldKind || kind == kModularKind;
  require_stamp(file, kind == kDenseKind || is_over_field || kind == kNumericKind ? kind : kMonomialKind, kFileVersion);
  if (kind == kNumericKind) return read_numeric_layout(file);
  if (kind == kDenseKind) return IrrepSet::owning(read_dense_layout(file));
  return is_over_field ? IrrepSet::owning(read_field_layout(file)) : IrrepSet::owning(read_monomial_layout(file));
}

bool is_file_of(const Hdf5File& file, const IrrepSet& set, const groups::FiniteGroup& group) {
  if (file.read<groups::Element>("generator_elements") != group.generators()) return false;
  if (set.as<representations::DenseIrreps>() != nullptr) return has_graph_of(file, group);
  if (set.as<representations::NumericIrreps>() != nullptr) return has_word_orders_of(file, group);
  if (kind_of(file) == kModularKind) return read_word_datasets(file).hold_in(group);
  const groups::ChiefSeries stored = read_series_datasets(file);
  const groups::ChiefSeries* own = group.chief_series();
  return own != nullptr && own->relations == stored.relations && own->user_generators == stored.user_generators;
}

std::vector<std::string> check_irreps_file(const Hdf5File& file) {
  return read_irreps_file(file).visit([&](const auto& matrices) { return check_layout(file, matrices); });
}

}  // namespace isotype::formats
