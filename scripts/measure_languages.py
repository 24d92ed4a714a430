#!/usr/bin/env python3
"""Score the Dutch and Finnish models, cross-validated, and their peers, on the same words.

The peers are HanTa (pip install HanTa numpy) and Voikko (Debian's python3-libvoikko and voikko-fi).
Example: scripts/measure_languages.py DATA nl fi
"""

import argparse
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path

from languages.gold import DUTCH_SECOND_PASS, Cuts, Gold, offsets, read, score, split, write

ROOT = Path(__file__).resolve().parent.parent
FOLDS = 5
# A gold file is sorted, so runs of lines keep most forms of a word in one fold.
RUN = 20
# HanTa tags these as adjectives.
DUTCH_SUFFIXES = {"loos", "loz", "rijk", "baar", "bar", "achtig", "matig", "vol", "voll"}
WAYS = [[], ["--split-lexicalised"]]


def cross_validate(fuge: Path, model: Path, gold: Gold, extra: list[Path]) -> list[Cuts]:
    """For each of `WAYS`, the cuts of every word by weights that were fitted without it."""
    cuts: list[Cuts] = [{} for _ in WAYS]
    with tempfile.TemporaryDirectory() as scratch:
        rest, fitted = Path(scratch, "rest.tsv"), Path(scratch, "model")
        for fold in range(FOLDS):
            is_held = {word: at // RUN % FOLDS == fold for at, word in enumerate(gold)}
            write({word: gold[word] for word in gold if not is_held[word]}, rest)
            command: list[Path | str] = [fuge, "train", "--model", model, "--splits", rest, *extra]
            subprocess.run([*command, "--force", "-o", fitted], check=True)
            for found, flags in zip(cuts, WAYS, strict=True):
                found |= split(fuge, fitted, [word for word in gold if is_held[word]], flags)
    return cuts


def hanta() -> Callable[[str], set[int]]:
    """A cut before each stem of a content word that follows another, or before its particles."""
    from HanTa import HanoverTagger

    tagger = HanoverTagger.HanoverTagger("morphmodel_dutch.pgz")

    def cuts(word: str) -> set[int]:
        starts, start, at = [], 0, 0
        for morpheme, tag in tagger.analyze(word, taglevel=3)[1]:
            if tag.startswith(("N", "ADJ", "WW")) and morpheme not in DUTCH_SUFFIXES:
                starts.append(start)
            at += len(morpheme)
            if not tag.startswith(("PTK", "PREF")):
                start = at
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
        sample = DUTCH_SECOND_PASS.with_name("sample.tsv")
        labels["second pass"] = (gold | read(DUTCH_SECOND_PASS), [sample])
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
