"""The Finnish lexicon and counts.

A Finnish noun has some two thousand forms, and nearly any two nouns make a compound. To keep the
model small, the lexicon has the forms that wordfreq attests, alone or at the end of a compound. Only a
frequent or opaque compound has its forms there; any other has its dictionary form alone.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator

from lexicon.entries import Lexicon

from . import finnish_forms as forms
from .finnish_forms import Word
from .finnish_sources import Entry

CLITIC = re.compile("(kin|kaan|kään|k[oö]s?|p[aä]s?)?(h[aä]n)?$")
POSSESSIVE = re.compile(r"(ni|si|ns[aä]|mme|nne|(?<=([aäe]))\2n)$")
# The count from which the lexicon has a form. Those that end compounds matter most.
LEAST_FORM = {"noun": 12, "adjective": 24}
LEAST_OTHER_FORM = 40
# The count from which a word is counted as it stands: a listed form, a compound, any other word.
LEAST_LISTED, LEAST_COMPOUND, LEAST_UNKNOWN = 100, 200, 50
# The same for a dictionary form, with the counts of its rarer forms.
LEAST_LEMMA = 4
# The count of all its forms from which a compound's boundaries are given, and not searched for.
FREQUENT = 150
# A form with a suffix is no modifier, so it gets the cells of the other cases.
SUFFIXED = "dat"
# A first part that no lemma explains becomes a word once this many compounds have it, or if it is
# too long to begin other words by chance.
LEAST_COMPOUNDS, LONG_PART = 2, 5


class Finnish:
    def __init__(self, lexicon: Lexicon, entries: list[Entry], opaque: set[str]) -> None:
        self.lexicon, self.entries, self.opaque = lexicon, entries, opaque
        words = [word for entry in entries if entry.lemma in opaque for word in entry.words]
        self.opaque_forms = {form for word in words for form, _ in forms.declined(word)}
        self.opaque_forms |= {re.sub("nen$", "s", word.lemma) for word in words}
        self.frequent: list[Entry] = []
        compounds = [entry.divided.split("|") for entry in entries if entry.is_compound]
        self.firsts = Counter(part for parts in compounds for part in parts[:-1])
        nouns = [it.lemma for it in entries if it.word_class == "noun" and len(it.lemma) > 3]
        self.modifiers = {*self.firsts, *(re.sub("nen$", "s", noun) for noun in nouns)}
        # How often each string is a word, or follows a modifier in one.
        self.uses = Counter(lexicon.counts)
        for word, count in lexicon.counts.items():
            self.uses.update({word[at:]: count for at in self.joints(word) if at > 3})
        # Those strings under what is left of each without a clitic, and without a possessive
        # suffix too.
        self.with_clitic: dict[str, list[str]] = defaultdict(list)
        self.with_possessive: dict[str, list[str]] = defaultdict(list)
        for word in (word for word, count in self.uses.items() if count >= LEAST_FORM["noun"]):
            bare = CLITIC.sub("", word, count=1)
            if bare != word:
                self.with_clitic[bare].append(word)
            for form in dict.fromkeys([word, bare]):
                if found := POSSESSIVE.search(form):
                    self.with_possessive[form[: found.start()]].append(word)

    def joints(self, word: str) -> list[int]:
        """The offsets that one or more modifiers lead to."""
        ends = [0]
        for start in ends:
            later = range(start + 2, len(word) - 1)
            ends += [at for at in later if word[start:at] in self.modifiers and at not in ends]
        return sorted(ends[1:])

    def add_all(self) -> None:
        named = {entry.lemma for entry in self.entries if not entry.is_compound}
        compounds = [it for it in self.entries if it.is_compound and it.lemma not in named]
        simple = [entry for entry in self.entries if not entry.is_compound]
        for entry in simple:
            self.add_entry(entry)
        # What rules derive comes later, so that a listed word is the usual reading.
        for entry in simple:
            self.add_derived(entry)
        for entry in compounds:
            if not self.lexicon.knows((head := entry.head()).lemma, entry.word_class):
                self.add_entry(head)
            if entry.lemma in self.opaque:
                self.add_entry(entry)
                self.add_derived(entry)
            elif self.is_frequent(entry):
                self.add_entry(entry)
                self.frequent.append(entry)
            else:
                self.lexicon.add(entry.lemma, entry.lemma, entry.word_class, "", "nom.sg")
        for part, count in self.firsts.items():
            is_ruled = self.lexicon.knows(re.sub("s$", "nen", part)) or self.lexicon.knows(part)
            is_common = count >= LEAST_COMPOUNDS or len(part) >= LONG_PART
            if is_common and part.islower() and not is_ruled:
                self.lexicon.add(part, part, "adverb", "")

    def is_frequent(self, entry: Entry) -> bool:
        found = {form for word in entry.words for form, _ in forms.declined(word)}
        return sum(map(self.lexicon.count, found)) >= FREQUENT

    def add_entry(self, entry: Entry) -> None:
        lemma, word_class = entry.lemma, entry.word_class
        if word_class == "verb":
            self.lexicon.add(lemma, lemma, "verb", "infinitive")
            for word in (it for it in entry.words if it.paradigm in forms.VERBS):
                for form in forms.conjugated(word):
                    for found in self.attested(form, "verb", len(form) > len(lemma)):
                        if found != lemma:
                            self.lexicon.add(found, lemma, "verb", "finite")
        elif entry.words:
            for word in entry.words:
                self.add_declined(word, lemma, word_class, entry.features, is_listed=True)
        else:
            for form in (lemma, *self.attested(lemma, word_class, word_class == "adverb")):
                self.lexicon.add(form, lemma, word_class, entry.features)

    def add_derived(self, entry: Entry) -> None:
        for word in entry.words:
            if entry.word_class == "verb" and word.paradigm in forms.VERBS:
                for made, word_class, features in forms.derived(word):
                    self.add_declined(made, made.lemma, word_class, features, is_listed=False)
            elif entry.word_class == "adjective" and word.paradigm in forms.NOMINALS:
                self.add_degrees(word, entry.lemma)

    def add_declined(
        self, word: Word, lemma: str, word_class: str, features: str, *, is_listed: bool
    ) -> None:
        found = []
        for form, cells in forms.declined(word):
            if cells == "+":
                suffixed = self.with_possessive.get(form, ())
                found += [(it, SUFFIXED) for it in suffixed if self.is_common(it, word_class)]
            elif form != word.lemma or form == lemma.lower():
                attested = self.attested(form, word_class, cells != "nom.sg")
                if cells == "gen.sg" and form in self.firsts:
                    attested.append(form)
                found += [(it, cells if it == form else SUFFIXED) for it in attested]
                # Only the lexicon keeps the rarer forms of an opaque compound whole.
                if lemma in self.opaque and (cells.endswith("sg") or self.lexicon.count(form)):
                    found.append((form, cells))
        if is_listed or found:
            self.lexicon.add(lemma, lemma, word_class, features, "nom.sg")
        for form, cells in found:
            cased = form.capitalize() if lemma.istitle() else form
            self.lexicon.add(cased, lemma, word_class, features, cells)

    def add_degrees(self, word: Word, lemma: str) -> None:
        for made, degree in forms.compared(word):
            for form, _ in forms.declined(made):
                for found in self.attested(form, "adjective"):
                    self.lexicon.add(found, lemma, "adjective", degree, SUFFIXED)
        for stem in word.stems(kept_weak=(1,))[0]:
            for found in self.attested(word.weak(stem) + "sti", "adjective"):
                self.lexicon.add(found, lemma, "adverb", "")

    def is_common(self, form: str, word_class: str) -> bool:
        if word_class in LEAST_FORM:
            return self.uses.get(form, 0) >= LEAST_FORM[word_class]
        return self.lexicon.counts.get(form, 0) >= LEAST_OTHER_FORM

    def attested(self, form: str, word_class: str, takes_possessive: bool = False) -> list[str]:
        """The common words that are `form`, with or without suffixes."""
        found = [form, *self.with_clitic.get(form, ())]
        if takes_possessive:
            found += self.with_possessive.get(form.removesuffix("n"), ())
        return [word for word in found if self.is_common(word, word_class)]

    def counts(self) -> dict[str, int]:
        """wordfreq's counts, with those of rare forms moved to their dictionary form."""
        lemmas: dict[str, str] = {}
        heads: dict[str, str] = {}
        for form, lemma, word_class, _ in self.lexicon.cells:
            lemmas.setdefault(form.lower(), lemma.lower())
            if word_class in LEAST_FORM:
                heads.setdefault(form, lemma)
        counts: Counter[str] = Counter()
        for word, count in self.lexicon.counts.items():
            if word in lemmas:
                counts[word if count >= LEAST_LISTED else lemmas[word]] += count
            elif at := next((at for at in self.joints(word) if word[at:] in heads), 0):
                counts[word if count >= LEAST_COMPOUND else word[:at] + heads[word[at:]]] += count
            elif count >= LEAST_UNKNOWN:
                counts[word] += count
        return {word: count for word, count in counts.items() if count >= LEAST_LEMMA}

    def boundaries(self) -> Iterator[str]:
        """For `fuge train --lexicalised`: the frequent compounds, and the lemmas that end in
        another word but that the dictionary does not divide."""
        yield from ("+".join(self.parts(it)) for it in self.frequent if it.lemma.isalpha())
        words = (it.lemma.lower() for it in self.entries if not it.is_compound)
        for word in filter(str.isalpha, dict.fromkeys(words)):
            if any(self.lexicon.knows(word[at:]) for at in range(2, len(word) - 2)):
                yield word

    def parts(self, entry: Entry) -> Iterator[str]:
        """A compound's parts, with those that make an opaque word kept together."""
        rest = entry.divided.split("|")
        while rest:
            runs = (
                end for end in range(len(rest), 1, -1) if "".join(rest[:end]) in self.opaque_forms
            )
            end = next(runs, 1)
            yield "".join(rest[:end])
            rest = rest[end:]
