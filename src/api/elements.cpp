#include <isotype/elements.hpp>

#include <algorithm>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "groups/subgroups/natural_action.hpp"
#include "support/errors.hpp"

namespace isotype {
namespace {

constexpr std::size_t kPointsPerRun = 1 << 15;

/// Calls body(k, the k-th list) for `count` lists of images.
template <class Image, class Body>
void for_each_list(const Group& group, std::size_t count, std::span<Image> images, const Options& options, Body body) {
  const Call call(options);
  const std::size_t points = point_count(group);
  if (images.size() != count * points) {
    fail("{} permutations of {} points have {} images, and the array has {}", count, points, count * points,
         images.size());
  }
  call.run.parallel(count, kPointsPerRun / (points + 1) + 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) body(k, images.subspan(k * points, points));
  });
}

groups::Permutation checked_list(std::span<const std::uint64_t> images, std::size_t place) {
  std::vector<bool> hit(images.size());
  for (const std::uint64_t image : images) {
    if (image >= images.size()) {
      fail("list {} is no permutation: it has the image {}, and the points are 0 to {}", place, image,
           images.size() - 1);
    }
    if (hit[image]) fail("list {} is no permutation: it has the image {} twice", place, image);
    hit[image] = true;
  }
  return {images.begin(), images.end()};
}

}  // namespace

void invert_elements(const Group& group, std::span<const std::uint64_t> elements, std::span<std::uint64_t> inverses,
                     const Options& options) {
  constexpr std::size_t kElementsPerRun = 4096;
  const Call call(options);
  if (inverses.size() != elements.size()) {
    fail("the output has room for {} elements, but the result has {}", inverses.size(), elements.size());
  }
  call.run.parallel(elements.size(), kElementsPerRun, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) inverses[k] = group.inverse(elements[k]);
  });
}

std::size_t point_count(const Group& group) {
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  if (!groups::has_natural_action(source)) {
    fail("the group is not given by permutations, so it has no points; use its element numbers");
  }
  return groups::natural_image(source, source.identity()).size();
}

void permutations_of(const Group& group, std::span<const std::uint64_t> elements, std::span<std::uint64_t> images,
                     const Options& options) {
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  for_each_list(group, elements.size(), images, options, [&](std::size_t k, std::span<std::uint64_t> list) {
    std::ranges::copy(groups::natural_image(source, source.checked(elements[k])), list.begin());
  });
}

void elements_of(const Group& group, std::span<const std::uint64_t> images, std::span<std::uint64_t> elements,
                 const Options& options) {
  const groups::FiniteGroup& source = GroupAccess::unwrap(group);
  for_each_list(group, elements.size(), images, options, [&](std::size_t k, std::span<const std::uint64_t> list) {
    const std::optional<groups::Element> element = groups::element_acting_as(source, checked_list(list, k));
    if (!element) fail("list {} is a permutation, but none of the group's", k);
    elements[k] = *element;
  });
}

}  // namespace isotype
