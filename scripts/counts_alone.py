#!/usr/bin/env python3
"""Fit, or measure, the weights that `fuge train --language none` gives a model.

Each language has five models: from wordfreq's list at four lengths, and from a small corpus.
`fit` writes src/train/induced/weights.txt from all of them; the same inputs give the same file.
`measure` scores each language with weights fitted on the other two.
Example: scripts/counts_alone.py measure DATA
"""

import argparse
import itertools
import subprocess
import sys
import tempfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from lexicon import frequencies, packages

ROOT = Path(__file__).resolve().parent.parent
WEIGHTS = ROOT / "src" / "train" / "induced" / "weights.txt"
HEADER = "# Written by `scripts/counts_alone.py fit`, from German, Dutch and Finnish gold splits.\n"
# Each language's gold splits and small corpus, in DATA.
LANGUAGES = {
    "de": ("gold/de-news.tsv", ["text/europarl.de"]),
    "nl": (
        "gold/nl-alpino.tsv",
        ["languages/nl/europarl.txt.gz", "languages/nl/commonvoice.txt.gz"],
    ),
    "fi": (
        "gold/fi-tdt.tsv",
        ["languages/fi/europarl.txt.gz", "languages/fi/commonvoice.txt.gz"],
    ),
}
# Model-labelled boundaries for compounds that the Dutch treebank leaves whole. They are fitted on,
# and scored apart.
SECOND_PASS = {"nl": ROOT / "models" / "source" / "nl" / "splits.tsv"}
# How many of wordfreq's most frequent words each model has.
LENGTHS = {"all": None, "120000": 120_000, "40000": 40_000, "8000": 8000}
# In the gold files only names have capitals. One word in so many is given one for fitting, or no
# compound that opens a sentence would be cut.
CAPITALISED = 4


@dataclass(frozen=True)
class Gold:
    original: Path
    corrected: Path
    fitted: Path

    @staticmethod
    def prepare(language: str, original: Path, work: Path) -> "Gold":
        marked = {}
        for path in filter(None, (original, SECOND_PASS.get(language))):
            for line in path.read_text(encoding="utf-8").splitlines():
                if line and not line.startswith("#"):
                    word, boundaries, *_ = line.split("\t")
                    marked[word] = boundaries
        gold = Gold(original, work / f"{language}-corrected.tsv", work / f"{language}-fitted.tsv")
        rows = [f"{word}\t{boundaries}\n" for word, boundaries in marked.items()]
        gold.corrected.write_text("".join(rows), encoding="utf-8")
        gold.fitted.write_text("".join(map(at_times_capitalised, rows)), encoding="utf-8")
        return gold


def at_times_capitalised(row: str) -> str:
    if zlib.crc32(row.encode()) % CAPITALISED:
        return row
    return "\t".join(cell[0].upper() + cell[1:] for cell in row.split("\t"))


@dataclass(frozen=True)
class Trained:
    language: str
    source: str
    model: Path
    gold: Gold


class Fuge:
    def __init__(self, binary: Path, work: Path) -> None:
        self.binary = binary
        self.work = work

    def run(self, *arguments: str | Path) -> str:
        command = [self.binary, *arguments]
        return subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout

    def train_all(self, data: Path, wordfreq: Path) -> list[Trained]:
        trained = []
        counts = self.work / "counts"
        for language, (splits, corpus) in LANGUAGES.items():
            gold = Gold.prepare(language, data / splits, self.work)
            words = frequencies.read(wordfreq, f"large_{language}").items()
            for source in (*LENGTHS, "corpus"):
                if source in LENGTHS:
                    frequencies.write(dict(itertools.islice(words, LENGTHS[source])), counts)
                else:
                    self.run("count", "-o", counts, *(data / text for text in corpus))
                model = self.work / f"{language}-{source}.fuge"
                self.run("train", "--language", "none", "--counts", counts, "-o", model)
                trained.append(Trained(language, source, model, gold))
        return trained

    def fit(self, trained: list[Trained]) -> str:
        pairs = (path for it in trained for path in (it.model, it.gold.fitted))
        return self.run("fit-weights", *pairs)

    def score(self, gold: Path, model: Path, *flags: str) -> str:
        return self.run("eval", "splits", gold, "--model", model, *flags).splitlines()[-1]

    def measure(self, trained: list[Trained]) -> None:
        rules, held_out = self.work / "weights.txt", self.work / "held-out.fuge"
        for language in LANGUAGES:
            others = [it for it in trained if it.language != language]
            rules.write_text(self.fit(others), encoding="utf-8")
            for it in (it for it in trained if it.language == language):
                self.run("train", "--model", it.model, "--rules", rules, "-o", held_out)
                gold = it.gold.original
                scores = {
                    "fitted on the others": self.score(gold, held_out),
                    "the same, lexicalised": self.score(gold, held_out, "--split-lexicalised"),
                    "built-in weights": self.score(gold, it.model),
                    "geometric mean": self.score(gold, it.model, "--mean", "geometric"),
                }
                if language in SECOND_PASS:
                    scores["second pass"] = self.score(it.gold.corrected, held_out)
                for name, score in scores.items():
                    print(language, it.source, name, score, sep="\t", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("action", choices=["fit", "measure"])
    parser.add_argument("data", type=Path, help="the folder that docs/figures.md describes")
    parser.add_argument("--fuge", type=Path, default=ROOT / "target" / "release" / "fuge")
    parser.add_argument("--cache", type=Path, help="keep the downloaded package in this folder")
    arguments = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            fuge = Fuge(arguments.fuge, Path(scratch))
            wordfreq = packages.WORDFREQ.fetch(arguments.cache or fuge.work)
            trained = fuge.train_all(arguments.data, wordfreq)
            if arguments.action == "fit":
                WEIGHTS.write_text(HEADER + fuge.fit(trained), encoding="utf-8", newline="\n")
            else:
                fuge.measure(trained)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"counts_alone: {error}")


if __name__ == "__main__":
    main()
