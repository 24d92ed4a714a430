"""Scores, unknown words and compounds, as a Markdown table."""

import re
import subprocess
from collections.abc import Sequence
from pathlib import Path
from statistics import mean

from sacrebleu.metrics.bleu import BLEU
from sacrebleu.metrics.chrf import CHRF
from sacrebleu.significance import PairedTest

from .steps import Experiment
from .systems import System

# The columns that `fuge eval compounds` fills, by its names for them.
COMPOUNDS = {
    "output": "Compounds",
    "matched": "In the reference",
    "unseen-matched": "Of those, unseen",
}


def lines(path: Path) -> list[str]:
    return path.read_text("utf-8").split("\n")[:-1]


def compounds(fuge: str, output: Path, data: Path) -> dict[str, float]:
    files: list[str | Path] = [output, data / "test.de", "--train", data / "train.de"]
    words = subprocess.check_output([fuge, "eval", "compounds", *files], encoding="utf-8").split()
    return dict(zip(words[::2], map(float, words[1::2]), strict=True))


def unknown_words(system: System, output: Path, data: Path) -> int:
    """Into German, merging makes new words too, so only those copied from the source count."""
    known = set((data / f"train.{system.target}").read_text("utf-8").split())
    return sum(
        word not in known and (system.target == "en" or word in given.split())
        for line, given in zip(lines(output), lines(data / f"test.{system.source}"), strict=True)
        for word in line.split()
    )


def tuning_bleu(folder: Path) -> float:
    """What the best iteration scored on the tokenised tuning set."""
    return 100 * float(re.findall(r"# BLEU (\S+)", (folder / "mert/moses.ini").read_text())[0])


def p_value(bleu: BLEU, baseline: list[str], output: list[str]) -> str:
    systems: list[tuple[str, Sequence[str]]] = [("baseline", baseline), ("system", output)]
    _, columns = PairedTest(systems, {"BLEU": bleu}, references=None, test_type="bs")()
    return f"{getattr(columns['BLEU'][1], 'p_value'):.3f}"  # noqa: B009 (its type is too wide)


def report(experiment: Experiment, tunings: dict[System, int]) -> None:
    """One direction's table, with the means over each system's tunings.

    The first system is the baseline. p compares the first tunings.
    """
    data, baseline = experiment.data(), next(iter(tunings))
    reference = [lines(data / f"reference.{baseline.target}")]
    bleu, chrf = BLEU(references=reference), CHRF(references=reference)
    header = ["System", "Tuning set", "BLEU", "Each tuning", "p", "chrF", "Unknown words"]
    header += COMPOUNDS.values() if baseline.target == "de" else []
    rows = [header, ["---"] * len(header)]
    first = lines(experiment.translation(baseline, 1) / "text")
    for system, count in tunings.items():
        seeds = range(1, count + 1)
        folders = [experiment.translation(system, seed) for seed in seeds]
        texts = [lines(folder / "text") for folder in folders]
        scores = [bleu.corpus_score(text, None).score for text in texts]
        row = [
            f"`{system.name}`",
            f"{mean(tuning_bleu(experiment.tuning(system, seed)) for seed in seeds):.2f}",
            f"{mean(scores):.2f}",
            " ".join(f"{score:.2f}" for score in scores if count > 1),
            "" if system == baseline else p_value(bleu, first, texts[0]),
            f"{mean(chrf.corpus_score(text, None).score for text in texts):.2f}",
            f"{mean(unknown_words(system, it / 'tokens', data) for it in folders):,.0f}",
        ]
        if baseline.target == "de":
            counts = [compounds(experiment.args.fuge, it / "tokens", data) for it in folders]
            row += [f"{mean(it[name] for it in counts):,.0f}" for name in COMPOUNDS]
        rows.append(row)
    print("\n".join(f"| {' | '.join(row)} |" for row in rows), end="\n\n")
    if baseline.target == "de":
        print(f"The reference has {counts[0]['reference']:,.0f} compounds.\n")
