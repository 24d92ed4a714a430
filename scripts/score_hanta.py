#!/usr/bin/env python3
"""Score HanTa (pip install HanTa) on the tokens that `fuge eval tags` reads from a treebank."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from HanTa import HanoverTagger


def sentences(treebank: Path) -> Iterator[list[tuple[str, str]]]:
    """Words with their STTS tags. A contraction is one word, as in running text."""
    for block in treebank.read_text(encoding="utf-8").strip().split("\n\n"):
        words, covered = [], 0
        for row in (line.split("\t") for line in block.split("\n") if not line.startswith("#")):
            if "-" in row[0]:
                covered = int(row[0].split("-")[1])
                words.append((row[1], "APPRART"))
            elif row[0].isdigit() and int(row[0]) > covered:
                words.append((row[1], row[4]))
        yield words


def stts(tag: str) -> str:
    """HanTa writes `VV(FIN)`, and has tags of its own for nouns made from other words."""
    name = tag if tag.startswith("$") else tag.replace("(", "").replace(")", "")
    return {"NNA": "NN", "NNI": "NN", "PROAV": "PAV"}.get(name, name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    parser.add_argument("--lower", action="store_true", help="lower-case the words first")
    args = parser.parse_args()
    tagger = HanoverTagger.HanoverTagger("morphmodel_ger.pgz")
    tokens = right = 0
    for words in sentences(args.treebank):
        forms = [form.lower() if args.lower else form for form, _ in words]
        tags = tagger.tag_sent(forms, taglevel=0, casesensitive=not args.lower)
        tokens += len(words)
        right += sum(stts(tag) == stts(gold) for tag, (_, gold) in zip(tags, words, strict=True))
    print(f"tokens {tokens} right {right} accuracy {100 * right / tokens:.2f}")


if __name__ == "__main__":
    main()
