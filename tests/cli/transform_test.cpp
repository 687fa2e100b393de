#include <fmt/core.h>
#include <gtest/gtest.h>

#include <csignal>

#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

namespace isotype::testing {
namespace {

/// Runs Python with NumPy, h5py, `noise(*shape)`, and `close(file, expected)` to assert on a result.
void python(const Scratch& scratch, const std::string& script) {
  scratch.output(R"($PYTHON - <<'END'
import h5py, json, numpy as np
random = np.random.default_rng(1)
noise = lambda *shape: random.standard_normal(shape) + 1j * random.standard_normal(shape)
load = lambda name: np.load(name) if name.endswith("npy") else h5py.File(name)["data"][()]
def close(name, expected, error=1e-13):
    assert load(name).shape == expected.shape, name
    assert np.linalg.norm(load(name) - expected) < error * np.linalg.norm(expected), name
)" + script + "\nEND");
}

TEST(TransformCommands, OnCyclicGroupsAgreeWithNumPyAloneAndOnRanks) {
  const Scratch scratch;
  python(scratch, R"(
np.save("a.npy", np.asfortranarray(noise(2, 36000)))
with h5py.File("b.h5", "w") as file:
    file.create_dataset("runs/b", data=noise(36000).real.astype(">f4"), compression="gzip"))");
  const std::string stats = scratch.output(R"(
    isotype fft cyclic:36000 a.npy -o whole.h5
    isotype ifft cyclic:36000 whole.h5 -o back.npy
    isotype convolve cyclic:36000 b.h5 a.npy -o batch.npy
    mpirun -n 2 isotype fft cyclic:36000 a.npy -o by-rows.h5 --threads 1
    mpirun -n 3 isotype convolve cyclic:36000 a.npy b.h5 -o shared.h5 --threads 1 --timings times.json --stats 2>&1
    isotype verify shared.h5)");
  EXPECT_NE(stats.find("on 3 ranks, in memory"), std::string::npos) << stats;
  python(scratch, R"(
a, b = load("a.npy"), h5py.File("b.h5")["runs/b"][()].astype(float)
for name in "whole.h5", "by-rows.h5": close(name, np.fft.ifft(a, norm="forward"))
for name in "batch.npy", "shared.h5": close(name, np.fft.ifft(np.fft.fft(a) * np.fft.fft(b)))
close("back.npy", a)
ranks = json.load(open("times.json"))["ranks"]
assert len(ranks) == 3 and all(abs(r["compute"] + r["io"] + r["waiting"] - r["wall"]) < 1e-6 for r in ranks))");
}

TEST(TransformCommands, OnOtherGroupsAgreeInMemoryInPiecesAndOnRanks) {
  for (const auto& [group, order] :
       {std::pair("mathieu:11", 7920), {"wallpaper:p6m,10", 1200}, {"sl:2,5*symmetric:4", 2880}}) {
    const Scratch scratch;
    python(scratch, fmt::format(R"(np.save("a.npy", noise({0})); np.save("b.npy", noise({0})))", order));
    const std::string stats = scratch.output(fmt::format(R"(
      isotype fft '{0}' a.npy --basis unitary -o whole.h5
      isotype convolve '{0}' a.npy b.npy -o product.npy
      isotype project '{0}' a.npy --irrep 7 -o part.npy
      mpirun -n 2 isotype fft '{0}' a.npy --basis unitary -o shared.h5 --threads 1 --stats 2>&1
      mpirun -n 3 isotype ifft '{0}' whole.h5 -o back.npy --threads 1
      mpirun -n 2 isotype convolve '{0}' a.npy b.npy -o shared-product.npy --threads 2
      mpirun -n 2 isotype project '{0}' a.npy --irrep 7 -o shared-part.npy --threads 1)",
                                                         group));
    EXPECT_TRUE(holds(stats, fmt::format("chain: {} > ", order)));
    EXPECT_TRUE(holds(stats, "on 2 ranks"));
    python(scratch, R"(
close("shared.h5", load("whole.h5")); close("back.npy", load("a.npy"))
close("shared-product.npy", load("product.npy")); close("shared-part.npy", load("part.npy")))");
  }
}

TEST(TransformCommands, ASymmetricGroupStreamsWithinTheMemoryThatIsAdvised) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", noise(362880)))");
  const std::string refusal = scratch.run("isotype fft symmetric:9 a.npy --basis unitary -o x.npy --memory 1M").err;
  const std::string advice = refusal.substr(refusal.find("pass --memory") + 5);
  EXPECT_TRUE(holds(scratch.output("isotype fft symmetric:9 a.npy --basis unitary -o whole.npy\n"
                                   "isotype fft symmetric:9 a.npy --basis unitary -o pieces.npy --stats 2>&1 " +
                                   advice),
                    "through scratch files"));
  python(scratch, R"(close("pieces.npy", load("whole.npy")))");
}

