#include <isotype/clebsch_gordan.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "modules/numeric/coupling.hpp"
#include "support/errors.hpp"

namespace isotype {

ClebschGordan clebsch_gordan(const Group& group, std::size_t left, std::size_t right, const Options& options) {
  const Call call(options);
  const Basis basis = options.basis;
  if (basis != Basis::automatic && basis != Basis::unitary && basis != Basis::real &&
      (basis != Basis::exact || !group.is_supersolvable())) {
    fail("Clebsch-Gordan coefficients need unitary matrices; take the unitary basis, or the real one");
  }
  return representations::couple(GroupAccess::facts(group), left, right, basis == Basis::real, call.run);
}

}  // namespace isotype
