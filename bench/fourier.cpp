// The group FFT beside FFTW's complex transform of the same length, and the other speed targets of the plan.
//
//   bench_fourier                              against the system's FFTW
//   LD_LIBRARY_PATH=PREFIX/lib bench_fourier   against any other, such as that of build_fftw.sh PREFIX
//
// FFTW_MEASURE runs to its end, which takes minutes. Its wisdom is kept, for each build of FFTW, in the folder
// $ISOTYPE_FFTW_WISDOM or else the current one. Make it while the machine is idle.

#include <benchmark/benchmark.h>
#include <dlfcn.h>
#include <fftw3.h>
#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <memory>
#include <random>
#include <string>
#include <vector>

#include "catalog/load_group.hpp"
#include "fourier/exact_convolution.hpp"
#include "fourier/plan.hpp"
#include "tests/fourier/defining_sum.hpp"

namespace {

using isotype::fourier::Complex;
using isotype::fourier::Plan;
using Work = std::function<void()>;

std::string table;
std::vector<double> headline_ratios;
bool all_correct = true;

// Aligned as FFTW likes it. Both sides run on the same arrays.
class Array {
 public:
  explicit Array(std::size_t size) : values_(fftw_alloc_complex(size), &fftw_free), size_(size) {}
  fftw_complex* raw() { return values_.get(); }
  std::span<Complex> span() { return {reinterpret_cast<Complex*>(values_.get()), size_}; }

 private:
  std::unique_ptr<fftw_complex, decltype(&fftw_free)> values_;
  std::size_t size_;
};

// The program's own copy of fftw_version has the length that it had at link time, so ask the library in use.
const char* fftw_build() {
  const void* version = dlsym(RTLD_NEXT, "fftw_version");
  return version != nullptr ? static_cast<const char*>(version) : "fftw";
}

using FftwPlan = std::unique_ptr<fftw_plan_s, decltype(&fftw_destroy_plan)>;

// The two signs cost the same, so this one stands for both.
FftwPlan plan_fftw(Array& input, Array& output) {
  const char* folder = std::getenv("ISOTYPE_FFTW_WISDOM");
  const std::string wisdom = fmt::format("{}/{}.wisdom", folder != nullptr ? folder : ".", fftw_build());
  fftw_import_wisdom_from_filename(wisdom.c_str());
  const auto length = static_cast<int>(input.span().size());
  FftwPlan plan(fftw_plan_dft_1d(length, input.raw(), output.raw(), FFTW_FORWARD, FFTW_MEASURE), &fftw_destroy_plan);
  fftw_export_wisdom_to_filename(wisdom.c_str());
  return plan;
}

void fill_with_noise(std::span<Complex> values) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform(-1, 1);
  for (Complex& value : values) value = {uniform(random), uniform(random)};
}

bool is_close(std::span<const Complex> got, std::span<const Complex> expected) {
  double error = 0;
  double size = 0;
  for (std::size_t place = 0; place < expected.size(); ++place) {
    error += std::norm(got[place] - expected[place]);
    size += std::norm(expected[place]);
  }
  return std::sqrt(error / size) <= 1e-14;
}

// The defining sum on two elements, and the way there and back on noise.
bool is_correct(const isotype::groups::ChiefSeries& series, const Plan& plan) {
  std::vector<Complex> signal(plan.order());
  std::vector<Complex> result(plan.order());
  signal[plan.order() / 3] = {1, 2};
  signal[plan.order() / 7 * 5] = {-3, 1};
  plan.forward(signal, result);
  if (!is_close(result, isotype::fourier::transform_by_definition(series, signal))) return false;
  fill_with_noise(signal);
  plan.forward(signal, result);
  plan.inverse(result, result);
  return is_close(result, signal);
}

void require(benchmark::State& state, bool holds) {
  if (holds) return;
  all_correct = false;
  state.SkipWithError("wrong answer");
}

double seconds(const Work& work, std::size_t repeats = 1) {
  const auto start = std::chrono::steady_clock::now();
  for (std::size_t repeat = 0; repeat < repeats; ++repeat) work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / repeats;
}

