#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "formats/hdf5/hdf5.hpp"
#include "formats/hdf5/hdf5_stamp.hpp"
#include "formats/signals/npy.hpp"
#include "formats/signals/signal_input.hpp"
#include "formats/signals/signal_output.hpp"
#include "formats/signals/text_signal.hpp"
#include "support/errors.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::formats {
namespace {

using namespace std::complex_literals;
using namespace std::string_literals;
using Values = std::vector<std::complex<double>>;
using Integers = std::vector<std::int64_t>;
using testing::Scratch;
using DecimalMark = SignalText::DecimalMark;
using Layout = SignalText::Layout;

template <class Vector = Values>
Vector all_of(SignalReader reader) {
  Vector values(reader.shape.size());
  reader.read(0, std::span(values));
  return values;
}

Values from_text(std::string_view text, const SignalRequest& request = {3}) {
  return all_of(parse_text_signal(text, "f.csv", request));
}

void expect_refusal(const std::function<void()>& work, std::string_view words) {
  try {
    work();
    ADD_FAILURE() << "not refused: " << words;
  } catch (const InputError& error) {
    EXPECT_NE(std::string_view(error.what()).find(words), std::string_view::npos) << error.what();
  }
}

void expect_text_refusal(std::string_view text, std::string_view words, const SignalRequest& request = {3}) {
  expect_refusal([&] { parse_text_signal(text, "f.csv", request); }, words);
}

TEST(TextSignal, EveryFormOfARealSignalReadsAlike) {
  for (const char* text :
       {"1.5\n-2\n600\n", "1.5, -2, 6e2", "1.5 -2 +600", "1.5\t-2\t6D2", "1,5;-2;600;;", "1.5;-2;600", "1,5\n-2\n600",
        "3/2\n-2\n600 # the last", "Run 3 of 2024\n\nvalue\n1.5\n\n-2\n600\n\n", "# made by hand\n1.5\n# next\n-2\n600",
        ",,\n,f,\n,1.5,\n,-2,\n,600,\n", "\"1,5\",\"-2\",\"600\"", "[ 1.5, -2,\n  600 ];", "[1.5 -2.\n 600.]",
        ",0\n0,1.5\n1,-2\n2,600\n", "\"\",\"x\"\n\"1\",1.5\n\"2\",-2\n\"3\",600\n",
        "element;value\n0;1,5\n1;-2\n2;600\n"}) {
    EXPECT_EQ(from_text(text), (Values{1.5, -2, 600})) << text;
  }
}

TEST(TextSignal, EveryFormOfAComplexSignalReadsAlike) {
  for (const char* text : {"1.5+2i\n-1i\n3-1e-3i", "1.5+2j, -j, 3-1E-3j", " (1.5+2j)\n (0-1j)\n (3e+00-1e-03j)\n",
                           "1.5 + 2im\n0 - 1im\n3 - 0.001im", "1.5+2*I -I 3+-0.001*I", "[1.5+2.j 0. -1.j 3. -0.001j]",
                           "(1.5,2) (0,-1) (3,-0.001)", "1.5,2\n0,-1\n3,-0.001", "# re im\n1.5 2\n0 -1\n3 -0.001",
                           "re;im\n1,5;2\n0;-1\n3;-0,001", "Im,Re\n2,1.5\n-1,0\n-0.001,3", "1,5\t2\n0\t-1\n3\t-0,001",
                           "[[1.5, 2], [0, -1],\n [3, -0.001]]", "index,re,im\n0,1.5,2\n1,0,-1\n2,3,-0.001"}) {
    EXPECT_EQ(from_text(text), (Values{1.5 + 2i, -1i, 3. - 0.001i})) << text;
  }
}

TEST(TextSignal, ThousandsMayBeGrouped) {
  EXPECT_EQ(from_text("1.234,5;2;3"), (Values{1234.5, 2, 3}));
  EXPECT_EQ(from_text("\"1,234.5\"\n2\n3"), (Values{1234.5, 2, 3}));
}

TEST(TextSignal, ABatchHasASignalInEachLineOrOnRequestEachColumn) {
  EXPECT_EQ(from_text("a,b,c\n1,2,3\n4,5,6"), (Values{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(from_text(",0,1,2\n0,1,2,3\n1,4,5,6"), (Values{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(from_text("1 4\n2 5\n3 6", {.length = 3, .text = {.layout = Layout::columns}}), (Values{1, 2, 3, 4, 5, 6}));
}

TEST(TextSignal, AnAmbiguityNamesTheOptionThatSettlesIt) {
  const char* commas = "1,5\n2,25\n3,0\n";
  expect_text_refusal(commas, "--decimal comma or --decimal point");
  EXPECT_EQ(from_text(commas, {3, false, {DecimalMark::comma}}), (Values{1.5, 2.25, 3}));
  EXPECT_EQ(from_text(commas, {3, false, {DecimalMark::point}}), (Values{1. + 5i, 2. + 25i, 3}));
  EXPECT_EQ(from_text("re,im\n"s + commas), (Values{1. + 5i, 2. + 25i, 3}));
  EXPECT_EQ(from_text("value\n"s + commas), (Values{1.5, 2.25, 3}));
  expect_text_refusal("1,234\n5\n6", "--decimal");

  expect_text_refusal("1 2\n3 4", "--layout complex or --layout rows", {2});
  EXPECT_EQ(from_text("1 2\n3 4", {.length = 2, .text = {.layout = Layout::rows}}), (Values{1, 2, 3, 4}));
  EXPECT_EQ(from_text("1 2\n3 4", {.length = 2, .text = {.layout = Layout::complex}}), (Values{1. + 2i, 3. + 4i}));

  const char* counted = "t y\n0 7\n1 8\n2 9";
  expect_text_refusal(counted, "--layout complex or --layout indexed");
  EXPECT_EQ(from_text(counted, {.length = 3, .text = {.layout = Layout::indexed}}), (Values{7, 8, 9}));
}

TEST(TextSignal, ARefusalGivesThePlaceOrBothLengths) {
  expect_text_refusal("1\n2", "has 2 values, but the group has order 3");
  expect_text_refusal("0\n1.5\n2\n3", "If the first 0 is a header");
  expect_text_refusal("1.5,0\n2.5,0", "has 2 values, but the group has order 3");
  expect_text_refusal("nan\n2\n3", "line 1, column 1: 'nan' is not finite");
  expect_text_refusal("1 2 1e999", "line 1, column 3: '1e999' is not finite");
  expect_text_refusal("1\n2x\n3", "line 2, column 1: '2x' is not a number");
  expect_text_refusal("1;;3", "column 2: '' is an empty cell");
  expect_text_refusal("1 2 3\n4 5", "line 2: 2 values, but line 1 has 3");
  expect_text_refusal("NA 2 3\n4 5 6", "line 1, column 1: 'NA' is not a number");
  expect_text_refusal("about 1,2,3\n4,5,6", "line 1, column 1: 'about' is not a number");
  expect_text_refusal("NA,NA,NA\n4,5,6", "line 1, column 1: 'NA' is not a number");
  expect_text_refusal("a,1\nb,#N/A\nc,3", "line 2, column 2: '#N/A' is not a number");
  expect_text_refusal("1\n(2)\n3", "'(2)' is not a number");
  expect_text_refusal("1,a\n2,b\n3,c", "line 3, column 2: 'c' is not a number");
  expect_text_refusal("", "empty");
}

TEST(TextSignal, IntegersAreExactToSixtyFourBits) {
  const auto reader = parse_text_signal("9007199254740993 -9223372036854775808 2.0e+00", "f", {3, true});
  EXPECT_EQ(all_of<Integers>(reader), (Integers{9007199254740993, INT64_MIN, 2}));
  expect_text_refusal("1 2 9223372036854775808", "not an exact 64-bit integer", {3, true});
  expect_text_refusal("1 2.5 3", "column 2", {3, true});
  EXPECT_EQ(all_of<Integers>(parse_text_signal("1.25e2 -1200e-2 6/3", "f", {3, true})), (Integers{125, -12, 2}));
  for (const char* hidden :
       {"4503599627370496.5", "45035996273704965e-1", "1e-400", "9007199254740993/2", "1+1e-400i"}) {
    expect_text_refusal("1 2 "s + hidden, "not an exact 64-bit integer", {3, true});
  }
}

TEST(TextSignal, ASpreadsheetsErrorIsNoComment) {
  expect_text_refusal("1,2,3\n#N/A,2,3\n4,5,6", "line 2, column 1: '#N/A' is not a number");
  expect_text_refusal("#DIV/0!\n1\n2\n3", "line 1, column 1: '#DIV/0!'");
  expect_text_refusal("1.5,2,3,#REF!", "column 4: '#REF!'");
  expect_text_refusal("1\n2\n3\n#N/A", "'#N/A'");
}

TEST(TextSignal, PandasNumberedHeaderIsNoSignal) {
  EXPECT_EQ(from_text("0,1,2\n0.5,1.0,2e-05\n"), (Values{0.5, 1, 2e-5}));
  EXPECT_EQ(from_text("0,1\n0.5,1.0\n2.0,3.0\n1.0,0.0\n"), (Values{0.5 + 1i, 2. + 3i, 1}));
  expect_text_refusal("0,1,2\n3,4,5\n", "pass --layout rows, or remove that line");
  const Values counting{0, 1, 2, 3, 4, 5};
  EXPECT_EQ(from_text("0,1,2\n3,4,5\n", {.length = 3, .text = {.layout = Layout::rows}}), counting);
  for (const char* text : {"0 1 2\n3 4 5", "a,b,c\n0,1,2\n3,4,5", "[[0,1,2],[3,4,5]]", "0.0,1.0,2.0\n3.0,4.0,5.0"}) {
    EXPECT_EQ(from_text(text), counting) << text;
  }
}

TEST(TextSignal, TwoNamedColumnsArePartsOnlyIfTheirNamesSaySo) {
  const std::string lines = "\n0.1,7\n0.2,8\n0.4,9\n";
  for (const char* header : {"time,value", "Time (s),Signal level", "time,impulse", "reading,value", "# t,y"}) {
    expect_text_refusal(header + lines, "--layout complex or --layout indexed");
    EXPECT_EQ(from_text(header + lines, {.length = 3, .text = {.layout = Layout::indexed}}), (Values{7, 8, 9}));
  }
  for (const char* header : {"r,i", "Real part,Imaginary part", "z_re,z_im", "First run"}) {
    EXPECT_EQ(from_text(header + lines), (Values{0.1 + 7i, 0.2 + 8i, 0.4 + 9i})) << header;
  }
  expect_text_refusal("2 7\n0 8\n1 9", "rises", {.length = 3, .text = {.layout = Layout::indexed}});
  EXPECT_EQ(parse_text_signal("index,value\n0,\n1,\n2,", "f", {3}).remarks.size(), 1);
  EXPECT_EQ(parse_text_signal("0 7\n1 8\n2 9\n3 5", "f", {4}).remarks.size(), 1);
}

TEST(TextSignal, LinesMayBeNamedAndThenFollowTheElementsNames) {
  for (const char* text :
       {"name,value\nleft,1.5\nthe middle,-2\nright,600", "a 1.5\nb -2\nc 600", "first run,1.5,-2,600",
        ",0\n\"a, b\",1.5\nc,-2\nd,600", "name;value\na;1,5\nb;-2\nc;600", "()\t1.5\n(1,2,3)\t-2\n(1,3,2)\t600"}) {
    EXPECT_EQ(from_text(text), (Values{1.5, -2, 600})) << text;
  }
  EXPECT_EQ(from_text(",0,1,2\na,1,2,3\nb,4,5,6"), (Values{1, 2, 3, 4, 5, 6}));
  const std::vector<std::string> names{"1", "g", "g^2"};
  const SignalRequest request{.length = 3, .element_name = [&](std::uint64_t element) { return names.at(element); }};
  EXPECT_EQ(from_text("g^2,7\n1,8\ng,9", request), (Values{8, 9, 7}));
  EXPECT_EQ(from_text("g^2,1,g\n7,8,9", request), (Values{8, 9, 7}));
  EXPECT_EQ(parse_text_signal("g^2,7\n1,8\ng,9", "f", request).remarks.size(), 0);
  EXPECT_EQ(parse_text_signal("g,7\n1,8\ng,9", "f", request).remarks.size(), 1);
  for (const char* text : {"NA,1,2,3", "#N/A,1,2,3", "1x,1,2,3", "1,7\nx,8\n3,9"})
    EXPECT_THROW(from_text(text), InputError) << text;
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data, bool fortran = false) {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': " + shape + ", }\n";
  return std::string(kNpyMagic) + std::string{1, 0, static_cast<char>(header.size()), 0} + header + data;
}

template <class T>
std::string bytes_of(const std::vector<T>& values) {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T)};
}

TEST(NpySignal, EveryTypeAndByteOrderReadsAsItsValue) {
  const auto read = [](const std::string& type, const std::string& data) {
    return all_of(parse_npy_signal(npy(type, "(2,)", data), "f.npy", {2}));
  };
  EXPECT_EQ(read("|b1", "\1\0"s), (Values{1, 0}));
  EXPECT_EQ(read("|i1", "\xff\2"), (Values{-1, 2}));
  EXPECT_EQ(read("|u1", "\xff\2"), (Values{255, 2}));
  EXPECT_EQ(read(">i2", "\1\0\xff\xfe"s), (Values{256, -2}));
  EXPECT_EQ(read("<f2", "\x00\x3e\x01\x80"s), (Values{1.5, -0x1p-24}));
  EXPECT_EQ(read(">c8", "\x3f\x80\0\0\x40\0\0\0\0\0\0\0\xbf\x80\0\0"s), (Values{1. + 2i, -1i}));
  EXPECT_EQ(read("<f16", bytes_of(std::vector{0.5L, 3.0L})), (Values{0.5, 3}));
}

TEST(NpySignal, EveryRangeOfFortranOrderMatchesCOrder) {
  for (const std::size_t rows : {3, 600}) {
    Integers stored(rows * 4);
    for (std::size_t place = 0; place < stored.size(); ++place) stored[place % 4 * rows + place / 4] = place;
    const std::string file = npy("<i8", "(" + std::to_string(rows) + ", 4)", bytes_of(stored), true);
    auto reader = parse_npy_signal(file, "f.npy", {4, true});
    for (std::size_t first = 0; first < 12; ++first) {
      for (std::size_t count = 1; first + count <= 12; ++count) {
        Integers expected(count);
        Integers got(count);
        std::iota(expected.begin(), expected.end(), first);
        reader.read(first, std::span(got));
        ASSERT_EQ(got, expected);
      }
    }
  }
}

TEST(NpySignal, ARefusalNamesTheFault) {
  const auto refuse = [](const std::string& file, std::string_view words) {
    expect_refusal([&] { all_of(parse_npy_signal(file, "f.npy", {2})); }, words);
  };
  refuse(npy("<f8", "(2, 2)", bytes_of(std::vector{1.0, 2.0, HUGE_VAL, 4.0})),
         "signal 1, element 0: inf is not finite");
  refuse(npy("<f8", "(3,)", ""), "has 3 values, but the group has order 2");
  refuse(npy("<f8", "(2, 3)", ""), "shape (2, 3)");
  refuse(npy("<f8", "(2,)", "12345678"), "after 1 of 2 values");
  refuse(npy("<f8", "(9223372036854775808, 2)", ""), "limit");
  refuse(npy("|O", "(2,)", ""), "type '|O'");
  refuse(npy("<f8", "(2,)", "").substr(0, 20), "cut short");
  const std::string half = npy("<f16", "(1,)", bytes_of(std::vector{4503599627370496.5L}));
  expect_refusal([&] { all_of<Integers>(parse_npy_signal(half, "f.npy", {1, true})); }, "64-bit");
  const std::string beyond = npy("<u8", "(1,)", std::string(8, '\xff'));
  expect_refusal([&] { all_of<Integers>(parse_npy_signal(beyond, "f.npy", {1, true})); }, "64-bit");
}

/// Writes the second half first.
template <class Value>
void write_signals(const std::string& destination, std::vector<Value> values, std::vector<std::uint64_t> dimensions,
                   std::span<const std::uint32_t> degrees = {}) {
  const std::uint64_t length = dimensions.back();
  SignalOutput output(
      {destination},
      {SignalShape::fit(std::move(dimensions), length, ""), kValuesOf<Value>, "dihedral:6", {"exact", 0xabc, degrees}});
  const std::size_t half = values.size() / 2;
  output.writer().write<Value>(half, std::span(values).subspan(half));
  output.writer().write<Value>(0, std::span(values).first(half));
  output.commit(output.writer().checksum_share);
}

TEST(SignalOutput, EveryFormatReadsBackToTheSameBits) {
  const Scratch scratch;
  const Values values{0.1 + 1e-300i, -2, 3i, 1. / 3 - 7i, 1e22, 0};
  const Integers integers{INT64_MAX, -1, 0, 9007199254740993, 5, 6};
  for (const char* name : {"s.npy", "s.h5", "named.h5:/runs/a", "s.csv", "s.tsv", "s.txt"}) {
    for (const auto& dimensions : std::vector<std::vector<std::uint64_t>>{{6}, {2, 3}, {3, 2}}) {
      SCOPED_TRACE(name);
      write_signals(scratch.path(name), values, dimensions);
      const auto reader = open_signal(scratch.path(name), {dimensions.back()});
      EXPECT_EQ(reader.shape.dimensions, dimensions);
      EXPECT_EQ(all_of(reader), values);
      write_signals(scratch.path(name), integers, dimensions);
      EXPECT_EQ(all_of<Integers>(open_signal(scratch.path(name), {dimensions.back(), true})), integers);
    }
  }
}

TEST(SignalOutput, ASpectrumHoldsItsBlocksItsBasisAndAChecksum) {
  const Scratch scratch;
  const std::vector<std::uint32_t> degrees{1, 1, 2};
  write_signals(scratch.path("s.h5"), Values{1, 2, 3, 4, 5, 6i}, {6}, degrees);
  const Hdf5File file = Hdf5File::open(scratch.path("s.h5"));
  EXPECT_EQ(kind_of(file), "spectrum");
  EXPECT_EQ(file.read<std::int64_t>("degrees"), (Integers{1, 1, 2}));
  EXPECT_EQ(file.read<std::int64_t>("block_offsets"), (Integers{0, 1, 2, 6}));
  EXPECT_TRUE(file.dataset("data").has_attribute("crc32"));
  EXPECT_EQ(broken_seals(file), std::vector<std::string>{});
  EXPECT_EQ(open_signal(scratch.path("s.h5"), {6}).basis_fingerprint, "0000000000000abc");
}

TEST(SignalOutput, ANamedDatasetJoinsTheOthersOfItsFile) {
  const Scratch scratch;
  Hdf5File file = Hdf5File::create(scratch.path("s.h5"));
  file.write("runs/first", std::vector<float>{1, 2, 3, 4}, {2, 2});
  file.close();
  EXPECT_EQ(all_of(open_signal(scratch.path("s.h5"), {2})), (Values{1, 2, 3, 4}));
  write_signals(scratch.path("s.h5:/second"), Values{5, 6}, {2});
  EXPECT_EQ(all_of(open_signal(scratch.path("s.h5:runs/first"), {2})), (Values{1, 2, 3, 4}));
  EXPECT_EQ(all_of(open_signal(scratch.path("s.h5:/second"), {2})), (Values{5, 6}));
  expect_refusal([&] { open_signal(scratch.path("s.h5"), {2}); }, "it holds /runs/first, /second");
}

TEST(SignalOutput, WithoutLocksAFileThatChangedMeanwhileIsKept) {
  const Scratch scratch;
  SignalOutput output({scratch.path("s.h5:/late")}, {SignalShape::of(1, 6)});
  scratch.write("s.h5", "another's");
  EXPECT_THROW(output.commit(0), RunError);
  EXPECT_EQ(scratch.read("s.h5"), "another's");
}

TEST(SignalOutput, NothingIsLeftWithoutACommit) {
  const Scratch scratch;
  for (const char* name : {"s.npy", "s.h5", "s.csv"}) {
    const SignalOutput output({scratch.path(name)}, {SignalShape::of(1, 6)});
  }
  EXPECT_EQ(scratch.files(), std::vector<std::string>{});
}

}  // namespace
}  // namespace isotype::formats
