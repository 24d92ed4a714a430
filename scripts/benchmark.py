#!/usr/bin/env python3
"""Time fuge against `LC_ALL=C wc -w` on the same files in the same run, and print two tables.

The text is the files of DATA/training, unpacked and joined. Beside it stands DATA/text/news.de,
which nothing is trained on. It needs GNU time. With MOSES_ROOT set, Moses's Perl splitter is timed too.
Example: scripts/benchmark.py DATA --only split merge
"""

import argparse
import os
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks import inputs
from benchmarks.timing import WC, Command, Stopwatch, round_trip, stream

ROOT = Path(__file__).resolve().parent.parent
# Commands that take many seconds get no more turns than this.
SLOW_RUNS = 3


def row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


class Benchmark:
    def __init__(self, binary: Path, data: Path, work: Path, watch: Stopwatch, share: int) -> None:
        self.binary, self.work, self.watch = binary, work, watch
        self.test = data / "text" / "test.de"
        self.training = inputs.joined(data / "training", share, work / "training")
        self.texts = [self.training, data / "text" / "news.de"]

    def file(self, name: str, text: bytes) -> Path:
        (self.work / name).write_bytes(text)
        return self.work / name

    def fuge(self, arguments: str, threads: int = 2) -> Command:
        return [self.binary, *arguments.split(), "--threads", str(threads)]

    def output(self, arguments: str, text: Path) -> Path:
        subprocess.run([*self.fuge(arguments), text, "-o", self.work / "output"], check=True)
        return self.work / "output"

    def for_each_text(self, what: str, measure: Callable[[Path], str]) -> None:
        row(what, *map(measure, self.texts))

    def ratio(self, command: Command, text: Path, runs: int | None = None) -> str:
        wc, ours = self.watch.medians([WC, command], text, runs)
        return f"{ours / wc:.2f} x wc ({ours * 1000:.0f} ms)"

    def against_wc(self, what: str, command: Command, runs: int | None = None) -> None:
        self.for_each_text(what, lambda text: self.ratio(command, text, runs))

    def split(self) -> None:
        self.against_wc("split", self.fuge("split"))
        for markup in ("plain", "factored", "underspecified"):
            self.against_wc(f"split, `{markup}`", self.fuge(f"split --markup {markup}"))

    def merge(self) -> None:
        for markup in ("marked", "plain", "underspecified"):
            self.merge_markup(markup)

    def merge_markup(self, markup: str) -> None:
        """`wc` reads the split text too."""
        split, merge = f"split --markup {markup}", self.fuge(f"merge --markup {markup}")
        self.for_each_text(
            f"merge, `{markup}`", lambda it: self.ratio(merge, self.output(split, it))
        )

    def count(self) -> None:
        self.against_wc("count", self.fuge("count"))

    def gzip(self) -> None:
        self.against_wc("split to `-o x.gz`", [*self.fuge("split"), "-o", self.work / "x.gz"])

    def threads(self) -> None:
        def gain(text: Path) -> str:
            one, two = self.watch.medians([self.fuge("split", 1), self.fuge("split")], text)
            return f"{one / two:.2f} x faster"

        self.for_each_text("split, two threads against one", gain)

    def distinct(self) -> None:
        def rate(text: Path) -> str:
            types = dict.fromkeys(text.read_bytes().split())
            vocabulary = self.file("vocabulary", b"\n".join(types))
            [time] = self.watch.medians([self.fuge("split", 1)], vocabulary)
            return f"{len(types) / time:,.0f} a second ({len(types):,})"

        self.for_each_text("each distinct token once, one thread", rate)

    def tagger(self) -> None:
        def rate(text: Path) -> str:
            [time] = self.watch.medians([self.fuge("split --nouns-only", 1)], text, SLOW_RUNS)
            return f"{len(text.read_bytes().split()) / time:,.0f} tokens a second"

        self.for_each_text("tagging and splitting, one thread", rate)

    def perl(self) -> None:
        if "MOSES_ROOT" not in os.environ:
            return row("the Perl splitter", "not timed: MOSES_ROOT is not set", "")
        script = Path(os.environ["MOSES_ROOT"], "scripts", "generic", "compound-splitter.perl")
        flags: Command = ["-model", self.work / "perl.model"]
        drop_in: Command = [self.binary, "moses", "splitter", *flags]
        theirs, ours = [], []
        for text in self.texts:
            train: Command = ["perl", script, *flags, "-train", "-corpus", text]
            subprocess.run(train, capture_output=True, check=True)
            theirs.append(self.ratio(["perl", script, *flags], text, SLOW_RUNS))
            ours.append(self.ratio(drop_in, text))
        row("the Perl splitter, trained on the text", *theirs)
        row("`fuge moses splitter`, with the same model", *ours)

    def tantivy(self) -> None:
        def ratio(text: Path) -> str:
            command: Command = [binary, "tantivy", text]
            # A short text would be lost in the dictionary's time. tantivy caches nothing.
            times = max(self.training.stat().st_size // text.stat().st_size, 1)
            repeated = self.file("repeated", text.read_bytes() * times)
            wc, whole = self.watch.medians([WC, command], repeated, SLOW_RUNS)
            [start] = self.watch.medians([command], self.file("empty", b""), SLOW_RUNS)
            return f"{(whole - start) / wc:.2f} x wc ({(whole - start) / times * 1000:.0f} ms)"

        binary = tantivy_program("split")
        self.for_each_text("tantivy's splitter, one thread, less building its dictionary", ratio)

    def latency(self) -> None:
        word = self.file("word", b"Aktionsplan\n")
        [start] = Stopwatch(21, self.watch.counts_cpu).medians([self.fuge("split")], word)
        row("start, one word, exit", f"{start * 1000:.1f} ms")
        latency = round_trip(self.fuge("split"), self.test.read_bytes().splitlines(keepends=True))
        row("a line's round trip on an open pipe, 99th percentile", f"{latency * 1000:.2f} ms")

    def invented(self) -> None:
        words = inputs.distinct_words(self.training, 1_000_000, self.work / "distinct")
        [time] = self.watch.medians([self.fuge("split", 1)], words, SLOW_RUNS)
        row("distinct invented compounds, one thread", f"{1e6 / time:,.0f} a second")

    def nbest(self) -> None:
        for markup in ("plain", "underspecified"):
            split = self.output(f"split --markup {markup}", self.test)
            merge = self.fuge(f"merge --markup {markup} --format nbest")
            [time] = self.watch.medians([merge], inputs.nbest(split, self.work / "nbest"))
            row(f"merge of 100,000 `{markup}` hypotheses", f"{time:.2f} s")

    def memory(self) -> None:
        words = inputs.distinct_words(self.training, 10_000_000, self.work / "distinct")
        peak = stream(self.fuge("split"), words, 1)
        row("peak memory on 10 million distinct words", f"{peak:.0f} MiB")
        for what, size in (("200 MB", 2e8), ("2 GB", 2e9)):
            times = round(size / self.training.stat().st_size)
            peak = stream(self.fuge("split"), self.training, times)
            row(f"peak memory on a {what} stream", f"{peak:.0f} MiB")

    def indexing(self) -> None:
        subprocess.run([tantivy_program("index"), self.texts[-1]], check=True)


def tantivy_program(name: str) -> Path:
    manifest = ROOT / "benches" / "tantivy" / "Cargo.toml"
    subprocess.run(["cargo", "build", "-q", "--release", "--manifest-path", manifest], check=True)
    return manifest.parent / "target" / "release" / name


Part = Callable[[Benchmark], None]
# These give a figure for each text, and the others one in all.
ON_TEXTS: list[Part] = [
    Benchmark.split,
    Benchmark.merge,
    Benchmark.count,
    Benchmark.gzip,
    Benchmark.threads,
    Benchmark.distinct,
    Benchmark.tagger,
    Benchmark.perl,
    Benchmark.tantivy,
]
OTHERS: list[Part] = [
    Benchmark.latency,
    Benchmark.invented,
    Benchmark.nbest,
    Benchmark.memory,
    Benchmark.indexing,
]


def main() -> None:
    names = [part.__name__ for part in ON_TEXTS + OTHERS]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that docs/figures.md describes")
    parser.add_argument("--fuge", type=Path, default=ROOT / "target" / "release" / "fuge")
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--runs", type=int, default=7, help="the median of so many runs counts")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    parser.add_argument(
        "--share", type=int, default=1, metavar="N", help="1/N of the training text"
    )
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        watch = Stopwatch(args.runs, args.cpu)
        benchmark = Benchmark(args.fuge, args.data, Path(work), watch, args.share)
        texts = [f"{it.name}, {it.stat().st_size / 1e6:.1f} MB" for it in benchmark.texts]
        title = f"{'CPU' if args.cpu else 'Wall'} time, two threads unless stated"
        for parts, columns in ((ON_TEXTS, texts), (OTHERS, ["Measured"])):
            if chosen := [part for part in parts if part.__name__ in args.only]:
                heading(title, *columns)
            for part in chosen:
                part(benchmark)


if __name__ == "__main__":
    main()