// The median time of each. They take turns, so that a change in the machine's load meets all alike, and each turn
// starts with a call that is not timed, to warm the caches. The benchmark's own time is that of the first.
std::vector<double> time_in_turns(benchmark::State& state, std::size_t order, const std::vector<Work>& works) {
  std::vector<std::vector<double>> samples(works.size());
  for ([[maybe_unused]] auto round : state) {
    for (std::size_t work = 0; work < works.size(); ++work) {
      works[work]();
      samples[work].push_back(seconds(works[work], std::max<std::size_t>(1, (1 << 20) / order)));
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

void add_row(const std::string& work, double ours, double other, const std::string& target) {
  table += fmt::format("| {} | {:.4g} | {:.4g} | {:.2f} | {} |\n", work, 1e3 * ours, 1e3 * other, ours / other, target);
}

void beside_fftw(benchmark::State& state, const std::string& name, bool is_headline) {
  const auto group = isotype::catalog::load_group(name);
  const isotype::groups::ChiefSeries& series = *group->chief_series();
  const auto make_plan = [&] { benchmark::DoNotOptimize(Plan(series, {1}).passes()); };
  const double planning = std::min(seconds(make_plan), seconds(make_plan));
  const Plan plan(series, {1});
  require(state, is_correct(series, plan));
  Array input(plan.order());
  Array output(plan.order());
  const FftwPlan fftw = plan_fftw(input, output);
  fill_with_noise(input.span());
  const std::vector<double> times =
      time_in_turns(state, plan.order(),
                    {[&] { plan.forward(input.span(), output.span()); },
                     [&] { plan.inverse(input.span(), output.span()); }, [&] { fftw_execute(fftw.get()); }});
  state.counters["forward/FFTW"] = times[0] / times[2];
  state.counters["inverse/FFTW"] = times[1] / times[2];
  add_row(fmt::format("`{}` forward, over FFTW", name), times[0], times[2], is_headline ? "1.2" : "3");
  add_row(fmt::format("`{}` inverse, over FFTW", name), times[1], times[2], is_headline ? "1.2" : "3");
  if (!is_headline) return;
  add_row(fmt::format("`{}` planning, over a transform", name), planning, times[0], "50");
  headline_ratios.insert(headline_ratios.end(), {times[0] / times[2], times[1] / times[2]});
}

void two_threads(benchmark::State& state, const std::string& name) {
  const auto group = isotype::catalog::load_group(name);
  const Plan alone(*group->chief_series(), {1});
  const Plan shared(*group->chief_series(), {2});
  require(state, is_correct(*group->chief_series(), shared));
  Array input(alone.order());
  Array output(alone.order());
  fill_with_noise(input.span());
  const std::vector<double> times = time_in_turns(
      state, alone.order(),
      {[&] { shared.forward(input.span(), output.span()); }, [&] { alone.forward(input.span(), output.span()); }});
  state.counters["speed-up"] = times[1] / times[0];
  add_row(fmt::format("`{}` on 2 threads, over 1", name), times[0], times[1], "0.67");
}

void exact_convolution(benchmark::State& state, const std::string& name) {
  const auto group = isotype::catalog::load_group(name);
  const Plan plan(*group->chief_series(), {1});
  const isotype::fourier::ExactConvolution exact(*group->chief_series(), {1});
  std::mt19937_64 random(1);
  std::vector<std::int64_t> a(plan.order());
  std::vector<std::int64_t> b(plan.order());
  std::vector<std::int64_t> product(plan.order());
  for (auto* bits : {&a, &b}) std::generate(bits->begin(), bits->end(), [&] { return random() % 2; });
  const std::vector<Complex> complex_a(a.begin(), a.end());
  const std::vector<Complex> complex_b(b.begin(), b.end());
  std::vector<Complex> complex_product(plan.order());
  const std::vector<Work> works{[&] { exact.convolve(a, b, product); },
                                [&] { plan.convolve(complex_a, complex_b, complex_product); }};
  for (const Work& work : works) work();
  require(state, is_close(complex_product, std::vector<Complex>(product.begin(), product.end())));
  const std::vector<double> times = time_in_turns(state, 4 * plan.order(), works);
  state.counters["exact/complex"] = times[0] / times[1];
  add_row(fmt::format("`{}` exact convolution, over complex", name), times[0], times[1], "4");
}

template <class Function, class... Arguments>
void add(const std::string& kind, Function function, const std::string& name, Arguments... arguments) {
  // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks)
  benchmark::RegisterBenchmark((kind + "/" + name).c_str(), function, name, arguments...)
      ->UseManualTime()
      ->Iterations(11)
      ->Unit(benchmark::kMicrosecond);
}

}  // namespace

int main(int argc, char** argv) {
  for (const char* name : {"sylow:2,16", "unitriangular:5,3", "dihedral:6^7", "heisenberg:101", "dihedral:1048576",
                           "sylow:2,16*sylow:2,8"}) {
    add("fftw", beside_fftw, name, true);
  }
  for (const char* name : {"256.10000*cyclic:2", "sylow:2,8*cyclic:4", "dihedral:512"})
    add("fftw", beside_fftw, name, false);
  add("threads", two_threads, "sylow:2,16*sylow:2,8");
  for (const char* name : {"sylow:2,16", "dihedral:32768"}) add("exact", exact_convolution, name);
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::RunSpecifiedBenchmarks();

  fmt::print("\nAgainst {}:\n\n| work | ms | baseline, ms | ratio | at most |\n|---|---|---|---|---|\n{}", fftw_build(),
             table);
  double logarithms = 0;
  for (const double ratio : headline_ratios) logarithms += std::log(ratio);
  if (!headline_ratios.empty()) {
    fmt::print("| geometric mean of the {} large transforms | | | {:.2f} | 0.6, or 0.75 against AVX2 |\n",
               headline_ratios.size(), std::exp(logarithms / headline_ratios.size()));
  }
  return all_correct ? 0 : 1;
}
