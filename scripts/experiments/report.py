"""Scores, unknown words and compounds, as a Markdown table."""

import subprocess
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


def compounds(fuge: str, output: Path, data: Path) -> dict[str, str]:
    """The figures of `fuge eval compounds` for a German translation, by their names."""
    files: list[str | Path] = [output, data / "test.de", "--train", data / "train.de"]
    words = subprocess.check_output([fuge, "eval", "compounds", *files], encoding="utf-8").split()
    return dict(zip(words[::2], words[1::2], strict=True))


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
    rows = [header, ["---"] * len(header)]
    measured = scores(data / f"reference.{target}", [folder / "text" for folder in folders])
    for system, folder, figures in zip(systems, folders, measured, strict=True):
        pairs = zip(sentences(folder / "tokens"), sentences(data / f"test.{source}"), strict=True)
        # Into German, merging makes new words too, so only those copied from the source count.
        unknown = sum(
            word not in known and (target == "en" or word in given)
            for output, given in pairs
            for word in output
        )
        row = [system.name, *figures, str(unknown)]
        if target == "de":
            counts = compounds(fuge, folder / "tokens", data)
            row += [counts[name] for name in ("output", "matched", "unseen", "unseen-matched")]
        rows.append(row)
    print("\n".join(f"| {' | '.join(row)} |" for row in rows), end="\n\n")
    if target == "de":
        print(f"The reference has {counts['reference']} compounds.\n")