TEST(TransformCommands, ASpectrumsFileSettlesItsBasisAndABatchKeepsItsShape) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", np.asfortranarray(noise(2, 3, 4, 120).real)); np.save("z.npy", noise(120)))");
  scratch.output(R"(
    isotype fft sl:2,5 a.npy --field real -o real.h5 && isotype ifft sl:2,5 real.h5 -o from-real.npy
    isotype fft sl:2,5 a.npy --basis unitary -o unitary.h5 && isotype ifft sl:2,5 unitary.h5 -o from-unitary.npy
    isotype verify real.h5
    isotype fft sl:2,5 a.npy --power -o power.json && isotype fft sl:2,5 a.npy --power --field real -o real.json)");
  python(scratch, R"(
a = load("a.npy")
close("from-real.npy", a); close("from-unitary.npy", a)
assert load("real.h5").dtype == load("from-real.npy").dtype == float and h5py.File("real.h5")["block_offsets"][-1] == 120
for name in "power.json", "real.json":
    assert np.isclose(sum(part["energy"] for part in json.load(open(name))["irreps"]), (a * a).sum()))");
  expect_refusal(scratch, "isotype ifft sl:2,5 unitary.h5 --basis exact -o x.npy", "in the unitary basis");
  expect_refusal(scratch, "isotype ifft symmetric:5 unitary.h5 -o x.npy", "another basis");
  expect_refusal(scratch, "isotype fft sl:2,5 z.npy --field real -o x.npy", "imaginary part");
  EXPECT_TRUE(holds(scratch.run("isotype fft symmetric:5 z.npy -o x.npy").err, "--basis unitary"));
  EXPECT_EQ(scratch.run("isotype fft dihedral:120 z.npy -o x.npy").err, "");
}

TEST(TransformCommands, SinglePrecisionAndRealSignalsHaveTheirOwnTypesByEveryMethod) {
  const Scratch scratch;
  python(scratch, R"(
np.save("a.npy", noise(3, 4096).real.astype("f4")); np.save("z.npy", noise(4096)); np.save("huge.npy", np.full(4096, 1e39))
np.save("large.npy", np.full(4096, 1e38))
with h5py.File("b.h5", "w", userblock_size=512) as file: file["data"] = noise(4096).real)");
  EXPECT_EQ(scratch.output(R"(
    G='sylow:2,8*dihedral:32'
    isotype fft $G z.npy -o double.npy
    isotype fft $G z.npy --precision single -o single.h5 && isotype verify single.h5 > /dev/null
    isotype ifft $G single.h5 --precision single -o back.txt 2>&1 && isotype fft $G back.txt -o again.npy
    mpirun -n 2 isotype fft $G z.npy --precision single -o pieces.npy --threads 1
    isotype fft $G a.npy --field real --precision single -o real.h5 && isotype ifft $G real.h5 -o from-real.npy 2>&1
    isotype convolve $G a.npy b.h5 -o complex.npy
    isotype convolve $G a.npy b.h5 --field real -o product.npy
    isotype convolve $G a.npy b.h5 --field real --precision single -o floats.h5
    mpirun -n 4 isotype convolve $G a.npy b.h5 --field real --precision single -o shared.npy --threads 1
    isotype project $G z.npy --irrep 3 -o part.npy && isotype project $G z.npy --irrep 3 --precision single -o single-part.npy)"),
            "");
  python(scratch, R"(
for name in "single.h5", "pieces.npy", "again.npy": close(name, load("double.npy"), 1e-6)
close("from-real.npy", load("a.npy"), 1e-6); close("single-part.npy", load("part.npy"), 1e-6)
close("product.npy", load("complex.npy"))
for name in "floats.h5", "shared.npy": close(name, load("complex.npy"), 1e-6)
types = {"single.h5": "c8", "pieces.npy": "c8", "single-part.npy": "c8", "real.h5": "f4", "floats.h5": "f4", "shared.npy": "f4",
         "product.npy": "f8", "from-real.npy": "f8", "complex.npy": "c16"}
for name, expected in types.items(): assert load(name).dtype == expected, name)");
  expect_refusal(scratch, "isotype convolve cyclic:4096 b.h5 z.npy --field real -o x.npy", "imaginary part");
  expect_refusal(scratch, "mpirun -n 2 isotype convolve cyclic:4096 b.h5 z.npy --field real -o x.npy --threads 1",
                 "imaginary part");
  expect_refusal(scratch, "isotype fft cyclic:4096 huge.npy --precision single -o x.npy",
                 "element 0: it is beyond 3.4e38");
  expect_refusal(scratch, "isotype fft cyclic:4096 large.npy --precision single -o x.npy", "floats overflow");
  expect_refusal(scratch, "isotype convolve cyclic:4096 b.h5 b.h5 --exact --precision single -o x.npy", "never round");
}

