#pragma once

#include "characters/tables/product_characters.hpp"
#include "groups/families/direct_product.hpp"

namespace isotype::facts {

/// From the tables of the factors that are no products themselves, which the result keeps. Up to kLargestListedOrder
/// each class is represented by its least element, and beyond by the representatives of those tables.
representations::ProductClasses product_classes(const groups::DirectProduct& product, const Run& run);

}  // namespace isotype::facts
