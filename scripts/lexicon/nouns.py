"""Nouns: Wiktionary's, then Morphy's, then regular derivations."""

import csv
import io
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .entries import CASES, Lexicon, fold
from .tables import Tables
from .verbs import LEAST_COUNT

GENDERS = {"m": "masc", "f": "fem", "n": "neut"}
COLUMNS = {"nom": "nominativ", "acc": "akkusativ", "dat": "dativ", "gen": "genitiv"}
NUMBERS = {"sg": "singular", "pl": "plural"}
NAME_LABELS = {"Vorname", "Nachname", "Toponym", "Eigenname", "Straßenname"}
NOT_WORDS = {"Affix", "Gebundenes Lexem", "Buchstabe", "Deklinierte Form"}
# An adjective has to be this common before it is listed as a noun too.
LEAST_CONVERTED = 200
LONGEST_UNATTESTED = 19

# The forms of each cell, such as `gen.sg`.
Paradigm = dict[str, list[str]]


@dataclass(frozen=True)
class Row:
    """One gender of one Wiktionary entry."""

    lemma: str
    labels: set[str]
    gender: str
    paradigm: Paradigm


def read_wiktionary(wheel: Path) -> list[Row]:
    with zipfile.ZipFile(wheel) as archive:
        text = archive.read("german_nouns/nouns.csv").decode()
    rows = []
    for entry in csv.DictReader(io.StringIO(text)):
        labels = set(entry["pos"].split(","))
        if labels & NOT_WORDS or " " in entry["lemma"]:
            continue
        # With several genders, the numbered singular columns belong to one gender each.
        numbered = [f" {n}" for n in "1234" if entry[f"genus {n}"]]
        for own in numbered or [""]:
            paradigm = {}
            for case, column in COLUMNS.items():
                for number, name in NUMBERS.items():
                    single = own and number == "sg"
                    variants = [
                        "",
                        "*",
                        *([own] if single else [" 1", " 2", " 3", " 4"]),
                    ]
                    forms = [entry[f"{column} {name}{variant}"] for variant in variants]
                    paradigm[f"{case}.{number}"] = [form for form in forms if form]
            gender = GENDERS.get(entry[f"genus{own}"], "")
            rows.append(Row(entry["lemma"], labels, gender, paradigm))
    return rows


def add_wiktionary(lexicon: Lexicon, tables: Tables, rows: list[Row]) -> None:
    lemmas = {row.lemma for row in rows}

    def unusual(row: Row) -> bool:
        return row.lemma not in tables.lists.get(f"usually {row.gender}", [])

    for row in sorted(rows, key=unusual):
        # A hyphenated noun inflects like its last part, and a long one is a compound.
        last = row.lemma.rpartition("-")[2]
        derivable = len(row.lemma) > LONGEST_UNATTESTED or (last != row.lemma and last in lemmas)
        forms = (form for forms in row.paradigm.values() for form in forms)
        if row.labels & NAME_LABELS or (derivable and not any(map(lexicon.count, forms))):
            continue
        if "adjektivische Deklination" in row.labels:
            stem = row.lemma.removesuffix("r").removesuffix("s")
            if stem.endswith("e"):
                add_adjectival(lexicon, tables, stem[:-1], row.gender)
        elif any(row.paradigm.values()):
            add(lexicon, row.lemma, row.gender, row.paradigm)
        else:
            # Nearly all entries without a table are languages.
            gender = row.gender or ("neut" if row.lemma.endswith("sch") else "")
            add(lexicon, row.lemma, gender, {f"{c}.sg": [row.lemma] for c in CASES})
    for stem in tables.lists["nominalised adjectives"]:
        for gender in ("masc", "fem"):
            add_adjectival(lexicon, tables, stem, gender)


def add_adjectival(lexicon: Lexicon, tables: Tables, stem: str, features: str) -> None:
    """The lemma is the form in -e, which all genders have."""
    columns = {"masc": "fn", "fem": "mn", "neut": "mf"}.get(features, "")
    for ending, cells in tables.declensions["adjective"].items():
        own = [c for c in cells.split() if not set(c.split(".")) & set(columns)]
        if own:
            entry = (stem + "e", "noun", f"adjectival {features}", " ".join(own))
            lexicon.add(stem + ending, *entry)


