#include "irreps/irrep_set.hpp"

namespace isotype::representations {

std::size_t IrrepSet::size() const {
  if (const auto* table = as<MonomialTable>()) return table->size();
  return as<DenseIrreps>() != nullptr ? as<DenseIrreps>()->irreps.size() : as<FieldIrreps>()->irreps.size();
}

std::size_t IrrepSet::degree(std::size_t k) const {
  if (const auto* table = as<MonomialTable>()) return table->degree(k);
  return as<DenseIrreps>() != nullptr ? as<DenseIrreps>()->irreps[k].degree : as<FieldIrreps>()->irreps[k].degree;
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
