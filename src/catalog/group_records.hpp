// How a catalog file writes one group: as its differences from the group before it. data/README.md has the layout.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "catalog/varint.hpp"
#include "groups/pc/pc_relations.hpp"

namespace isotype::catalog {

/// Generators as image lists of one length, counted from 0.
using ImageLists = std::vector<std::vector<std::uint32_t>>;

/// Appends a record that leads from `previous`, which is null at the start of a block, to `next`.
void append_record(std::string& bytes, const groups::PcRelations* previous, const groups::PcRelations& next);

void append_record(std::string& bytes, const ImageLists& permutations);

/// Replays the records of one order.
class RecordDecoder {
 public:
  explicit RecordDecoder(std::uint64_t order) : order_(order) {}

  void start_block() { has_relations_ = false; }
  void read_record(VarintReader& reader);

  /// Of the last record. Null if it holds permutations.
  const groups::PcRelations* relations() const { return permutations_.empty() ? &relations_ : nullptr; }
  ImageLists permutations() const;

 private:
  void read_relative_orders(VarintReader& reader);
  void read_changes(VarintReader& reader, std::uint64_t count);
  void skip_permutations(VarintReader& reader);

  std::uint64_t order_;
  groups::PcRelations relations_;
  bool has_relations_ = false;
  /// The last record's bytes, if it holds permutations.
  std::string_view permutations_;
};

}  // namespace isotype::catalog
