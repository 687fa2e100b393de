// TransGrp: lib/trans.grp lists the degrees up to 7 as TRANSGRP. From 8, data/transN.grp has TRANSGRP[N]. Where that
// list is empty, the file states TRANSLENGTHS[N], and the groups lie in parts of one size: transNa.grp, ...,
// transNz.grp, transNaa.grp, ..., each as TRANSGRP[N]{[FIRST..LAST]}. PrimGrp: lib/primitiv.grp lists by degree
// PRIMLENGTHS, and PRIMINDX: the K for which data/gpsK.g has PRIMGRP[N]. Any file may be compressed.
#include "catalog/permutation_libraries.hpp"

#include <unistd.h>

#include <algorithm>
#include <map>

#include "catalog/data_file.hpp"
#include "catalog/gap_installation.hpp"
#include "catalog/library_records.hpp"
#include "formats/text/text_input.hpp"
#include "support/scanner.hpp"
#include "support/words.hpp"

namespace isotype::catalog {
namespace {

constexpr std::size_t kDataFilesKept = 8;
constexpr std::uint64_t kFirstDegreeWithFile = 8;

constexpr std::array<LibraryInfo, 2> kLibraries{
    {{"transitive", "transgrp", "lib/trans.grp",
      "The transitive groups are those of GAP's package TransGrp by Alexander Hulpke. They were determined by Butler, "
      "McKay, Conway, Royle, Hulpke, Cannon and Holt."},
     {"primitive", "primgrp", "lib/primitiv.grp",
      "The primitive groups are those of GAP's package PrimGrp by Alexander Hulpke, Colva Roney-Dougal and Christopher "
      "Russell. They were determined by Sims, Dixon, Mortimer, Short, Theissen, Eick, Hoefling, Unger, Roney-Dougal "
      "and Quick."}}};

}  // namespace

const LibraryInfo& library_info(Library library) { return kLibraries.at(static_cast<std::size_t>(library)); }

struct PermutationLibraries::Record {
  std::shared_ptr<const DataFile> owner;
  std::string_view text;
};

std::string PermutationLibraries::folder(Library library) const {
  return find_gap_package(gap_, library_info(library).package, library_info(library).index).value_or("");
}

std::shared_ptr<DataFile> PermutationLibraries::file(Library library, const std::string& name) const {
  std::string& package = folders_.at(static_cast<std::size_t>(library));
  if (package.empty()) package = folder(library);
  const LibraryInfo& info = library_info(library);
  if (package.empty()) {
    fail(
        "the {0} groups are read from GAP's package {1}, which is not {2}. Install it (on Debian: apt install "
        "gap-{1}), "
        "or name a GAP installation that has it with --gap FOLDER or ISOTYPE_GAP",
        info.name, info.package, gap_.empty() ? "installed in a usual place" : "under " + gap_);
  }
  const std::string path = package + "/" + name;
  std::shared_ptr<DataFile> found;
  if (const auto known = std::ranges::find(recent_, path, [](const auto& kept) { return kept->path; });
      known != recent_.end()) {
    found = *known;
    recent_.erase(known);
  } else {
    found = std::make_shared<DataFile>(path);
  }
  recent_.push_front(found);
  if (recent_.size() > kDataFilesKept) recent_.pop_back();
  return found;
}

std::uint64_t PermutationLibraries::locked_count(Library library, std::uint64_t degree) const {
  const LibraryInfo& info = library_info(library);
  const auto index = file(library, std::string(info.index));
  if (library == Library::primitive) {
    const auto& lengths = index->list_after(R"(BindGlobal("PRIMLENGTHS",)");
    if (degree >= 2 && degree <= lengths.size()) return index->number(lengths[degree - 1]);
    fail("the library of primitive groups has the degrees 2 to {}, and not {}", lengths.size(), degree);
  }
  if (degree >= 1 && degree < kFirstDegreeWithFile)
    return list_members(index->member(index->list_after("\nTRANSGRP :="), degree - 1)).size();
  const std::string name = fmt::format("data/trans{}.grp", degree);
  if (const std::string path = folders_[0] + "/" + name;
      access(path.c_str(), F_OK) != 0 && access((path + ".gz").c_str(), F_OK) != 0)
    fail("the library of transitive groups has the degrees 1 to 31 and 33 to 47; there is no {}", path);
  const auto head = file(library, name);
  const std::size_t listed = head->list_after(fmt::format("TRANSGRP[{}]:=", degree)).size();
  return listed != 0 ? listed : head->number(head->after(fmt::format("TRANSLENGTHS[{}]:=", degree)));
}

PermutationLibraries::Record PermutationLibraries::record(Library library, std::uint64_t degree,
                                                          std::uint64_t id) const {
  const auto index = file(library, std::string(library_info(library).index));
  if (library == Library::primitive) {
    const std::string_view number = index->member(index->list_after(R"(BindGlobal("PRIMINDX",)"), degree - 1);
    const auto data = file(library, fmt::format("data/gps{}.g", index->number(number)));
    return {data, data->member(data->list_after(fmt::format("PRIMGRP[{}]:=", degree)), id - 1)};
  }
  if (degree < kFirstDegreeWithFile)
    return {index, list_members(index->list_after("\nTRANSGRP :=")[degree - 1])[id - 1]};
  const auto head = file(library, fmt::format("data/trans{}.grp", degree));
  if (const auto& all = head->list_after(fmt::format("TRANSGRP[{}]:=", degree)); !all.empty())
    return {head, all[id - 1]};
  const auto first = file(library, fmt::format("data/trans{}a.grp", degree));
  const std::uint64_t size = first->number(first->after(fmt::format("TRANSGRP[{}]{{[1..", degree)));
  const std::uint64_t part = (id - 1) / size;
  const std::string letters{static_cast<char>('a' + part / 26 - 1), static_cast<char>('a' + part % 26)};
  const auto data = file(library, fmt::format("data/trans{}{}.grp", degree, letters.substr(part < 26 ? 1 : 0)));
  const std::string key = fmt::format("TRANSGRP[{}]{{[{}..{}]}}:=", degree, part * size + 1,
                                      std::min((part + 1) * size, locked_count(library, degree)));
  return {data, data->member(data->list_after(key), (id - 1) % size)};
}

std::uint64_t PermutationLibraries::count(Library library, std::uint64_t degree) const {
  const std::lock_guard lock(mutex_);
  return locked_count(library, degree);
}

groups::PermutationGroupPtr PermutationLibraries::group(Library library, std::uint64_t degree, std::uint64_t id,
                                                        const Run& run) const {
  std::unique_lock lock(mutex_);
  const std::uint64_t count = locked_count(library, degree);
  if (id == 0 || id > count)
    fail("the {} groups of degree {} have the numbers 1 to {}, and not {}", library_info(library).name, degree, count,
         id);
  // GAP too gives the last two on their usual generators.
  if (library == Library::transitive && id + 1 >= count)
    return id == count ? groups::symmetric_group(degree) : groups::alternating_group(degree);
  const Record found = record(library, degree, id);
  lock.unlock();
  return library == Library::transitive ? transitive_group_of(found.text) : primitive_group_of(found.text, degree, run);
}

}  // namespace isotype::catalog
