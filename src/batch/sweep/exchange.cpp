#include "batch/sweep/exchange.hpp"

#include <bit>
#include <exception>
#include <thread>

#include "batch/stop.hpp"
#include "batch/sweep/dealer.hpp"
#include "batch/sweep/mailbox.hpp"

namespace isotype::batch {
namespace {

/// How long a rank sleeps before it looks for messages again, and a lone process before it looks for signals.
constexpr std::chrono::microseconds kMessagePause{1000};
constexpr std::chrono::microseconds kSignalPause{20000};
/// A rank that does not answer `end` in this time is lost.
constexpr double kFarewellSeconds = 10;

Message result_message(const Crew::Result& result) {
  Message message{0, Subject::result, to_words(result.unit)};
  message.words.push_back(std::bit_cast<std::uint64_t>(result.seconds));
  return message;
}

Crew::Result result_in(const Message& message) {
  return {unit_from_words(message.words), std::bit_cast<double>(message.words.back())};
}

std::vector<std::uint64_t> threads_of(const SweepTimings& timings) {
  std::vector<std::uint64_t> threads(timings.ranks.size());
  std::ranges::transform(timings.ranks, threads.begin(), &RankTimings::threads);
  return threads;
}

class Root {
 public:
  Root(const Ranks& ranks, Crew& crew, PartStore& store, Progress& progress, SweepTimings& timings)
      : ranks_(ranks),
        crew_(crew),
        store_(store),
        progress_(progress),
        timings_(timings),
        dealer_(store.missing_units(), threads_of(timings)) {}

  bool run() {
    std::exception_ptr failure;
    const auto attempt = [&](auto step) {
      try {
        step();
      } catch (...) {
        if (!failure) failure = std::current_exception();
      }
    };
    attempt([&] { share_units(); });
    for (int rank = 1; rank < ranks_.size(); ++rank) mailbox_.send({rank, Subject::end, {}});
    // Saving comes before any waiting, since the launcher may be about to kill this rank.
    if (store_is_sound_) attempt([&] { use_store([&] { store_.save(); }); });
    crew_.dismiss();
    await_farewells();
    if (failure) std::rethrow_exception(failure);
    return dealer_.all_done();
  }

 private:
  void share_units() {
    const bool alone = ranks_.size() == 1;
    deal_to_all();
    for (bool idle = true; !dealer_.all_done() && !stopping_ && !stop_requested();) {
      const auto pause = alone ? kSignalPause : kMessagePause;
      const std::optional<Crew::Result> own = crew_.collect(idle ? pause : pause.zero());
      const Stopwatch busy;
      const double io_before = timings_.io;
      if (own) accept(0, *own);
      take_back(0, crew_.withdraw_overdue());
      const std::optional<Message> message = alone ? std::nullopt : mailbox_.receive();
      if (message) answer(*message);
      idle = !own && !message;
      if (!idle) timings_.dispatch += busy.seconds() - (timings_.io - io_before);
      use_store([&] { store_.save_if_due(); });
      progress_.advance(0);
    }
  }

  void answer(const Message& message) {
    const auto rank = static_cast<std::size_t>(message.rank);
    if (message.subject == Subject::result) {
      accept(rank, result_in(message));
    } else if (message.subject == Subject::give_back) {
      take_back(rank, message.words);
    } else {
      stopping_ = true;
    }
  }

  void accept(std::size_t rank, const Crew::Result& result) {
    dealer_.note_result(rank);
    while (deal_one(rank)) continue;
    use_store([&] { store_.add(result.unit, result.seconds); });
    timings_.groups += result.unit.record.rows;
    timings_.ranks[rank].units += 1;
    timings_.ranks[rank].compute += result.seconds;
    progress_.advance(result.unit.record.rows);
  }

  void take_back(std::size_t rank, const std::vector<std::uint64_t>& units) {
    if (units.empty()) return;
    dealer_.take_back(rank, units);
    deal_to_all();
  }

  bool deal_one(std::size_t rank) {
    const std::optional<std::uint64_t> unit = dealer_.deal(rank);
    if (unit && rank == 0) crew_.assign(*unit);
    if (unit && rank != 0) mailbox_.send({static_cast<int>(rank), Subject::assignment, {*unit}});
    return unit.has_value();
  }

  void deal_to_all() {
    for (bool dealt = true; dealt;) {
      dealt = false;
      for (std::size_t rank = 0; rank < timings_.ranks.size(); ++rank) dealt |= deal_one(rank);
    }
  }

  /// A part whose writing has failed once must never be saved.
  template <class Step>
  void use_store(Step step) {
    const Stopwatch stopwatch;
    store_is_sound_ = false;
    step();
    store_is_sound_ = true;
    timings_.io += stopwatch.seconds();
  }

  /// Results that are still on their way are dropped: they are a moment's work.
  void await_farewells() {
    Stopwatch silence;
    for (int awaited = ranks_.size() - 1; awaited > 0 || !mailbox_.all_sent();) {
      if (const std::optional<Message> message = mailbox_.receive()) {
        awaited -= message->subject == Subject::farewell ? 1 : 0;
        silence.restart();
      } else if (silence.seconds() > kFarewellSeconds) {
        fmt::print(stderr, "isotype: {} of the ranks did not answer; the same command goes on from what is saved\n",
                   awaited);
        ranks_.abort(stop_requested() ? Stopped::kStatus : 1);
      } else {
        std::this_thread::sleep_for(kMessagePause);
      }
    }
  }

  const Ranks& ranks_;
  Crew& crew_;
  PartStore& store_;
  Progress& progress_;
  SweepTimings& timings_;
  Dealer dealer_;
  Mailbox mailbox_;
  bool stopping_ = false;
  bool store_is_sound_ = true;
};

/// Passes assignments to the crew. False once the root has ended the sweep.
bool take_assignments(Mailbox& mailbox, Crew& crew) {
  while (const std::optional<Message> message = mailbox.receive()) {
    if (message->subject == Subject::end) return false;
    crew.assign(message->words.front());
  }
  return true;
}

void report_to_root(Crew& crew, Mailbox& mailbox) {
  if (const std::optional<Crew::Result> result = crew.collect(kMessagePause)) mailbox.send(result_message(*result));
  if (std::vector<std::uint64_t> units = crew.withdraw_overdue(); !units.empty()) {
    mailbox.send({0, Subject::give_back, std::move(units)});
  }
}

}  // namespace

bool lead_ranks(const Ranks& ranks, Crew& crew, PartStore& store, Progress& progress, SweepTimings& timings) {
  return Root(ranks, crew, store, progress, timings).run();
}

void follow_root(Crew& crew) {
  Mailbox mailbox;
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
    stopping = failure || stop_requested();
    if (stopping) mailbox.send({0, Subject::stop, {}});
  }
  crew.dismiss();
  mailbox.send({0, Subject::farewell, {}});
  while (!mailbox.all_sent()) std::this_thread::sleep_for(kMessagePause);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace isotype::batch
