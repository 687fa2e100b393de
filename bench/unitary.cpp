// The unitary transform on groups that are not supersolvable, beside FFTW's complex transform of the same length.
// Run it from the top of the source tree. Further arguments that are no options are further groups.

#include <isotype/isotype.hpp>

#include "bench/beside_fftw.hpp"

namespace {

using namespace isotype::bench;

std::vector<double> file_ratios;

isotype::FourierPlan unitary_plan(const isotype::Group& group, int threads) {
  return isotype::FourierPlan(group, {.threads = threads, .basis = isotype::Basis::unitary});
}

// The defining sum on two elements, and the way there and back on noise.
bool is_correct(const isotype::Group& group, const isotype::FourierPlan& plan) {
  std::vector<Complex> signal(plan.order());
  std::vector<Complex> result(plan.order());
  std::vector<Complex> expected(plan.order());
  const isotype::Irreps irreps = isotype::irreps(group, {.basis = isotype::Basis::unitary});
  for (const std::uint64_t g : {plan.order() / 3, plan.order() / 7 * 5}) {
    signal[g] = {1, static_cast<double>(g % 5)};
    for (std::size_t k = 0, at = 0; k < irreps.size(); ++k) {
      for (const Complex entry : irreps[k].complex_matrix(g)) expected[at++] += signal[g] * entry;
    }
  }
  plan.forward(signal, result);
  if (!is_close(result, expected, 1e-12)) return false;
  fill_with_noise(signal);
  plan.forward(signal, result);
  plan.inverse(result, result);
  return is_close(result, signal, 1e-12);
}

void beside_fftw(benchmark::State& state, const std::string& name, const std::string& target) {
  const isotype::Group group = isotype::load_group(name);
  std::optional<isotype::FourierPlan> plan;
  state.counters["planning"] = seconds([&] { plan = unitary_plan(group, 1); });
  require(state, is_correct(group, plan.value()));
  Array input(group.order());
  Array output(group.order());
  const FftwPlan fftw = plan_fftw(input, output);
  fill_with_noise(input.span());
  const std::vector<double> times =
      time_in_turns(state, group.order(),
                    {[&] { plan->forward(input.span(), output.span()); },
                     [&] { plan->inverse(input.span(), output.span()); }, [&] { fftw_execute(fftw.get()); }});
  state.counters["forward/FFTW"] = times[0] / times[2];
  state.counters["inverse/FFTW"] = times[1] / times[2];
  add_row(fmt::format("`{}`, the slower way, over FFTW", name), std::max(times[0], times[1]), times[2], target);
  if (name.ends_with(".perm")) file_ratios.push_back(std::max(times[0], times[1]) / times[2]);
}

void two_threads(benchmark::State& state, const std::string& name) {
  const isotype::Group group = isotype::load_group(name);
  const isotype::FourierPlan alone = unitary_plan(group, 1);
  const isotype::FourierPlan shared = unitary_plan(group, 2);
  require(state, is_correct(group, shared));
  Array input(group.order());
  Array output(group.order());
  fill_with_noise(input.span());
  const std::vector<double> times = time_in_turns(
      state, group.order(),
      {[&] { shared.forward(input.span(), output.span()); }, [&] { alone.forward(input.span(), output.span()); }},
      CLOCK_MONOTONIC);
  add_row(fmt::format("`{}` on 2 threads, over 1", name), times[0], times[1], "0.625");
}

}  // namespace

int main(int argc, char** argv) {
  for (const char* file : {"p4m-28", "p6m-12", "s4-wreath-s3", "psl-2-31", "a8", "s8", "m12"}) {
    add("fftw", beside_fftw, fmt::format("bench/groups/{}.perm", file), "15");
  }
  for (const char* name : {"wallpaper:p4m,28", "wallpaper:p6m,48"}) add("fftw", beside_fftw, name, "1.5");
  add("fftw", beside_fftw, "symmetric:10", "6");
  add("threads", two_threads, "symmetric:10");
  for (; argc > 1 && argv[argc - 1][0] != '-'; --argc) add("other", beside_fftw, argv[argc - 1], "");
  if (!run_all(argc, argv)) return 2;
  print_mean(file_ratios, "5");
  return all_correct ? 0 : 1;
}
