#pragma once

#include <exception>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "support/function_ref.hpp"
#include "support/transport.hpp"

namespace isotype {

/// Unwinds a rank whose failure, or whose neighbour's, is reported by another.
struct ReportedElsewhere : std::exception {};

/// The processes of one job. Every rank makes each call but `abort`.
class Ranks {
 public:
  /// Without a transport, this process alone.
  explicit Ranks(Transport* transport = nullptr) : transport_(transport) {}

  int rank() const { return transport_ == nullptr ? 0 : transport_->rank(); }
  int size() const { return transport_ == nullptr ? 1 : transport_->size(); }
  bool is_root() const { return rank() == 0; }
  /// Only where size() > 1.
  Transport& transport() const { return *transport_; }

  /// If `step` throws on any rank, the first of those throws it again and all others ReportedElsewhere, so that the
  /// job ends in good order with one message. `step` itself must not wait for other ranks.
  void together(FunctionRef<void()> step);
  /// Whether `together` has thrown. After any other exception the ranks no longer agree, and only `abort` ends them.
  bool failed_together() const { return failed_together_; }

  /// Gives every rank the root's text.
  void broadcast(std::string& text) const;

  /// Gives every rank the value of each.
  template <class Value>
  std::vector<Value> gather(const Value& own) const {
    static_assert(std::is_trivially_copyable_v<Value>);
    std::vector<Value> all(size(), own);
    if (size() > 1) transport_->gather(std::as_bytes(std::span(&own, 1)), std::as_writable_bytes(std::span(all)));
    return all;
  }

  /// How many ranks share this one's memory.
  int on_this_node() const { return size() == 1 ? 1 : transport_->ranks_on_this_node(); }

  /// Ends every rank at once, without unwinding.
  [[noreturn]] void abort(int status) const;

 private:
  Transport* transport_;
  bool failed_together_ = false;
};

/// The exit status of a process that has thrown Stopped.
inline constexpr int kStoppedStatus = 75;

}  // namespace isotype
