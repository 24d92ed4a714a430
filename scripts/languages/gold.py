"""Gold splits, and the score of any splitter's cuts against them."""

import itertools
import subprocess
from collections.abc import Iterable
from pathlib import Path

# Each word with `|` at its required boundaries and `?` at the optional ones.
Gold = dict[str, str]
# Each word with the offsets at which a splitter cuts it.
Cuts = dict[str, set[int]]
# Model-labelled boundaries for the compounds that the Dutch treebank leaves whole.
DUTCH_SECOND_PASS = Path(__file__).resolve().parents[2] / "models/source/nl/splits.tsv"


def read(path: Path) -> Gold:
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = (line.split("\t") for line in lines if line and not line.startswith("#"))
    return {row[0]: row[1] for row in rows}


def write(gold: Gold, path: Path) -> None:
    lines = (f"{word}\t{marked}\n" for word, marked in gold.items())
    path.write_text("".join(lines), encoding="utf-8")


def offsets(parts: Iterable[str]) -> set[int]:
    return set(list(itertools.accumulate(map(len, parts)))[:-1])


def split(fuge: Path, model: Path, words: list[str], flags: Iterable[str]) -> Cuts:
    command: list[Path | str] = [fuge, "split", "--model", model, *flags]
    lines = subprocess.check_output(command, input="\n".join(words), encoding="utf-8").splitlines()
    return {word: offsets(line.split("@@ ")) for word, line in zip(words, lines, strict=True)}


def score(gold: Gold, cuts: Cuts) -> str:
    """Koehn and Knight's categories, as `fuge eval splits` counts them."""
    right = made = wanted = 0
    for word, marked in gold.items():
        required = offsets(marked.replace("?", "").split("|"))
        is_right = required <= cuts[word] <= offsets(marked.replace("?", "|").split("|"))
        right += is_right and bool(required)
        made += bool(cuts[word]) and (bool(required) or not is_right)
        wanted += bool(required)
    precision, recall = 100 * right / max(made, 1), 100 * right / wanted
    return f"P {precision:.1f} R {recall:.1f} F {200 * right / (made + wanted):.1f}"
