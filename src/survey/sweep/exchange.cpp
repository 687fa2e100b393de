#include "survey/sweep/exchange.hpp"

#include <bit>
#include <exception>
#include <thread>

#include "formats/text/text_input.hpp"
#include "support/errors.hpp"

namespace isotype::survey {
namespace {

/// What the ranks of a sweep say to one another.
enum Subject : std::uint8_t {
  // From the root.
  kRun,      ///< Numbers of units.
  kNumbers,  ///< The answer to kPatterns: the shared patterns that the rank lacks.
  kEnd,
  // To the root.
  kReport,    ///< What the rank has stored since its last one. It is also the request for more.
  kResult,    ///< Instead, a unit and the time it took.
  kPatterns,  ///< Those of a long unit, and how many shared ones the rank has.
  kGiveBack,  ///< Numbers of units that wait behind a slow group.
  kStop,      ///< The rank got a signal, or failed.
  kFarewell,  ///< The rank's answer to `end`, and its last message: the paths of its parts, each with a zero after it.
};

struct Report {
  UnitCounts counts;
  double seconds = 0;
};
using ReportWords = std::array<std::uint64_t, sizeof(Report) / sizeof(std::uint64_t)>;

/// How long a rank sleeps before it looks for messages again, and a lone process before it looks for signals.
constexpr std::chrono::microseconds kMessagePause{1000};
constexpr std::chrono::microseconds kSignalPause{20000};
/// A rank with enough units in hand reports this often.
constexpr double kReportSeconds = 1;
/// A rank that does not answer `end` in this time is lost, if the sweep is being stopped.
constexpr double kFarewellSeconds = 10;

/// Keeps the first exception.
template <class Step>
void attempt(std::exception_ptr& failure, Step step) {
  try {
    step();
  } catch (...) {
    if (!failure) failure = std::current_exception();
  }
}

class Root : RootParts {
 public:
  explicit Root(const RootParts& parts) : RootParts(parts) {}

  Harvest lead() {
    std::exception_ptr failure;
    attempt(failure, [&] { share_units(); });
    for (int rank = 1; rank < ranks.size(); ++rank) ranks.transport().send({rank, kEnd, {}});
    // Saving comes before any waiting, since the launcher may be about to kill this rank.
    attempt(failure, [&] { station.use_store([](PartStore& store) { store.save(); }); });
    harvest_.parts = station.store()->parts();
    timings.io += station.io_seconds();
    station.crew().dismiss();
    if (ranks.size() > 1) await_farewells();
    if (failure) std::rethrow_exception(failure);
    return std::move(harvest_);
  }

 private:
  void share_units() {
    const bool alone = ranks.size() == 1;
    deal_to_all();
    for (bool idle = true; !dealer.all_done() && !stopping_ && !run.stop_requested();) {
      const auto pause = alone ? kSignalPause : kMessagePause;
      const std::optional<Crew::Result> own = station.crew().collect(idle ? pause : pause.zero());
      const Report report = own ? Report{UnitCounts::of(own->unit), own->seconds} : Report{};
      const Stopwatch busy;
      const double io_before = station.io_seconds();
      if (own) accept(0, *own, report);
      take_back(0, station.crew().withdraw_overdue());
      const std::optional<Message> message = alone ? std::nullopt : ranks.transport().receive();
      if (message) answer(*message);
      idle = !own && !message;
      if (!idle) timings.dispatch += busy.seconds() - (station.io_seconds() - io_before);
      station.use_store([](PartStore& store) { store.save_if_due(); });
      progress.advance(harvest_.counts.groups - std::exchange(shown_, harvest_.counts.groups));
    }
  }

  void answer(const Message& message) {
    const auto rank = static_cast<std::size_t>(message.rank);
    if (message.subject == kReport) {
      count(rank, report_in(message));
      deal_to(rank);
    } else if (message.subject == kResult) {
      const Crew::Result result{unit_from_words(message.words), std::bit_cast<double>(message.words.back())};
      const double io_before = station.io_seconds();
      accept(rank, result, {UnitCounts::of(result.unit), result.seconds});
      timings.relay += station.io_seconds() - io_before;
    } else if (message.subject == kPatterns) {
      give_numbers(message);
    } else if (message.subject == kGiveBack) {
      take_back(rank, message.words);
    } else {
      stopping_ = true;
    }
  }

  static Report report_in(const Message& message) {
    ReportWords words{};
    std::copy_n(message.words.begin(), words.size(), words.begin());
    return std::bit_cast<Report>(words);
  }

  void give_numbers(const Message& request) {
    std::span<const std::uint64_t> words = request.words;
    Message reply{request.rank, kNumbers, {}};
    take_patterns(words, station.shared_patterns());
    append_patterns(station.shared_patterns(), words.front(), reply.words);
    ranks.transport().send(std::move(reply));
  }

  void count(std::size_t rank, const Report& report) {
    dealer.note_results(rank, report.counts.units);
    harvest_.counts += report.counts;
    timings.groups += report.counts.groups;
    timings.ranks[rank].units += report.counts.units;
    timings.ranks[rank].compute += report.seconds;
  }

  void accept(std::size_t rank, const Crew::Result& result, const Report& report) {
    count(rank, report);
    deal_to(rank);
    station.use_store([&](PartStore& store) { store.add(result.unit, result.seconds); });
  }

  void take_back(std::size_t rank, const std::vector<std::uint64_t>& units) {
    if (units.empty()) return;
    dealer.take_back(rank, units);
    deal_to_all();
  }

