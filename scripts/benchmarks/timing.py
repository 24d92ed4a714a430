"""Time, peak memory and latency of whole commands."""

import os
import resource
import statistics
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]
ENVIRONMENT = {**os.environ, "LC_ALL": "C"}
WC: Command = ["wc", "-w"]


@dataclass(frozen=True)
class Stopwatch:
    runs: int
    # Whether to sum the CPU time of a command's threads, in place of its wall time.
    counts_cpu: bool

    def now(self) -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime if self.counts_cpu else time.perf_counter()

    def seconds(self, command: Command, text: Path) -> float:
        with text.open("rb") as stdin:
            start = self.now()
            subprocess.run(
                command, stdin=stdin, stdout=subprocess.DEVNULL, env=ENVIRONMENT, check=True
            )
            return self.now() - start

    def medians(
        self, commands: Sequence[Command], text: Path, most_runs: int | None = None
    ) -> list[float]:
        """The commands take turns, so that a busy moment weighs on all alike."""
        runs = min(self.runs, most_runs or self.runs)
        rounds = [[self.seconds(command, text) for command in commands] for _ in range(runs)]
        return [statistics.median(times) for times in zip(*rounds, strict=True)]


def stream(command: Command, text: Path, times: int) -> float:
    """The peak memory in MiB, with a file piped through the command several times over."""
    with subprocess.Popen(["cat", *[text] * times], stdout=subprocess.PIPE) as cat:
        # GNU time forks from a small process; a child of Python would start with Python's peak.
        report = subprocess.run(
            ["time", "--format=%M", *command],
            stdin=cat.stdout,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            check=True,
        )
    return int(report.stderr.split()[-1]) / 1024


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
