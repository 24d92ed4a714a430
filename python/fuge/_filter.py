"""What splitters and mergers share: keywords as flags, pickling, and lines in batches.

The keywords are handed to the command's own parser, so the two cannot drift apart.
"""

import functools
import os
import select
import stat
import tempfile
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from pathlib import Path
from typing import Any, AnyStr, NamedTuple, TypeAlias

from . import _native

File: TypeAlias = str | os.PathLike[str]
Probe: TypeAlias = Callable[[], object]

# A thread's share of the input: large enough to pay for the thread, small enough for its cache.
BATCH_BYTES = 1 << 18


class Settings(NamedTuple):
    """All that an engine is made from. It holds the files themselves, so it works anywhere."""

    command: str
    flags: tuple[str, ...]
    files: tuple[tuple[str, bytes], ...]


class Filter:
    """A `fuge` command that works on strings."""

    def __init__(self, command: str, keywords: Mapping[str, object]) -> None:
        kinds = _native.flags(command)
        flags: list[str] = []
        files: list[tuple[str, str]] = []
        for keyword, value in keywords.items():
            name = keyword.replace("_", "-")
            if value is None:
                continue
            if kinds[name] == "file":
                files += [(name, os.fsdecode(path)) for path in one_or_more(keyword, value)]
            else:
                flags += spell(keyword, kinds[name], value)
        self._engine = _native.Engine(command, flags + [f"--{n}={path}" for n, path in files])
        contents = tuple((name, Path(path).read_bytes()) for name, path in files)
        self._settings = Settings(command, tuple(flags), contents)
        self._shown = [*flags, *(f"--{name}={path}" for name, path in files)]

    def __repr__(self) -> str:
        return f"<{' '.join([f'fuge.{type(self).__name__}', *self._shown])}>"

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_engine"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, _engine=restore(state["_settings"]))

    def _lines(self, items: Iterator[Any], source: Iterable[AnyStr]) -> Iterator[AnyStr]:
        """The answers to `items`, which are the lines of `source`, perhaps with companions."""
        if isinstance(source, (str, bytes)):
            raise TypeError("expected an iterable of lines, not one string")
        if self._engine.threads == 1:
            return self._one_by_one(items)
        return chain.from_iterable(self._batches(items, readiness_of(source)))

    def _one_by_one(self, items: Iterator[Any]) -> Iterator[Any]:
        for number, item in enumerate(items, 1):
            try:
                answer = self._engine.run(item)
            except ValueError as error:
                raise ValueError(f"line {number}: {error}") from None
            yield answer

    def _batches(self, items: Iterator[Any], is_ready: Probe | None) -> Iterator[list[Any]]:
        engine = self._engine
        jobs: deque[_native.Job[Any]] = deque()
        read, size, is_last = 0, 1, False
        while not is_last:
            job = engine.start(items, read, size, is_ready)
            jobs.append(job)
            read, is_last = read + job.items, job.is_last
            # Batches grow while lines come at once. When they are slow to come, all that were
            # read are answered before the next is waited for.
            keep = engine.threads if job.is_full and size == BATCH_BYTES and not is_last else 0
            size = min(size * 8, BATCH_BYTES) if job.is_full else size
            while len(jobs) > keep:
                answers, error = jobs.popleft().finish(engine)
                yield answers
                if error is not None:
                    raise error


def one_or_more(keyword: str, value: Any) -> list[Any]:
    if isinstance(value, (str, bytes, os.PathLike)):
        return [value]
    if not isinstance(value, Iterable):
        raise TypeError(f"{keyword} cannot be {type(value).__name__}")
    return list(value)


def spell(keyword: str, kind: str, value: object) -> list[str]:
    """The arguments that give a flag this value."""
    flag = "--" + keyword.replace("_", "-")
    if kind == "list":
        return [f"{flag}={','.join(one_or_more(keyword, value))}"]
    expected = {"switch": bool, "bool": bool, "number": int, "text": str}[kind]
    if not isinstance(value, expected) or (kind == "number" and isinstance(value, bool)):
        raise TypeError(f"{keyword} must be {expected.__name__}, not {type(value).__name__}")
    if kind == "switch":
        return [flag] if value else []
    return [f"{flag}={str(value).lower() if kind == 'bool' else value}"]


@functools.lru_cache(maxsize=4)
def restore(settings: Settings) -> _native.Engine:
    """Cached, since a pool sends the same object with each task, and its words are worth keeping."""
    if not settings.files:
        return _native.Engine(settings.command, settings.flags)
    with tempfile.TemporaryDirectory(prefix="fuge-") as folder:
        flags = list(settings.flags)
        for number, (name, contents) in enumerate(settings.files):
            path = Path(folder, f"{name}-{number}")
            path.write_bytes(contents)
            flags.append(f"--{name}={path}")
        return _native.Engine(settings.command, flags)


def readiness_of(lines: Any) -> Probe | None:
    """If `lines` come from a pipe, terminal or socket, a test of whether more have arrived."""
    try:
        descriptor = lines.fileno()
        if stat.S_ISREG(os.fstat(descriptor).st_mode):
            return None
    except (AttributeError, OSError, ValueError):
        return None
    poll = select.poll()
    poll.register(descriptor, select.POLLIN)
    return functools.partial(poll.poll, 0)