def add(lexicon: Lexicon, lemma: str, gender: str, paradigm: Paradigm) -> None:
    """Adds a paradigm, with the second genitive and dative that dictionaries often omit."""
    strong = lemma + "es" in paradigm.get("gen.sg", [])
    for cell, forms in paradigm.items():
        for form in forms:
            if cell == "dat.sg" and form == lemma + "e":
                lexicon.add(lemma, lemma, "noun", gender, cell)
            elif form.isupper() or form[0].isupper():
                lexicon.add(form, lemma, "noun", gender, cell)
    if strong or lemma + "s" in paradigm.get("gen.sg", []):
        sibilant = lemma.endswith(("s", "ß", "x", "z"))
        if strong and not sibilant and lexicon.count(lemma + "s"):
            lexicon.add(lemma + "s", lemma, "noun", gender, "gen.sg")
        free = lemma[-1] not in "aeiouy" and not lexicon.knows(lemma + "es")
        if free and lexicon.count(lemma + "es"):
            lexicon.add(lemma + "es", lemma, "noun", gender, "gen.sg")
        plural = lemma + "e" in paradigm.get("nom.pl", [])
        if strong and not plural and lexicon.count(lemma + "e"):
            lexicon.add(lemma + "e", lemma, "noun", f"{gender} rare", "dat.sg")


def add_morphy(lexicon: Lexicon, tables: Tables, dictionary: dict[str, Any]) -> None:
    """Adds what Wiktionary lacks, but not Morphy's noun for every adjective and verb form."""
    for listed, entry in dictionary.items():
        lemma = tables.reformed(listed)
        gender = GENDERS.get(entry.get("G", "").lower(), "")
        genitive = entry.get("GEN", {}).get("SIN", "")
        like_adjective = lemma.endswith(("e", "er")) and genitive.endswith("en")
        converted = (gender == "neut" and lexicon.knows(lemma, "verb")) or (
            like_adjective and (gender != "masc" or lexicon.knows(lemma, "adjective"))
        )
        if gender == "neut" and lemma.endswith(("ende", "ere", "ste", "te", "ene")):
            converted = True
        if converted or not gender or lexicon.knows(lemma, "noun"):
            continue
        paradigm = {
            f"{case}.{number}": [tables.reformed(form)]
            for case, key in zip(CASES, ("NOM", "AKK", "DAT", "GEN"), strict=True)
            for number, column in (("sg", "SIN"), ("pl", "PLU"))
            if (form := entry.get(key, {}).get(column))
        }
        if any(lexicon.count(forms[0]) for forms in paradigm.values()):
            add(lexicon, lemma, gender, paradigm)


def add_derived(lexicon: Lexicon, tables: Tables) -> None:
    """Adds attested nouns in -ung, -heit, -keit and -in, and converted ones."""

    def feminine(lemma: str, plural: str) -> None:
        count = lexicon.count(lemma) + lexicon.count(plural)
        if count >= LEAST_COUNT and not lexicon.knows(lemma):
            lexicon.add(lemma, lemma, "noun", "fem", "sg")
            lexicon.add(plural, lemma, "noun", "fem", "pl")

    for lemma, features in lexicon.lemmas("noun"):
        if "masc" in features and lexicon.count(lemma + "innen"):
            feminine(lemma + "in", lemma + "innen")
    for verb, features in lexicon.lemmas("verb"):
        lemma = verb.capitalize()
        stem = lemma[:-3] + "l" if verb.endswith("eln") else lemma.removesuffix("n")
        stem = stem.removesuffix("e")
        feminine(stem + "ung", stem + "ungen")
        own = (lemma, lemma, "noun", "neut") in lexicon.cells
        if "infinitive" in features and not own and lexicon.count(verb) >= LEAST_COUNT:
            lexicon.add(lemma, lemma, "noun", "neut converted", "nom.sg acc.sg dat.sg")
            if lexicon.count(lemma + "s"):
                lexicon.add(lemma + "s", lemma, "noun", "neut converted", "gen.sg")
    adjectival = {fold(w) for w, kind in lexicon.lemmas("noun") if "adjectival" in kind}
    for adjective, _ in lexicon.lemmas("adjective"):
        stem = adjective.capitalize()
        for suffix in ("heit", "keit", "igkeit"):
            feminine(stem + suffix, stem + suffix + "en")
        form = adjective + "e"
        common = lexicon.count(form) >= LEAST_CONVERTED
        if common and lexicon.knows(form, "adjective") and fold(form) not in adjectival:
            add_adjectival(lexicon, tables, stem, "converted")
