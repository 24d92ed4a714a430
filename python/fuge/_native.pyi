from collections.abc import Callable, Iterator, Sequence
from typing import AnyStr, Generic, final

VERSION: str

def main(program: Sequence[str], arguments: Sequence[str]) -> int: ...
def flags(command: str) -> dict[str, str]: ...
def sentence_id(line: str | bytes) -> int | None: ...

@final
class Engine:
    threads: int
    def __new__(cls, command: str, flags: Sequence[str]) -> Engine: ...
    def run(self, item: AnyStr | tuple[AnyStr, ...]) -> AnyStr: ...
    def start(
        self,
        items: Iterator[AnyStr | tuple[AnyStr, ...]],
        done: int,
        most_bytes: int,
        is_ready: Callable[[], object] | None,
    ) -> Job[AnyStr]: ...
    def word(self, word: str, tree: bool) -> list[tuple[int, int, str, str]]: ...

@final
class Job(Generic[AnyStr]):
    items: int
    is_last: bool
    is_full: bool
    def finish(self, engine: Engine) -> tuple[list[AnyStr], BaseException | None]: ...
