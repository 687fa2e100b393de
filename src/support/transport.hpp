#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace isotype {

struct Message {
  int rank = 0;  ///< The other one.
  int subject = 0;
  std::vector<std::uint64_t> words;
};

/// What carries data between two or more ranks. Only the thread that made it may use it.
class Transport {
 public:
  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// Ends every rank at once.
  virtual void abort(int status) = 0;

  // Every rank makes these calls.

  /// It sleeps while it waits, so it may wait long.
  virtual int least_of_all(int value) = 0;
  /// From rank 0.
  virtual void broadcast(std::span<std::byte> bytes) = 0;
  /// Fills `all` with each rank's bytes in turn.
  virtual void gather(std::span<const std::byte> own, std::span<std::byte> all) = 0;
  /// How many ranks share this one's memory.
  virtual int ranks_on_this_node() = 0;

  /// Each side has less than 2 GiB. An empty side sends, or awaits, no message.
  virtual void send_and_receive(std::span<const std::byte> outgoing, int to, std::span<std::byte> incoming,
                                int from) = 0;

  // None of these calls waits, since MPI would spin on a CPU that a computing thread needs. Messages from one rank
  // arrive in the order in which it sent them.

  virtual void send(Message message) = 0;
  virtual std::optional<Message> receive() = 0;
  /// Whether every message has left. Like `receive`, it moves them along.
  virtual bool all_sent() = 0;
};

}  // namespace isotype
