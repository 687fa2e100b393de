#include <isotype/field_irreps.hpp>

#include "api/call.hpp"
#include "api/proof.hpp"
#include "api/results.hpp"
#include "facts/modular.hpp"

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
  data_->checked(k);
  return facts::field_idempotent(GroupAccess::facts(data_->group), data_->set, k, {});
}

std::size_t FieldIrreps::index(std::size_t k) const {
  data_->checked(k);
  return data_->set.name(k).index;
}

bool FieldIrreps::is_exhaustive() const { return data_->irreps().is_exhaustive; }

FieldIrreps irreps_over_field(const Group& group, std::uint64_t q, const Options& options) {
  return chosen_irreps_over_field(group, q, {}, false, options);
}

FieldIrreps absolute_irreps_over_field(const Group& group, std::uint64_t q, const Options& options) {
  return chosen_irreps_over_field(group, q, {}, true, options);
}

FieldIrreps chosen_irreps_over_field(const Group& group, std::uint64_t q, const IrrepChoice& choice, bool absolute,
                                     const Options& options) {
  return FieldIrrepsData::wrap(group,
                               facts::irreps_over(GroupAccess::facts(group), q, absolute, choice, Call(options).run));
}

void prove(const FieldIrreps& irreps, const Options& options) {
  const FieldIrrepsData& data = FieldIrrepsData::of(irreps);
  require_proved(facts::find_broken_field_law(GroupAccess::facts(data.group), data.set, Call(options).run));
}

std::uint64_t parse_field_size(std::string_view text) { return arithmetic::FiniteField::parse(text).size(); }

}  // namespace isotype
