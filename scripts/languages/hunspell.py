"""A Hunspell dictionary with flags of two letters, as OpenTaal's is."""

import re
import tarfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# OpenTaal writes `ij` as one character.
LIGATURES = str.maketrans({"ĳ": "ij", "Ĳ": "IJ"})


@dataclass(frozen=True)
class Suffix:
    strips: str
    adds: str
    condition: re.Pattern[str]


class Dictionary:
    def __init__(self, archive: Path) -> None:
        self.suffixes: dict[str, list[Suffix]] = defaultdict(list)
        self.prefixes: dict[str, str] = {}
        self.words: list[tuple[str, list[str]]] = []
        for kind, flag, strips, adds, *rest in (
            line.split() for line in lines(archive, "aff") if re.match(r"[PS]FX \w\w [^YN]", line)
        ):
            adds = adds.partition("/")[0].removeprefix("0")
            if kind == "PFX":
                self.prefixes[flag] = adds
            elif not adds.endswith("-"):
                condition = re.compile(f"{rest[0] if rest else '.'}$")
                self.suffixes[flag].append(Suffix(strips.removeprefix("0"), adds, condition))
        for line in lines(archive, "dic")[1:]:
            word, _, flags = line.partition("\t")[0].partition("/")
            self.words.append((word, re.findall("..", flags)))

    def suffixed(self, word: str, flag: str) -> Iterator[str]:
        for suffix in self.suffixes.get(flag, ()):
            if word.endswith(suffix.strips) and suffix.condition.search(word):
                yield word.removesuffix(suffix.strips) + suffix.adds


def lines(archive: Path, ending: str) -> list[str]:
    with tarfile.open(archive) as files:
        member = files.extractfile(f"package/index.{ending}")
        if member is None:
            raise ValueError(f"{archive} has no index.{ending}")
        return member.read().decode().translate(LIGATURES).splitlines()
