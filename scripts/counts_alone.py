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

from languages import gold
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
# How many of wordfreq's most frequent words each model has.
LENGTHS = {"all": None, "120000": 120_000, "40000": 40_000, "8000": 8000}
# In the gold files only names have capitals. One word in so many is given one for fitting, or no
# compound that opens a sentence would be cut.
CAPITALISED = 4


@dataclass(frozen=True)
class Labels:
    original: gold.Gold
    # With the Dutch second pass, which is fitted on and scored apart.
    corrected: gold.Gold
    fitted: Path

    @staticmethod
    def prepare(language: str, path: Path, work: Path) -> "Labels":
        original = gold.read(path)
        corrected = original | (gold.read(gold.DUTCH_SECOND_PASS) if language == "nl" else {})
        fitted = work / f"{language}-fitted.tsv"
        gold.write(dict(itertools.starmap(at_times_capitalised, corrected.items())), fitted)
        return Labels(original, corrected, fitted)


def at_times_capitalised(word: str, marked: str) -> tuple[str, str]:
    if zlib.crc32(f"{word}\t{marked}\n".encode()) % CAPITALISED:
        return word, marked
    return word[0].upper() + word[1:], marked[0].upper() + marked[1:]


@dataclass(frozen=True)
class Trained:
    language: str
    source: str
    model: Path
    labels: Labels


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
            labels = Labels.prepare(language, data / splits, self.work)
            words = frequencies.read(wordfreq, f"large_{language}").items()
            for source in (*LENGTHS, "corpus"):
                if source in LENGTHS:
                    frequencies.write(dict(itertools.islice(words, LENGTHS[source])), counts)
                else:
                    self.run("count", "-o", counts, *(data / text for text in corpus))
                model = self.work / f"{language}-{source}.fuge"
                self.run("train", "--language", "none", "--counts", counts, "-o", model)
                trained.append(Trained(language, source, model, labels))
        return trained

    def fit(self, trained: list[Trained]) -> str:
        pairs = (path for it in trained for path in (it.model, it.labels.fitted))
        return self.run("fit-weights", *pairs)

    def score(self, words: gold.Gold, model: Path, *flags: str) -> str:
        return gold.score(words, gold.split(self.binary, model, list(words), flags))

    def measure(self, trained: list[Trained]) -> None:
        rules, held_out = self.work / "weights.txt", self.work / "held-out.fuge"
        for language in LANGUAGES:
            others = [it for it in trained if it.language != language]
            rules.write_text(self.fit(others), encoding="utf-8")
            for it in (it for it in trained if it.language == language):
                self.run("train", "--model", it.model, "--rules", rules, "-o", held_out)
                words = it.labels.original
                scores = {
                    "fitted on the others": self.score(words, held_out),
                    "the same, lexicalised": self.score(words, held_out, "--split-lexicalised"),
                    "built-in weights": self.score(words, it.model),
                    "geometric mean": self.score(words, it.model, "--mean", "geometric"),
                }
                if it.labels.corrected != words:
                    scores["second pass"] = self.score(it.labels.corrected, held_out)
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
