"""The Finnish lemmas: pykko's, with their paradigms and boundaries, and our own table of names."""

import gzip
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from . import finnish_forms as forms
from .finnish_forms import Word

# Each of pykko's files, and the kind of name that it holds.
FILES = {
    "lexicon": "",
    "compound-only": "",
    "gaz-loc-pol-urban": "place",
    "gaz-per-given": "given",
    "gaz-per-family": "family",
}
CLASSES = {
    "noun-pl": "noun",
    "proper": "name",
    "proper-pl": "name",
    "ordinal": "numeral",
    "adposition": "adverb",
    "conjunction+verb": "conjunction",
    "adverb+verb": "adverb",
    "pronoun-pl": "pronoun",
}
# pykko also divides at these affixes and clitics.
AFFIX = re.compile(r"(?<=\bepä)\||\|(?=(l[aä]inen|laisuus|moinen|ei|kö|ku|kun|kuin|päin)$)")


@dataclass(frozen=True)
class Entry:
    # With `|` between the parts of a compound.
    divided: str
    word_class: str
    features: str
    # One for each of its paradigms; none if it is not inflected.
    words: list[Word]

    @property
    def lemma(self) -> str:
        return self.divided.replace("|", "")

    @property
    def is_compound(self) -> bool:
        """Verbs and adverbs with a boundary are like German's particle verbs, and stay whole."""
        return self.word_class in ("noun", "adjective") and "|" in self.divided

    def head(self) -> "Entry":
        """The last part of a compound, which has the compound's paradigm."""
        start = len(self.lemma) - len(head := self.divided.rpartition("|")[2])
        words = [replace(word, lemma=word.lemma[start:]) for word in self.words]
        return Entry(head, self.word_class, self.features, words)


def has_back_vowels(divided: str) -> bool:
    return bool(re.search("[aou]", re.split("[|-]", divided.lower())[-1]))


def read_pykko(folder: Path) -> Iterator[Entry]:
    for name, kind in FILES.items():
        with gzip.open(folder / f"{name}.tsv.gz", "rt", encoding="utf-8") as file:
            rows = [line.rstrip("\n").split("\t") for line in file]
        for _, divided, _, word_class, paradigms, gradation, harmony, _, notes, *_ in rows:
            if word_class == "none" or not re.fullmatch(r"[^\W\d_]+([|-][^\W\d_]+)*", divided):
                continue
            is_back = harmony == "back" or (harmony != "front" and has_back_vowels(divided))
            gradation = next(iter(re.findall("[a-z]+:[a-z]*", gradation)), "")
            numbers = map(int, re.findall(r"\d+", paradigms))
            lemma = divided.replace("|", "").lower()
            known = [it for it in numbers if it in forms.NOMINALS or it in forms.VERBS]
            words = [Word(lemma, number, gradation, is_back) for number in known]
            if word_class.endswith("-pl"):
                words = [singular for word in words for singular in singulars(word)]
            if "abbr" not in notes and "symbol" not in notes:
                yield Entry(
                    AFFIX.sub("", divided), CLASSES.get(word_class, word_class), kind, words
                )


def read_names(path: Path) -> Iterator[Entry]:
    for line in path.read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            divided, paradigm, *gradation = line.split()
            name = divided.replace("|", "")
            word = Word(name.lower(), int(paradigm), "".join(gradation), has_back_vowels(divided))
            yield Entry(name, *(("name", "place") if name.istitle() else ("noun", "")), [word])


def compounds(divided: list[str], entries: list[Entry]) -> Iterator[Entry]:
    """Entries for the compounds that `entries` lack, each with the paradigm of its last part."""
    known = {entry.lemma: entry for entry in reversed(entries)}
    for compound in divided:
        front, _, last = compound.rpartition("|")
        if front and last in known and compound.replace("|", "") not in known:
            head, front = known[last], front.replace("|", "")
            words = [replace(word, lemma=front + word.lemma) for word in head.words]
            yield Entry(compound, head.word_class, head.features, words)


def singulars(plural: Word) -> Iterator[Word]:
    """What the singular of a word such as `sakset` would be, if it had one."""
    strong, _, weak = plural.gradation.partition(":")
    stem = plural.lemma[:-1]
    for cut, ending in [(0, ""), (1, "i"), (2, "nen"), (3, "s"), (1, ""), (1, "s"), (2, "n")]:
        guess = stem[: len(stem) - cut] + ending
        regraded = [weak.join(guess.rsplit(strong, 1))] if strong else []
        regraded += [strong.join(guess.rsplit(weak, 1))] if weak else []
        for word in (replace(plural, lemma=lemma) for lemma in (guess, *regraded)):
            if (plural.lemma, "nom.pl") in forms.declined(word):
                yield word
                return
