#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace isotype::batch {

/// What the ranks of a sweep say to one another.
enum class Subject : std::uint8_t {
  // From the root.
  assignment,  ///< A unit's number.
  end,
  // To the root.
  result,     ///< A unit and the time it took. It is also the request for the next.
  give_back,  ///< Numbers of units that wait behind a slow group.
  stop,       ///< The rank got a signal, or failed.
  farewell,   ///< The rank's answer to `end`, and its last message.
};

struct Message {
  int rank = 0;  ///< The other one.
  Subject subject = Subject::end;
  std::vector<std::uint64_t> words;
};

/// Messages between ranks. No call waits, since MPI would spin on a CPU that a computing thread needs.
/// Messages from one rank arrive in the order in which it sent them.
class Mailbox {
 public:
  Mailbox();
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  Mailbox(Mailbox&&) = delete;
  Mailbox& operator=(Mailbox&&) = delete;
  ~Mailbox();

  void send(Message message);
  std::optional<Message> receive();
  /// Whether every message has left. Like `receive`, it moves them along.
  bool all_sent();

 private:
  struct Transfers;
  std::unique_ptr<Transfers> transfers_;
};

}  // namespace isotype::batch
