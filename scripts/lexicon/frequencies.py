"""wordfreq's relative frequencies, as counts."""

import gzip
import io
import re
import zipfile
from pathlib import Path

# The size of the papers' corpus, so that their thresholds apply.
TOKENS = 227_000_000
# No splitter can use digits, symbols or other scripts.
WORD = re.compile("[a-zà-öø-ÿ]+")
HEADER = b"\x82\xa6format\xa2cB\xa7version\x01"


def read(wheel: Path, table: str) -> dict[str, int]:
    """Reads a MessagePack array whose Nth list holds the words of frequency -N centibels."""
    with zipfile.ZipFile(wheel) as archive:
        packed = archive.read(f"wordfreq/data/{table}.msgpack.gz")
    data = io.BytesIO(gzip.decompress(packed))
    bins = length(data) - 1
    if data.read(len(HEADER)) != HEADER:
        raise ValueError(f"{wheel}: {table} is not in wordfreq's cB format")
    counts = {}
    for centibels in range(bins):
        count = round(TOKENS * 10 ** (-centibels / 100))
        for _ in range(length(data)):
            word = data.read(length(data)).decode()
            if WORD.fullmatch(word):
                counts[word] = count
    return counts


def length(data: io.BytesIO) -> int:
    """The length of the MessagePack array or string that starts here."""
    tag = data.read(1)[0]
    if tag < 0xC0:
        return tag & (0x0F if tag < 0xA0 else 0x1F)
    return int.from_bytes(data.read({0xD9: 1, 0xDA: 2, 0xDC: 2, 0xDD: 4}[tag]), "big")


def write(counts: dict[str, int], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.writelines(f"{word}\t{counts[word]}\n" for word in sorted(counts))
