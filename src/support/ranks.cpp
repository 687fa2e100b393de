#include "support/ranks.hpp"

#include <cstdio>
#include <cstdlib>

namespace isotype {

void Ranks::together(FunctionRef<void()> step) {
  if (size() == 1) return step();
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  const int first_to_fail = transport_->least_of_all(failure ? rank() : size());
  if (first_to_fail == size()) return;
  failed_together_ = true;
  if (first_to_fail == rank()) std::rethrow_exception(failure);
  throw ReportedElsewhere();
}

void Ranks::broadcast(std::string& text) const {
  if (size() == 1) return;
  std::uint64_t length = text.size();
  transport_->broadcast(std::as_writable_bytes(std::span(&length, 1)));
  text.resize(length);
  transport_->broadcast(std::as_writable_bytes(std::span(text)));
}

void Ranks::abort(int status) const {
  static_cast<void>(std::fflush(nullptr));
  if (size() > 1) transport_->abort(status);
  std::_Exit(status);
}

}  // namespace isotype
