#!/usr/bin/python3
"""Checks that a build of isotype prints and writes what the released one did. README.md describes the cases."""

import argparse
import hashlib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import h5py
import numpy as np

HERE = Path(__file__).resolve().parent
CASE = re.compile(r"(?:\?|(?P<digest>[0-9a-f]{12}) (?P<status>\d+)) +(?P<command>(?P<inexact>~ )?(?P<script>\S.*))")
NUMBER = re.compile(r"[-+]?\d+(?:\.\d*)?(?:e[-+]?\d+)?")
TOLERANCE = 1e-11
MOST_STORED_VALUES = 251

# A survey's `checksum` covers its ranks, threads and time.
VARYING_ATTRIBUTES = {"isotype_version", "command", "created", "ranks", "threads", "compute_microseconds", "checksum"}
VARYING_TEXT = re.compile(r"(?:(?<=# Written by isotype )|(?<=<th>Program<td>isotype ))\d+(?:\.\d+)*"
                          r"|(?:(?<=<th>Command<td>)|(?<=<th>Written<td>)|(?<=<th>Threads in all<td>)).*"
                          r"|(?<=<th>Computing time<td>)[\d.]+")

# What later releases add to a command's text. It is set aside, and all the rest must be as it was.
LATER_ORDER = r"(?:51[3-9]|5[2-9]\d|[6-9]\d\d|\d{4})\b"
ADDITIONS = {"catalog": rf'(?m)^{LATER_ORDER}.*(?:built in|/small\d)\n'
                        rf'|,\n  {{"order": {LATER_ORDER}[^}}]*(?:built in|/small\d)"}}',
             "characters": r', "permutation": "[(),\d]*"',
             "decompose": r', "index": \d+(?=})|  in `isotype characters`:.*\n',
             "info": r'\nstructure\n(?:  .*\n)+|,\n "(?:soluble|nilpotent|simple|derived_series|orbits)": .*[^,\n]'}


def type_name(dtype):
    string = h5py.check_string_dtype(dtype)
    if string:
        return f"{string.encoding} text of {'fixed' if string.length else 'any'} length"
    return dtype.str


class Result:
    """What one command did: a text of all that is exact, and the floating-point arrays by name."""

    def __init__(self, script):
        self.additions = [added for command, added in ADDITIONS.items() if f"isotype {command} " in script]
        self.lines = []
        self.floats = {}

    def text(self):
        return "\n".join(self.lines) + "\n"

    def digest(self):
        return hashlib.sha256(self.text().encode()).hexdigest()[:12]

    def add_text(self, name, data, inexact=False):
        text = VARYING_TEXT.sub("*", data.decode(errors="backslashreplace"))
        for added in self.additions:
            text = re.sub(added, "", text)
        if inexact and NUMBER.search(text):
            self.add_floats(name, np.array(NUMBER.findall(text), float))
            text = NUMBER.sub("#", text)
        self.lines.append(text)

    def add_floats(self, name, values):
        """A long array is folded into weighted sums, in which each value and its place still count."""
        values = values.ravel()
        if values.size > MOST_STORED_VALUES:
            places = np.arange(values.size)
            sums = np.zeros(MOST_STORED_VALUES, values.dtype)
            np.add.at(sums, places % MOST_STORED_VALUES, values * (2 + np.cos(places)))
            values = sums
        self.floats[name] = values

    def add_array(self, name, values, dtype):
        values = np.asarray(values)
        self.lines.append(f"{type_name(dtype)} {values.shape}")
        if dtype.kind in "fc":
            self.add_floats(name, values)
        else:
            self.lines.append(repr(values.tolist()))

    def add_hdf5(self, name, node):
        is_dataset = isinstance(node, h5py.Dataset)
        self.lines.append(f"{'dataset' if is_dataset else 'group'} {node.name}")
        if is_dataset:
            self.add_array(name + node.name, node[()], node.dtype)
        for key in sorted(node.attrs):
            if key == "basis" and node.attrs[key] in ("exact", b"exact"):  # later releases state it
                continue
            dtype = node.attrs.get_id(key).dtype
            self.lines.append(f"attribute {key}")
            if key in VARYING_ATTRIBUTES or (key == "crc32" and node.dtype.kind in "fc"):
                self.lines.append(type_name(dtype))
            else:
                self.add_array(f"{name}{node.name}@{key}", node.attrs[key], dtype)
        if not is_dataset:
            for key in sorted(node):
                self.add_hdf5(name, node[key])

    def add_file(self, name, path, inexact):
        self.lines.append("== file")
        if path.suffix == ".h5":
            with h5py.File(path, "r") as file:
                self.add_hdf5(name, file)
        elif path.suffix == ".npy":
            values = np.load(path)
            self.add_array(name, values, values.dtype)
        else:
            self.add_text(name, path.read_bytes(), inexact)


def snapshot(folder):
    states = {str(path.relative_to(folder)): path.stat() for path in folder.rglob("*") if path.is_file()}
    return {name: (state.st_ino, state.st_size, state.st_mtime_ns) for name, state in states.items()}


