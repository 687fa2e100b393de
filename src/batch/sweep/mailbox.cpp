#include "batch/sweep/mailbox.hpp"

#include <mpi.h>

#include <limits>
#include <list>

#include "support/errors.hpp"

namespace isotype::batch {
namespace {

struct Transfer {
  Message message;
  MPI_Request request = MPI_REQUEST_NULL;

  bool is_done() {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
  }
};

/// Starts to receive every message that has been announced.
void accept_announced(std::list<Transfer>& incoming) {
  while (true) {
    int found = 0;
    MPI_Message announced = MPI_MESSAGE_NULL;
    MPI_Status status{};
    MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &announced, &status);
    if (found == 0) return;
    int count = 0;
    MPI_Get_count(&status, MPI_UINT64_T, &count);
    Transfer& transfer = incoming.emplace_back();
    transfer.message = {status.MPI_SOURCE, static_cast<Subject>(status.MPI_TAG),
                        std::vector<std::uint64_t>(static_cast<std::size_t>(count))};
    MPI_Imrecv(transfer.message.words.data(), count, MPI_UINT64_T, &announced, &transfer.request);
  }
}

}  // namespace

struct Mailbox::Transfers {
  std::list<Transfer> outgoing;
  std::list<Transfer> incoming;
};

Mailbox::Mailbox() : transfers_(std::make_unique<Transfers>()) {}
Mailbox::~Mailbox() = default;

void Mailbox::send(Message message) {
  if (message.words.size() > static_cast<std::size_t>(std::numeric_limits<int>::max())) {
    throw RunError("the results of one unit exceed the 16 GiB that a message holds; run this sweep without MPI");
  }
  Transfer& transfer = transfers_->outgoing.emplace_back();
  transfer.message = std::move(message);
  const Message& sent = transfer.message;
  MPI_Isend(sent.words.data(), static_cast<int>(sent.words.size()), MPI_UINT64_T, sent.rank,
            static_cast<int>(sent.subject), MPI_COMM_WORLD, &transfer.request);
}

bool Mailbox::all_sent() {
  std::list<Transfer>& outgoing = transfers_->outgoing;
  while (!outgoing.empty() && outgoing.front().is_done()) {
    outgoing.pop_front();
  }
  return outgoing.empty();
}

std::optional<Message> Mailbox::receive() {
  all_sent();
  std::list<Transfer>& incoming = transfers_->incoming;
  // A probe that finds nothing takes in what has come from the network, for the next probe to find.
  for (int probe = 0; probe < 2; ++probe) {
    accept_announced(incoming);
  }
  if (incoming.empty() || !incoming.front().is_done()) return std::nullopt;
  Message message = std::move(incoming.front().message);
  incoming.pop_front();
  return message;
}

}  // namespace isotype::batch
