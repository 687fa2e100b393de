#include "irreps/finite_fields/descent.hpp"

#include <algorithm>

#include "irreps/finite_fields/central_idempotent.hpp"
#include "irreps/finite_fields/semilinear_form.hpp"
#include "monomial/table_room.hpp"
#include "support/errors.hpp"
#include "support/run.hpp"

namespace isotype::representations {

using arithmetic::FiniteField;
using arithmetic::MonomialEntry;
using arithmetic::RootField;

namespace {

constexpr std::size_t kExtensionBytesKept = std::size_t{16} << 20;
constexpr std::size_t kRunsPerThread = 32;
constexpr double kWordBytes = sizeof(std::uint64_t);

std::string matrices_over(const FiniteField& field) { return "the set of dense matrices over " + field.name(); }

}  // namespace

/// One thread's workspace, which turns a source into its form and its matrices.
class FieldDescent::Realizer {
 public:
  Realizer(FieldDescent& descent, const MonomialTable& on_generators)
      : descent_(descent), on_generators_(on_generators) {}

  void find_field(Source& source) {
    find_form(source);
    source.root_order = form_.root_order();
    source.norm_exponent = form_.norm_exponent();
  }

  void write_matrices(std::size_t k) {
    const Source& source = descent_.sources_[k];
    FieldIrreps& result = descent_.result_;
    const Extension& extension = descent_.extensions_.at(descent_.extension_key(source));
    const RootField& field = *extension.field;
    const std::size_t frobenius_times = result.absolute ? 1 : source.orbit_length;  // b, over the field's base
    const std::size_t block_words = field.degree() * field.base().words();
    const std::size_t row_words = result.irreps[k].degree * field.base().words();

    find_form(source);
    for (std::size_t generator = 0; generator < result.generator_count; ++generator) {
      std::uint64_t* matrix = &result.entries[result.irreps[k].offset + generator * result.matrix_words(k)];
      std::fill_n(matrix, result.matrix_words(k), 0);
      for (const SemilinearBlock& block : form_.blocks(generator)) {
        RootField::Element factor;
        if (source.norm_exponent != 0 && block.steps != 0) {
          const RootField::Element& x = extension.with_norm.at({source.orbit_length, source.norm_exponent});
          factor = field.partial_norm(x, frobenius_times, block.steps);
        }
        field.write_semilinear_map(factor, block.exponent, frobenius_times * block.steps,
                                   matrix + block.source * field.degree() * row_words + block.target * block_words,
                                   row_words);
      }
    }
  }

 private:
  /// With a(F) T_F = T_F F' for the Frobenius map a, the intertwiner round the orbit grows by S <- a(S) T.
  void find_form(const Source& source) {
    const MonomialTable& table = descent_.complex_->table;
    const std::uint64_t order = table.root_order();
    const std::uint64_t q = descent_.field_.size() % order;
    intertwiner_.resize(source.degree);
    for (std::uint32_t row = 0; row < source.degree; ++row) intertwiner_[row] = {row, 0};
    std::uint32_t conjugate = source.irreducible;
    const std::uint32_t steps = source.degree == 1 ? 0 : source.orbit_length;  // any scalar will do
    for (std::uint32_t step = 0; step < steps; ++step) {
      const std::size_t first_row = table.first_row(conjugate);
      for (MonomialEntry& entry : intertwiner_) {
        const MonomialEntry next = table.entry(first_row + entry.column, table.width() - 1);
        entry = {next.column, (arithmetic::multiply_mod(entry.exponent, q, order) + next.exponent) % order};
      }
      conjugate = descent_.complex_->galois_image(descent_.complex_->galois_powers.size() - 1, conjugate);
    }
    form_.assign(on_generators_, descent_.result_.generator_count, source.irreducible, intertwiner_,
                 arithmetic::power_mod(q, source.orbit_length, order));
  }

