#include <isotype/field_irreps.hpp>

#include "api/group_access.hpp"
#include "irreps/finite_fields/descent.hpp"
#include "support/errors.hpp"
#include "support/threads.hpp"

namespace isotype {

struct FieldIrreps::Data {
  Data(groups::GroupPtr of, std::uint64_t q, const Run& run)
      : group(std::move(of)),
        descent(arithmetic::FiniteField::of_size(q)),
        set(descent.irreps(representations::series_for_descent(*group), run)) {}

  std::size_t checked(std::size_t k) const {
    if (k >= set.irreps.size()) fail("there is no irreducible {}; they are numbered 0 to {}", k, set.irreps.size() - 1);
    return k;
  }

  groups::GroupPtr group;
  representations::FieldDescent descent;
  const representations::FieldIrreps& set;
};

FieldIrreps::FieldIrreps(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

std::uint64_t FieldIrreps::characteristic() const { return data_->set.fields.front().characteristic(); }

std::vector<std::uint64_t> FieldIrreps::modulus() const { return data_->set.fields.front().modulus(); }

std::size_t FieldIrreps::size() const { return data_->set.irreps.size(); }

FieldIrrep FieldIrreps::operator[](std::size_t k) const {
  const representations::FieldIrrep& irrep = data_->set.irreps[data_->checked(k)];
  return {irrep.degree, irrep.absolute_degree, irrep.character_field_degree};
}

std::vector<std::uint64_t> FieldIrreps::matrix(std::size_t k, std::size_t generator) const {
  const std::size_t generators = data_->set.generator_count;
  if (generator >= generators)
    fail("there is no generator {}; the group has {}, numbered from 0", generator, generators);
  const std::span<const std::uint64_t> entries = data_->set.matrix(data_->checked(k), generator);
  return {entries.begin(), entries.end()};
}

std::vector<std::uint64_t> FieldIrreps::central_idempotent(std::size_t k) const {
  const groups::FiniteGroup& group = *data_->group;
  require_memory(3.0 * sizeof(std::uint64_t) * static_cast<double>(group.order()), "an idempotent");
  const auto along_series = data_->descent.central_idempotent(group.chief_series()->relations, data_->checked(k));
  const std::vector<groups::Element> numbers = groups::list_along_series(group);
  std::vector<std::uint64_t> idempotent(group.order());
  for (std::size_t place = 0; place < numbers.size(); ++place) idempotent[numbers[place]] = along_series[place];
  return idempotent;
}

FieldIrreps irreps_over_field(const Group& group, std::uint64_t q, const Options& options) {
  return FieldIrreps(std::make_shared<const FieldIrreps::Data>(GroupAccess::unwrap(group), q, Run::of(options)));
}

}  // namespace isotype
