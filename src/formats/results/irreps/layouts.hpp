// How each kind of matrices lies in an HDF5 file, beside the order and the generators that all kinds have.
#pragma once

#include "formats/hdf5/hdf5.hpp"
#include "irreps/irrep_set.hpp"

namespace isotype::representations::modular {
struct GroupWords;
}

namespace isotype::formats {

void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::MonomialTable& table);
void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::DenseIrreps& irreps);
void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::FieldIrreps& set);
void write_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::NumericIrreps& irreps);
/// The part of that which does not need the group.
void write_numeric_matrices(Hdf5File& file, const representations::NumericIrreps& irreps);
/// A dataset of real or complex doubles, and some of its values.
Hdf5Dataset create_numeric(Hdf5File& file, const std::string& name, bool is_real, std::uint64_t rows,
                           std::uint64_t columns);
void write_numeric(Hdf5Dataset& dataset, std::uint64_t first, std::span<const std::complex<double>> values);
/// Exact ones that are only some, or not in the exact basis. It is the dense layout, but the group is not listed.
void write_unlisted_layout(Hdf5File& file, const groups::FiniteGroup& group, const representations::IrrepSet& set);
/// Their places in the full set, their labels, and their fields or constituents.
void write_names(Hdf5File& file, const representations::IrrepSet& set);
representations::IrrepSet with_stored_names(const Hdf5File& file, representations::IrrepSet set);

inline constexpr const char* kModularKind = "modular-irreps";

/// These throw DamagedFile where the datasets do not fit together.
representations::MonomialTable read_monomial_layout(const Hdf5File& file);
representations::DenseIrreps read_dense_layout(const Hdf5File& file);
representations::FieldIrreps read_field_layout(const Hdf5File& file);
representations::IrrepSet read_numeric_layout(const Hdf5File& file);

/// One line for each law that the file's matrices break.
std::vector<std::string> check_layout(const Hdf5File& file, const representations::MonomialTable& stored);
std::vector<std::string> check_layout(const Hdf5File& file, const representations::DenseIrreps& irreps);
std::vector<std::string> check_layout(const Hdf5File& file, const representations::FieldIrreps& set);
std::vector<std::string> check_layout(const Hdf5File& file, const representations::NumericIrreps& irreps);

/// Whether the Cayley graph in a dense layout, or what stands for it, is that of this group.
bool has_graph_of(const Hdf5File& file, const groups::FiniteGroup& group);

/// /series: a chief series with the user's generators in it, so that the file can be checked on its own.
void write_series_datasets(Hdf5File& file, const groups::ChiefSeries& series);
/// Without the maps between the two numberings.
groups::ChiefSeries read_series_datasets(const Hdf5File& file);

/// /products, /relations and /regular: the same for the modules of the MeatAxe.
void write_word_datasets(Hdf5File& file, const representations::modular::GroupWords& words);
representations::modular::GroupWords read_word_datasets(const Hdf5File& file);

}  // namespace isotype::formats
