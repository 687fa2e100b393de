// What the benchmarks of transforms share.
//
// FFTW_MEASURE runs to its end, which takes minutes. Its wisdom is kept, for each build of FFTW, in the folder
// $ISOTYPE_FFTW_WISDOM or else the current one. Make it while the machine is idle.
#pragma once

#include <benchmark/benchmark.h>
#include <dlfcn.h>
#include <fftw3.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstdlib>
#include <ctime>
#include <functional>
#include <memory>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace isotype::bench {

using Complex = std::complex<double>;
using Work = std::function<void()>;

inline std::string table;
inline bool all_correct = true;

// Aligned to cache lines. Both sides run on the same arrays.
class Array {
 public:
  explicit Array(std::size_t size)
      : values_(static_cast<fftw_complex*>(std::aligned_alloc(64, (size + 3) / 4 * 64)), &std::free), size_(size) {}
  fftw_complex* raw() { return values_.get(); }
  std::span<Complex> span() { return {reinterpret_cast<Complex*>(values_.get()), size_}; }

 private:
  std::unique_ptr<fftw_complex, decltype(&std::free)> values_;
  std::size_t size_;
};

// The program's own copy of fftw_version has the length that it had at link time, so ask the library in use.
inline const char* fftw_build() {
  const void* version = dlsym(RTLD_NEXT, "fftw_version");
  return version != nullptr ? static_cast<const char*>(version) : "fftw";
}

using FftwPlan = std::unique_ptr<fftw_plan_s, decltype(&fftw_destroy_plan)>;

// The two signs cost the same, so this one stands for both.
inline FftwPlan plan_fftw(Array& input, Array& output, int batch = 1) {
  const char* folder = std::getenv("ISOTYPE_FFTW_WISDOM");
  const std::string wisdom = fmt::format("{}/{}.wisdom", folder != nullptr ? folder : ".", fftw_build());
  fftw_import_wisdom_from_filename(wisdom.c_str());
  const auto length = static_cast<int>(input.span().size()) / batch;
  FftwPlan plan(fftw_plan_many_dft(1, &length, batch, input.raw(), nullptr, 1, length, output.raw(), nullptr, 1, length,
                                   FFTW_FORWARD, FFTW_MEASURE),
                &fftw_destroy_plan);
  fftw_export_wisdom_to_filename(wisdom.c_str());
  return plan;
}

inline void fill_with_noise(std::span<Complex> values) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (Complex& value : values) value = {uniform(random), uniform(random)};
}

inline bool is_close(std::span<const Complex> got, std::span<const Complex> expected, double tolerance = 1e-14) {
  double error = 0;
  double size = 0;
  for (std::size_t place = 0; place < expected.size(); ++place) {
    error += std::norm(got[place] - expected[place]);
    size += std::norm(expected[place]);
  }
  return std::sqrt(error / size) <= tolerance;
}

inline void require(benchmark::State& state, bool holds) {
  if (holds) return;
  all_correct = false;
  state.SkipWithError("wrong answer");
}

inline double seconds(const Work& work, std::size_t repeats = 1, clockid_t clock = CLOCK_MONOTONIC) {
  const auto now = [&] {
    timespec time{};
    clock_gettime(clock, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  };
  const double start = now();
  for (std::size_t repeat = 0; repeat < repeats; ++repeat) work();
  return (now() - start) / repeats;
}

// The median time of each. They take turns, so that a change in the machine's load meets all alike, and each turn
// starts with a call that is not timed, to warm the caches. The benchmark's own time is that of the first. Work on
// one thread is in CPU time, which leaves out the turns of other processes.
inline std::vector<double> time_in_turns(benchmark::State& state, std::size_t order, const std::vector<Work>& works,
                                         clockid_t clock = CLOCK_THREAD_CPUTIME_ID) {
  std::vector<std::vector<double>> samples(works.size());
  for ([[maybe_unused]] auto round : state) {
    for (std::size_t work = 0; work < works.size(); ++work) {
      works[work]();
      samples[work].push_back(seconds(works[work], std::max<std::size_t>(1, (1 << 20) / order), clock));
    }
    state.SetIterationTime(samples[0].back());
  }
  std::vector<double> medians;
  for (std::vector<double>& times : samples) {
    std::sort(times.begin(), times.end());
    medians.push_back(times.empty() ? NAN : times[times.size() / 2]);
  }
  return medians;
}

inline void add_row(const std::string& work, double ours, double other, const std::string& target) {
  table += fmt::format("| {} | {:.4g} | {:.4g} | {:.2f} | {} |\n", work, 1e3 * ours, 1e3 * other, ours / other, target);
}

template <class Function, class... Arguments>
void add(const std::string& kind, Function function, const std::string& name, Arguments... arguments) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks)
  benchmark::RegisterBenchmark((kind + "/" + name).c_str(), function, name, arguments...)
      ->UseManualTime()
      ->Iterations(11)
      ->Unit(benchmark::kMicrosecond);
}

// Runs what was added, and prints the table. False for an unknown argument.
inline bool run_all(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return false;
  benchmark::RunSpecifiedBenchmarks();
  fmt::print("\nAgainst {}:\n\n| work | ms | baseline, ms | ratio | at most |\n|---|---|---|---|---|\n{}", fftw_build(),
             table);
  return true;
}

inline void print_mean(std::span<const double> ratios, const std::string& target) {
  double logarithms = 0;
  for (const double ratio : ratios) logarithms += std::log(ratio);
  if (ratios.empty()) return;
  fmt::print("| geometric mean of {} | | | {:.2f} | {} |\n", ratios.size(), std::exp(logarithms / ratios.size()),
             target);
}

}  // namespace isotype::bench
