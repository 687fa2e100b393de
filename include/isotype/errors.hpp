#pragma once

#include <isotype/export.hpp>

#include <stdexcept>

namespace isotype {

/// Bad input. The message gives the value, the place and the remedy.
class ISOTYPE_API InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Sound input beyond a stated limit, or beyond the memory at hand.
class ISOTYPE_API LimitError : public InputError {
 public:
  using InputError::InputError;
};

/// A failure of the run: a full disk, or a check that does not hold.
class ISOTYPE_API RunError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work has stopped because its Monitor asked, and has saved what it can.
class ISOTYPE_API Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace isotype
