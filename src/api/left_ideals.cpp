#include <isotype/left_ideals.hpp>

#include "api/group_access.hpp"
#include "irreps/left_ideals.hpp"
#include "monomial/monomial_irreps.hpp"
#include "support/errors.hpp"

namespace isotype {

struct LeftIdeals::Data {
  groups::GroupPtr group;
  /// One of the two is empty.
  representations::MonomialTable monomial;
  std::vector<representations::DenseIrrep> dense;
};

LeftIdeals::LeftIdeals(const Group& group, const Options& options) {
  const auto data = std::make_shared<Data>();
  data->group = GroupAccess::unwrap(group);
  if (const groups::ChiefSeries* series = data->group->chief_series()) {
    data->monomial = representations::monomial_irreps(*series, Run::of(options));
  } else {
    data->dense = representations::dense_irreps(*data->group, Run::of(options)).irreps;
  }
  data_ = data;
}

std::size_t LeftIdeals::size() const { return data_->monomial.size() + data_->dense.size(); }

std::size_t LeftIdeals::degree(std::size_t irrep) const {
  if (irrep >= size()) fail("there is no irreducible {}; the group has 0 to {}", irrep, size() - 1);
  return data_->dense.empty() ? data_->monomial.degree(irrep) : data_->dense[irrep].degree;
}

std::vector<std::vector<std::string>> LeftIdeals::basis(std::size_t irrep, std::size_t column) const {
  std::vector<std::vector<std::string>> members(degree(irrep));
  const arithmetic::CyclotomicMatrix exact = representations::minimal_left_ideal(
      *data_->group, data_->dense.empty() ? representations::as_dense(data_->monomial, irrep) : data_->dense[irrep],
      column);
  for (std::size_t member = 0; member < members.size(); ++member)
    for (std::size_t g = 0; g < exact.columns(); ++g) members[member].push_back(exact(member, g).to_string());
  return members;
}

}  // namespace isotype
