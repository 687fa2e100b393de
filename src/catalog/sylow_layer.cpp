#include "catalog/sylow_layer.hpp"

#include <xxhash.h>

#include <bit>
#include <optional>
#include <utility>

#include "catalog/sylow_layer_text.hpp"
#include "groups/pc/pc_code.hpp"
#include "groups/pc/pc_group.hpp"
#include "support/errors.hpp"
#include "support/scanner.hpp"

namespace isotype::catalog {
namespace {

/// The groups of order 1536 with no normal Sylow subgroup come by their quotients, in files of 2,500.
struct Quotient {
  std::uint64_t order;
  std::string_view code;
  std::size_t files = 1;
};
constexpr std::array<Quotient, 12> kQuotients{{{24, "344690052"},
                                               {48, "119617407496", 2},
                                               {96, "120610198669328", 9},
                                               {96, "158205782074846042128"},
                                               {192, "245098184274223136", 26},
                                               {192, "2586624666415978127728672"},
                                               {384, "1000019230708240252992", 3},
                                               {384, "84680442828248436973715619904"},
                                               {384, "4794912616867297042748271370442211392"},
                                               {768, "8176195339728967459537024"},
                                               {768, "5547135398087278890074879559860352"},
                                               {768, "2512773859449297932074560631469666592227456"}}};
constexpr std::array<std::string_view, 4> kLastCodesOf1536{
    "133828121287904829779097420032", "726913944952298481637619910488516722944",
    "2634249416323345597468107839036164922019464872192", "6368966309566407273379632747023443871927727076481509622016"};

/// A group without a normal subgroup of order p: an automorphism of a Sylow subgroup, an extension of a quotient, or
/// else a pc code.
struct CodedGroup {
  std::string code;
  std::uint64_t sylow = 0;
  const Quotient* quotient = nullptr;
};

/// 0 is "a", and 26 is "aa".
std::string letters_of(std::size_t number) {
  return (number < 26 ? "" : letters_of(number / 26 - 1)) + static_cast<char>('a' + number % 26);
}

/// Reads a layer's files, and hashes them.
class LayerReader {
 public:
  LayerReader(const InstalledOrder& order, std::string_view folder) : order_(order), folder_(folder) {}

  std::uint64_t hash() const { return hash_; }

  SylowActions actions(std::uint64_t sylows) {
    SylowActions actions(sylows);
    if (order_.order == 1536) {
      const DataFile head = open("sml1536.a");
      actions.read_sets(head);
      for (std::uint64_t block = 0; block * SylowActions::kSylowsPerBlock < sylows; ++block) {
        if (head.text().find(SylowActions::block_key(block)) != std::string_view::npos) {
          actions.read_block(head, block);
        } else {
          actions.read_block(open("sml1536.a" + letters_of(block)), block);
        }
      }
    } else {
      actions.read_list(open("nor2.ha"), 2);
      if (order_.order == 1280) actions.read_list(open("nor2.hb"), 4);
    }
    require_count(actions.count(), order_.over_prime);
    return actions;
  }

  std::vector<CodedGroup> coded_groups(std::uint64_t sylows) {
    const DataFile head = open(order_.order == 1536 ? "sml1536.b" : order_.file);
    add_automorphisms(head, sylows);
    if (order_.order == 1536) {
      for (std::size_t k = 0; const Quotient& quotient : kQuotients) {
        for (std::size_t file = 0; file < quotient.files; ++file) {
          add_codes(open("sml1536.c" + letters_of(k) + letters_of(file)), ":=", &quotient);
        }
        ++k;
      }
      for (const std::string_view code : kLastCodesOf1536) groups_.push_back({std::string(code)});
    } else if (order_.order == 768) {
      for (std::size_t file = 0; file < 4; ++file) add_codes(open("sml768." + letters_of(file)), ":=");
    } else {
      add_codes(head, "npnil:=");
    }
    require_count(groups_.size(), order_.count - order_.over_prime);
    return std::move(groups_);
  }

 private:
  DataFile open(std::string_view name) {
    DataFile file(fmt::format("{}/{}", folder_, name));
    file.compact();
    hash_ = XXH64(file.text().data(), file.text().size(), hash_);
    return file;
  }

  void require_count(std::uint64_t found, std::uint64_t expected) const {
    DataFile(std::string(folder_), "").require(found == expected);
  }

  /// At order 1536 `opsn` has places in a list of codes, and a hole repeats the entry before it.
  void add_automorphisms(const DataFile& file, std::uint64_t sylows) {
    const bool is_indirect = order_.order == 1536;
    const std::vector<std::string_view> ids = file.list(file.after("2syl:="));
    const std::vector<std::string_view> codes = file.list(file.after(is_indirect ? "opsops:=" : "oper:="));
    const std::vector<std::string_view> places = is_indirect ? file.list(file.after("opsn:=")) : codes;
    CodedGroup group;
    for (std::size_t k = 0; k < std::max(ids.size(), places.size()); ++k) {
      if (k < ids.size() && !ids[k].empty()) group.sylow = file.number(ids[k]);
      if (k < places.size() && !places[k].empty()) {
        group.code = file.member(codes, is_indirect ? file.number(places[k]) - 1 : k);
      }
      file.require(group.sylow != 0 && group.sylow <= sylows);
      groups_.push_back(group);
    }
  }

