"""The lexicon in the making."""

import re
from collections.abc import Iterator
from pathlib import Path

# Letters, with hyphens only between them: no affix, phrase or formula.
WORD = re.compile(r"[^\W\d_]+(-[^\W\d_]+)*\.?")
CASES = ("nom", "acc", "dat", "gen")


def fold(word: str) -> str:
    return word.lower().replace("ß", "ss")


class Lexicon:
    """Entries in the order of their first mention, which is the order of preference."""

    def __init__(self, counts: dict[str, int]) -> None:
        self.counts = counts
        self.cells: dict[tuple[str, str, str, str], dict[str, None]] = {}
        self.classes: dict[str, set[str]] = {}

    def add(self, form: str, lemma: str, word_class: str, features: str, cells: str = "") -> None:
        if WORD.fullmatch(form) and WORD.fullmatch(lemma):
            entry = (form, lemma, word_class, " ".join(features.split()))
            self.cells.setdefault(entry, {}).update(dict.fromkeys(cells.split()))
            self.classes.setdefault(fold(form), set()).add(word_class)

    def count(self, word: str) -> int:
        return self.counts.get(fold(word), 0)

    def knows(self, form: str, word_class: str | None = None) -> bool:
        classes = self.classes.get(fold(form), ())
        return word_class in classes if word_class else bool(classes)

    def lemmas(self, word_class: str) -> Iterator[tuple[str, list[str]]]:
        """The lemmas so far, with their features. Entries may be added meanwhile."""
        for form, lemma, its_class, features in list(self.cells):
            if its_class == word_class and form == lemma:
                yield lemma, features.split()

    def write(self, path: Path) -> None:
        with path.open("w", encoding="utf-8", newline="\n") as file:
            for (form, lemma, word_class, features), cells in self.cells.items():
                features = " ".join([*features.split(), *sorted(cells)])
                file.write(f"{form}\t{lemma}\t{word_class}\t{features}\n")
