"""Finnish inflection, by the numbered paradigms of Kotus.

A paradigm gives a word's stems, and the endings go by each stem's shape. That allows a few forms
too many, so callers keep those that a text attests. `A`, `O` and `U` follow vowel harmony.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

VOWELS = "aeiouyäöé"
HARMONY = {True: str.maketrans("AOU", "aou"), False: str.maketrans("AOU", "äöy")}

# Paradigms, the end of the lemma, and what replaces it in the vowel stem, the consonant stem and
# the plural stem. `-` is no such stem, and `,` parts alternatives.
NOMINAL_TABLE = r"""
1 2 3 4 8 21 | $ | | - | i
5 6 | i?$ | i | - | ei
7 | i$ | e | - | i
9 12 13 14 | ([aä])$ | \1 | - | Oi
10 15 | ([aä]?)$ | \1 | - | i
11 | ([aä])$ | \1 | - | i,Oi
16 | i$ | A | - | i
17 18 20 | (.)$ | \1 | - | i
19 | (.)(.)$ | \1\2 | - | \2i
23 24 26 | i$ | e | | i
25 | mi$ | me | n | mi
27 28 | si$ | te | t | si
29 30 | ([kpt])si$ | \1se | s | \1si
31 | ksi$ | hte | h | ksi
32 | $ | e | | i
33 | n$ | me | n | mi
34 35 | n$ | mA | n | mi
36 37 | n$ | mpA | n | mpi
38 | nen$ | se | s | si
39 | s$ | kse | s | ksi
40 | s$ | te | t | ksi
41 44 | (.)([st])$ | \1\1 | \1\2 | \1i
42 | s$ | he | s | hi
43 | t$ | e | t | i
45 46 | [st]$ | nte | t | nsi
47 | ([uy])t$ | ee | \1t | ei
48 | (.)$ | \1\1 | \1t | \1i
49 | ([^e])e?$ | \1e,\1ee | \1 | \1i,\1ei
"""
# The same for the stems of the present, the past, the active participle and the passive.
VERB_TABLE = r"""
52 | (.)[aä]$ | \1 | \1i | \1n | \1tt
53 77 78 | ([aä])[aä]$ | \1 | i | \1n | ett
54 55 76 | t([aä])[aä]$ | t\1 | si,ti | t\1n | tett
56 57 | aa$ | a | oi | an | ett
58 60 | e[aä]$ | e | i | en | ett
59 | te[aä]$ | te | si | ten | tett
61 | i[aä]$ | i | i | in | itt
62 68 | d[aä]$ | | | n | t
63 | (.)d[aä]$ | \1 | i | \1n | \1t
64 | (.)(.)d[aä]$ | \1\2 | \2i | \1\2n | \1\2t
65 | ydä$ | y | vi | yn | yt
66 | st[aä]$ | se | si | ss | st
67 | ([lnr]).[aä]$ | \1e | \1i | \1\1 | \1t
69 | t[aä]$ | tse | tsi | nn | tt
70 | st[aä]$ | kse | ksi | ss | st
71 | hdä$ | ke | ki | hn | ht
72 | t[aä]$ | ne | ni | nn | tt
73 74 75 | t[aä]$ | A | si | nn | tt
"""
# The gradation that a paradigm's own stem brings.
OWN_GRADATION = {16: "mp:mm", 27: "t:d", 31: "t:d", 36: "mp:mm", 37: "mp:mm", 40: "t:d", 71: "k:"}
OWN_GRADATION |= {45: "nt:nn", 46: "nt:nn"}
# In these, the lemma has the weak grade and the vowel stem the strong one.
INVERSE = {*range(32, 36), 41, 43, 44, 48, 49, 66, 67, 72, 73, 74, 75}
LOCAL_CASES = ("ssA", "stA", "llA", "ltA", "lle", "ksi", "kse", "ttA")


def table(text: str) -> dict[int, tuple[re.Pattern[str], list[list[str]]]]:
    rows = [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]
    return {
        int(number): (re.compile(end), [[] if it == "-" else it.split(",") for it in stems])
        for numbers, end, *stems in rows
        for number in numbers.split()
    }


NOMINALS, VERBS = table(NOMINAL_TABLE), table(VERB_TABLE)


@dataclass(frozen=True)
class Word:
    """A lemma in lower case, with its paradigm, its gradation as `strong:weak`, and its harmony."""

    lemma: str
    paradigm: int
    gradation: str
    is_back: bool

    def stems(self, kept_weak: tuple[int, ...]) -> list[list[str]]:
        """Each kind of stem; those at the places `kept_weak` keep an inverse paradigm's grade."""
        end, kinds = (NOMINALS | VERBS if self.paradigm > 49 else NOMINALS)[self.paradigm]
        strong = self.strong_lemma() if self.paradigm in INVERSE else self.lemma
        stems = []
        for place, endings in enumerate(kinds):
            lemma = self.lemma if place in kept_weak else strong
            found = end.search(lemma)
            made = [lemma[: found.start()] + found.expand(it) for it in endings] if found else []
            stems.append([self.harmonise(stem) for stem in made])
        return stems

    def harmonise(self, text: str) -> str:
        return text.translate(HARMONY[self.is_back])

    def strong_lemma(self) -> str:
        strong, _, weak = self.gradation.partition(":")
        ending = "(?:[st]?t|ll)[aä]" if self.paradigm > 49 else f"[^{VOWELS}]?"
        vowels = f"[{VOWELS}]" + ("i?" if weak and self.paradigm > 49 else "")
        return re.sub(f"{weak}(?={vowels}{ending}$)", strong, self.lemma, count=1)

    def weak(self, stem: str) -> str:
        if self.paradigm in INVERSE:
            return stem
        gradation = self.gradation or OWN_GRADATION.get(self.paradigm, "")
        if self.paradigm == 28:
            gradation = f"{self.lemma[-3]}t:{self.lemma[-3] * 2}"
        strong, _, weak = gradation.partition(":")
        return re.sub(f"{strong}(?=[{VOWELS}]+$)", weak, stem) if strong else stem


