// The whole library.
#pragma once

#include <isotype/brauer_table.hpp>
#include <isotype/catalog.hpp>
#include <isotype/channels.hpp>
#include <isotype/character_ring.hpp>
#include <isotype/characters.hpp>
#include <isotype/clebsch_gordan.hpp>
#include <isotype/composition_factors.hpp>
#include <isotype/decomposition.hpp>
#include <isotype/elements.hpp>
#include <isotype/errors.hpp>
#include <isotype/field_irreps.hpp>
#include <isotype/files.hpp>
#include <isotype/fourier.hpp>
#include <isotype/group.hpp>
#include <isotype/idempotents.hpp>
#include <isotype/irreps.hpp>
#include <isotype/left_ideals.hpp>
#include <isotype/output.hpp>
#include <isotype/products.hpp>
#include <isotype/signals.hpp>
#include <isotype/structure.hpp>
#include <isotype/survey.hpp>
#include <isotype/unitary_decomposition.hpp>