  FieldDescent& descent_;
  const MonomialTable& on_generators_;
  std::vector<MonomialEntry> intertwiner_;
  SemilinearForm form_;
};

FieldDescent::FieldDescent(FiniteField field) : field_(std::move(field)) {}

void FieldDescent::require_entries(double words) const {
  if (words > static_cast<double>(result_.entries.capacity()))
    require_memory(words * kWordBytes, matrices_over(field_));
}

void FieldDescent::require_possible(const groups::PcRelations& chief, std::size_t generators, bool absolute) const {
  const std::uint64_t order = chief.order();
  if (order % field_.characteristic() == 0) {
    fail(
        "the characteristic {} of {} divides the group's order {}, and a survey holds no modular "
        "representations; use `isotype irreps --field`, or a field whose characteristic does not divide it",
        field_.characteristic(), field_.name(), order);
  }
  auto entries = static_cast<double>(order);
  if (order >= kLeastForecastOrder) {
    // A share phi(e)/e of the characters of the abelian base has its exponent e as their order. Over each of them the
    // degrees are at least the order of Q modulo e, while the absolute degrees are at most the index of the base.
    const auto [size, e] = abelian_base(chief);
    const auto degree = static_cast<double>(arithmetic::multiplicative_order(field_.size() % e, e));
    const std::uint64_t characters = size / e * arithmetic::euler_phi(e);
    // An absolute result takes as many words, once its fields have too many elements for one.
    const bool has_large_fields = degree * static_cast<double>(size) >= 63 * entries;
    if (!absolute || has_large_fields) entries = std::max(entries, static_cast<double>(characters) * degree);
  }
  require_entries(entries * static_cast<double>(generators));
}

/// Lists the first member of each orbit, or every member for an absolute result, in the order of the result.
void FieldDescent::find_orbits(const SeriesIrreps& complex, bool absolute) {
  complex_ = &complex;
  const MonomialTable& table = complex.table;
  require_memory(static_cast<double>(table.size()) * (2 * sizeof(Source) + sizeof(FieldIrrep)), "the list of orbits");
  orbit_lengths_.assign(table.size(), 0);
  sources_.clear();
  const auto image = [&](std::uint32_t k) { return complex.galois_image(complex.galois_powers.size() - 1, k); };
  for (std::uint32_t first = 0; first < table.size(); ++first) {
    const bool is_new = orbit_lengths_[first] == 0;
    if (is_new) {
      std::uint32_t length = 1;
      for (std::uint32_t member = image(first); member != first; member = image(member)) ++length;
      for (std::uint32_t member = first; orbit_lengths_[member] == 0; member = image(member))
        orbit_lengths_[member] = length;
    }
    if (is_new || absolute) sources_.push_back({first, table.degree(first), orbit_lengths_[first]});
  }
  if (absolute) return;
  std::ranges::sort(sources_, {}, [](const Source& s) { return std::pair(s.degree * s.orbit_length, s.irreducible); });
}

void FieldDescent::find_degrees(const SeriesIrreps& complex, std::vector<DegreeClass>& degrees) {
  find_orbits(complex, false);
  degrees.clear();
  for (const Source& source : sources_) add_degree(source.degree * source.orbit_length, degrees);
}

FieldDescent::ExtensionKey FieldDescent::extension_key(const Source& source) const {
  return {source.root_order, result_.absolute ? source.orbit_length : 1};
}

/// Builds the fields and solves the norm equations that the sources need. Each depends on its key alone.
void FieldDescent::build_extensions(const Run& run) {
  std::size_t kept = 0;
  for (const auto& [key, extension] : extensions_) kept += extension.field ? extension.field->bytes() : 0;
  if (kept > kExtensionBytesKept) extensions_.clear();

  for (const Source& source : sources_) {
    Extension& extension = extensions_[extension_key(source)];
    if (source.norm_exponent != 0) extension.with_norm.try_emplace({source.orbit_length, source.norm_exponent});
  }
  std::vector<std::pair<const ExtensionKey, Extension>*> unfinished;
  double words = 0;
  for (auto& item : extensions_) {
    const auto& [key, extension] = item;
    const auto is_open = [](const auto& equation) { return equation.second.empty(); };
    if (!extension.field || std::ranges::any_of(extension.with_norm, is_open)) unfinished.push_back(&item);
    if (!extension.field) words += RootField::words_needed(field_, key.first, key.second);
  }
  try {
    require_memory(words * kWordBytes, matrices_over(field_));
  } catch (const LimitError&) {
    extensions_.clear();  // or the next group would be asked to finish them
    throw;
  }
  run.parallel(unfinished.size(), 1, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) {
      auto& [key, extension] = *unfinished[unfinished.size() - 1 - k];
      if (!extension.field) extension.field = RootField::over_subfield(field_, key.first, key.second);
      for (auto& [equation, x] : extension.with_norm) {
        if (x.empty()) x = extension.field->with_norm(equation.second, equation.first / key.second);
      }
    }
  });
}

void FieldDescent::lay_out_result() {
  result_.fields.assign(1, field_);
  result_.irreps.clear();
  std::uint64_t offset = 0;
  for (const Source& source : sources_) {
    FieldIrrep irrep{source.degree * source.orbit_length, source.degree, source.orbit_length, 0, offset};
    if (result_.absolute) {
      const FiniteField& field = extensions_.at(extension_key(source)).field->base();
      irrep.degree = source.degree;
      irrep.field = std::ranges::find(result_.fields, field) - result_.fields.begin();
      if (irrep.field == result_.fields.size()) result_.fields.push_back(field);
    }
    result_.irreps.push_back(irrep);
    offset += result_.generator_count * result_.matrix_words(result_.irreps.size() - 1);
  }
  require_entries(static_cast<double>(offset));
  result_.entries.reset(offset);
}

const FieldIrreps& FieldDescent::irreps(const SeriesIrreps& complex, const MonomialTable& on_generators,
                                        std::size_t generators, bool absolute, const Run& run) {
  result_.group_order = complex.table.group_order();
  result_.generator_count = generators;
  result_.absolute = absolute;
  find_orbits(complex, absolute);
  double entries = 0;
  for (const Source& source : sources_) {
    const double f = source.degree;
    const double d = source.orbit_length;
    entries +=
        f * f *
        (absolute ? FiniteField::words_of(field_.characteristic(), field_.degree() * source.orbit_length) : d * d);
  }
  require_entries(entries * static_cast<double>(generators));

  const std::size_t count = sources_.size();
  const std::size_t grain = run.threads == 1 ? count : count / (kRunsPerThread * run.threads) + 1;
  const auto for_each_source = [&](auto work) {
    run.parallel(count, grain, [&](std::size_t begin, std::size_t end) {
      Realizer realizer(*this, on_generators);
      for (std::size_t k = begin; k < end; ++k) work(realizer, count - 1 - k);  // the largest first
    });
  };
  for_each_source([&](Realizer& realizer, std::size_t k) { realizer.find_field(sources_[k]); });
  build_extensions(run);
  lay_out_result();
  for_each_source([](Realizer& realizer, std::size_t k) { realizer.write_matrices(k); });
  return result_;
}

std::vector<std::uint64_t> FieldDescent::central_idempotent(const groups::PcRelations& chief, std::size_t k) const {
  const Source& source = sources_.at(k);
  const RootField& field = *extensions_.at({source.root_order, 1}).field;
  return orbit_idempotent(chief, complex_->table, source.irreducible, source.orbit_length, field);
}

}  // namespace isotype::representations
