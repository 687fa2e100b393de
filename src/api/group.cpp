#include <isotype/catalog.hpp>
#include <isotype/group.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "catalog/load_group.hpp"
#include "formats/groups/matrix_text.hpp"
#include "formats/results/decomposition/numeric_files.hpp"
#include "groups/permutations/permutation_group.hpp"
#include "support/errors.hpp"

namespace isotype {

Group::Group(std::shared_ptr<facts::Facts> facts, std::string description)
    : facts_(std::move(facts)), description_(std::move(description)) {
  facts_->group();  // from now on that call only reads
}

std::uint64_t Group::order() const { return facts_->order(); }
std::uint64_t Group::identity() const { return facts_->group().identity(); }

std::uint64_t Group::multiply(std::uint64_t a, std::uint64_t b) const {
  const groups::FiniteGroup& group = facts_->group();
  return group.multiply(group.checked(a), group.checked(b));
}

std::uint64_t Group::inverse(std::uint64_t a) const { return facts_->group().inverse(facts_->group().checked(a)); }
std::vector<std::uint64_t> Group::generators() const { return facts_->group().generators(); }
std::vector<std::string> Group::generator_names() const { return facts_->group().generator_names(); }
std::string Group::name(std::uint64_t a) const { return facts_->group().element_name(facts_->group().checked(a)); }
bool Group::is_supersolvable() const { return facts_->is_supersolvable(); }

std::vector<std::string> Group::files() const {
  const std::optional<std::string> file = description_.empty() ? std::nullopt : catalog::group_file_of(description_);
  return file ? std::vector{*file} : std::vector<std::string>();
}

Group load_group(std::string_view description) { return SmallGroups().load_group(description); }

Group permutation_group(const std::vector<std::vector<std::uint32_t>>& generators) {
  return GroupAccess::wrap(std::make_shared<groups::PermutationGroup>(generators));
}

Group matrix_group(const std::vector<std::vector<std::string>>& generators, const Options& options) {
  const Call call(options);
  formats::GeneratorDocument document;
  document.matrices.generators = generators;
  return GroupAccess::wrap(formats::group_of_matrices(document, call.run));
}

Group numeric_matrix_group(const std::vector<std::vector<std::complex<double>>>& generators, const Options& options,
                           double tolerance) {
  const Call call(options);
  if (!(tolerance > 0 && tolerance < 1)) fail("the tolerance must lie between 0 and 1");
  formats::check_numeric_matrices(generators);
  return GroupAccess::wrap(groups::matrix_group(generators, tolerance, call.run));
}

}  // namespace isotype