TEST(TransformCommands, ALongCyclicSignalIsTransformedWithinItsOwnMemory) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", noise(1 << 20)))");
  EXPECT_TRUE(
      holds(scratch.output("isotype fft cyclic:1048576 a.npy -o a.h5 --memory 19M --stats 2>&1"), "method: in memory"));
  scratch.output("isotype ifft cyclic:1048576 a.h5 -o back.npy --memory 19M");
  python(scratch, R"(close("a.h5", np.fft.ifft(load("a.npy"), norm="forward")); close("back.npy", load("a.npy")))");
}

TEST(TransformCommands, ALongSignalThatIsReadDuringThePlanningGivesTheSameBits) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", random.integers(9, size=5 << 20, dtype="i1")))");
  EXPECT_EQ(scratch.output(R"(
    isotype fft cyclic:5242880 a.npy -o a.h5 --precision single
    for n in 1 3; do isotype ifft cyclic:5242880 a.h5 -o $n.npy --precision single --threads $n 2>&1; done
    cmp 1.npy 3.npy)"),
            "");
  python(scratch, R"(close("3.npy", load("a.npy"), 1e-6))");
}

TEST(TransformCommands, TooLittleMemoryIsRefusedWithABoundThatSuffices) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", noise(1 << 19)))");
  const std::string fft = "isotype fft 'sylow:2,16*dihedral:16' a.npy --threads 1 --stats ";
  const Outcome refused = scratch.run(fft + "-o out.h5 --memory 20K");
  EXPECT_EQ(refused.status, 2);
  const std::size_t advice = refused.err.rfind("--memory");
  ASSERT_NE(advice, std::string::npos);
  const std::string bounded = fft + "2>&1 -o out.h5 " + refused.err.substr(advice);
  EXPECT_NE(scratch.output(bounded).find("through scratch files"), std::string::npos);
  scratch.output("mv out.h5 alone.h5; " + fft + "-o whole.npy; mpirun -n 2 " + bounded);
  python(scratch, R"(for name in "alone.h5", "out.h5": close(name, load("whole.npy")))");
  EXPECT_EQ(scratch.files(), (std::vector<std::string>{"a.npy", "alone.h5", "out.h5", "whole.npy"}));
}

