#include <isotype/field_irreps.hpp>

#include "api/call.hpp"
#include "api/results.hpp"
#include "support/errors.hpp"

namespace isotype {

const representations::FieldIrreps& FieldIrrepsData::checked(std::size_t k,
                                                             std::optional<std::size_t> generator) const {
  const std::size_t generators = irreps().generator_count;
  if (generator >= generators)
    fail("there is no generator {}; the group has {}, numbered from 0", *generator, generators);
  if (k >= set.size()) fail("there is no irreducible {}; they are numbered 0 to {}", k, set.size() - 1);
  return irreps();
}

std::uint64_t FieldIrreps::characteristic() const { return data_->irreps().fields.front().characteristic(); }
std::vector<std::uint64_t> FieldIrreps::modulus() const { return data_->irreps().fields.front().modulus(); }
std::vector<std::uint64_t> FieldIrreps::modulus_of(std::size_t k) const {
  return data_->checked(k).field_of(k).modulus();
}
std::size_t FieldIrreps::size() const { return data_->set.size(); }

FieldIrrep FieldIrreps::operator[](std::size_t k) const {
  const representations::FieldIrrep& irrep = data_->checked(k).irreps[k];
  return {irrep.degree, irrep.absolute_degree, irrep.character_field_degree};
}

std::vector<std::uint64_t> FieldIrreps::matrix(std::size_t k, std::size_t generator) const {
  const representations::FieldIrreps& set = data_->checked(k, generator);
  if (!set.field_of(k).is_small())
    fail("the elements of {} are no 64-bit integers; use coefficients", set.field_of(k).name());
  return {set.matrix(k, generator).begin(), set.matrix(k, generator).end()};
}

std::vector<std::uint64_t> FieldIrreps::coefficients(std::size_t k, std::size_t generator) const {
  return data_->checked(k, generator).coefficients(k, generator);
}

std::vector<std::uint64_t> FieldIrreps::central_idempotent(std::size_t k) const {
  const representations::FieldIrreps& set = data_->checked(k);
  if (set.absolute)
    fail("an absolute set has no idempotents over {}; use irreps_over_field", set.fields.front().name());
  return GroupAccess::facts(data_->group).field_idempotent(set.fields.front().size(), k);
}

FieldIrreps irreps_over_field(const Group& group, std::uint64_t q, const Options& options) {
  return FieldIrrepsData::wrap(
      group, representations::IrrepSet(&GroupAccess::facts(group).field_irreps(q, Call(options).run)));
}

FieldIrreps absolute_irreps_over_field(const Group& group, std::uint64_t q, const Options& options) {
  return FieldIrrepsData::wrap(
      group, representations::IrrepSet(&GroupAccess::facts(group).field_irreps(q, Call(options).run, true)));
}

std::uint64_t parse_field_size(std::string_view text) { return arithmetic::FiniteField::parse(text).size(); }

}  // namespace isotype
