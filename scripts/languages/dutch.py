"""The Dutch lexicon, from OpenTaal's spelling dictionary.

That has no word classes. A word's affix flags show its class; a word without such flags takes the
class of the longest word that it ends with, or of its suffix.
"""

import re
from collections.abc import Iterator

from lexicon.entries import Lexicon

from .dutch_gender import EITHER, Genders
from .hunspell import Dictionary

FORBIDDEN = "Fw"
ONLY_IN_COMPOUNDS = "Cx"
ENDS_COMPOUNDS = "Cc"
ADJECTIVE_FLAGS = {
    "positive": "Aa Ai Al Am An Ar Zk",
    "comparative": "Ab Ac Ao Ap Aq As At Au Av Aw Ax Ay",
    "superlative": "Ad Ae",
}
DEGREES = {flag: degree for degree, flags in ADJECTIVE_FLAGS.items() for flag in flags.split()}
PLURAL = re.compile("Z[a-jux]|Cd")
DIMINUTIVE = re.compile("Y[a-g]")
FINITE = re.compile("V[3abpq]")
PARTICLE = re.compile("P[a-t]")
COMPOUNDING = re.compile("C[abceh]")
# For words that neither flags nor a listed ending explain.
BY_SHAPE = [
    (re.compile(".*(ig|lijk|isch|baar|loos|zaam|end)(e|er|ere|st|ste)?"), "adjective", "positive"),
    (re.compile("(.*ge|ver|be|ont|her)...+(d|t|en)"), "verb", "participle"),
    (re.compile(".*(erwijs|erwijze|waarts|halve|lings|gewijs|maals|zins)"), "adverb", ""),
    (re.compile(".*(de|te|den|ten|en)"), "verb", "finite"),
    (re.compile(".*"), "noun", "sg"),
]
# A name with such a head describes its bearer, and is a common noun too: `Kerkstraat`, `Moederdag`.
DESCRIPTIVE = re.compile(
    ".{3,}(straat|weg|laan|plein|gracht|dag|week|wet|dienst|raad|museum|oorlog|organisatie|lid)"
)
SHORTEST_ENDING = 4
# A longer word in `-s` that is so many times rarer than without it is mostly a modifier.
LONG_WORD, RARER = 5, 10
# Its doubled consonant makes such a diminutive look like a compound: `zon|netje`.
SHORT_DIMINUTIVE = re.compile(r".{2,4}(.)\1etje")
# The count from which any word is kept, in 227 million tokens.
COMMON = 20


