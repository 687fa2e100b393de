#!/usr/bin/python3
"""The start: whole small commands beside /bin/true. `info 8.3` must stay within 6 times its time."""
import os
import statistics
import tempfile
import time

from harness import check, duration, parser, print_table

COMMANDS = ["info 8.3", "irreps 128.134", "characters symmetric:5", "irreps 8.3 -o irreps.h5"]


def seconds(words: list[str]) -> float:
    """Spawns directly, since subprocess would add as much time as /bin/true takes."""
    quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawn(words[0], words, os.environ, file_actions=quiet), 0)
    elapsed = time.perf_counter() - start
    check(status == 0, f"{words} failed")
    return elapsed


def main() -> None:
    program = str(parser(__doc__).parse_args().build / "isotype")
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for command in COMMANDS:
            pairs = [(seconds([program, *command.split()]), seconds(["/bin/true"])) for _ in range(300)]
            ours = statistics.median(pair[0] for pair in pairs)
            nothing = statistics.median(pair[1] for pair in pairs)
            rows.append([f"`isotype {command}`", duration(ours), f"{ours / nothing:.1f}"])
    print_table(["command", "median time", "times `/bin/true`"], rows)


if __name__ == "__main__":
    main()
