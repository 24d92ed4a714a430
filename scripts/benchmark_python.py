#!/usr/bin/env python3
"""Times the installed package's `split_lines` and `merge_lines` against the command.

Usage: benchmark_python.py TEXT [FUGE]

Each side is a process of its own that reads the same file, so Python's start and its reading of
lines are in its time.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import Stopwatch

WATCH = Stopwatch(runs=3, counts_cpu=False)
PROGRAM = """
import collections, sys, fuge
command, markup = sys.argv[1:]
kind = fuge.Splitter if command == "split" else fuge.Merger
collections.deque(getattr(kind(markup=markup), command + "_lines")(sys.stdin), maxlen=0)
"""


def report(fuge: str, command: str, markup: str, text: Path) -> None:
    python = [sys.executable, "-X", "utf8", "-c", PROGRAM, command, markup]
    own, hosted = WATCH.medians([[fuge, command, "--markup", markup], python], text)
    print(f"| `{command}_lines`, `{markup}` | {hosted / own:.2f} x ({own:.2f} s) |", flush=True)


def main() -> None:
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    text, fuge = Path(sys.argv[1]), [*sys.argv[2:], "target/release/fuge"][0]
    with tempfile.TemporaryDirectory() as folder:
        split = Path(folder, "split")
        for markup in ("marked", "plain"):
            report(fuge, "split", markup, text)
            subprocess.run([fuge, "split", "--markup", markup, text, "-o", split], check=True)
            report(fuge, "merge", markup, split)


if __name__ == "__main__":
    main()
