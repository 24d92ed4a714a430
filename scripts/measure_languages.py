#!/usr/bin/env python3
"""Score the Dutch and Finnish models, cross-validated, and their peers, on the same words.

The peers are HanTa (pip install HanTa numpy) and Voikko (Debian's python3-libvoikko and voikko-fi).
Example: scripts/measure_languages.py DATA nl fi
"""

import argparse
import itertools
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDS = 5
# A gold file is sorted, so runs of lines keep most forms of a word in one fold.
RUN = 20
WAYS = [[], ["--split-lexicalised"]]
# Each word with `|` at its required boundaries and `?` at the optional ones.
Gold = dict[str, str]
Cuts = dict[str, set[int]]


def read(path: Path) -> Gold:
    lines = path.read_text(encoding="utf-8").splitlines()
    return {row[0]: row[1] for row in (it.split("\t") for it in lines if not it.startswith("#"))}


def offsets(parts: Iterable[str]) -> set[int]:
    return set(list(itertools.accumulate(map(len, parts)))[:-1])


def score(gold: Gold, cuts: Cuts) -> str:
    """Koehn and Knight's categories, as `fuge eval splits` counts them."""
    right = made = wanted = 0
    for word, marked in gold.items():
        required = offsets(marked.replace("?", "").split("|"))
        is_right = required <= cuts[word] <= offsets(marked.replace("?", "|").split("|"))
        right += is_right and bool(required)
        made += bool(cuts[word]) and (bool(required) or not is_right)
        wanted += bool(required)
    precision, recall = 100 * right / made, 100 * right / wanted
    return f"P {precision:.1f} R {recall:.1f} F {200 * right / (made + wanted):.1f}"


def split(fuge: Path, model: Path, words: list[str], flags: list[str]) -> Cuts:
    command: list[Path | str] = [fuge, "split", "--model", model, *flags]
    lines = subprocess.check_output(command, input="\n".join(words), encoding="utf-8").splitlines()
    return {word: offsets(line.split("@@ ")) for word, line in zip(words, lines, strict=True)}


def cross_validate(fuge: Path, model: Path, gold: Gold, extra: list[Path]) -> list[Cuts]:
    """For each of `WAYS`, the cuts of every word by weights that were fitted without it."""
    cuts: list[Cuts] = [{} for _ in WAYS]
    with tempfile.TemporaryDirectory() as scratch:
        rest, fitted = Path(scratch, "rest.tsv"), Path(scratch, "model")
        for fold in range(FOLDS):
            is_held = {word: at // RUN % FOLDS == fold for at, word in enumerate(gold)}
            lines = (f"{word}\t{marked}\n" for word, marked in gold.items() if not is_held[word])
            rest.write_text("".join(lines), encoding="utf-8")
            command: list[Path | str] = [fuge, "train", "--model", model, "--splits", rest, *extra]
            subprocess.run([*command, "--force", "-o", fitted], check=True)
            for found, flags in zip(cuts, WAYS, strict=True):
                found |= split(fuge, fitted, [word for word in gold if is_held[word]], flags)
    return cuts


def hanta() -> Callable[[str], set[int]]:
    """A cut before each stem of a content word that follows another."""
    from HanTa import HanoverTagger

    tagger = HanoverTagger.HanoverTagger("morphmodel_dutch.pgz")

    def cuts(word: str) -> set[int]:
        starts, at = [], 0
        for morpheme, tag in tagger.analyze(word, taglevel=3)[1]:
            starts += [at] if tag.startswith(("N", "ADJ", "WW")) else []
            at += len(morpheme)
        return set(starts[1:])

    return cuts


def voikko() -> Callable[[str], set[int]]:
    """The boundaries of the analysis that has the fewest; none in names or after `epä`."""
    import libvoikko

    analyser = libvoikko.Voikko("fi")

    def cuts(word: str) -> set[int]:
        analyses = analyser.analyze(word)
        if any(it.get("CLASS", "").endswith("nimi") for it in analyses):
            return set()
        found = (offsets(it["STRUCTURE"].strip("=").split("=")) for it in analyses)
        return min(found, key=len, default=set()) - ({3} if word.startswith("epä") else set())

    return cuts


def measure(fuge: Path, model: Path, data: Path, language: str) -> None:
    is_dutch = language == "nl"
    gold = read(data / "gold" / ("nl-alpino.tsv" if is_dutch else "fi-tdt.tsv"))
    # Each set of labels, and the further files that are fitted on with it.
    labels: dict[str, tuple[Gold, list[Path]]] = {"treebank": (gold, [])}
    if is_dutch:
        source = ROOT / "models/source/nl"
        labels["second pass"] = (gold | read(source / "splits.tsv"), [source / "sample.tsv"])
    name, peer = ("HanTa", hanta()) if is_dutch else ("Voikko", voikko())
    splitters = {name: {word: peer(word) for word in gold}}
    for fitted_on, (words, extra) in labels.items():
        for flags, cuts in zip(WAYS, cross_validate(fuge, model, words, extra), strict=True):
            splitters[" ".join(["fuge", *flags, f"(fitted on the {fitted_on})"])] = cuts
    for scored_on, (words, _) in labels.items():
        for splitter, cuts in splitters.items():
            print(language, scored_on, splitter, score(words, cuts), sep="\t", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that docs/figures.md describes")
    parser.add_argument("languages", nargs="+", choices=["nl", "fi"])
    parser.add_argument("--fuge", type=Path, default=ROOT / "target/release/fuge")
    parser.add_argument("--models", type=Path, default=ROOT / "models", help="the models' folder")
    args = parser.parse_args()
    for language in args.languages:
        measure(args.fuge, args.models / f"{language}.fuge", args.data, language)


if __name__ == "__main__":
    main()
