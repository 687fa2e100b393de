#include <isotype/products.hpp>

#include "api/call.hpp"
#include "api/group_access.hpp"
#include "formats/products/product_input.hpp"

namespace isotype {
namespace {

representations::BulkMultiplier multiplier_for(const Group& group, ProductMethod method, std::size_t count,
                                               const Run& run) {
  representations::BulkMultiplier multiplier(GroupAccess::unwrap(group), method, count, run);
  if (method == ProductMethod::dft && multiplier.method() != method) {
    run.notice("the group is not supersolvable, so it is multiplied directly and not by the DFT");
  }
  return multiplier;
}

std::vector<std::uint64_t> values_of(const Group& group, const formats::TextInput& words, ProductMethod method,
                                     const Run& run) {
  constexpr std::size_t kBytesPerProduct = 3;
  return formats::evaluate_words(words, multiplier_for(group, method, words.text.size() / kBytesPerProduct, run));
}

}  // namespace

std::vector<std::uint64_t> multiply_pairs(const Group& group, std::span<const ElementPair> pairs, ProductMethod method,
                                          const Options& options) {
  const Call call(options);
  std::uint64_t largest = 0;
  for (const auto& [left, right] : pairs) largest = std::max({largest, left, right});
  GroupAccess::unwrap(group).checked(largest);
  return multiplier_for(group, method, pairs.size(), call.run).multiply_all(pairs, call.run);
}

std::vector<std::uint64_t> evaluate_words(const Group& group, std::string_view text, std::string_view name,
                                          ProductMethod method, const Options& options) {
  const Call call(options);
  return values_of(group, formats::decode_text(std::string(name), std::string(text)), method, call.run);
}

std::vector<std::uint64_t> evaluate_word_file(const Group& group, const std::string& path, ProductMethod method,
                                              const Options& options) {
  const Call call(options);
  return values_of(group, formats::read_text(path), method, call.run);
}

std::vector<ElementPair> read_pairs(const Group& group, const std::string& path) {
  return formats::parse_pairs(formats::read_text(path), group.order());
}

}  // namespace isotype
