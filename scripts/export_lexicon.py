#!/usr/bin/env python3
"""Write lexicon.tsv, counts.tsv and glosses.tsv, the inputs of the embedded German model.

The same packages and tables always give the same bytes.
Example: scripts/export_lexicon.py --cache ~/.cache/fuge build/
"""

import argparse
import sys
import tempfile
from pathlib import Path

from lexicon import adjectives, frequencies, names, nouns, packages, verbs
from lexicon.entries import Lexicon
from lexicon.tables import Tables

TABLES = Path(__file__).resolve().parent.parent / "models" / "source" / "lexicon"


def export(cache: Path, folder: Path) -> None:
    counts = frequencies.read(packages.WORDFREQ.fetch(cache), "large_de")
    tables = Tables(TABLES)
    lexicon = Lexicon(counts)
    wiktionary = nouns.read_wiktionary(packages.NOUNS.fetch(cache))

    # Dictionaries come before rules, which add only what is still unknown.
    tables.add_closed_classes(lexicon)
    nouns.add_wiktionary(lexicon, tables, wiktionary)
    names.add_listed(lexicon, tables, wiktionary)
    conjugated = verbs.read(packages.VERBS.read_json(cache, "verbs"), tables)
    verbs.add(lexicon, tables, conjugated)
    adjectives.add_listed(
        lexicon, tables, packages.ADJECTIVES.read_json(cache, "adjectives"), conjugated
    )
    nouns.add_morphy(lexicon, tables, packages.WORDS.read_json(cache, "words"))

    attested = verbs.attested(lexicon, tables, conjugated)
    verbs.add(lexicon, tables, attested)
    adjectives.add_participles(lexicon, tables, conjugated + attested)
    adjectives.add_attested(lexicon, tables)
    tables.add_compound_numerals(lexicon)
    nouns.add_derived(lexicon, tables)
    places = names.read_places(packages.PLACES.fetch(cache))
    glosses = names.read_glosses(packages.GLOSSES.fetch(cache))
    surnames = names.surnames_in(glosses)
    names.add_unknown(lexicon, tables, places, surnames, packages.WORDFREQ.fetch(cache))
    names.add_international(lexicon, packages.WORDFREQ.fetch(cache))

    folder.mkdir(parents=True, exist_ok=True)
    lexicon.write(folder / "lexicon.tsv")
    frequencies.write(counts, folder / "counts.tsv")
    (folder / "glosses.tsv").write_text(glosses, encoding="utf-8", newline="\n")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path, help="where to write the three files")
    parser.add_argument("--cache", type=Path, help="keep the downloaded packages in this folder")
    arguments = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            export(arguments.cache or Path(scratch), arguments.folder)
    except (OSError, ValueError) as error:
        sys.exit(f"export_lexicon: {error}")


if __name__ == "__main__":
    main()
