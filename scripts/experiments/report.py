"""Scores, unknown words and compounds, as a Markdown table."""

import subprocess
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.significance import PairedTest

from .steps import Experiment
from .systems import System


def sentences(path: Path) -> list[list[str]]:
    return [line.decode().split() for line in path.read_bytes().splitlines()]


def compounds(fuge: str, path: Path) -> list[Counter[str]]:
    """Each sentence's words that the default splitter cuts."""
    whole = sentences(path)
    words = sorted({word for sentence in whole for word in sentence})
    split = subprocess.check_output([fuge, "split"], input="\n".join(words), encoding="utf-8")
    cut = {word for word, parts in zip(words, split.split("\n")) if " " in parts}
    return [Counter(word for word in sentence if word in cut) for sentence in whole]


def scores(reference: Path, outputs: list[Path]) -> list[list[str]]:
    """BLEU and chrF of each output, with the p-value of its difference from the first."""
    wanted, *texts = (path.read_text("utf-8").split("\n")[:-1] for path in [reference, *outputs])
    metrics = {"BLEU": BLEU(references=[wanted]), "chrF": CHRF(references=[wanted])}
    systems: list[tuple[str, Sequence[str]]] = list(zip(map(str, outputs), texts, strict=True))
    _, columns = PairedTest(systems, metrics, references=None, test_type="bs")()
    results: list[list[Any]] = [columns["BLEU"], columns["chrF2"]]
    return [
        [
            f"{result.score:.2f}"
            + ("" if result.p_value is None else f" (p = {result.p_value:.3f})")
            for result in row
        ]
        for row in zip(*results, strict=True)
    ]


def report(experiment: Experiment, systems: list[System]) -> None:
    """One direction's table. The first system is the baseline."""
    data, fuge = experiment.data(), experiment.args.fuge
    source, target = systems[0].source, systems[0].target
    folders = [experiment.translation(system) for system in systems]
    known = {word for sentence in sentences(data / f"train.{target}") for word in sentence}
    header = ["System", "BLEU", "chrF", "Unknown words"]
    if target == "de":
        header += ["Compounds", "In the reference", "Unseen", "Unseen, in the reference"]
        wanted = compounds(fuge, data / "test.de")
    rows = [header, ["---"] * len(header)]
    measured = scores(data / f"reference.{target}", [folder / "text" for folder in folders])
    for system, folder, figures in zip(systems, folders, measured, strict=True):
        pairs = zip(sentences(folder / "tokens"), sentences(data / f"test.{source}"), strict=True)
        # Into German, merging makes new words too, so only those copied from the source count.
        counts = [
            sum(
                word not in known and (target == "en" or word in given)
                for output, given in pairs
                for word in output
            )
        ]
        if target == "de":
            made = compounds(fuge, folder / "tokens")
            right = [ours & theirs for ours, theirs in zip(made, wanted, strict=True)]
            words = [[word for each in kind for word in each.elements()] for kind in (made, right)]
            counts += [len(kind) for kind in words]
            counts += [sum(word not in known for word in kind) for kind in words]
        rows.append([system.name, *figures, *map(str, counts)])
    print("\n".join(f"| {' | '.join(row)} |" for row in rows), end="\n\n")
    if target == "de":
        print(f"The reference has {sum(each.total() for each in wanted)} compounds.\n")
