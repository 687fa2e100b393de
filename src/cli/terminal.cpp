#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>

#include "support/words.hpp"

namespace isotype::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kBarDelay = 500ms;
constexpr auto kBarPeriod = 100ms;
constexpr auto kLogDelay = 2s;

double share_of(std::uint64_t done, std::uint64_t total) {
  return total == 0 ? 0 : std::min(1.0, static_cast<double>(done) / static_cast<double>(total));
}

std::string rate_text(double rate) {
  if (rate >= 1e6) {
    return fmt::format("{:.1f}M/s", rate / 1e6);
  }
  if (rate >= 1e4) {
    return fmt::format("{:.0f}k/s", rate / 1e3);
  }
  return fmt::format("{:.{}f}/s", rate, rate < 10 ? 2 : 0);
}

std::size_t terminal_width() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// One line that fits the terminal, since a carriage return cannot undo a wrapped one.
std::string bar_line(const std::string& task, const std::string& text, double share) {
  const std::size_t room = terminal_width() - 1;
  const std::size_t taken = task.size() + text.size() + 4;
  const std::size_t width = std::min<std::size_t>(30, room > taken ? room - taken : 0);
  const auto filled = static_cast<std::size_t>(share * static_cast<double>(width));
  const std::string bar = width < 5 ? "" : "[" + std::string(filled, '#') + std::string(width - filled, '.') + "] ";
  return (task + " " + bar + text).substr(0, room);
}

/// A standard error that is closed or full is no reason to stop the work.
void show(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

/// Where the signal handler finds it.
Monitor* stopped_by_signals = nullptr;

}  // namespace

std::string progress_text(std::string_view items, std::uint64_t total, std::uint64_t done, std::uint64_t done_now,
                          double seconds) {
  if (total == 0) return fmt::format("{} {} so far", with_commas(done), items);
  std::string text = fmt::format("{:.0f}%  {} of {} {}", std::floor(100 * share_of(done, total)), with_commas(done),
                                 with_commas(total), items);
  // The first few steps of many say little of the rest.
  if (done_now > 0 && (done_now >= 100 || done_now >= total / 10) && seconds > 0) {
    const double rate = static_cast<double>(done_now) / seconds;
    const auto left = static_cast<double>(total - std::min(done, total));
    text += fmt::format("  {}  {} left", rate_text(rate), duration_text(left / rate));
  }
  return text;
}

Terminal::~Terminal() {
  if (stopped_by_signals == this) stopped_by_signals = nullptr;
}

void Terminal::stop_on_signals() {
  stopped_by_signals = this;
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) {
    if (stopped_by_signals != nullptr) stopped_by_signals->request_stop();
  };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGTERM, SIGINT, SIGUSR1}) ::sigaction(signal, &action, nullptr);
}

void Terminal::progress(const Progress& progress) {
  const Clock::time_point now = Clock::now();
  if (stage_ != progress.stage) {
    stage_ = progress.stage;
    done_at_start_ = progress.done;
    on_terminal_ = ::isatty(STDERR_FILENO) != 0;
    start_ = now;
    next_report_ = on_terminal_ ? now + kBarDelay : now + kLogDelay;
  }
  if (now < next_report_) return;
  const std::chrono::duration<double> elapsed = now - start_;
  const std::string text =
      progress_text(progress.items, progress.total, progress.done, progress.done - done_at_start_, elapsed.count());
  if (on_terminal_) {
    show("\r" + bar_line(stage_, text, share_of(progress.done, progress.total)) + "\033[K");
    bar_shown_ = true;
    next_report_ = now + kBarPeriod;
  } else {
    show(stage_ + ": " + text + "\n");
    // Lines thin out, so that a day's log stays short.
    next_report_ = now + std::clamp<Clock::duration>((now - start_) / 10, 5s, 60s);
  }
}

void Terminal::stage_ended() noexcept {
  stage_.clear();
  hide_bar();
}

void Terminal::notice(std::string_view text) {
  hide_bar();
  show(fmt::format("isotype: {}\n", text));
}

void Terminal::hide_bar() noexcept {
  if (bar_shown_) static_cast<void>(std::fputs("\r\033[K", stderr));
  bar_shown_ = false;
}

}  // namespace isotype::cli