  void deal_to(std::size_t rank) {
    std::vector<std::uint64_t> units = dealer.deal(rank);
    if (rank == 0) return station.assign(units);
    if (!units.empty()) ranks.transport().send({static_cast<int>(rank), kRun, std::move(units)});
  }

  void deal_to_all() {
    for (std::size_t rank = 0; rank < timings.ranks.size(); ++rank) deal_to(rank);
  }

  /// Results that are still on their way are dropped: they are a moment's work.
  void await_farewells() {
    Stopwatch silence;
    for (int awaited = ranks.size() - 1; awaited > 0 || !ranks.transport().all_sent();) {
      if (const std::optional<Message> message = ranks.transport().receive()) {
        if (message->subject == kReport) count(message->rank, report_in(*message));
        if (message->subject == kFarewell) take_parts(message->words);
        awaited -= message->subject == kFarewell ? 1 : 0;
        silence.restart();
      } else if (silence.seconds() > kFarewellSeconds && (!dealer.all_done() || run.stop_requested())) {
        run.notice(fmt::format("{} of the ranks did not answer; the same command goes on from what is saved", awaited));
        ranks.abort(run.stop_requested() ? kStoppedStatus : 1);
      } else {
        std::this_thread::sleep_for(kMessagePause);
      }
    }
  }

  void take_parts(const std::vector<std::uint64_t>& characters) {
    const std::string paths = as_text(characters);
    for (const std::string_view path : formats::split(paths, '\0')) {
      if (!path.empty()) harvest_.parts.emplace_back(path);
    }
  }

  Harvest harvest_;
  std::uint64_t shown_ = 0;
  bool stopping_ = false;
};

class Follower {
 public:
  Follower(Transport& mailbox, Station& station, std::uint64_t threads)
      : mailbox_(mailbox), station_(station), threads_(threads) {}

  void follow(const Run& run) {
    std::exception_ptr failure;
    while (!ended_ && !failure && !run.stop_requested()) attempt(failure, [&] { work(); });
    if (!ended_) mailbox_.send({0, kStop, {}});
    attempt(failure, [&] { station_.use_store([](PartStore& store) { store.save(); }); });
    if (!failure) send_report();
    station_.crew().dismiss();
    while (!ended_) {
      const std::optional<Message> message = mailbox_.receive();
      ended_ = message && message->subject == kEnd;
      if (!message) std::this_thread::sleep_for(kMessagePause);
    }
    send_farewell();
    if (failure) std::rethrow_exception(failure);
  }

 private:
  void work() {
    while (const std::optional<Message> message = mailbox_.receive()) {
      if ((ended_ = message->subject == kEnd)) return;
      if (message->subject == kNumbers) {
        std::span<const std::uint64_t> words = message->words;
        take_patterns(words, station_.shared_patterns());
        store(unnumbered_.front());
        unnumbered_.pop_front();
      } else {
        held_ += message->words.size();
        station_.assign(message->words);
      }
    }
    if (std::optional<Crew::Result> result = station_.crew().collect(kMessagePause)) take(std::move(*result));
    if (std::vector<std::uint64_t> units = station_.crew().withdraw_overdue(); !units.empty()) {
      send_report();
      held_ -= units.size();
      mailbox_.send({0, kGiveBack, std::move(units)});
    }
    if (held_ < Dealer::kLeastPerThread * threads_ || since_report_.seconds() > kReportSeconds) send_report();
    station_.use_store([](PartStore& store) { store.save_if_due(); });
  }

  void take(Crew::Result result) {
    if (station_.store() == nullptr) {
      Message message{0, kResult, to_words(result.unit)};
      message.words.push_back(std::bit_cast<std::uint64_t>(result.seconds));
      mailbox_.send(std::move(message));
      --held_;
    } else if (station_.store()->lacks_numbers_for(result.unit)) {
      Message message{0, kPatterns, {}};
      append_patterns(result.unit.rows.patterns, 0, message.words);
      message.words.push_back(station_.shared_patterns().size());
      mailbox_.send(std::move(message));
      unnumbered_.push_back(std::move(result));
    } else {
      store(result);
    }
  }

  void store(const Crew::Result& result) {
    station_.use_store([&](PartStore& store) { store.add(result.unit, result.seconds); });
    report_.counts += UnitCounts::of(result.unit);
    report_.seconds += result.seconds;
    --held_;
  }

  void send_report() {
    if (report_.counts.units == 0) return;
    const auto words = std::bit_cast<ReportWords>(std::exchange(report_, {}));
    mailbox_.send({0, kReport, {words.begin(), words.end()}});
    since_report_.restart();
  }

  void send_farewell() {
    Message farewell{0, kFarewell, {}};
    for (const std::string& path :
         station_.store() != nullptr ? station_.store()->parts() : std::vector<std::string>()) {
      farewell.words.insert(farewell.words.end(), path.c_str(), path.c_str() + path.size() + 1);
    }
    mailbox_.send(std::move(farewell));
    while (!mailbox_.all_sent()) std::this_thread::sleep_for(kMessagePause);
  }

  Transport& mailbox_;
  Station& station_;
  std::uint64_t threads_;
  /// Units that are assigned and not yet stored, and those among them that wait for kNumbers.
  std::uint64_t held_ = 0;
  std::deque<Crew::Result> unnumbered_;
  Report report_;
  Stopwatch since_report_;
  bool ended_ = false;
};

}  // namespace

Harvest lead_ranks(const RootParts& parts) { return Root(parts).lead(); }

void follow_root(Transport& mailbox, Station& station, std::uint64_t threads, const Run& run) {
  Follower(mailbox, station, threads).follow(run);
}

}  // namespace isotype::survey
