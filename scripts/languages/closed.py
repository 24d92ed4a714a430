"""A language's closed word classes, from lines of `class features: word word=lemma ...`."""

from pathlib import Path

from lexicon.entries import Lexicon


def add(lexicon: Lexicon, path: Path) -> None:
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            name, _, words = line.partition(":")
            word_class, _, features = name.partition(" ")
            for word in words.split():
                form, _, lemma = word.partition("=")
                lexicon.add(form, lemma or form, word_class, features)