def declined(word: Word) -> Iterator[tuple[str, str]]:
    """Each form with its cells. A lexicon has four cases, so the partitive is written `acc`, and
    all that are neither it, the nominative nor the genitive `dat`.

    A form with `+` for its cells is the shape that takes a possessive suffix."""
    yield word.lemma, "nom.sg"
    if word.paradigm not in NOMINALS:
        return
    vowel_stems, consonant_stems, plural_stems = word.stems(kept_weak=(1,))
    forms: dict[str, list[str]] = defaultdict(list)
    for stem in vowel_stems:
        weak, last = word.weak(stem), stem[-1]
        forms["gen.sg"].append(weak + "n")
        forms["nom.pl"].append(weak + "t")
        forms["+"].append(stem)
        forms["dat.sg"] += [weak + ending for ending in LOCAL_CASES]
        forms["dat.sg"] += [stem + "nA", stem + last + "n"]
        if stem[-2:-1] in VOWELS:
            forms["acc.sg"].append(stem + "tA")
            forms["dat.sg"] += [f"{stem}h{last}n", stem + "seen"]
        if not consonant_stems or word.paradigm == 25:
            forms["acc.sg"].append(stem + "A")
    for stem in plural_stems:
        weak = word.weak(stem)
        forms["dat.pl"] += [weak + ending for ending in (*LOCAL_CASES, "n")]
        forms["dat.pl"] += [stem + "nA", stem + "ne"]
        if stem[-2:-1] not in VOWELS:
            forms["gen.pl"].append(stem + "en")
            forms["acc.pl"].append(stem + "A")
            forms["dat.pl"].append(stem + "in")
            continue
        genitive = stem[:-2] + "ien" if word.paradigm in (5, 6) else stem[:-1] + "jen"
        forms["gen.pl"] += [genitive, weak + "den", weak + "tten"]
        forms["acc.pl"] += [stem[:-1] + "jA", weak + "tA"]
        forms["dat.pl"] += [stem + "hin", weak + "hin", stem + "siin"]
    for stem in consonant_stems:
        forms["acc.sg"].append(stem + "tA")
        forms["gen.pl"].append(stem + "ten")
    for cells, spellings in forms.items():
        yield from ((word.harmonise(form), cells) for form in spellings)