TEST(TransformCommands, TheAdvisedMemorySufficesAtTheFirstTry) {
  const Scratch scratch;
  python(scratch, R"(
with h5py.File("a.h5", "w") as file:
    file.create_dataset("batch", data=noise(2, 1 << 16), chunks=(2, 1 << 10))
    file["n"] = np.arange(1 << 16) % 3)");
  for (const std::string command :
       {"isotype fft cyclic:65536 a.h5:/batch --threads 4", "isotype convolve dihedral:65536 a.h5:/n a.h5:/batch",
        "isotype convolve sylow:2,16*cyclic:2 a.h5:/n a.h5:/n --exact",
        "mpirun -n 2 isotype ifft sylow:2,16*cyclic:2 a.h5:/n --threads 2"}) {
    const Outcome refused = scratch.run(command + " -o out.npy --memory 10K");
    const std::size_t advice = refused.err.find("pass --memory");
    ASSERT_NE(advice, std::string::npos) << refused.err;
    const std::string option = refused.err.substr(advice + 4, refused.err.find('\n', advice) - advice - 4);
    EXPECT_EQ(scratch.run(fmt::format("{} -o out.npy{}", command, option)).status, 0) << command << option;
  }
}

TEST(TransformCommands, NoOutputReplacesAnInput) {
  const Scratch scratch;
  scratch.write("g.g", "Group([ (1,2,3), (1,2) ])\n");
  scratch.write("six.csv", "1\n2\n3\n4\n5\n6\n");
  python(scratch, R"(
with h5py.File("in.h5", "w") as file:
    file["a"], file["b"], file["link"] = noise(6), noise(6), h5py.SoftLink("/a"))");
  const std::string before = scratch.output("ln -s g.g g.txt; cksum *");
  for (const char* command :
       {"convolve g.g in.h5:/a in.h5:/b -o in.h5", "convolve g.g in.h5:/a in.h5:/b -o ./in.h5:b",
        "fft g.g in.h5:/link -o in.h5:/a", "fft g.g in.h5:/a -o in.h5:/c --timings in.h5", "fft g.g six.csv -o g.txt",
        "fft g.g - -o six.csv < six.csv", "fft g.g six.csv >> six.csv", "fft g.g six.csv -o new.npy --timings six.csv",
        "fft g.g six.csv -o new.csv --timings ./new.csv"}) {
    expect_refusal(scratch, std::string("isotype ") + command, "name another");
  }
  EXPECT_EQ(scratch.output("cksum *"), before);
  scratch.output("isotype convolve g.g in.h5:/a in.h5:/b -o in.h5:/c");
  python(scratch, R"(assert list(h5py.File("in.h5")) == ["a", "b", "c", "link"])");
  scratch.output("isotype fft g.g in.h5:/a -o in.h5:/s");
  expect_refusal(scratch, "isotype fft g.g six.csv -o in.h5:", "names no dataset");
  expect_refusal(scratch, "isotype fft g.g six.csv -o in.h5:/s_degrees", "a part of the spectrum /s");
  EXPECT_EQ(
      scratch.output("ln -s made.json link.json; isotype info 8.3 -o link.json; test -L link.json && ls made.json"),
      "made.json\n");
}

TEST(TransformCommands, RunsThatAddToOneFileTakeTurns) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", noise(1 << 16)))");
  scratch.output(R"(
    for name in a b c d; do isotype fft dihedral:65536 a.npy -o all.h5:/$name --threads 1 & jobs="$jobs $!"; done
    for job in $jobs; do wait $job || exit 1; done)");
  python(scratch, R"(assert set("abcd") <= set(h5py.File("all.h5")))");
  EXPECT_EQ(scratch.files(), (std::vector<std::string>{"a.npy", "all.h5"}));
}

TEST(TransformCommands, AFileThatAnotherProgramWritesIsNeitherReadNorReplaced) {
  const Scratch scratch;
  scratch.write("six.txt", "1 2 3 4 5 6");
  python(scratch, R"(
import subprocess
with h5py.File("live.h5", "w") as file:
    file["x"] = noise(6)
    file.flush()
    commands = "fft cyclic:6 live.h5:/x", "fft cyclic:6 six.txt -o live.h5:/y", "irreps 8.3 -o live.h5"
    for run in [subprocess.Popen([")" +
                      program_path() + R"(", *words.split()], stderr=subprocess.PIPE) for words in commands]:
        assert b"live.h5 is open for writing" in run.communicate()[1] and run.returncode == 2
    file["later"] = 1
assert list(h5py.File("live.h5")) == ["later", "x"])");
  EXPECT_EQ(scratch.files(), (std::vector<std::string>{"live.h5", "six.txt"}));
}

