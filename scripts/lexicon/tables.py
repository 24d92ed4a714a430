"""The project's own tables, in models/source/lexicon."""

import re
from collections.abc import Iterator
from pathlib import Path

from .entries import Lexicon, fold


def lines(path: Path) -> Iterator[tuple[list[str], list[str]]]:
    """The words before and after the colon of each line."""
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if line and not line.startswith("#"):
            head, colon, items = line.partition(":")
            if not colon:
                raise ValueError(f"{path}, line {number}: expected `name: items`")
            yield head.split(), items.split()


class Tables:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.lists: dict[str, list[str]] = {}
        for name, items in lines(folder / "rules.txt"):
            self.lists.setdefault(" ".join(name), []).extend(items)
        self.declensions: dict[str, dict[str, str]] = {}
        for (pattern, ending), cells in lines(folder / "declensions.txt"):
            endings = self.declensions.setdefault(pattern, {})
            endings[ending.strip("-")] = " ".join(cells)
        self.particles = [
            word
            for head, words in lines(folder / "closed.txt")
            if head == ["particle", "separable"]
            for word in words
        ]
        long = self.lists["always long"] + self.lists["long with ß"]
        self.sharp_s = re.compile("|".join([*long, "(ß)"]), re.IGNORECASE)

    def reformed(self, word: str) -> str:
        """The spelling since 1996: `Eßproblem` gives `Essproblem`."""
        return self.sharp_s.sub(lambda found: "ss" if found[1] else found[0], word)

    def decline(
        self,
        lexicon: Lexicon,
        stem: str,
        entry: tuple[str, str, str],
        pattern: str = "adjective",
    ) -> None:
        """Adds the stem with each ending, under an entry's lemma, class and features."""
        for ending, cells in self.declensions[pattern].items():
            lexicon.add(stem + ending, *entry, cells)

    def add_closed_classes(self, lexicon: Lexicon) -> None:
        for (word_class, *features), words in lines(self.folder / "closed.txt"):
            pattern = next((name[1:] for name in features if name[0] == "@"), None)
            others = " ".join(name for name in features if name[0] != "@")
            for word in words:
                form, _, lemma = word.partition(">")
                entry = (lemma or form, word_class, others)
                if pattern:
                    self.decline(lexicon, form, entry, pattern)
                else:
                    lexicon.add(form, *entry)

    def add_compound_numerals(self, lexicon: Lexicon) -> None:
        """Adds `einundzwanzig` and `dreihundert`, and what is attested of `dreimal`."""
        units, tens = self.lists["units"], self.lists["tens"]
        for unit in units:
            for ten in tens:
                lexicon.add(f"{unit}und{ten}", f"{unit}und{ten}", "numeral", "")
        for scale in self.lists["scales"]:
            for number in [*units, *(lemma for lemma, _ in lexicon.lemmas("numeral"))]:
                if lexicon.count(number + scale):
                    lexicon.add(number + scale, number + scale, "numeral", "")
        for number, _ in lexicon.lemmas("numeral"):
            for suffix, word_class in (("mal", "adverb"), ("einhalb", "numeral")):
                if lexicon.count(number + suffix):
                    lexicon.add(number + suffix, number + suffix, word_class, "")

    def sharpened(self, folded: str) -> str:
        """A word of the frequency list, which has no ß, with those that are certain."""
        for syllable in self.lists["always long"]:
            folded = folded.replace(fold(syllable), syllable)
        return folded
