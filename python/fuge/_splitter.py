"""From words to their parts."""

import re
from collections.abc import Iterable, Iterator
from typing import AnyStr, Literal, NamedTuple

from ._filter import File, Filter

SURROGATE = re.compile("[\ud800-\udfff]")


class Part(NamedTuple):
    """A part of a word. `word[start:end]` is its `text`."""

    text: str
    """The part as it is written, with its linking letters."""
    lemma: str
    """The part as a word of its own: a modifier's dictionary form, or the head as inflected."""
    link: str
    """The letters that a modifier adds to its lemma, or a hyphen."""
    start: int
    end: int


class Splitter(Filter):
    """Splits compounds as `fuge split` does. Threads can share one, and it pickles.

    Each keyword is the flag of its name; `fuge split --help` describes them. A file that cannot
    be read raises `OSError`, and a malformed one or a wrong choice `ValueError`.
    """

    def __init__(
        self,
        *,
        markup: Literal["marked", "plain", "underspecified", "factored", "plf", "json"]
        | None = None,
        method: str | None = None,
        language: str | None = None,
        model: File | None = None,
        words: File | Iterable[File] | None = None,
        protect: File | Iterable[File] | None = None,
        analyser: File | None = None,
        marker: str | None = None,
        column: int | None = None,
        factor_delimiter: str | None = None,
        depth: int | None = None,
        split_lexicalised: bool | None = None,
        drop_hyphens: bool | None = None,
        vocabulary: File | None = None,
        unsplit: bool | None = None,
        split_contractions: bool | None = None,
        rich_tags: bool | None = None,
        threads: int | None = None,
        linking: Iterable[str] | None = None,
        deletions: Iterable[str] | None = None,
        stop_list: Iterable[str] | None = None,
        min_size: int | None = None,
        min_count: int | None = None,
        max_count: int | None = None,
        mean: Literal["geometric", "arithmetic"] | None = None,
        max_parts: int | None = None,
        classes: Iterable[str] | None = None,
        nouns_only: bool | None = None,
        content_words: bool | None = None,
        match_head: bool | None = None,
        max_adjective_parts: int | None = None,
        verb_deletions: Iterable[str] | None = None,
        verb_divisor: int | None = None,
        keep_particles: bool | None = None,
        hyphen_count: int | None = None,
    ) -> None:
        keywords = {name: it for name, it in locals().items() if name not in ("self", "__class__")}
        super().__init__("split", keywords)

    def split(self, text: AnyStr) -> AnyStr:
        """`text` with its compounds split. Line breaks stay where they are."""
        return self._engine.run(text)

    def split_lines(self, lines: Iterable[AnyStr]) -> Iterator[AnyStr]:
        """One answer for each of `lines`, in order, made lazily and on all threads."""
        return self._lines(iter(lines), lines)

    def word(self, word: str) -> list[Part]:
        """The parts of `word`, with offsets in characters. No Moses syntax is read."""
        return self._parts(word, tree=False)

    def compounds(self, word: str) -> list[Part]:
        """The compounds inside `word`, outermost first: `Straßenbahn` in `Straßenbahnlinie`."""
        return self._parts(word, tree=True)

    def _parts(self, word: str, tree: bool) -> list[Part]:
        found = self._engine.word(SURROGATE.sub("\ufffd", word), tree)
        return [Part(word[start:end], lemma, link, start, end) for start, end, lemma, link in found]
