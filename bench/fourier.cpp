// The group FFT beside FFTW's complex transform of the same length, and the other speed targets of the plan.
//
//   bench_fourier                              against the system's FFTW
//   LD_LIBRARY_PATH=PREFIX/lib bench_fourier   against any other, such as conda-forge's
//   ISOTYPE_KERNELS=AVX2 bench_fourier         with the kernels of that instruction set, beside FFTW
//
// Further arguments that are no options are further groups.

#include <isotype/isotype.hpp>

#include "bench/beside_fftw.hpp"
#include "catalog/load_group.hpp"
#include "fourier/exact_convolution.hpp"
#include "fourier/plan.hpp"
#include "tests/fourier/defining_sum.hpp"
#include "tests/fourier/random_presentation.hpp"

namespace {

using namespace isotype::bench;
using isotype::fourier::Plan;

// The defining sum on two elements, and the way there and back on noise.
bool is_correct(const isotype::groups::ChiefSeries& series, const isotype::fourier::GroupTransform& plan,
                std::size_t batch = 1) {
  std::vector<Complex> signal(plan.order());
  std::vector<Complex> result(plan.order());
  signal[plan.order() / 3] = {1, 2};
  signal[plan.order() / 7 * 5] = {-3, 1};
  plan.forward(signal, result);
  if (!is_close(result, isotype::fourier::transform_by_definition(series, signal))) return false;
  signal.resize(plan.order() * batch);
  result.resize(signal.size());
  fill_with_noise(signal);
  plan.forward(signal, result);
  plan.inverse(result, result);
  return is_close(result, signal);
}

// A name, or "random SEED": a product of supersolvable groups from the catalog, of order 10^4 to 10^6, in a random
// presentation whose series needs repair.
isotype::groups::GroupPtr group_of(const std::string& name) {
  if (!name.starts_with("random ")) return isotype::catalog::load_group(name);
  constexpr std::pair<int, int> kCounts[] = {{18, 5},   {24, 15},    {54, 15},  {64, 267}, {81, 15},     {96, 231},
                                             {100, 16}, {128, 2328}, {162, 55}, {243, 67}, {256, 56092}, {294, 23}};
  std::mt19937_64 random(std::stoi(name.substr(7)));
  for (;;) {
    std::string product = "cyclic:1";
    for (std::size_t factors = 2 + random() % 2; factors > 0; --factors) {
      const auto [order, count] = kCounts[random() % std::size(kCounts)];
      product += fmt::format("*{}.{}", order, 1 + random() % count);
    }
    const auto plain = isotype::catalog::load_group(product);
    if (plain->order() < 10'000 || plain->order() > 1'000'000 || plain->chief_series() == nullptr) continue;
    auto group = isotype::fourier::random_presentation(plain->chief_series()->relations, random);
    if (!group->chief_series()->user_strides) return group;
  }
}

void beside_fftw(benchmark::State& state, const std::string& name, int batch, const std::string& target,
                 std::vector<double>* ratios) {
  const auto group = group_of(name);
  const isotype::groups::ChiefSeries& series = *group->chief_series();
  const char* const kernels = std::getenv("ISOTYPE_KERNELS");
  const auto plan = isotype::fourier::supersolvable_plan(series, {1}, kernels != nullptr ? kernels : "");
  require(state, is_correct(series, *plan, batch));
  Array input(plan->order() * batch);
  Array output(plan->order() * batch);
  const FftwPlan fftw = plan_fftw(input, output, batch);
  fill_with_noise(input.span());
  const std::vector<double> times =
      time_in_turns(state, plan->order() * batch,
                    {[&] { plan->forward(input.span(), output.span()); },
                     [&] { plan->inverse(input.span(), output.span()); }, [&] { fftw_execute(fftw.get()); }});
  state.counters["forward/FFTW"] = times[0] / times[2];
  state.counters["inverse/FFTW"] = times[1] / times[2];
  const double slower = std::max(times[0], times[1]);
  add_row(fmt::format("`{}`, {} x {}, the slower way, over FFTW", name, batch, plan->order()), slower, times[2],
          target);
  if (ratios != nullptr) ratios->push_back(slower / times[2]);
}

void planning(benchmark::State& state, const std::string& name) {
  const auto group = isotype::catalog::load_group(name);
  const auto make_plan = [&] { return isotype::fourier::supersolvable_plan(*group->chief_series(), {1}); };
  const auto plan = make_plan();
  require(state, is_correct(*group->chief_series(), *plan));
  Array values(plan->order());
  Array spectrum(plan->order());
  fill_with_noise(values.span());
  const std::vector<double> times = time_in_turns(
      state, plan->order(), {[&] { make_plan(); }, [&] { plan->forward(values.span(), spectrum.span()); }});
  add_row(fmt::format("`{}` planning ({}), over a transform", name, isotype::format_bytes(plan->bytes())), times[0],
          times[1], "2");
}

// A batch, forward. Its answers are checked against those in doubles.
void single_and_real(benchmark::State& state, const std::string& name, std::size_t batch) {
  const isotype::Group group = isotype::load_group(name);
  const isotype::FourierPlan plan(group, {.threads = 1, .basis = isotype::Basis::unitary});
  const isotype::FourierPlan real_plan(group, {.threads = 1, .basis = isotype::Basis::real});
  std::vector<Complex> signals(plan.order() * batch);
  std::vector<Complex> spectra(signals.size());
  fill_with_noise(signals);
  const std::vector<std::complex<float>> singles(signals.begin(), signals.end());
  std::vector<std::complex<float>> single_spectra(signals.size());
  std::vector<double> reals(signals.size());
  std::vector<double> real_spectra(signals.size());
  std::ranges::transform(signals, reals.begin(), [](Complex value) { return value.real(); });
  const std::vector<double> times =
      time_in_turns(state, signals.size(),
                    {[&] { plan.forward(signals, spectra); }, [&] { plan.forward_single(singles, single_spectra); },
                     [&] { real_plan.forward_real(reals, real_spectra); }});
  real_plan.inverse_real(real_spectra, real_spectra);
  require(state, is_close(std::vector<Complex>(single_spectra.begin(), single_spectra.end()), spectra, 1e-6) &&
                     is_close(std::vector<Complex>(real_spectra.begin(), real_spectra.end()),
                              std::vector<Complex>(reals.begin(), reals.end()), 1e-12));
  add_row(fmt::format("`{}`, {} signals in single precision, over double", name, batch), times[1], times[0], "0.5");
  add_row(fmt::format("`{}`, {} real signals, over complex", name, batch), times[2], times[0], "0.5");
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
      {[&] { shared.forward(input.span(), output.span()); }, [&] { alone.forward(input.span(), output.span()); }},
      CLOCK_MONOTONIC);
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
  std::vector<double> named;
  std::vector<double> repaired;
  for (const char* name : {"sylow:2,16", "unitriangular:5,3", "dihedral:6^7", "heisenberg:101", "dihedral:1048576",
                           "sylow:2,16*sylow:2,8"}) {
    add("named", beside_fftw, name, 1, "0.8", &named);
  }
  for (int seed = 1; seed <= 8; ++seed)
    add("repaired", beside_fftw, fmt::format("random {}", seed), 1, "0.8", &repaired);
  for (const char* name :
       {"64.138", "dihedral:64", "cyclic:64", "256.10000*cyclic:2", "sylow:2,8*cyclic:4", "dihedral:512"})
    add("small", beside_fftw, name, 1, "1.5", nullptr);
  for (const char* name : {"dihedral:8", "quaternion:16", "24.6", "32.49", "64.138", "sylow:3,9", "sylow:2,8",
                           "256.10000", "sylow:2,8*cyclic:4"})
    add("batch", beside_fftw, name, 4096, "1", nullptr);
  for (const char* name : {"cyclic:4096", "cyclic:65536", "quaternion:65536"})
    add("cyclic", beside_fftw, name, 1, "1", nullptr);
  for (const char* name : {"cyclic:2^22", "cyclic:4194304"}) add("planning", planning, name);
  for (const char* name : {"sylow:2,16", "unitriangular:5,3", "cyclic:65536", "wallpaper:p4m,32"})
    add("precision", single_and_real, name, 16);
  add("threads", two_threads, "sylow:2,16*sylow:2,8");
  for (const char* name : {"sylow:2,16", "dihedral:32768"}) add("exact", exact_convolution, name);
  for (; argc > 1 && argv[argc - 1][0] != '-'; --argc) add("other", beside_fftw, argv[argc - 1], 1, "", nullptr);
  if (!run_all(argc, argv)) return 2;
  print_mean(named, "0.45");
  print_mean(repaired, "0.8");
  return all_correct ? 0 : 1;
}
