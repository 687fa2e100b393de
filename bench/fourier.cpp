// The group FFT beside FFTW's complex transform of the same length, and the other speed targets of the plan.
//
//   bench_fourier                              against the system's FFTW
//   LD_LIBRARY_PATH=PREFIX/lib bench_fourier   against any other, such as that of build_fftw.sh PREFIX

#include "bench/beside_fftw.hpp"
#include "catalog/load_group.hpp"
#include "fourier/exact_convolution.hpp"
#include "fourier/plan.hpp"
#include "tests/fourier/defining_sum.hpp"

namespace {

using namespace isotype::bench;
using isotype::fourier::Plan;

std::vector<double> headline_ratios;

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
  if (!run_all(argc, argv)) return 2;
  print_mean(headline_ratios, "0.6, or 0.75 against AVX2");
  return all_correct ? 0 : 1;
}
