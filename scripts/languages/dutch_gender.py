"""Whether a Dutch word takes `de`, `het` or neither, which the dictionary does not say."""

import gzip
import itertools
import re
from collections import Counter
from pathlib import Path

# As a lexicon's cells.
NEUTER, COMMON, EITHER = "n", "m f", "sg"
DETERMINERS = dict.fromkeys(["het", "dit", "elk", "ieder"], NEUTER)
DETERMINERS |= dict.fromkeys(["de", "deze", "elke", "iedere", "onze"], COMMON)
BY_SUFFIX = {
    NEUTER: re.compile(".{3,}(je|isme|ment|sel|um)"),
    COMMON: re.compile(".{3,}(ing|heid|ie|teit|ster|aar|eur|ist|iek|ij)"),
}
# How many times as often as the other a gender must be seen.
MAJORITY = 3
# A noun follows a determiner at least once in so many uses.
USES_PER_DETERMINER = 8


class Genders:
    def __init__(self, texts: list[Path]) -> None:
        self.seen = {NEUTER: Counter[str](), COMMON: Counter[str]()}
        self.uses = Counter[str]()
        for path in texts:
            words = gzip.decompress(path.read_bytes()).decode().lower().split()
            self.uses.update(words)
            for determiner, word in itertools.pairwise(words):
                if determiner in DETERMINERS:
                    self.seen[DETERMINERS[determiner]][word] += 1

    def cells(self, noun: str, heads: list[str]) -> str:
        """The cells of a singular, by the text on it or on the nouns that it ends in."""
        for word in (noun, *heads):
            neuter, common = self.seen[NEUTER][word], self.seen[COMMON][word]
            if neuter or common:
                is_clear = max(neuter, common) >= MAJORITY * min(neuter, common)
                return (NEUTER if neuter > common else COMMON) if is_clear else EITHER
        return next((it for it, suffix in BY_SUFFIX.items() if suffix.fullmatch(noun)), EITHER)

    def is_no_noun(self, word: str) -> bool:
        determined = self.seen[NEUTER][word] + self.seen[COMMON][word]
        return self.uses[word] > USES_PER_DETERMINER * (determined + 0.5)
