"""From split text back to words."""

from collections.abc import Iterable, Iterator
from typing import Any, AnyStr, Literal

from . import _native
from ._filter import File, Filter


class Merger(Filter):
    """Merges compounds as `fuge merge` does. Threads can share one, and it pickles.

    Each keyword is the flag of its name; `fuge merge --help` describes them. A file that cannot
    be read raises `OSError`, and a malformed one or a wrong choice `ValueError`.
    """

    def __init__(
        self,
        *,
        markup: Literal["marked", "plain", "underspecified", "factored"] | None = None,
        method: Literal["crf", "list"] | None = None,
        language: str | None = None,
        model: File | None = None,
        words: File | Iterable[File] | None = None,
        analyser: File | None = None,
        marker: str | None = None,
        column: int | None = None,
        format: Literal["text", "1best", "nbest"] | None = None,
        extras: Iterable[str] | None = None,
        factor_delimiter: str | None = None,
        no_inflection: bool | None = None,
        no_merging: bool | None = None,
        keep_factors: bool | None = None,
        cautious: bool | None = None,
        agree: bool | None = None,
        threads: int | None = None,
    ) -> None:
        keywords = {name: it for name, it in locals().items() if name not in ("self", "__class__")}
        super().__init__("merge", keywords)
        self._is_list = format == "nbest"

    def merge(
        self, text: AnyStr, *, source: AnyStr | None = None, alignment: AnyStr | None = None
    ) -> AnyStr:
        """`text` with its compounds merged. Line breaks stay where they are.

        A model with source features needs the English `source` of the line, and links such as
        `0-0 1-2` as `alignment` unless the line holds its own.
        """
        return self._engine.run((text, *companions(source, alignment)))

    def merge_lines(
        self,
        lines: Iterable[AnyStr],
        *,
        source: Iterable[AnyStr] | None = None,
        alignment: Iterable[AnyStr] | None = None,
    ) -> Iterator[AnyStr]:
        """One answer for each of `lines`, in order, made lazily and on all threads.

        `source` and `alignment` have one line for each sentence. A malformed line raises
        `ValueError` after all earlier ones were answered.
        """
        others = companions(source, alignment)
        items: Iterator[Any] = iter(lines)
        if others and not self._is_list:
            items = zip(items, *others, strict=True)
        elif len(others) == 2:
            raise ValueError("an n-best list holds its own alignment; leave out `alignment`")
        elif others:
            items = by_sentence(items, iter(others[0]))
        return self._lines(items, lines)


def companions(source: Any, alignment: Any) -> list[Any]:
    if source is None and alignment is not None:
        raise ValueError("`alignment` needs `source`")
    return [given for given in (source, alignment) if given is not None]


def by_sentence(lines: Iterator[Any], sources: Iterator[Any]) -> Iterator[tuple[Any, Any]]:
    """Each line of an n-best list, with the source of the sentence that it names."""
    current, source = -1, ""
    for number, line in enumerate(lines, 1):
        # The merger says what is wrong with a line that has no id.
        wanted = _native.sentence_id(line)
        if wanted is not None and wanted < current:
            raise ValueError(f"line {number}: sentence {wanted} follows {current}; sort them")
        while wanted is not None and current < wanted:
            try:
                current, source = current + 1, next(sources)
            except StopIteration:
                raise ValueError(f"line {number}: `source` has no sentence {wanted}") from None
        yield line, source
