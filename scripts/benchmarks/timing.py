"""Wall time, peak memory and latency of whole commands."""

import os
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
ENVIRONMENT = {**os.environ, "LC_ALL": "C"}
WC: Command = ["wc", "-w"]


def seconds(command: Command, text: Path) -> float:
    with text.open("rb") as stdin:
        start = time.perf_counter()
        subprocess.run(command, stdin=stdin, stdout=subprocess.DEVNULL, env=ENVIRONMENT, check=True)
        return time.perf_counter() - start


def medians(commands: Sequence[Command], text: Path, runs: int) -> list[float]:
    """The commands take turns, so that a busy moment weighs on all alike."""
    rounds = [[seconds(command, text) for command in commands] for _ in range(runs)]
    return [statistics.median(times) for times in zip(*rounds, strict=True)]


@dataclass(frozen=True)
class Stream:
    megabytes_a_second: float
    peak_mebibytes: float


def stream(command: Command, text: Path, times: int) -> Stream:
    """Pipes a file through the command several times over."""
    start = time.perf_counter()
    with subprocess.Popen(["cat", *[text] * times], stdout=subprocess.PIPE) as cat:
        # GNU time forks from a small process; a child of Python would start with Python's peak.
        report = subprocess.run(
            ["time", "--format=%M", *command],
            stdin=cat.stdout,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            check=True,
        )
    rate = text.stat().st_size * times / 1e6 / (time.perf_counter() - start)
    return Stream(rate, int(report.stderr.split()[-1]) / 1024)


def round_trip(command: Command, lines: Sequence[bytes]) -> float:
    """The 99th percentile of the seconds from writing a line to reading its answer."""
    times = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        assert child.stdin and child.stdout
        for line in lines:
            start = time.perf_counter()
            child.stdin.write(line)
            child.stdin.flush()
            child.stdout.readline()
            times.append(time.perf_counter() - start)
    return statistics.quantiles(times, n=100)[-1]
