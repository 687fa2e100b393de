#include "survey/sweep/exchange.hpp"

#include <bit>
#include <exception>
#include <thread>

#include "support/errors.hpp"
#include "support/stopwatch.hpp"
#include "survey/sweep/dealer.hpp"

namespace isotype::survey {
namespace {

/// What the ranks of a sweep say to one another.
enum Subject : std::uint8_t {
  // From the root.
  kAssignment,  ///< A unit's number.
  kEnd,
  // To the root.
  kResult,    ///< A unit and the time it took. It is also the request for the next.
  kGiveBack,  ///< Numbers of units that wait behind a slow group.
  kStop,      ///< The rank got a signal, or failed.
  kFarewell,  ///< The rank's answer to `end`, and its last message.
};

/// How long a rank sleeps before it looks for messages again, and a lone process before it looks for signals.
constexpr std::chrono::microseconds kMessagePause{1000};
constexpr std::chrono::microseconds kSignalPause{20000};
/// A rank that does not answer `end` in this time is lost.
constexpr double kFarewellSeconds = 10;

class Root : RootParts {
 public:
  explicit Root(const RootParts& parts) : RootParts(parts), dealer_(store.missing_units(), timings) {}

  bool lead() {
    std::exception_ptr failure;
    const auto attempt = [&](auto step) {
      try {
        step();
      } catch (...) {
        if (!failure) failure = std::current_exception();
      }
    };
    attempt([&] { share_units(); });
    for (int rank = 1; rank < ranks.size(); ++rank) ranks.transport().send({rank, kEnd, {}});
    // Saving comes before any waiting, since the launcher may be about to kill this rank.
    if (store_is_sound_) attempt([&] { use_store([&] { store.save(); }); });
    crew.dismiss();
    if (ranks.size() > 1) await_farewells();
    if (failure) std::rethrow_exception(failure);
    return dealer_.all_done();
  }

 private:
  void share_units() {
    const bool alone = ranks.size() == 1;
    deal_to_all();
    for (bool idle = true; !dealer_.all_done() && !stopping_ && !run.stop_requested();) {
      const auto pause = alone ? kSignalPause : kMessagePause;
      std::optional<Crew::Result> own = crew.collect(idle ? pause : pause.zero());
      const Stopwatch busy;
      const double io_before = timings.io;
      if (own) accept(0, std::move(*own));
      take_back(0, crew.withdraw_overdue());
      const std::optional<Message> message = alone ? std::nullopt : ranks.transport().receive();
      if (message) answer(*message);
      idle = !own && !message;
      if (!idle) timings.dispatch += busy.seconds() - (timings.io - io_before);
      use_store([&] { store.save_if_due(); });
      progress.advance(0);
    }
  }

  void answer(const Message& message) {
    const auto rank = static_cast<std::size_t>(message.rank);
    if (message.subject == kResult) {
      accept(rank, {unit_from_words(message.words), std::bit_cast<double>(message.words.back())});
    } else if (message.subject == kGiveBack) {
      take_back(rank, message.words);
    } else {
      stopping_ = true;
    }
  }

  void accept(std::size_t rank, Crew::Result result) {
    dealer_.note_result(rank);
    while (deal_one(rank)) continue;
    use_store([&] { store.add(result.unit, result.seconds); });
    timings.groups += result.unit.record.rows;
    timings.ranks[rank].units += 1;
    timings.ranks[rank].compute += result.seconds;
    progress.advance(result.unit.record.rows);
  }

  void take_back(std::size_t rank, const std::vector<std::uint64_t>& units) {
    if (units.empty()) return;
    dealer_.take_back(rank, units);
    deal_to_all();
  }

  bool deal_one(std::size_t rank) {
    const std::optional<std::uint64_t> unit = dealer_.deal(rank);
    if (unit && rank == 0) crew.assign(*unit);
    if (unit && rank != 0) ranks.transport().send({static_cast<int>(rank), kAssignment, {*unit}});
    return unit.has_value();
  }

  void deal_to_all() {
    for (bool dealt = true; dealt;) {
      dealt = false;
      for (std::size_t rank = 0; rank < timings.ranks.size(); ++rank) dealt |= deal_one(rank);
    }
  }

  /// A part whose writing has failed once must never be saved.
  template <class Step>
  void use_store(Step step) {
    const Stopwatch stopwatch;
    store_is_sound_ = false;
    step();
    store_is_sound_ = true;
    timings.io += stopwatch.seconds();
  }

  /// Results that are still on their way are dropped: they are a moment's work.
  void await_farewells() {
    Stopwatch silence;
    for (int awaited = ranks.size() - 1; awaited > 0 || !ranks.transport().all_sent();) {
      if (const std::optional<Message> message = ranks.transport().receive()) {
        awaited -= message->subject == kFarewell ? 1 : 0;
        silence.restart();
      } else if (silence.seconds() > kFarewellSeconds) {
        run.notice(fmt::format("{} of the ranks did not answer; the same command goes on from what is saved", awaited));
        ranks.abort(run.stop_requested() ? kStoppedStatus : 1);
      } else {
        std::this_thread::sleep_for(kMessagePause);
      }
    }
  }

  Dealer dealer_;
  bool stopping_ = false;
  bool store_is_sound_ = true;
};

/// Passes assignments to the crew. False once the root has ended the sweep.
bool take_assignments(Transport& mailbox, Crew& crew) {
  while (const std::optional<Message> message = mailbox.receive()) {
    if (message->subject == kEnd) return false;
    crew.assign(message->words.front());
  }
  return true;
}

void report_to_root(Crew& crew, Transport& mailbox) {
  if (const std::optional<Crew::Result> result = crew.collect(kMessagePause)) {
    Message message{0, kResult, to_words(result->unit)};
    message.words.push_back(std::bit_cast<std::uint64_t>(result->seconds));
    mailbox.send(std::move(message));
  }
  if (std::vector<std::uint64_t> units = crew.withdraw_overdue(); !units.empty()) {
    mailbox.send({0, kGiveBack, std::move(units)});
  }
}

}  // namespace

bool lead_ranks(const RootParts& parts) { return Root(parts).lead(); }

void follow_root(Transport& mailbox, Crew& crew, const Run& run) {
  std::exception_ptr failure;
  for (bool stopping = false; take_assignments(mailbox, crew);) {
    if (stopping) {
      std::this_thread::sleep_for(kMessagePause);
      continue;
    }
    try {
      report_to_root(crew, mailbox);
    } catch (...) {
      failure = std::current_exception();
    }
    stopping = failure || run.stop_requested();
    if (stopping) mailbox.send({0, kStop, {}});
  }
  crew.dismiss();
  mailbox.send({0, kFarewell, {}});
  while (!mailbox.all_sent()) std::this_thread::sleep_for(kMessagePause);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace isotype::survey
