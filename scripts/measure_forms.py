#!/usr/bin/env python3
"""Count the nouns of `german-nouns` whose forms are cut differently.

The share is of the entries, names among them, of which at least one form is cut. Two forms are cut
alike if their cuts come after the same numbers of letters.
Example: scripts/measure_forms.py --cache ~/.cache/fuge -- target/release/fuge split
"""

import argparse
import subprocess
import sys
import tempfile
from itertools import accumulate
from pathlib import Path

from lexicon import nouns, packages
from lexicon.entries import fold

MARKER = "@@ "


def paradigms(cache: Path) -> list[list[str]]:
    """The distinct forms of each noun, but for those of several words."""
    found = set()
    for row in nouns.read_wiktionary(packages.NOUNS.fetch(cache)):
        forms = {row.lemma, *(form for cell in row.paradigm.values() for form in cell)}
        found.add(tuple(sorted(form for form in forms if " " not in form)))
    return [list(forms) for forms in sorted(found)]


def split(words: list[str], command: list[str]) -> dict[str, str]:
    text = "".join(f"{word}\n" for word in words)
    run = subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True)
    return dict(zip(words, run.stdout.splitlines(), strict=True))


def cuts(marked: str) -> tuple[int, ...]:
    return tuple(accumulate(len(fold(part)) for part in marked.split(MARKER)[:-1]))


def report(all_forms: list[list[str]], command: list[str], list_them: bool) -> float:
    marked = split(sorted({form for forms in all_forms for form in forms}), command)
    cut = [forms for forms in all_forms if any(MARKER in marked[form] for form in forms)]
    unlike = [forms for forms in cut if len({cuts(marked[form]) for form in forms}) > 1]
    for forms in unlike if list_them else []:
        print(" ".join(marked[form].replace(MARKER, "|") for form in forms))
    share = 100 * len(unlike) / max(len(cut), 1)
    print(f"{len(cut)} nouns with a split form, {len(unlike)} cut differently: {share:.2f}%")
    return share


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("command", nargs="+", help="a command that writes the markup `marked`")
    parser.add_argument("--cache", type=Path, help="keep the downloaded package in this folder")
    parser.add_argument("--list", action="store_true", help="print the nouns that differ")
    parser.add_argument("--at-most", type=float, default=100, help="fail above this percentage")
    arguments = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            all_forms = paradigms(arguments.cache or Path(scratch))
        share = report(all_forms, arguments.command, arguments.list)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"measure_forms: {error}")
    if share > arguments.at_most:
        sys.exit(f"measure_forms: more than {arguments.at_most}%")


if __name__ == "__main__":
    main()