TEST(TransformCommands, AChangedValueIsNoticedHoweverTheFileIsRead) {
  const Scratch scratch;
  python(scratch, R"(np.save("a.npy", noise(3, 1 << 15)); np.save("b.npy", noise(1 << 15)))");
  scratch.output("isotype fft sylow:2,16 a.npy -o s.h5; isotype ifft sylow:2,16 b.npy -o b.h5");
  for (const bool changed : {false, true}) {
    if (changed) python(scratch, R"(for name in "s.h5", "b.h5": h5py.File(name, "r+")["data"][..., 9] = 0)");
    for (const std::string command :
         {"isotype ifft sylow:2,16 s.h5", "mpirun -n 2 isotype ifft sylow:2,16 s.h5 --memory 1M",
          "mpirun -n 2 isotype convolve sylow:2,16 a.npy b.h5", "isotype convolve sylow:2,16 b.h5 a.npy --memory 1M"}) {
      const std::string said = scratch.output(command + " -o out.npy --threads 1 2>&1");
      EXPECT_EQ(said.find("checksum") != std::string::npos, changed) << command << said;
    }
  }
}

TEST(TransformCommands, Hdf5SignalsOfOtherProgramsReadAlike) {
  const Scratch scratch;
  python(scratch, R"(
a = np.round(3 * noise(40, 500))
a[10:20] = 0
np.save("a.npy", a)
with h5py.File("a.h5", "w") as file:
    file.create_dataset("lzf", data=a, compression="lzf", chunks=(8, 500))
    file["matlab"] = a.view([("real", "<f8"), ("imag", "<f8")])
    file["short"] = np.rec.fromarrays([a.imag, a.real], [("imag", ">i2"), ("real", ">i2")])
    other = file.create_dataset("other", (500,), "f8", compression=32123, allow_unknown_filter=True, chunks=(500,))
    other.id.write_direct_chunk((0,), b"packed"))");
  scratch.output("for name in lzf matlab short; do isotype fft cyclic:500 a.h5:/$name -o $name.npy || exit 1; done");
  python(scratch,
         R"(for name in "lzf", "matlab", "short": close(name + ".npy", np.fft.ifft(load("a.npy"), norm="forward")))");
  expect_refusal(scratch, "isotype fft cyclic:500 a.h5:/other -o out.npy", "filter");
}

TEST(TransformCommands, AFailureHalfwayLeavesTheOldOutputAndNothingElse) {
  const Scratch scratch;
  python(scratch, R"(
a = noise(1 << 15)
np.save("good.npy", a)
a[30000] = np.inf
np.save("bad.npy", a))");
  scratch.write("out.npy", "old");
  expect_refusal(scratch, "mpirun -n 2 isotype fft sylow:2,16 bad.npy -o out.npy --threads 1", "element 30000");
  EXPECT_EQ(scratch.run("ulimit -f 100; isotype fft sylow:2,16 good.npy -o out.npy").status, 1);
  EXPECT_EQ(scratch.read("out.npy"), "old");
  EXPECT_EQ(scratch.files(), (std::vector<std::string>{"bad.npy", "good.npy", "out.npy"}));
}

TEST(TransformCommands, AnInterruptedRunLeavesNoFile) {
  const Scratch scratch;
  // A hole of 16 GiB reads as zeros, and keeps the command busy.
  python(scratch, R"(np.lib.format.open_memmap("long.npy", "w+", "u1", (1 << 24, 1 << 10)))");
  const Outcome outcome = scratch.run(R"(
    isotype fft cyclic:1024 long.npy -o out.npy --threads 1 & job=$!
    while kill -0 $job && ! compgen -G '.out.npy.*' > /dev/null; do sleep 0.01; done
    kill -TERM $job; wait $job)");
  EXPECT_EQ(outcome.status, 128 + SIGTERM);
  EXPECT_EQ(scratch.files(), std::vector<std::string>{"long.npy"});
}

