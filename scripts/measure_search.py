#!/usr/bin/env python3
"""Score the cuts of fuge's tantivy filter and of tantivy's own on the German gold files.

Usage: measure_search.py DATA

tantivy's dictionary is made from DATA/training.
"""

import subprocess
import sys
import tempfile
from pathlib import Path

from benchmark import tantivy_program
from benchmarks import inputs
from languages import gold

ANALYSERS = ("tantivy", "fuge", "fuge-lexicalised")
FILES = ("de-news", "de-dyer", "de-wikidata")


def cuts(word: str, terms: str) -> set[int]:
    """Where each term but the first begins. The tokeniser drops the hyphens between them."""
    starts, end = [], 0
    for term in terms.lower().split():
        starts.append(word.lower().index(term, end))
        end = starts[-1] + len(term)
    return set(starts[1:])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    data, program = Path(sys.argv[1]), tantivy_program("split")
    golds = [gold.read(data / "gold" / f"{name}.tsv") for name in FILES]
    words = sorted({word for labels in golds for word in labels})
    with tempfile.TemporaryDirectory() as work:
        corpus = inputs.joined(data / "training", 1, Path(work, "corpus"))
        for analyser in ANALYSERS:
            command: list[Path | str] = [program, analyser, corpus]
            output = subprocess.check_output(command, input="\n".join(words), encoding="utf-8")
            lines = zip(words, output.splitlines(), strict=True)
            found = {word: cuts(word, terms) for word, terms in lines}
            for name, labels in zip(FILES, golds, strict=True):
                print(f"{analyser}, {name}: {gold.score(labels, found)}", flush=True)


if __name__ == "__main__":
    main()
