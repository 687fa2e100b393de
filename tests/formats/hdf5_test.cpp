#include "formats/hdf5/hdf5.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <random>

#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/hdf5/packed_column.hpp"
#include "formats/text/number_ranges.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::formats {
namespace {

using testing::Scratch;
using Words = std::vector<std::uint64_t>;

TEST(Hdf5, WhatIsWrittenIsReadBack) {
  const Scratch scratch;
  const std::vector<std::complex<double>> signal{{1, -2}, {0.5, 3}};
  const std::vector<std::string> names{"g1", "", "σ"};
  Hdf5File written = Hdf5File::create(scratch.path("a.h5"));
  written.set_text("word", "größe");
  written.set_integers("shape", Words{3, ~std::uint64_t{0}});
  written.write("deep/down/signal", signal);
  written.write("empty", Words{});
  written.write_strings("names", names);
  Hdf5Dataset column = written.create_column("column", hdf5_type_of<std::int16_t>(), 2);
  column.append(std::vector{-1, 2, 3});
  column.append(std::vector{4});
  written.close();

  const Hdf5File file = Hdf5File::open(scratch.path("a.h5"));
  EXPECT_EQ(file.text("word"), "größe");
  EXPECT_EQ(file.integers("shape"), (Words{3, ~std::uint64_t{0}}));
  EXPECT_EQ(file.read<std::complex<double>>("deep/down/signal"), signal);
  EXPECT_EQ(file.read<std::uint64_t>("empty"), Words{});
  EXPECT_EQ(file.dataset("names").read_strings(), names);
  EXPECT_EQ(file.read<int>("column"), (std::vector{-1, 2, 3, 4}));
  EXPECT_EQ(file.dataset_names(), (std::vector<std::string>{"/column", "/deep/down/signal", "/empty", "/names"}));
  EXPECT_FALSE(file.contains("deep/up/signal"));
  EXPECT_THROW(file.dataset("deep"), DamagedFile);
  EXPECT_THROW(file.integer("word"), DamagedFile);
}

TEST(Hdf5, EveryFlatRangeOfABoxIsTheSameRangeOfItsValues) {
  const Scratch scratch;
  std::vector<int> values(2 * 3 * 4);
  std::iota(values.begin(), values.end(), 0);
  Hdf5File file = Hdf5File::create(scratch.path("a.h5"));
  const Hdf5Dataset box = file.write("box", values, {2, 3, 4});
  for (auto first = values.begin(); first != values.end(); ++first) {
    for (auto end = first; end <= values.end() - 1;) {
      std::vector<int> found(++end - first);
      box.read(first - values.begin(), found);
      ASSERT_EQ(found, std::vector(first, end));
    }
  }
  EXPECT_THROW(box.read(1, values), DamagedFile);
}

TEST(Hdf5, AStampNamesTheKindAndRefusesALaterFormat) {
  const Scratch scratch;
  Hdf5File file = Hdf5File::create(scratch.path("a.h5"));
  EXPECT_THROW(require_stamp(file, "survey", 1), InputError);
  write_stamp(file, "survey", 2);
  EXPECT_EQ(require_stamp(file, "survey", 3).format_version, 2U);
  EXPECT_THROW(require_stamp(file, "survey", 1), InputError);
  EXPECT_THROW(require_stamp(file, "spectrum", 2), InputError);
}

TEST(Hdf5, ASealIsZlibsCrcAndFindsAnEdit) {
  const Scratch scratch;
  Hdf5File file = Hdf5File::create(scratch.path("a.h5"));
  Hdf5Dataset digits = file.write("digits", std::string("123456789"));
  seal(file);
  EXPECT_EQ(digits.integer("crc32"), 0xCBF43926U);
  EXPECT_TRUE(broken_seals(file).empty());
  digits.write(4, std::string("0"));
  EXPECT_EQ(broken_seals(file).size(), 1U);
}

TEST(Hdf5, ACutFileIsDamagedAndATextFileIsNot) {
  const Scratch scratch;
  Hdf5File file = Hdf5File::create(scratch.path("a.h5"));
  file.write("values", Words(100, 7));
  file.close();
  const std::string bytes = scratch.read("a.h5");
  EXPECT_THROW(Hdf5File::open(scratch.write("cut.h5", bytes.substr(0, bytes.size() - 1))), DamagedFile);
  EXPECT_FALSE(Hdf5File::is_hdf5(scratch.write("text.h5", "g1^2 = 1")));
  EXPECT_THROW(Hdf5File::open(scratch.path("text.h5")), InputError);
}

TEST(PackedColumn, AgreesWithTheFiltersOfHdf5BothWays) {
  const Scratch scratch;
  std::mt19937_64 random(1);
  for (const std::size_t bytes : {1, 2, 4, 8}) {
    const PackedLayout layout{{Hdf5Class::signed_integer, bytes}, 64};
    std::vector<std::int64_t> values(150);
    for (std::int64_t& value : values) value = static_cast<std::int64_t>(random()) >> (64 - 8 * bytes);
    const Words words(values.begin(), values.end());

    Hdf5File written = Hdf5File::create(scratch.path("a.h5"));
    PackedColumnWriter writer(written, "packed", layout);
    writer.append(std::span(words).first(70));
    writer.append(std::span(words).subspan(70));
    writer.finish();
    written.create_column("same_chunks", layout.type, 64).append(values);
    written.create_column("other_chunks", layout.type, 50).append(values);
    written.close();

    const Hdf5File file = Hdf5File::open(scratch.path("a.h5"));
    EXPECT_EQ(file.read<std::int64_t>("packed"), values);
    for (const char* name : {"packed", "same_chunks", "other_chunks"}) {
      Words found;
      PackedColumnReader(file, name, layout).read(60, 90, found);
      EXPECT_EQ(found, Words(words.begin() + 60, words.end())) << name << bytes;
    }
  }
}

TEST(NumberRanges, AreSortedAndJoined) {
  EXPECT_EQ(ranges_text(parse_ranges("243, 5-9,1..4,7,11", "--orders")), "1..9,11,243");
  EXPECT_EQ(ranges_text(parse_ranges("[ 2 .. 5 ]", "--orders")), "2..5");
  for (const char* bad : {"", "9..3", "0..4", "1,,2", "1..", "-3", "1..2..3", "99999999999999999999"}) {
    EXPECT_THROW(parse_ranges(bad, "--orders"), InputError) << bad;
  }
}

}  // namespace
}  // namespace isotype::formats
