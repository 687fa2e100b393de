// Moves a signal between the user's order and a matrix in the engine's.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

#include "fourier/planning/schedule.hpp"

namespace isotype::fourier {

/// Calls move(number in the signal, place in the matrix) for each entry. Four neighbours are a cache
/// line, and whichever side they are on, the line is finished before the next is begun.
template <class Move>
void for_each_entry(const Reordering& order, const Move& move) {
  const std::size_t pitch = order.pitch;
  const std::span<const std::uint32_t> cosets = order.cosets;
  const Numbering::Place* place = order.places.data();
  const Numbering::Place* const end = place + order.places.size();
  if (cosets.size() == 1) {
    const std::size_t coset = cosets[0];
#pragma GCC unroll 4
    for (; place != end; ++place) move(place->offset + coset, place->row * pitch);
  }
  for (; end - place >= 4; place += 4) {
    const Numbering::Place four[] = {place[0], place[1], place[2], place[3]};
    for (std::size_t column = 0; column < cosets.size(); ++column) {
      const std::size_t coset = cosets[column];
#pragma GCC unroll 4
      for (const Numbering::Place& one : four) move(one.offset + coset, one.row * pitch + column);
    }
  }
  for (; place != end; ++place) {
    for (std::size_t column = 0; column < cosets.size(); ++column) {
      move(place->offset + std::size_t{cosets[column]}, place->row * pitch + column);
    }
  }
}

/// Forward is from the signal to the matrix, and the inverse is back.
template <class Value>
void reorder(const Reordering& order, Direction direction, const Value* from, Value* to) {
  const std::uint32_t* const table = order.table;
  if (direction == Direction::forward) {
    if (table == nullptr) return for_each_entry(order, [=](auto number, auto entry) { to[entry] = from[number]; });
    for_each_entry(order, [=](auto number, auto entry) { to[entry] = from[table[number]]; });
  } else {
    if (table == nullptr) return for_each_entry(order, [=](auto number, auto entry) { to[number] = from[entry]; });
    for_each_entry(order, [=](auto number, auto entry) { to[table[number]] = from[entry]; });
  }
}

/// The same by a list.
template <class Value>
void reorder(std::span<const TileMove> moves, Direction direction, const Value* from, Value* to) {
  constexpr std::size_t kAhead = 96;
  const auto take = [&](const Value* signal, const auto& move) {
    std::size_t next = 0;
    for (; next + kAhead < moves.size(); ++next) {
      __builtin_prefetch(signal + moves[next + kAhead].element);
      move(moves[next]);
    }
    for (; next < moves.size(); ++next) move(moves[next]);
  };
  if (direction == Direction::forward)
    return take(from, [=](TileMove move) { std::memcpy(to + move.entry, from + move.element, sizeof(Value)); });
  take(to, [=](TileMove move) { std::memcpy(to + move.element, from + move.entry, sizeof(Value)); });
}

}  // namespace isotype::fourier