  void add_codes(const DataFile& file, std::string_view key, const Quotient* quotient = nullptr) {
    for (const std::string_view code : file.list(file.after(key))) groups_.push_back({std::string(code), 0, quotient});
  }

  const InstalledOrder& order_;
  std::string_view folder_;
  std::uint64_t hash_ = 0;
  std::vector<CodedGroup> groups_;
};

class SylowLayer final : public CatalogOrder {
 public:
  SylowLayer(const InstalledOrder& order, std::string folder, std::unique_ptr<const CatalogOrder> sylows)
      : order_(order), folder_(std::move(folder)), sylows_(std::move(sylows)) {}

  std::uint64_t count() const override { return order_.count; }
  std::uint64_t known_supersolvable() const override { return order_.over_prime; }
  std::unique_ptr<GroupCursor> cursor() const override { return std::make_unique<LayerCursor>(*this); }
  std::string source() const override { return folder_; }

  std::uint64_t fingerprint() const override {
    const std::array hashes{order_.order, sylows_->fingerprint(), actions().hash, coded_groups().hash};
    return XXH64(hashes.data(), sizeof hashes, 0);
  }

 private:
  template <class Contents>
  struct Read {
    Contents contents;
    std::uint64_t hash;
  };

  template <class Contents>
  const Read<Contents>& once(std::optional<Read<Contents>>& known, Contents (LayerReader::*read)(std::uint64_t)) const {
    const std::lock_guard lock(mutex_);
    LayerReader reader(order_, folder_);
    if (!known) known = Read<Contents>{(reader.*read)(sylows_->count()), reader.hash()};
    return *known;
  }
  const Read<SylowActions>& actions() const { return once(actions_, &LayerReader::actions); }
  const Read<std::vector<CodedGroup>>& coded_groups() const { return once(coded_, &LayerReader::coded_groups); }

  class LayerCursor final : public GroupCursor {
   public:
    explicit LayerCursor(const SylowLayer& layer)
        : layer_(layer),
          prime_(layer.order_.order / layer.order_.sylow_order()),
          sylows_(layer.sylows_->cursor()),
          product_(std::countr_zero(layer.order_.order), prime_) {}

    const groups::PcRelations* relations(std::uint64_t id) override {
      if (id > layer_.order_.over_prime) {
        const CodedGroup& group = layer_.coded_groups().contents.at(id - layer_.order_.over_prime - 1);
        sylow_id_ = 0;
        return &(decoded_ = at_place([&] { return layer_.folder_; }, [&] { return decode(group); }));
      }
      if (actions_ == nullptr) actions_ = &layer_.actions().contents;
      const SylowActions::Choice choice = actions_->choice(id - 1, hint_);
      if (std::exchange(sylow_id_, 0) != choice.sylow) product_.set_sylow(*sylows_->relations(choice.sylow));
      sylow_id_ = choice.sylow;
      const groups::PcRelations* product = product_.with_action(choice.action, choice.base);
      if (product == nullptr) DataFile(layer_.folder_, "").require(false);
      return product;
    }

    groups::GroupPtr group(std::uint64_t id) override { return groups::make_pc_group(*relations(id)); }

   private:
    groups::PcRelations decode(const CodedGroup& group) {
      if (group.sylow != 0) return extension_by_automorphism(*sylows_->relations(group.sylow), prime_, group.code);
      if (group.quotient == nullptr) return groups::decode_pc_code(layer_.order_.order, group.code).relations();
      return extension_of_quotient(group.quotient->order, group.quotient->code, group.code);
    }

    const SylowLayer& layer_;
    std::uint64_t prime_;
    const SylowActions* actions_ = nullptr;
    std::size_t hint_ = 0;
    std::unique_ptr<GroupCursor> sylows_;
    /// The Sylow subgroup that `product_` holds, or 0.
    std::uint64_t sylow_id_ = 0;
    SylowProduct product_;
    groups::PcRelations decoded_;
  };

  const InstalledOrder& order_;
  std::string folder_;
  std::unique_ptr<const CatalogOrder> sylows_;
  mutable std::mutex mutex_;
  mutable std::optional<Read<SylowActions>> actions_;
  mutable std::optional<Read<std::vector<CodedGroup>>> coded_;
};

}  // namespace

std::unique_ptr<const CatalogOrder> open_sylow_layer(const InstalledOrder& order, std::string folder,
                                                     std::unique_ptr<const CatalogOrder> sylows) {
  return std::make_unique<SylowLayer>(order, std::move(folder), std::move(sylows));
}

}  // namespace isotype::catalog
