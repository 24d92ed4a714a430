"""Names of people, places and organisations, with their genitive."""

from pathlib import Path

from . import frequencies
from .entries import Lexicon
from .nouns import NAME_LABELS, Row
from .tables import Tables, lines

KINDS = {"Vorname": "given", "Nachname": "family", "Toponym": "place"}
LEAST_COUNT = 60


def add(lexicon: Lexicon, name: str, features: str) -> None:
    if "pl" in features.split():
        lexicon.add(name, name, "name", features)
        return
    # A name has no ending after an article: `des Iran`, but `Irans`.
    lexicon.add(name, name, "name", features, "sg")
    if not name.endswith(("s", "ß", "x", "z")) and lexicon.count(name + "s"):
        lexicon.add(name + "s", name, "name", features, "gen.sg")


def add_listed(lexicon: Lexicon, tables: Tables, rows: list[Row]) -> None:
    places = set()
    for (_, *features), names in lines(tables.folder / "names.txt"):
        for name in names:
            add(lexicon, name, " ".join(features))
            if "place" in features:
                places.add(name)
    for row in rows:
        if not row.labels & NAME_LABELS or not lexicon.count(row.lemma):
            continue
        kind = next((KINDS[label] for label in KINDS if label in row.labels), "")
        if kind == "place" and row.lemma in places:
            continue
        if row.paradigm["nom.pl"] and not row.paradigm["nom.sg"]:
            for cell, forms in row.paradigm.items():
                for form in forms:
                    lexicon.add(form, row.lemma, "name", kind, cell)
        else:
            gender = row.gender or ("neut" if kind == "place" else "")
            add(lexicon, row.lemma, f"{kind} {gender}")


def add_international(lexicon: Lexicon, wordfreq: Path) -> None:
    """Adds unknown words that are about as common in other languages, as only names are."""
    abroad = [frequencies.read(wordfreq, f"large_{code}") for code in ("en", "fr", "it")]
    for word in sorted(lexicon.counts):
        count = lexicon.counts[word]
        if count >= LEAST_COUNT and len(word) > 3 and not lexicon.knows(word):
            ratios = [counts.get(word, 0) / count for counts in abroad]
            if min(ratios) > 1 / 8 and max(ratios) < 4:
                add(lexicon, word.capitalize(), "")