class Dutch:
    def __init__(self, lexicon: Lexicon, dictionary: Dictionary, genders: Genders) -> None:
        self.lexicon = lexicon
        self.dictionary = dictionary
        self.genders = genders
        self.closed = set(lexicon.classes)
        self.words = [
            (word, flags)
            for word, flags in dictionary.words
            if FORBIDDEN not in flags and ONLY_IN_COMPOUNDS not in flags
        ]
        self.infinitives = {word for word, flags in self.words if "Vi" in flags}
        self.heads = {word for word, flags in self.words if ENDS_COMPOUNDS in flags}
        # The first reading of each form, which longer words that end in it inherit.
        self.usual: dict[str, tuple[str, str, str]] = {}

    def add_all(self) -> None:
        common = [(word, flags) for word, flags in self.words if not word[:1].isupper()]
        common = [(word, flags) for word, flags in common if not self.is_fragment(word, flags)]
        for add in (self.add_noun, self.add_adjective, self.add_verb):
            for word, flags in common:
                add(word, flags)
        for word, flags in sorted(common, key=lambda entry: len(entry[0])):
            if self.is_unflagged_noun(word, flags):
                singular = self.singular(word)
                self.add(word, singular or word, "noun", "pl" if singular else "sg")
            if not self.lexicon.knows(word):
                self.add_unflagged(word)
        self.add_verbal_plurals()
        for word, flags in self.words:
            if word[:1].isupper():
                self.add_capitalised(word, flags)
        self.add_genders()

    def is_fragment(self, word: str, flags: list[str]) -> bool:
        """An abbreviation, or a word with a linking `s`. Either would pass for a modifier's lemma."""
        if not flags and len(word) < SHORTEST_ENDING:
            return True
        count = self.lexicon.count
        is_linked = len(word) > LONG_WORD and word.endswith("s") and flags in ([], ["Aa"])
        return is_linked and word[:-1] in self.heads and RARER * count(word) < count(word[:-1])

    def add_verbal_plurals(self) -> None:
        """A plural that is an infinitive too has no flag of its own: `toppen`."""
        for word, _ in self.words:
            plural = self.infinitive(word) or ""
            is_singular = self.usual.get(word) == (word, "noun", "sg")
            if is_singular and plural in self.heads and not self.lexicon.knows(plural, "noun"):
                self.add(plural, word, "noun", "pl")

    def add_genders(self) -> None:
        entries, self.lexicon.cells = self.lexicon.cells, {}
        for (form, lemma, word_class, features), cells in entries.items():
            if (word_class, features) == ("noun", EITHER):
                heads = [form[at:] for at in self.joints(form)]
                features = self.genders.cells(form.lower(), heads)
            self.lexicon.cells[form, lemma, word_class, features] = cells

    def add(self, form: str, lemma: str, word_class: str, features: str) -> None:
        # The dictionary's rare readings of function words would pass for compounds' parts.
        if form in self.closed and word_class != "adjective":
            return
        # Only an adjective in `-e` is sure to stand before a noun.
        is_attribute = word_class == "adjective" and form.endswith(("e", "ë"))
        self.lexicon.add(form, lemma, word_class, features, "sg pl" if is_attribute else "")
        self.usual.setdefault(form, (lemma, word_class, features))

    def add_attested(self, form: str, lemma: str, word_class: str, features: str) -> None:
        """For forms that are too many to keep them all."""
        if self.lexicon.count(form):
            self.add(form, lemma, word_class, features)

    def forms(self, word: str, flags: list[str], kind: re.Pattern[str]) -> Iterator[str]:
        for flag in filter(kind.fullmatch, flags):
            yield from self.dictionary.suffixed(word, flag)

    def add_noun(self, word: str, flags: list[str]) -> None:
        if not any(PLURAL.match(flag) or DIMINUTIVE.match(flag) or flag == "Ch" for flag in flags):
            return
        self.add(word, word, "noun", "sg")
        for plural in self.forms(word, flags, PLURAL):
            self.add(plural, word, "noun", "pl")
        for small in self.forms(word, flags, DIMINUTIVE):
            if self.lexicon.count(lemma := small.removesuffix("s")):
                self.add(small, lemma, "noun", "sg" if small == lemma else "pl")

    def add_adjective(self, word: str, flags: list[str]) -> None:
        if "Ve" in flags or not any(flag in DEGREES for flag in flags):
            return
        self.add(word, word, "adjective", "positive")
        for flag in flags:
            for form in self.dictionary.suffixed(word, flag):
                if flag in DEGREES:
                    self.add_attested(form, word, "adjective", DEGREES[flag])
                elif flag == "Zm":
                    number = "sg" if form.endswith("heid") else "pl"
                    self.add_attested(form, f"{word}heid", "noun", number)

    def add_verb(self, word: str, flags: list[str]) -> None:
        particles = [self.dictionary.prefixes[flag] for flag in filter(PARTICLE.fullmatch, flags)]
        entries = []
        if "Vi" in flags:
            entries.append((word, word, "verb", "infinitive"))
            for form in self.dictionary.suffixed(word, "Vi"):
                entries.append((form, f"{word}d", "adjective", "participial positive"))
        if "Ve" in flags:
            for form in (word, f"{word}e"):
                entries.append((form, word, "adjective", "participial positive"))
        if finite := list(self.forms(word, flags, FINITE)):
            # Without the flag that adds a `t`, it is a stem that has one, or a third person.
            stem_of = self.infinitive(word)
            lemma = stem_of or self.infinitive(word.removesuffix("t"))
            kind = "imperative" if stem_of and not self.is_rather_noun(word, stem_of) else "finite"
            entries.append((word, lemma or word, "verb", kind))
            entries += [(form, lemma or word, "verb", "finite") for form in finite]
        if particles and not entries:
            lemma = self.infinitive(word)
            is_stem = lemma and word.endswith("t")
            entries.append((word, lemma or word, "verb", "imperative" if is_stem else "finite"))
        for form, lemma, word_class, features in entries:
            self.add(form, lemma, word_class, features)
            for particle in particles:
                self.add_attested(particle + form, particle + lemma, word_class, features)

    def is_rather_noun(self, stem: str, infinitive: str) -> bool:
        """Whether a verb's stem is mostly a noun, which is then what compounds mean: `afval`."""
        return stem in self.heads and self.lexicon.count(stem) > 2 * self.lexicon.count(infinitive)

    def infinitive(self, stem: str) -> str | None:
        """`lopen` for `loop`, `zwemmen` for `zwem`, `schrijven` for `schrijf`."""
        opened = re.sub(r"([aeou])\1([^aeiou])$", r"\1\2", stem)
        voiced = opened[:-1] + {"f": "v", "s": "z"}.get(opened[-1], opened[-1])
        is_short = re.fullmatch(r"[^aeiou]*[aeiou][^aeiou]", stem)
        doubled = [stem + stem[-1]]
        bases = doubled if is_short else [voiced, opened, *doubled]
        return next((base + "en" for base in bases if base + "en" in self.infinitives), None)

    def is_unflagged_noun(self, word: str, flags: list[str]) -> bool:
        """Whether an entry has the flags of a compound's part, and none that show a class."""
        is_other = any(it in DEGREES or it[0] == "V" or PARTICLE.fullmatch(it) for it in flags)
        if is_other or word in self.closed or self.lexicon.knows(word, "noun"):
            return False
        # A verb's stem also begins compounds, but is rarer than its third person.
        is_stem = self.infinitive(word) and self.lexicon.count(word) < 2 * self.lexicon.count(
            word + "t"
        )
        return ENDS_COMPOUNDS in flags or (any(map(COMPOUNDING.match, flags)) and not is_stem)

    def singular(self, word: str) -> str | None:
        """The noun of an irregular plural: `glas` for `glazen`, `meisje` for `meisjes`."""
        if word.endswith("jes"):
            return word[:-1]
        stem = word.removesuffix("en")
        stem = stem[:-1] + {"v": "f", "z": "s"}.get(stem[-1:], stem[-1:])
        return stem if word.endswith("en") and self.lexicon.knows(stem, "noun") else None

    def is_plural(self, word: str) -> bool:
        """Whether it ends in one. Plurals often stand without a determiner."""
        tails = (self.usual.get(word[at:]) for at in range(2, len(word) - SHORTEST_ENDING + 1))
        return any(tail and tail[1:] == ("noun", "pl") for tail in tails)

    def add_unflagged(self, word: str) -> None:
        if stem_of := self.infinitive(word):
            return self.add(word, stem_of, "verb", "imperative")
        # An adjective as a noun: `jarigen`.
        if word.endswith("en") and self.usual.get(word[:-1], ())[1:] == ("adjective", "positive"):
            return self.add(word, word[:-1], "noun", "pl")
        if self.genders.is_no_noun(word) and not self.is_plural(word):
            _, word_class, features = next(row for row in BY_SHAPE if row[0].fullmatch(word))
            if word_class == "noun":
                word_class, features = ("verb", "finite") if word.endswith("t") else ("adverb", "")
            return self.add(word, word, word_class, features)
        for start in range(2, len(word) - SHORTEST_ENDING + 1):
            if word[start:] in self.usual and word[start:] not in self.closed:
                lemma, word_class, features = self.usual[word[start:]]
                return self.add(word, word[:start] + lemma, word_class, features)
        _, word_class, features = next(row for row in BY_SHAPE if row[0].fullmatch(word))
        return self.add(word, word, word_class, features)

    def add_capitalised(self, word: str, flags: list[str]) -> None:
        # In a lexicon, a second capital shows an abbreviation.
        word = re.sub("^IJ(?=[a-z])", "Ij", word)
        if any(flag in DEGREES for flag in flags):
            self.add_adjective(word, flags)
        elif any(map(PLURAL.match, flags)):
            self.add_noun(word, flags)
        elif self.is_descriptive(word):
            self.add(word.lower(), word.lower(), "noun", "sg")
        elif word.lower() not in self.closed:
            kind = "place" if {"PI", "PJ", "PK"} & set(flags) else "family"
            self.lexicon.add(word, word, "name", kind)
            for form in self.forms(word, flags, re.compile("P[IJKN]")):
                if self.lexicon.count(form) and not self.lexicon.knows(form):
                    self.lexicon.add(form, word, "name", kind)

    def is_descriptive(self, name: str) -> bool:
        found = DESCRIPTIVE.fullmatch(name)
        return found is not None and found.start(1) in self.joints(name.lower())

    def counts(self) -> dict[str, int]:
        """Rare words are most of a model's size, and only the compounds among them teach anything."""
        counts = self.lexicon.counts.items()
        return {word: count for word, count in counts if count >= COMMON or self.joints(word)}

    def joints(self, word: str) -> list[int]:
        """The offsets at which a noun follows another word."""
        knows = self.lexicon.knows
        return [
            at
            for at in range(3, len(word) - 2)
            if knows(word[at:], "noun") and (knows(word[:at]) or knows(word[:at].removesuffix("s")))
        ]

    def boundaries(self) -> Iterator[str]:
        """For `fuge train --lexicalised`: the names and diminutives that end in another word, and
        so stay whole."""
        yield from filter(SHORT_DIMINUTIVE.fullmatch, self.usual)
        common = {word for word, _ in self.words if word.islower()}
        for word, flags in self.words:
            is_name = word.istitle() and word.isalpha() and not any(map(PLURAL.match, flags))
            is_common = self.lexicon.count(word) >= COMMON
            has_tail = any(self.lexicon.knows(word[at:]) for at in range(3, len(word) - 2))
            is_own = word.lower() not in common and not self.is_descriptive(word)
            if is_name and is_common and is_own and has_tail:
                yield word.lower()
