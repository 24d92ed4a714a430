"""The files that the benchmark reads, made from a corpus."""

import gzip
import random
from pathlib import Path


def joined(folder: Path, share: int, path: Path) -> Path:
    """The gzipped files of a folder in the order of their names, each cut to 1/share of its lines."""
    with path.open("wb") as file:
        for packed in sorted(folder.glob("*.gz")):
            with gzip.open(packed) as text:
                lines = text.readlines()
            file.writelines(lines[: len(lines) // share])
    if not path.stat().st_size:
        raise SystemExit(f"{folder} holds no gzipped text")
    return path


def distinct_words(corpus: Path, count: int, path: Path) -> Path:
    """New compounds of two of the corpus's nouns each, which no cache or word list can help with."""
    words = set(corpus.read_text(encoding="utf-8").split())
    nouns = sorted(w for w in words if w.isalpha() and w.istitle() and 4 <= len(w) <= 10)
    pairs = random.Random(1).sample(range(len(nouns) ** 2), count)
    with path.open("w", encoding="utf-8") as file:
        for number, pair in enumerate(pairs, 1):
            modifier, head = divmod(pair, len(nouns))
            file.write(nouns[modifier] + nouns[head].lower() + (" " if number % 10 else "\n"))
    return path


def nbest(sentences: Path, path: Path) -> Path:
    """100 hypotheses for each of 1,000 sentences, each with two other neighbours swapped."""
    chance = random.Random(1)
    lines = [line.split() for line in sentences.read_text(encoding="utf-8").split("\n")]
    with path.open("w", encoding="utf-8") as file:
        for number, words in enumerate([words for words in lines if len(words) > 1][:1000]):
            for _ in range(100):
                at = chance.randrange(len(words) - 1)
                text = " ".join([*words[:at], words[at + 1], words[at], *words[at + 2 :]])
                file.write(f"{number} ||| {text}  ||| LM0= -41.5 WordPenalty0= -9 ||| -3.25\n")
    return path
