// GAP's libraries of transitive and of primitive groups, read from the data files of its packages TransGrp and PrimGrp.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "groups/small_action.hpp"

namespace isotype::catalog {

class DataFile;

enum class Library : std::uint8_t { transitive, primitive };

struct LibraryInfo {
  std::string_view name;
  std::string_view package;
  std::string_view index;  ///< A file of the package.
  std::string_view credit;
};

const LibraryInfo& library_info(Library library);

/// Keeps the last few files that it has read. Safe to share among threads.
class PermutationLibraries {
 public:
  /// `gap` is CatalogLocation::gap.
  explicit PermutationLibraries(std::string gap) : gap_(std::move(gap)) {}

  /// Empty if the package is not installed.
  std::string folder(Library library) const;
  /// Throws InputError, with what to install, if the package or the degree is not there.
  std::uint64_t count(Library library, std::uint64_t degree) const;
  /// On GAP's generators, but where the data names PSL(2, q) or PGL(2, q): those are psl:2,q and pgl:2,q.
  groups::PermutationGroupPtr group(Library library, std::uint64_t degree, std::uint64_t id, const Run& run) const;

 private:
  struct Record;

  /// These need the lock.
  std::shared_ptr<DataFile> file(Library library, const std::string& name) const;
  std::uint64_t locked_count(Library library, std::uint64_t degree) const;
  Record record(Library library, std::uint64_t degree, std::uint64_t id) const;

  std::string gap_;
  mutable std::mutex mutex_;
  mutable std::array<std::string, 2> folders_;
  mutable std::deque<std::shared_ptr<DataFile>> recent_;
};

}  // namespace isotype::catalog
