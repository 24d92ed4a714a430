"""Verbs: Morphy's, and further ones that the frequency list attests."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from .entries import Lexicon, fold
from .tables import Tables

# Rarer infinitives in the frequency list are often misspellings.
LEAST_COUNT = 10


@dataclass(frozen=True)
class Verb:
    """Every form includes the particle."""

    infinitive: str
    particle: str
    finite: list[str]
    imperatives: list[str]
    participles: list[str]

    def zu_infinitive(self) -> str:
        return f"{self.particle}zu{self.infinitive.removeprefix(self.particle)}"

    def after(self, particle: str) -> "Verb":
        finite = [particle + form for form in self.finite]
        participles = [particle + form for form in self.participles]
        return Verb(particle + self.infinitive, particle, finite, [], participles)

    def prefixed(self, prefix: str) -> "Verb":
        finite = [prefix + form for form in self.finite]
        participles = [prefix + form.removeprefix("ge") for form in self.participles]
        return Verb(prefix + self.infinitive, "", finite, [], participles)


def read(dictionary: dict[str, Any], tables: Tables) -> list[Verb]:
    verbs = []
    for infinitive, entry in dictionary.items():
        # The few entries without one are cut-off words and slips.
        if entry.get("INF") != infinitive:
            continue
        stored = [
            form
            for tense in ("PRÄ", "PRT", "KJ1", "KJ2")
            for persons in entry.get(tense, {}).values()
            for form in persons.values()
        ]
        finite = [form if isinstance(form, str) else form[1] + form[0] for form in stored]
        particle = particle_of(infinitive, entry.get("EIZ", ""), dictionary) or next(
            (form[1] for form in stored if isinstance(form, list)), ""
        )
        imperatives = [] if particle else list(entry.get("IMP", {}).values())
        forms = [finite, imperatives, entry.get("PA2", [])]
        spelt = [[reformed(form, finite) for form in group] for group in forms]
        verbs.append(Verb(tables.reformed(infinitive), particle, *spelt))
    return verbs


def particle_of(infinitive: str, with_zu: str, verbs: dict[str, Any]) -> str:
    """What stands before the `zu`. `hinzuzufügen` and `aufzuzucken` offer two places."""
    places = [
        at for at in range(2, len(infinitive)) if with_zu == f"{infinitive[:at]}zu{infinitive[at:]}"
    ]
    best = max(places, key=lambda at: (infinitive[at:] in verbs, at), default=0)
    return infinitive[:best]


def reformed(form: str, paradigm: list[str]) -> str:
    """A vowel is long, and keeps its ß, if the old spelling has that ß before an ending too."""

    def spell(found: re.Match[str]) -> str:
        vowel = found[1]
        plain = vowel.translate(str.maketrans("äöü", "aou"))
        long = len(vowel) > 1 or any(
            re.search(f"(?<![aeiouä])({vowel}|{plain})ße", other) for other in paradigm
        )
        return vowel + ("ß" if long else "ss")

    return re.sub("(ie|ei|au|eu|äu|[aeiouäöü])ß", spell, form)


def add(lexicon: Lexicon, tables: Tables, verbs: list[Verb]) -> None:
    kinds = {
        verb: kind for kind in ("auxiliary", "modal") for verb in tables.lists[f"{kind} verbs"]
    }
    for verb in verbs:
        lemma, kind = verb.infinitive, kinds.get(verb.infinitive, "")
        apart = f"{kind} particle={verb.particle}" if verb.particle else kind
        # `übersetzen` has two participles, and is inseparable too.
        joined = [p for p in verb.participles if not p.startswith(verb.particle + "ge")]
        both = verb.particle and 0 < len(joined) < len(verb.participles)
        for features in [kind, apart] if both else [apart]:
            lexicon.add(lemma, lemma, "verb", f"infinitive {features}")
            for form in verb.finite:
                lexicon.add(form, lemma, "verb", f"finite {features}")
        # `ich bedaure`, `ich handle`
        short = lemma[:-3] + lemma[-2] + "e"
        if lemma.endswith(("eln", "ern")) and lexicon.count(short):
            lexicon.add(short, lemma, "verb", f"finite {apart}")
        for form in verb.participles:
            features = kind if both and form in joined else apart
            lexicon.add(form, lemma, "verb", f"participle {features}")
        for form in verb.imperatives:
            lexicon.add(form, lemma, "verb", f"imperative {kind}")
        if verb.particle:
            lexicon.add(verb.zu_infinitive(), lemma, "verb", f"zu-infinitive {apart}")


def attested(lexicon: Lexicon, tables: Tables, listed: list[Verb]) -> list[Verb]:
    """Unlisted verbs whose principal forms all occur in the frequency list."""
    simple = {fold(verb.infinitive): verb for verb in listed if not verb.particle}
    prefixes = tuple(tables.lists["inseparable prefixes"])
    infinitives = {fold(verb.infinitive) for verb in listed}

    def bases(word: str, fronts: Iterable[str]) -> Iterator[tuple[str, Verb]]:
        for front in fronts:
            if word.startswith(front) and (base := simple.get(word[len(front) :])):
                yield front, base

    def recognise(word: str) -> Verb | None:
        for particle, base in bases(word, tables.particles):
            verb = base.after(particle)
            if any(map(lexicon.count, verb.participles)) and (
                lexicon.count(verb.zu_infinitive()) or not lexicon.knows(word)
            ):
                return verb
        for prefix, base in bases(word, prefixes):
            verb = base.prefixed(prefix)
            new = {form for form in verb.finite if not lexicon.knows(form, "verb")}
            if prefix != "ge" and sum(lexicon.count(form) > 0 for form in new) >= 4:
                return verb
        verb = weak(word, prefixes)
        third, past, past_plural = verb.finite[:3]
        evidence = [third, past, past_plural, *verb.participles]
        # The frequency list cannot tell whether a word has ss or ß.
        doubtful = len(word) <= 5 or "ss" in word or lexicon.knows(past, "verb")
        # Without ge-, the forms could as well be a noun's, or a participle's.
        if third in verb.participles:
            doubtful = doubtful or lexicon.knows(third, "noun") or word.startswith("ge")
        separable = any(bases(word, tables.particles))
        return verb if not (doubtful or separable) and all(map(lexicon.count, evidence)) else None

    candidates = (
        word
        for word, count in lexicon.counts.items()
        if count >= LEAST_COUNT and word.endswith(("en", "eln", "ern", "tun"))
    )
    verbs = (recognise(word) for word in candidates if word not in infinitives)
    return [verb for verb in verbs if verb]


def weak(infinitive: str, inseparable: tuple[str, ...]) -> Verb:
    stem = infinitive.removesuffix("n").removesuffix("e")
    padded = stem + "e" if re.search("([dt]|[^aeiouäöülrhmn][mn]|chn)$", stem) else stem
    bare = infinitive.startswith(inseparable) or infinitive.endswith("ieren")
    finite = [padded + "t", padded + "te", padded + "ten", stem + "e", infinitive]
    return Verb(infinitive, "", finite, [], [("" if bare else "ge") + padded + "t"])
