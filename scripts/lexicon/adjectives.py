"""Adjectives with their degrees, and participles used as adjectives."""

import re
from typing import Any

from .entries import Lexicon, fold
from .tables import Tables
from .verbs import LEAST_COUNT, Verb

ENDINGS = ("e", "en", "er", "es", "em")


def add_listed(
    lexicon: Lexicon, tables: Tables, dictionary: dict[str, Any], verbs: list[Verb]
) -> None:
    participles = {fold(form) for verb in verbs for form in participles_of(verb)}
    for listed, entry in dictionary.items():
        lemma = tables.reformed(listed)
        if fold(lemma) in participles:
            continue
        declined = entry.get("NOM", {}).get("DEF", {}).get("F") or listed + "e"
        if declined.endswith("e"):
            add(lexicon, tables, lemma, tables.reformed(declined)[:-1], "")
        else:
            lexicon.add(lemma, lemma, "adjective", "positive")


def participles_of(verb: Verb) -> list[str]:
    present = verb.infinitive + ("d" if verb.infinitive[-2] in "elr" else "end")
    return [*verb.participles, "seiend" if present == "seinend" else present]


def add_participles(lexicon: Lexicon, tables: Tables, verbs: list[Verb]) -> None:
    """Adds those in use, since most of them never are."""
    for verb in verbs:
        gerundive = [verb.zu_infinitive() + "d"] if verb.particle else []
        for form in participles_of(verb) + gerundive:
            if occurs(lexicon, form):
                add(lexicon, tables, form, form, "participial")
            elif lexicon.count(form) and form not in verb.participles:
                lexicon.add(form, form, "adjective", "positive participial")


def add_attested(lexicon: Lexicon, tables: Tables) -> None:
    """Adds unlisted adjectives and adverbs, which their endings give away."""
    suffixes = tuple(tables.lists["adjective suffixes"])
    # Short words first, so that a comparative is known before it is met.
    for word in sorted(lexicon.counts, key=len):
        count = lexicon.counts[word]
        if count < LEAST_COUNT or len(word) < 5 or lexicon.knows(word, "adjective"):
            continue
        if word.endswith(("erweise", "massen", "wärts")) or (
            word.endswith("weise") and count > 100
        ):
            # `Ausweise` and `Denkweise` are nouns, and have further forms.
            others = (word + "n", word[:-1]) if word.endswith("e") else ()
            crowd = word.endswith("massen") and lexicon.count(word[:-1])
            if not (lexicon.knows(word) or crowd or any(map(lexicon.count, others))):
                adverb = tables.sharpened(word)
                lexicon.add(adverb, adverb, "adverb", "")
        elif word.endswith("e") and not lexicon.knows(word, "pronoun"):
            stem = word[:-1]
            seen = [ending for ending in ENDINGS if lexicon.count(stem + ending)]
            typical = stem.endswith(suffixes) and not lexicon.knows(stem, "noun")
            least = 5 if not typical else 4 if lexicon.knows(word) else 3
            # `-em` after a known word is more often a slip than an adjective.
            slip = lexicon.count(stem + "em") * 300 < count and not typical
            if "en" in seen and len(seen) >= least and not slip:
                stem = tables.sharpened(stem)
                add(lexicon, tables, stem, stem, "")
    for place, features in lexicon.lemmas("name"):
        local = place.removesuffix("e") + "er"
        if "place" in features and lexicon.count(local) >= LEAST_COUNT:
            unrelated = lexicon.knows(place, "noun") or len(place) < 5
            if not unrelated:
                lexicon.add(local, local, "adjective", "positive")


def occurs(lexicon: Lexicon, stem: str) -> bool:
    return any(lexicon.count(stem + ending) for ending in ENDINGS)


def add(lexicon: Lexicon, tables: Tables, lemma: str, stem: str, kind: str) -> None:
    lexicon.add(lemma, lemma, "adjective", f"positive {kind}")
    tables.decline(lexicon, stem, (lemma, "adjective", f"positive {kind}"))
    comparative, superlatives = degrees(tables, lemma, stem)
    # Only use can tell which adjectives are gradable.
    if occurs(lexicon, comparative):
        entry = (lemma, "adjective", f"comparative {kind}")
        lexicon.add(comparative, *entry)
        tables.decline(lexicon, comparative, entry)
    superlative = max(superlatives, key=lambda stem: lexicon.count(stem + "en"))
    if lexicon.count(superlative + "en") or lexicon.count(superlative + "e"):
        tables.decline(lexicon, superlative, (lemma, "adjective", f"superlative {kind}"))


def degrees(tables: Tables, lemma: str, stem: str) -> tuple[str, list[str]]:
    """The stem of the comparative, and the possible stems of the superlative."""
    for irregular in tables.lists["irregular degrees"]:
        positive, comparative, superlative = irregular.split(">")
        if lemma == positive:
            return comparative, [superlative]
    base = lemma.removesuffix("e")
    if lemma in tables.lists["umlauting adjectives"]:
        umlauts = {"a": "ä", "o": "ö", "u": "ü"}
        stem = base = re.sub("[aou]", lambda vowel: umlauts[vowel[0]], stem, count=1)
    return stem + "er", [base + "st", base + "est"]
