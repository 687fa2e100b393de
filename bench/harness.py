"""What the benchmarks that stand beside GAP share: running both sides, and printing a table."""
import argparse
import json
import math
import os
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional, Sequence

MPIRUN = ["mpirun", "--oversubscribe", "--bind-to", "none", *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]


@dataclass
class Run:
    seconds: float
    output: str
    peak_mib: float
    cpu_seconds: float


def parser(description: Optional[str]) -> argparse.ArgumentParser:
    """The options of every benchmark. `build` holds the program, and the compiled benchmarks under bench/."""
    result = argparse.ArgumentParser(description=description)
    result.add_argument("--build", type=lambda path: Path(path).resolve(),
                        default=Path(__file__).resolve().parents[1] / "build", help="the build folder")
    return result


def check(holds: bool, otherwise: str) -> None:
    """A time counts only if the answer is right."""
    if not holds:
        sys.exit(f"wrong answer: {otherwise}")


def time_process(words: Sequence[object], repeats: int = 3, folder: Optional[Path] = None) -> Run:
    """The quickest of some runs of a whole process, start-up included."""
    runs = []
    for _ in range(repeats):
        with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
            start = time.perf_counter()
            process = subprocess.Popen([str(word) for word in words], cwd=folder, stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            out.seek(0)
            err.seek(0)
            check(process.returncode == 0, f"{process.args!r} ended with {process.returncode}: {err.read()}")
            runs.append(Run(seconds, out.read(), usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime))
    return min(runs, key=lambda run: run.seconds)


def google_benchmark(program: Path, *options: str) -> dict[str, dict[str, Any]]:
    """Runs a compiled benchmark, and returns its records by name, each with its time per call as `seconds`."""
    records = json.loads(time_process([program, "--benchmark_format=json", *options], repeats=1).output)["benchmarks"]
    for record in records:
        check(not record.get("error_occurred"), f"{record['name']}: {record.get('error_message')}")
        record["seconds"] = record["real_time"] * {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}[record["time_unit"]]
    return {record["name"]: record for record in records}


def gap(script: str, limit: Optional[float] = None) -> Optional[str]:
    """What a GAP script prints, with lines unbroken, or None if it was stopped after `limit` CPU seconds."""
    with tempfile.NamedTemporaryFile("w", suffix=".g") as file:
        file.write(f'SetPrintFormattingStatus("*stdout*", false);\n{script}\nQUIT;\n')
        file.flush()
        bound = [] if limit is None else ["prlimit", f"--cpu={math.ceil(limit)}"]
        done = subprocess.run([*bound, "gap", "-q", "-b", "-o", "8g", "--quitonbreak", file.name], text=True,
                              stdin=subprocess.DEVNULL, capture_output=True)
    if limit is not None and done.returncode == -signal.SIGKILL:
        return None
    check(done.returncode == 0, f"GAP ended with {done.returncode}: {done.stdout}{done.stderr}")
    return done.stdout


def gap_group(build: Path, group: str) -> str:
    """A GAP expression for a GROUP, on the same generators as isotype's."""
    text = time_process([build / "isotype", "info", group, "--format", "gap"], repeats=1).output
    return f"CallFuncList(function()\n{text}end, []).group"


def duration(seconds: float) -> str:
    unit, size = next(((u, s) for u, s in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)) if seconds >= s), ("ns", 1e-9))
    return f"{float(f'{seconds / size:.3g}'):g} {unit}"


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Markdown, ready for the manual."""
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)
