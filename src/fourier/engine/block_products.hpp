#pragma once

#include <algorithm>

#include "fourier/engine/sharing.hpp"
#include "fourier/kernels/sweep.hpp"
#include "fourier/planning/blocks.hpp"
#include "support/memory.hpp"

namespace isotype::fourier {

/// The product of two spectra, block by block: sum_D degree(D)^3 multiply-adds. `product` is apart from
/// both. Large blocks are cut into panels of rows, in the same way for any number of threads.
template <class Field, class Value>
void multiply_spectra(const Field& field, const BlockLayout& layout, const Value* left, const Value* right,
                      Value* product, int threads) {
  constexpr std::size_t kPanelRows = 192;
  for (const BlockLayout::Stretch& stretch : layout.stretches()) {
    const std::size_t degree = stretch.degree;
    const std::size_t panels = std::max<std::size_t>(1, degree / kPanelRows);
    const int team = threads_for(stretch.count * degree * degree, threads);
    share_out(stretch.count * panels, team, [&](std::size_t first, std::size_t last) {
      if (panels == 1) {
        const std::size_t block = stretch.offset + first * degree * degree;
        return field.multiply_blocks(
            {left + block, right + block, product + block, degree, degree, degree, last - first});
      }
      for (std::size_t panel = first; panel < last; ++panel) {
        const std::size_t block = stretch.offset + panel / panels * degree * degree;
        const std::size_t top = panel % panels * degree / panels;
        const std::size_t rows = (panel % panels + 1) * degree / panels - top;
        field.multiply_blocks(
            {left + block + top * degree, right + block, product + block + top * degree, rows, degree, degree});
      }
    });
  }
}

/// The same into `left`, some blocks at a time.
template <class Field, class Value>
void multiply_spectra_in_place(const Field& field, const BlockLayout& layout, Value* left, const Value* right,
                               int threads) {
  constexpr std::size_t kValuesPerStep = 1 << 20;
  Buffer<Value> product;
  for (const BlockLayout::Stretch& stretch : layout.stretches()) {
    const std::size_t size = std::size_t{stretch.degree} * stretch.degree;
    const std::size_t step = std::max<std::size_t>(1, kValuesPerStep / size) * threads;
    for (std::size_t done = 0; done < stretch.count; done += step) {
      BlockLayout some;
      some.append(stretch.degree, std::min(step, stretch.count - done));
      product.reset(some.length());
      const std::size_t start = stretch.offset + done * size;
      multiply_spectra(field, some, left + start, right + start, product.data(), threads);
      share_out(some.length(), threads_for(some.length(), threads), [&](std::size_t begin, std::size_t end) {
        std::copy(product.begin() + begin, product.begin() + end, left + start + begin);
      });
    }
  }
}

}  // namespace isotype::fourier
