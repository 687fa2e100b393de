// The only file that uses MPI. It is a module of its own, which the program loads when a launcher has started it.

#include <isotype/errors.hpp>

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <limits>
#include <list>
#include <thread>

#include "support/transport.hpp"

namespace isotype::mpi {
namespace {

struct Transfer {
  Message message;
  MPI_Request request = MPI_REQUEST_NULL;
};

bool is_done(MPI_Request& request) {
  int done = 0;
  MPI_Test(&request, &done, MPI_STATUS_IGNORE);
  return done != 0;
}

class MpiTransport final : public Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }
  ~MpiTransport() override { MPI_Finalize(); }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  void abort(int status) override { MPI_Abort(MPI_COMM_WORLD, status); }

  int least_of_all(int value) override {
    int least = 0;
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Iallreduce(&value, &least, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD, &request);
    for (int tries = 0; !is_done(request); ++tries) {
      if (tries > 100) std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
    return least;
  }

  void broadcast(std::span<std::byte> bytes) override {
    constexpr std::size_t kStep = std::size_t{1} << 30U;
    for (std::size_t first = 0; first < bytes.size(); first += kStep) {
      MPI_Bcast(&bytes[first], static_cast<int>(std::min(kStep, bytes.size() - first)), MPI_BYTE, 0, MPI_COMM_WORLD);
    }
  }

  void gather(std::span<const std::byte> own, std::span<std::byte> all) override {
    const auto size = static_cast<int>(own.size());
    MPI_Allgather(own.data(), size, MPI_BYTE, all.data(), size, MPI_BYTE, MPI_COMM_WORLD);
  }

  int ranks_on_this_node() override {
    MPI_Comm node = MPI_COMM_NULL;
    int size = 1;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_size(node, &size);
    MPI_Comm_free(&node);
    return size;
  }

  void send_and_receive(std::span<const std::byte> outgoing, int to, std::span<std::byte> incoming, int from) override {
    MPI_Sendrecv(outgoing.data(), static_cast<int>(outgoing.size()), MPI_BYTE, outgoing.empty() ? MPI_PROC_NULL : to, 0,
                 incoming.data(), static_cast<int>(incoming.size()), MPI_BYTE, incoming.empty() ? MPI_PROC_NULL : from,
                 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  }

  void send(Message message) override {
    if (message.words.size() > static_cast<std::size_t>(std::numeric_limits<int>::max())) {
      throw RunError("the results of one unit exceed the 16 GiB that a message holds; run this sweep without MPI");
    }
    auto& [sent, request] = outgoing_.emplace_back(Transfer{std::move(message)});
    MPI_Isend(sent.words.data(), static_cast<int>(sent.words.size()), MPI_UINT64_T, sent.rank, sent.subject,
              MPI_COMM_WORLD, &request);
  }

  std::optional<Message> receive() override {
    all_sent();
    // A probe that finds nothing takes in what has come from the network, for the next probe to find.
    for (int probe = 0; probe < 2; ++probe) accept_announced();
    if (incoming_.empty() || !is_done(incoming_.front().request)) return std::nullopt;
    Message message = std::move(incoming_.front().message);
    incoming_.pop_front();
    return message;
  }

  bool all_sent() override {
    while (!outgoing_.empty() && is_done(outgoing_.front().request)) outgoing_.pop_front();
    return outgoing_.empty();
  }

 private:
  /// Starts to receive every message that has been announced.
  void accept_announced() {
    while (true) {
      int found = 0;
      MPI_Message announced = MPI_MESSAGE_NULL;
      MPI_Status status{};
      MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &announced, &status);
      if (found == 0) return;
      int count = 0;
      MPI_Get_count(&status, MPI_UINT64_T, &count);
      auto& [message, request] = incoming_.emplace_back();
      message = {status.MPI_SOURCE, status.MPI_TAG, std::vector<std::uint64_t>(static_cast<std::size_t>(count))};
      MPI_Imrecv(message.words.data(), count, MPI_UINT64_T, &announced, &request);
    }
  }

  int rank_ = 0;
  int size_ = 1;
  std::list<Transfer> outgoing_;
  std::list<Transfer> incoming_;
};

}  // namespace
}  // namespace isotype::mpi

/// Starts MPI, once in a process. Deleting the result ends it.
extern "C" ISOTYPE_API isotype::Transport* isotype_start_mpi() { return new isotype::mpi::MpiTransport(); }
