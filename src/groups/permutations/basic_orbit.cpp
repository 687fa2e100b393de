#include "groups/permutations/basic_orbit.hpp"

#include <algorithm>
#include <bit>

#include "support/memory.hpp"

namespace isotype::groups {
namespace {

constexpr std::size_t kMostFlatImages = std::size_t{1} << 20;
/// A tree may be this deep, and one deeper for every two labels.
constexpr std::size_t kLeastDepthLimit = 6;

void require_images(std::size_t count) {
  require_memory(static_cast<double>(count * sizeof(std::uint32_t)), "the stabilizer chain of the permutation group");
}

void compose_images(const std::uint32_t* first, const std::uint32_t* second, std::span<std::uint32_t> product) {
#pragma GCC unroll 4
  for (std::size_t point = 0; point < product.size(); ++point) product[point] = second[first[point]];
}

}  // namespace

BasicOrbit::BasicOrbit(std::uint32_t base_point, std::size_t degree) {
  require_images(degree);
  places_.assign(degree, kOutside);
  constexpr std::size_t kUsualSize = 32;
  points_.reserve(kUsualSize);
  edges_.reserve(kUsualSize);
  add_tree(base_point);
}

std::uint32_t BasicOrbit::place_of_preimage(const Permutation& element) const {
  const auto found = std::ranges::find_if(points_, [&](std::uint32_t point) { return element[point] == base_point(); });
  return found == points_.end() ? kOutside : static_cast<std::uint32_t>(found - points_.begin());
}

Permutation BasicOrbit::transversal(std::size_t place) const {
  const Edge& last = edges_[place];
  if (last.depth == 0) return identity_permutation(places_.size());
  Permutation element(last.label, last.label + places_.size());
  Permutation scratch(last.depth > 1 ? element.size() : 0);
  multiply_left(last.parent, element, scratch);
  return element;
}

void BasicOrbit::multiply_left(std::size_t place, Permutation& element, Permutation& scratch) const {
  climb(place, [&](const std::uint32_t* label) {
    compose_images(label, element.data(), scratch);
    element.swap(scratch);
  });
}

void BasicOrbit::append(std::size_t parent, const std::uint32_t* label) {
  const std::uint32_t point = label[points_[parent]];
  places_[point] = static_cast<std::uint32_t>(size());
  points_.push_back(point);
  edges_.push_back({label, static_cast<std::uint32_t>(parent), edges_[parent].depth + 1});
}

void BasicOrbit::extend(std::span<const SharedPermutation> generators) {
  generators_.insert(generators_.end(), generators.begin(), generators.end());
  labels_.insert(labels_.end(), generators.begin(), generators.end());
  close(0, labels_.size() - generators.size());
}

void BasicOrbit::add_tree(std::uint32_t root) {
  places_[root] = static_cast<std::uint32_t>(size());
  points_.push_back(root);
  edges_.push_back({nullptr, 0, 0});
  close(size() - 1, 0);
}

const std::uint32_t* BasicOrbit::way_out(std::size_t place) const {
  for (const SharedPermutation& label : labels_)
    if (places_[(*label)[points_[place]]] == kOutside) return label->data();
  return nullptr;
}

// Breadth first. Where the depth limit cuts the search short, the way to some point beyond it becomes a new label.
// Those labels reach ever further, so that a cycle needs about as many as the logarithm of its length.
void BasicOrbit::close(std::size_t root, std::size_t first_new_label) {
  const std::size_t settled = size();
  for (;;) {
    const std::size_t limit = kLeastDepthLimit + labels_.size() / 2;
    std::vector<std::size_t> rim;
    for (std::size_t place = root; place < size() && size() < places_.size(); ++place) {
      if (edges_[place].depth >= limit) {
        rim.push_back(place);
        continue;
      }
      const std::uint32_t point = points_[place];
      for (const SharedPermutation& label : std::span(labels_).subspan(place < settled ? first_new_label : 0))
        if (places_[(*label)[point]] == kOutside) append(place, label->data());
    }
    std::erase_if(rim, [&](std::size_t place) { return way_out(place) == nullptr; });
    if (rim.empty()) return;
    constexpr std::size_t kScatter = 2654435761;
    const std::size_t far = rim[labels_.size() * kScatter % rim.size()];
    require_images(places_.size());
    labels_.push_back(
        std::make_shared<Permutation>(permutation_product(transversal(far), {way_out(far), places_.size()})));
    truncate(settled);
  }
}

void BasicOrbit::append_images(Permutation x, std::uint64_t count) {
  const std::size_t block = size();
  require_images(std::bit_width(count) * places_.size());
  auto label = std::make_shared<const Permutation>(std::move(x));
  for (std::uint64_t exponent = 1; exponent < count; exponent *= 2) {
    if (exponent > 1) label = std::make_shared<Permutation>(permutation_product(*label, *label));
    storage_.emplace_back(size(), label);
    for (std::size_t place = 0; place < std::min(exponent, count - exponent) * block; ++place)
      append(place, label->data());
  }
}

void BasicOrbit::truncate(std::size_t size) {
  for (const std::uint32_t point : points().subspan(size)) places_[point] = kOutside;
  points_.resize(size);
  edges_.resize(size);
  flat_ = std::min(flat_, size);
  std::erase_if(storage_, [&](const auto& stored) { return stored.first >= size; });
}

void BasicOrbit::flatten() {
  const std::size_t degree = places_.size();
  if (size() * degree > kMostFlatImages) return;
  const auto is_deep = [](const Edge& edge) { return edge.depth > 1; };
  const std::size_t first = std::exchange(flat_, size());
  const std::size_t images = degree * std::ranges::count_if(std::span(edges_).subspan(first), is_deep);
  if (images == 0) return;
  require_images(images);
  const auto block = std::make_shared<Buffer<std::uint32_t>>(images);
  storage_.emplace_back(first, block);
  std::uint32_t* next = block->data();
  for (Edge& edge : std::span(edges_).subspan(first)) {
    if (!is_deep(edge)) continue;
    compose_images(edges_[edge.parent].label, edge.label, {next, degree});
    edge = {std::exchange(next, next + degree), 0, 1};
  }
}

}  // namespace isotype::groups