TEST(TransformCommands, ExactConvolutionFindsADifferenceSet) {
  const Scratch scratch;
  scratch.write("set.txt", "0 1 1 0 1 0 0");
  scratch.write("inverses.txt", "0 0 0 1 0 1 1");
  EXPECT_EQ(scratch.output("isotype convolve cyclic:7 set.txt inverses.txt --exact"), "3\n1\n1\n1\n1\n1\n1\n");
  EXPECT_EQ(scratch.output("isotype convolve cyclic:7 - inverses.txt --field 3 < set.txt"), "0\n1\n1\n1\n1\n1\n1\n");
}

TEST(TransformCommands, ProjectionsOverAFieldAddUpToTheSignals) {
  for (const auto& [group, order, blocks] : {std::tuple("alternating:5", 60, 4), {"dihedral:10", 10, 3}}) {
    const Scratch scratch;
    python(scratch, fmt::format(R"(np.save("a.npy", random.integers(0, 7, (3, {}))))", order));
    scratch.output(fmt::format(R"(
      for k in $(seq 0 {1}); do isotype project {0} a.npy --field 7 --irrep $k -o $k.npy; done
      isotype convolve {0} 1.npy 2.npy --exact -o product.npy)",
                               group, blocks - 1));
    python(scratch, fmt::format(R"(
parts = [load(f"{{k}}.npy") for k in range({})]
assert (sum(parts) % 7 == load("a.npy")).all() and all(part.any() for part in parts)
assert load("product.npy").any() and not (load("product.npy") % 7).any())",
                                blocks));
    expect_refusal(scratch, fmt::format("isotype project {} a.npy --field 7 --irrep {}", group, blocks),
                   "numbered 0 to");
  }
}

TEST(TransformCommands, ASpectrumOfFormatVersion1StillInverts) {
  const Scratch scratch;
  scratch.output("isotype ifft dihedral:6 " + source_path("tests/fixtures/spectrum-v1.h5") + " -o back.npy");
  scratch.output("isotype fft dihedral:6 " + source_path("tests/fixtures/signal-v1.h5") + " -o spectrum.h5");
  python(scratch, "close('back.npy', np.arange(1.0, 7))\nclose('spectrum.h5', load('" +
                      source_path("tests/fixtures/spectrum-v1.h5") + "'))");
}

TEST(TransformCommands, BadInputIsRefusedWithItsCause) {
  const Scratch scratch;
  scratch.write("six.txt", "1 2 3 4 5 6");
  scratch.write("two.txt", "1 2 3\n4 5 6");
  scratch.write("three.txt", "1 2 3\n4 5 6\n7 8 9");
  scratch.write("twelve.txt", "1 2 3 4 5 6 1 2 3 4 5 6");
  scratch.output("isotype fft cyclic:6 six.txt -o cyclic.h5");
  expect_refusal(scratch, "isotype ifft dihedral:6 cyclic.h5 -o out.npy", "another basis");
  expect_refusal(scratch, "isotype fft dihedral:8 six.txt -o out.npy", "6 values, but the group has order 8");
  expect_refusal(scratch, "isotype project dihedral:6 six.txt --irrep 3 -o out.npy", "numbered 0 to 2");
  expect_refusal(scratch, "isotype convolve cyclic:3 two.txt three.txt -o out.npy", "2 signals");
  expect_refusal(scratch, "isotype convolve cyclic:6 six.txt six.txt --field 5 -o out.npy", "element 4: 5");
  expect_refusal(scratch, "isotype project alternating:4 twelve.txt --irrep 1 --field 3", "divides the group's order");
  scratch.write("huge.txt", "1e200 1e200 1e200");
  expect_refusal(scratch, "isotype convolve cyclic:3 huge.txt huge.txt", "overflow");
  expect_refusal(scratch, "isotype fft cyclic:6 six.txt --memory lots", "256M");
  expect_refusal(scratch, "isotype fft cyclic:6 six.txt -o out.mat", ".npy");
}

}  // namespace
}  // namespace isotype::testing
