#include "fourier/planning/program.hpp"

#include <algorithm>
#include <utility>

namespace isotype::fourier {
namespace {

// Makes the run's records refer to lists that have so many entries before their own.
void shift_records(const RecordRun& run, std::vector<std::uint32_t>& records, std::size_t walks,
                   std::size_t exponents) {
  const bool has_walks = run.shape == Shape::large_induction;
  const std::size_t size = run.record_size();
  for (std::size_t first = run.first_record; first < run.first_record + run.count * size; first += size) {
    if (has_walks) records[first + 2] += static_cast<std::uint32_t>(walks);
    for (std::size_t word = has_walks ? 3 : 2 * std::size_t{run.size}; word < size; ++word)
      records[first + word] += static_cast<std::uint32_t>(exponents);
  }
}

}  // namespace

Program join_programs(std::vector<Program> programs) {
  Program whole;
  const auto reserve = [&](auto list) {
    std::size_t size = 0;
    for (const Program& program : programs) size += (program.*list).size();
    (whole.*list).reserve(size);
  };
  reserve(&Program::runs);
  reserve(&Program::records);
  reserve(&Program::exponents);
  for (Program& given : programs) {
    Program part = std::exchange(given, {});
    for (Task task : part.tasks) {
      task.first_run += whole.runs.size();
      task.last_run += whole.runs.size();
      whole.tasks.push_back(task);
    }
    for (RecordRun run : part.runs) {
      shift_records(run, part.records, whole.walks.size(), whole.exponents.size());
      run.first_record += whole.records.size();
      whole.runs.push_back(run);
    }
    for (const auto list : {&Program::records, &Program::walks, &Program::exponents})
      (whole.*list).insert((whole.*list).end(), (part.*list).begin(), (part.*list).end());
    whole.root_order = part.root_order;
    whole.cosets = part.cosets;
    whole.largest_task = std::max(whole.largest_task, part.largest_task);
    whole.passes = std::max(whole.passes, part.passes);
    whole.operations += part.operations;
  }
  return whole;
}

}  // namespace isotype::fourier
