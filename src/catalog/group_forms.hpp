// The named forms of a GROUP. Each is one record in group_forms.cpp.
#pragma once

#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "catalog/catalog.hpp"
#include "support/run.hpp"

namespace isotype::catalog {

/// What is written after a form's name.
struct FormArguments {
  std::vector<std::uint64_t> numbers = {};
  std::string_view word = {};  ///< A name such as p4m, or a code's digits.
};

struct GroupForm {
  enum class Syntax : std::uint8_t {
    numbers,
    word_first,  ///< A name, then any numbers.
    field_last,  ///< Numbers, the last of them a field's size.
    code_last
  };

  std::string_view name;
  /// How it is written: "metacyclic:M,N,R".
  std::string_view usage;
  /// How many numbers it takes. Without a word, 0 is one or more.
  std::size_t count;
  std::function<groups::GroupPtr(const FormArguments&, const Catalog&, const Run&)> make;
  Syntax syntax = Syntax::numbers;
  /// The names of GAP's and Magma's functions for it, which take the same arguments in brackets.
  std::vector<std::string_view> functions = {};
  /// A file of the same name yields to the forms of the first release, and to no other.
  bool hides_files = false;
};

std::span<const GroupForm> group_forms();

}  // namespace isotype::catalog
