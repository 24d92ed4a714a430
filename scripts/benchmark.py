#!/usr/bin/env python3
"""Time fuge against `LC_ALL=C wc -w` on the same files in the same run, and print a table.

It needs GNU time. With MOSES_ROOT set, Moses's Perl splitter is timed too.
Example: scripts/benchmark.py DATA --only split merge
"""

import argparse
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks import inputs
from benchmarks.timing import WC, Command, medians, round_trip, stream

ROOT = Path(__file__).resolve().parent.parent


def row(what: str, figure: str) -> None:
    print(f"| {what} | {figure} |", flush=True)


class Benchmark:
    def __init__(self, binary: Path, data: Path, work: Path, runs: int) -> None:
        self.binary, self.work, self.runs = binary, work, runs
        self.test = data / "text" / "test.de"
        text = b"".join(
            (data / "text" / f"{name}.de").read_bytes() for name in ("europarl", "news")
        )
        self.once, self.ten = self.file("once", text), self.file("ten", text * 10)

    def file(self, name: str, text: bytes) -> Path:
        (self.work / name).write_bytes(text)
        return self.work / name

    def fuge(self, arguments: str, threads: int = 2) -> Command:
        return [self.binary, *arguments.split(), "--threads", str(threads)]

    def output(self, arguments: str, text: Path) -> Path:
        run = subprocess.run([*self.fuge(arguments), text], stdout=subprocess.PIPE, check=True)
        return self.file("output", run.stdout)

    def against_wc(self, what: str, command: Command, text: Path) -> None:
        wc, ours = medians([WC, command], text, self.runs)
        row(what, f"{ours / wc:.2f} x wc ({ours * 1000:.0f} ms)")

    def split(self) -> None:
        self.against_wc("split, the file once", self.fuge("split"), self.once)
        self.against_wc("split, ten times over", self.fuge("split"), self.ten)
        one, two = medians([self.fuge("split", 1), self.fuge("split")], self.ten, self.runs)
        row("two threads against one", f"{one / two:.2f} x faster")
        [start] = medians([self.fuge("split")], self.file("word", b"Aktionsplan\n"), 21)
        row("start, one word, exit", f"{start * 1000:.1f} ms")
        lines = self.test.read_bytes().splitlines(keepends=True)
        latency = round_trip(self.fuge("split"), lines)
        row("a line's round trip on an open pipe, 99th percentile", f"{latency * 1000:.2f} ms")

    def distinct(self) -> None:
        words = inputs.distinct_words(self.once, 1_000_000, self.work / "distinct")
        [time] = medians([self.fuge("split", 1)], words, 3)
        row("distinct invented compounds, one thread", f"{1e6 / time:,.0f} a second")
        types = list(dict.fromkeys(self.once.read_bytes().split()))
        vocabulary = self.file("vocabulary", b"\n".join(types))
        [time] = medians([self.fuge("split", 1)], vocabulary, self.runs)
        row("each word of the file once, one thread", f"{len(types) / time:,.0f} a second")

    def tagger(self) -> None:
        [time] = medians([self.fuge("split --nouns-only", 1)], self.once, 3)
        tokens = len(self.once.read_bytes().split())
        row("tagging and splitting, one thread", f"{tokens / time:,.0f} tokens a second")

    def merge(self) -> None:
        marked = self.output("split", self.ten)
        self.against_wc("merge by marker, ten times over", self.fuge("merge"), marked)

    def crf(self) -> None:
        merge = self.fuge("merge --markup plain")
        for what, text in (("the file once", self.once), ("ten times over", self.ten)):
            plain = self.output("split --markup plain", text)
            self.against_wc(f"CRF merge of `plain`, {what}", merge, plain)
        for markup in ("plain", "underspecified"):
            split = self.output(f"split --markup {markup}", self.test)
            nbest = inputs.nbest(split, self.work / "nbest")
            [time] = medians([self.fuge(f"merge --markup {markup} --format nbest")], nbest, 3)
            row(f"CRF merge of 100,000 `{markup}` hypotheses", f"{time:.2f} s")

    def memory(self) -> None:
        words = inputs.distinct_words(self.once, 10_000_000, self.work / "distinct")
        peak = stream(self.fuge("split"), words, 1).peak_mebibytes
        row("peak memory on 10 million distinct words", f"{peak:.0f} MiB")
        for what, size in (("200 MB", 2e8), ("2 GB", 2e9)):
            run = stream(self.fuge("split"), self.once, round(size / self.once.stat().st_size))
            row(
                f"a {what} stream",
                f"{run.megabytes_a_second:.0f} MB/s, {run.peak_mebibytes:.0f} MiB",
            )

    def perl(self) -> None:
        if "MOSES_ROOT" not in os.environ:
            return row("the Perl splitter", "not timed: MOSES_ROOT is not set")
        script = Path(os.environ["MOSES_ROOT"], "scripts", "generic", "compound-splitter.perl")
        perl: Command = ["perl", script, "-model", self.work / "perl.model"]
        subprocess.run([*perl, "-train", "-corpus", self.once], capture_output=True, check=True)
        drop_in: Command = [self.binary, "moses", "splitter", *perl[2:]]
        wc, theirs, ours = medians([WC, perl, drop_in], self.once, 3)
        row("the Perl splitter, the file once", f"{theirs / wc:.0f} x wc")
        row(
            "`fuge moses splitter`, the same", f"{ours / wc:.2f} x wc, {theirs / ours:.0f} x faster"
        )
        wc, theirs, ours = medians([WC, perl, self.fuge("split")], self.ten, 1)
        row(
            "the Perl splitter, ten times over",
            f"{theirs / wc:.0f} x wc, {theirs / ours:.0f} x `fuge split`",
        )

    def tantivy(self) -> None:
        manifest = ROOT / "benches" / "tantivy" / "Cargo.toml"
        cargo: Command = ["cargo", "run", "-q", "--release", "--manifest-path", manifest]
        subprocess.run([*cargo, "--bin", "index", self.once], check=True)


PARTS: dict[str, Callable[[Benchmark], None]] = {
    "split": Benchmark.split,
    "distinct": Benchmark.distinct,
    "tagger": Benchmark.tagger,
    "merge": Benchmark.merge,
    "crf": Benchmark.crf,
    "memory": Benchmark.memory,
    "perl": Benchmark.perl,
    "tantivy": Benchmark.tantivy,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that docs/figures.md describes")
    parser.add_argument("--fuge", type=Path, default=ROOT / "target" / "release" / "fuge")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--runs", type=int, default=7, help="the median of so many runs counts")
    args = parser.parse_args()
    print("| Two threads unless stated | Measured |\n|---|---|")
    with tempfile.TemporaryDirectory() as work:
        benchmark = Benchmark(args.fuge, args.data, Path(work), args.runs)
        for part in args.only:
            PARTS[part](benchmark)


if __name__ == "__main__":
    main()
