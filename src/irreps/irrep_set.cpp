#include "irreps/irrep_set.hpp"

namespace isotype::representations {

std::string_view name_of(Basis basis) {
  constexpr std::array kNames{"exact", "exact", "unitary", "real", "least-field", "rational"};
  return kNames.at(static_cast<std::size_t>(basis));
}

Basis IrrepSet::basis() const {
  if (const auto* numeric = as<NumericIrreps>()) return numeric->over_reals ? Basis::real : Basis::unitary;
  return as<DenseIrreps>() != nullptr ? as<DenseIrreps>()->basis : Basis::exact;
}

std::string IrrepName::label() const {
  std::string text;
  for (const std::uint32_t part : partition) text.append(text.empty() ? "[" : ",").append(std::to_string(part));
  return text.empty() ? mulliken : text + "]";
}

std::size_t IrrepSet::size() const {
  return visit([](const auto& matrices) -> std::size_t {
    if constexpr (requires { matrices.irreps; }) return matrices.irreps.size();
    if constexpr (!requires { matrices.irreps; }) return matrices.size();
  });
}

std::size_t IrrepSet::degree(std::size_t k) const {
  return visit([k](const auto& matrices) -> std::size_t {
    if constexpr (requires { matrices.irreps; }) return matrices.irreps[k].degree;
    if constexpr (!requires { matrices.irreps; }) return matrices.degree(k);
  });
}

void IrrepSet::set_names(std::vector<IrrepName> names, bool is_full) {
  names_ = names.empty() ? nullptr : std::make_shared<const std::vector<IrrepName>>(std::move(names));
  is_full_ = is_full;
}

IrrepSet IrrepSet::part(std::span<const std::uint32_t> places) const {
  if (const auto* dense = as<DenseIrreps>()) {
    DenseIrreps some{dense->order, dense->root_order, {}};
    for (const std::uint32_t k : places) some.irreps.push_back(dense->irreps[k]);
    return owning(std::move(some));
  }
  const MonomialTable& all = *std::get<const MonomialTable*>(matrices_);
  std::vector<DegreeClass> classes;
  for (const std::uint32_t k : places) add_degree(all.degree(k), classes);
  MonomialTable some;
  some.reshape(all.group_order(), all.root_order(), all.width(), classes);
  for (std::size_t row = 0; const std::uint32_t k : places) {
    for (std::size_t from = all.first_row(k); from < all.first_row(k) + all.degree(k); ++from, ++row) {
      for (std::size_t x = 0; x < all.width(); ++x) some.set_entry(row, x, all.entry(from, x));
    }
  }
  return owning(std::move(some));
}

std::vector<DegreeClass> IrrepSet::degree_classes() const {
  if (const auto* table = as<MonomialTable>()) return {table->degree_classes().begin(), table->degree_classes().end()};
  std::vector<DegreeClass> classes;
  for (std::size_t k = 0; k < size(); ++k) add_degree(degree(k), classes);
  return classes;
}

std::uint64_t IrrepSet::root_order() const {
  const auto* table = as<MonomialTable>();
  return table != nullptr ? table->root_order() : std::get<const DenseIrreps*>(matrices_)->root_order;
}

DenseIrrep IrrepSet::exact(std::size_t k) const {
  const auto* table = as<MonomialTable>();
  if (table == nullptr) return std::get<const DenseIrreps*>(matrices_)->irreps[k];
  const std::size_t rows = table->degree(k);
  require_memory(
      static_cast<double>(rows * rows) * static_cast<double>(table->width() * sizeof(arithmetic::Cyclotomic)),
      "the dense matrices");
  DenseIrrep irrep{rows, std::vector(table->width(), arithmetic::CyclotomicMatrix(rows, rows))};
  for (std::size_t generator = 0; generator < table->width(); ++generator) {
    for (std::size_t row = 0; row < rows; ++row) {
      const arithmetic::MonomialEntry entry = table->entry(table->first_row(k) + row, generator);
      irrep.matrices[generator](row, entry.column) = arithmetic::Cyclotomic::root(table->root_order(), entry.exponent);
    }
  }
  return irrep;
}

}  // namespace isotype::representations