def conjugated(word: Word) -> Iterator[str]:
    present, past, active, passive = verb_stems(word)
    forms = [word.lemma + "kse", word.lemma[:-1] + "essA", word.lemma[:-1] + "en"]
    for stem in present + past:
        forms += [word.weak(stem) + ending for ending in ("", "n", "t", "mme", "tte")]
        forms += [stem, stem + "vAt"]
    for stem in present:
        bare = re.sub(f"([{VOWELS}])\\1$|[ei]$", r"\1", stem)
        forms += [stem + stem[-1]]
        forms += [f"{bare}isi{ending}" for ending in ("", "n", "t", "mme", "tte", "vAt")]
        forms += [f"{stem}m{case}" for case in ("AssA", "AstA", "AAn", "AllA", "AttA")]
    for stem in active:
        bare = re.sub("n$", "t", stem[:-1])
        forms += [stem + "ee", bare + "kAA", bare + "kOOn", bare + "kO"]
    for stem in passive:
        forms += [stem + ending for ending in ("iin", "Aisiin", "Aisi", "AessA", "AkOOn")]
        weak = stem[:-1] if stem.endswith("tt") else word.lemma[:-1]
        forms += [weak + "AAn", weak + "A"]
    return map(word.harmonise, forms)


def verb_stems(word: Word) -> list[list[str]]:
    present, past, active, passive = word.stems(kept_weak=(2, 3))
    passive = [word.weak(it[:-2]) + "tt" if it.endswith("tt") else it for it in passive]
    return [present, past, active, passive]


def derived(verb: Word) -> Iterator[tuple[Word, str, str]]:
    """The participles and nouns that any verb has, each with its class and features."""
    present, _, active, passive = verb_stems(verb)

    def word(lemma: str, paradigm: int, gradation: str = "") -> Word:
        return Word(verb.harmonise(lemma), paradigm, gradation, verb.is_back)

    for stem in present:
        yield word(stem + "minen", 38), "noun", ""
        yield word(re.sub("e$", "i", stem) + "jA", 11), "noun", ""
        yield word(stem + "vA", 10), "adjective", "participial"
        yield word(stem + "mA", 10), "adjective", "participial"
        yield word(stem + "mAtOn", 34, "tt:t"), "adjective", "participial"
    for stem in active:
        yield word(stem + "Ut", 47), "adjective", "participial"
    for stem in passive:
        weak = {"t": "t", "l": "ll", "n": "nn", "r": "rr", "s": "st"}.get(stem[-2])
        yield (
            word(stem + "U", 1, f"{stem[-2:]}:{weak}" if weak else "t:d"),
            "adjective",
            "participial",
        )
        yield word(stem + "AvA", 10), "adjective", "participial"


def compared(adjective: Word) -> Iterator[tuple[Word, str]]:
    """An adjective's comparative and superlative."""
    for stem in map(adjective.weak, adjective.stems(kept_weak=(1,))[0]):
        bare = re.sub("[aäe]$", "", stem) if stem[-1] != "i" else stem[:-1] + "e"
        for base in dict.fromkeys([stem, re.sub("[aä]$", "e", stem)]):
            yield Word(base + "mpi", 16, "", adjective.is_back), "comparative"
        yield Word(bare + "in", 36, "", adjective.is_back), "superlative"
