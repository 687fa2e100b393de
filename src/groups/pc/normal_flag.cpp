#include "groups/pc/normal_flag.hpp"

#include <algorithm>
#include <numeric>

#include "arithmetic/finite_fields/modular_matrix.hpp"
#include "arithmetic/integers.hpp"

namespace isotype::groups {
namespace {

using arithmetic::add_multiple;
using arithmetic::multiply_mod;
using Vector = std::vector<std::uint64_t>;

/// N' N^p for the first relative order p of N: a proper subgroup that is characteristic in N.
InducedPcgs next_in_series(const PcPresentation& group, const InducedPcgs& normal) {
  const std::vector<Element> generators = normal.generators();
  const std::uint64_t p = group.relations().relative_order(group.depth(generators.front()));
  InducedPcgs next(group);
  for (std::size_t j = generators.size(); j-- > 0;) {
    next.close_with(group.power(generators[j], p));
    for (std::size_t i = 0; i < j; ++i) next.close_with(group.commutator(generators[j], generators[i]));
  }
  return next;
}

std::vector<InducedPcgs> elementary_series(const PcPresentation& presentation) {
  std::vector<InducedPcgs> series(1, InducedPcgs(presentation));
  for (const Element x : presentation.relations().strides()) series.front().insert(x);
  while (!series.back().generators().empty()) series.push_back(next_in_series(presentation, series.back()));
  return series;
}

/// An elementary abelian section upper / lower as a vector space on which the group acts.
class Section {
 public:
  Section(const PcPresentation& group, const InducedPcgs& upper, InducedPcgs lower)
      : group_(group), pcgs_(std::move(lower)) {
    for (const Element g : upper.generators()) {
      if (pcgs_.at(group.depth(g)) != 0) continue;
      pcgs_.insert(g);
      depths_.push_back(group.depth(g));
    }
  }

  std::size_t dimension() const { return depths_.size(); }
  std::uint64_t prime() const { return group_.relations().relative_order(depths_.front()); }

  Element element(const Vector& vector) const {
    Element g = 0;
    for (std::size_t k = 0; k < dimension(); ++k) g = group_.multiply(g, group_.power(pcgs_.at(depths_[k]), vector[k]));
    return g;
  }

  Vector conjugate(const Vector& vector, Element by) const {
    Vector exponents(group_.relations().size());
    pcgs_.sift(group_.conjugate(element(vector), by), exponents);
    Vector image;
    for (const std::size_t depth : depths_) image.push_back(exponents[depth]);
    return image;
  }

 private:
  const PcPresentation& group_;
  InducedPcgs pcgs_;
  std::vector<std::size_t> depths_;
};

/// A basis of the vectors in the span of `basis` that the map basis -> images multiplies by `value`.
std::vector<Vector> eigenspace(std::vector<Vector> basis, std::vector<Vector> images, std::uint64_t value,
                               std::uint64_t p) {
  for (std::size_t row = 0; row < basis.size(); ++row) add_multiple(images[row], basis[row], p - value, p);
  std::vector<Vector> kernel;
  for (std::size_t row = 0; row < basis.size(); ++row) {
    const auto pivot = std::find_if(images[row].begin(), images[row].end(), [](std::uint64_t x) { return x != 0; });
    if (pivot == images[row].end()) {
      kernel.push_back(basis[row]);
      continue;
    }
    const std::uint64_t scale = arithmetic::inverse_mod(p - *pivot, p);
    for (std::size_t later = row + 1; later < basis.size(); ++later) {
      const std::uint64_t factor = multiply_mod(images[later][pivot - images[row].begin()], scale, p);
      add_multiple(images[later], images[row], factor, p);
      add_multiple(basis[later], basis[row], factor, p);
    }
  }
  return kernel;
}

/// Some eigenspace that is not zero, if there is one. An eigenvalue's order divides both p - 1 and the group's.
std::vector<Vector> some_eigenspace(const std::vector<Vector>& basis, const std::vector<Vector>& images,
                                    std::uint64_t p, std::uint64_t group_order) {
  if (basis == images) return basis;
  const std::uint64_t roots = std::gcd(p - 1, group_order);
  const std::uint64_t root = arithmetic::power_mod(arithmetic::least_primitive_root(p), (p - 1) / roots, p);
  std::uint64_t value = 1;
  for (std::uint64_t k = 0; k < roots; ++k, value = multiply_mod(value, root, p)) {
    if (auto space = eigenspace(basis, images, value, p); !space.empty()) return space;
  }
  return {};
}

// If the action can be made triangular, every weight of G_(i+1) extends to G. So x_i keeps each weight space of
// G_(i+1) and has an eigenvalue there, and no choice on the way up can be a wrong one.
std::optional<Element> common_eigenvector(const PcRelations& relations, const Section& section) {
  std::vector<Vector> space(section.dimension(), Vector(section.dimension()));
  for (std::size_t k = 0; k < space.size(); ++k) space[k][k] = 1;
  for (std::size_t i = relations.size(); i-- > 0 && section.dimension() > 1;) {
    std::vector<Vector> images;
    images.reserve(space.size());
    for (const Vector& vector : space) images.push_back(section.conjugate(vector, relations.stride(i)));
    space = some_eigenspace(space, images, section.prime(), relations.order());
    if (space.empty()) return std::nullopt;
  }
  return section.element(space.back());
}

}  // namespace

std::optional<std::vector<Element>> find_normal_flag(const PcPresentation& presentation) {
  const std::vector<InducedPcgs> series = elementary_series(presentation);
  std::vector<Element> flag;
  InducedPcgs lower(presentation);
  for (auto upper = series.rbegin(); upper != series.rend(); ++upper) {
    while (flag.size() < upper->generators().size()) {
      const auto y = common_eigenvector(presentation.relations(), Section(presentation, *upper, lower));
      if (!y) return std::nullopt;
      flag.push_back(lower.sift(*y));
      lower.insert(flag.back());
    }
  }
  std::reverse(flag.begin(), flag.end());
  return flag;
}

std::vector<Element> generators_by_layers(const PcPresentation& presentation) {
  const std::vector<InducedPcgs> series = elementary_series(presentation);
  std::vector<Element> generators;
  for (std::size_t k = 0; k + 1 < series.size(); ++k) {
    for (const Element g : series[k].generators())
      if (series[k + 1].at(presentation.depth(g)) == 0) generators.push_back(g);
  }
  return generators;
}

std::optional<std::vector<std::size_t>> layer_starts(const PcRelations& relations) {
  std::vector<std::size_t> starts{0};
  for (std::size_t end = 1; end <= relations.size(); ++end) {
    const Element below = relations.stride(end - 1);
    bool is_normal = true;
    for (std::size_t j = end; j < relations.size(); ++j)
      for (std::size_t i = 0; i < end; ++i) is_normal = is_normal && relations.conjugate(j, i) < below;
    if (!is_normal) continue;
    for (std::size_t j = starts.back(); j < end; ++j) {
      if (relations.relative_order(j) != relations.relative_order(end - 1) || relations.power(j) >= below) return {};
      for (std::size_t i = starts.back(); i < j; ++i)
        if (relations.conjugate(j, i) - relations.stride(j) >= below) return {};
    }
    starts.push_back(end);
  }
  return starts;
}

}  // namespace isotype::groups