def run_case(case, folder, environment):
    before = snapshot(folder)
    process = subprocess.run(["bash", "-o", "pipefail", "-c", case["script"]], cwd=folder, env=environment,
                             stdin=subprocess.DEVNULL, capture_output=True)
    after = snapshot(folder)
    result = Result(case["script"])
    result.add_text(case["script"], process.stdout, case["inexact"])
    if process.returncode != 0:
        result.lines.append("== messages")
        result.add_text("messages", process.stderr)
    for name in sorted(before.keys() | after.keys()):
        if name not in after:
            result.lines.append(f"== removed {name}")
        elif before.get(name) != after[name]:
            try:
                result.add_file(name, folder / name, case["inexact"])
            except (OSError, ValueError) as error:
                result.lines.append(f"unreadable: {error}")
    return process, result


def faults_of(case, status, result, stored):
    if status != int(case["status"]):
        yield f"the status is {status}, not {case['status']}"
    elif result.digest() != case["digest"]:
        yield f"the digest is {result.digest()}, not {case['digest']}"
    for name, values in result.floats.items():
        if name not in stored or stored[name].shape != values.shape:
            yield f"{name}: no {values.size} values are stored under this name"
            continue
        error = np.abs(values - stored[name]).max(initial=0)
        if not error <= TOLERANCE * np.abs(stored[name]).max(initial=1):
            yield f"{name}: the values are off by up to {error:.3g}"


def prepare(root, options):
    """Returns the folder in which cases run, and an environment that finds no GAP and no imported catalog."""
    folder = root / "work"
    shutil.copytree(HERE / "inputs", folder)
    shutil.copytree(HERE / "files", folder / "files")
    (root / "bin").mkdir()
    (root / "bin" / "isotype").symlink_to(options.program.resolve())
    kept = {name: value for name, value in os.environ.items()
            if name in ("LD_LIBRARY_PATH", "TMPDIR") or name.endswith("SAN_OPTIONS")}
    return folder, dict(kept, PATH=f"{root / 'bin'}:{os.defpath}", HOME=str(root), LC_ALL="C",
                        ISOTYPE_GAP="./no-gap", ISOTYPE_CATALOG="no-catalog",
                        OMP_NUM_THREADS=str(options.threads), OMP_WAIT_POLICY="passive")


def check_topic(topic, root, options):
    """Returns whether every case holds."""
    path, values_path = HERE / f"{topic}.txt", HERE / "values" / f"{topic}.npz"
    lines = path.read_text().splitlines()
    stored = dict(np.load(values_path)) if values_path.exists() else {}
    folder, environment = prepare(root, options)
    cases, failed, recorded, new_values, transcript = 0, 0, 0, {}, []
    for place, line in enumerate(lines):
        if not line or line.startswith("#"):
            continue
        case = CASE.fullmatch(line)
        if not case:
            sys.exit(f"{path}:{place + 1}: expected `DIGEST STATUS COMMAND` or `? COMMAND`")
        process, result = run_case(case, folder, environment)
        cases += 1
        transcript.append(f"$ {case['script']}\n{result.text()}")
        if case["digest"]:
            faults = list(faults_of(case, process.returncode, result, stored))
        elif not options.record:
            faults = ["the case has no digest; --record adds it"]
        else:
            faults = [f"{name} has stored values already; choose another name"
                      for name in result.floats if name in stored or name in new_values]
            if not faults:
                lines[place] = f"{result.digest()} {process.returncode}  {case['command']}"
                new_values.update(result.floats)
                recorded += 1
        if faults:
            failed += 1
            messages = process.stderr.decode(errors="replace").splitlines()[:20]
            print(f"{path}:{place + 1}: {case['script']}", *faults, *messages, sep="\n    ")
    if new_values:
        np.savez_compressed(values_path, **stored, **new_values)
    if recorded:
        path.write_text("\n".join(lines) + "\n")
    if options.transcripts:
        options.transcripts.mkdir(parents=True, exist_ok=True)
        (options.transcripts / path.name).write_text("".join(transcript))
    print(f"{topic}: {cases} cases, {failed} failed" + (f", {recorded} recorded" if recorded else ""), flush=True)
    return cases > 0 and failed == 0


def main():
    topics = sorted(path.stem for path in HERE.glob("*.txt") if path.name != "CMakeLists.txt")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", metavar="PROGRAM", type=Path)
    parser.add_argument("topics", metavar="TOPIC", nargs="*", help=f"of {', '.join(topics)}; by default all")
    parser.add_argument("--record", action="store_true", help="fill in the cases that have no digest")
    parser.add_argument("--threads", metavar="N", type=int, default=1, help="for commands that do not set their own")
    parser.add_argument("--transcripts", metavar="FOLDER", type=Path, help="write the texts that are digested here")
    options = parser.parse_intermixed_args()
    if not (options.program.is_file() and os.access(options.program, os.X_OK)):
        parser.error(f"{options.program} is not a program")
    for topic in options.topics:
        if topic not in topics:
            parser.error(f"{topic} is not one of {', '.join(topics)}")
    holds = True
    for topic in options.topics or topics:
        with tempfile.TemporaryDirectory(prefix="isotype-released-") as root:
            holds &= check_topic(topic, Path(root), options)
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
