"""Remembers the result of a step together with all that the step asked for, and reuses it while the answers hold."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from reportgen.diagnostics import Diagnostic, Fault, Log
from reportgen.project import limits
from reportgen.project.files import Files

T = TypeVar("T")
_KEPT_BUILDS = 3
"""What the last few good builds used is kept, so that undoing an edit is quick too."""


@dataclass(frozen=True)
class Question:
    """A call of a method of ``Files``."""

    method: str
    name: str
    options: tuple[tuple[str, Any], ...] = ()

    def answer(self, files: Files) -> object:
        """What the call gives now, with a digest for a file's bytes."""
        try:
            found = getattr(files, self.method)(self.name, **dict(self.options))
        except Fault as fault:
            return Fault, fault.message
        return files.hashes[files.name_of(self.name)] if isinstance(found, bytes) else found


class Journal:
    """What the step at hand has asked and said, in order."""

    def __init__(self) -> None:
        self.entries: list[Any] = []

    @contextmanager
    def apart(self) -> Iterator[list[Any]]:
        """Keep the block's entries from those of the step round it."""
        outer, self.entries = self.entries, []
        try:
            yield self.entries
        finally:
            self.entries = outer


class NotingFiles(Files):
    """``asked`` has every question of the build, with its first answer."""

    def __init__(self, root: Path, journal: Journal) -> None:
        super().__init__(root)
        self.journal = journal
        self.asked: dict[Question, object] = {}

    def _note(self, question: Question, answer: object) -> None:
        self.asked.setdefault(question, answer)
        self.journal.entries.append((question, answer))

    def exists(self, written: str) -> bool:
        self._note(Question("exists", str(written)), found := super().exists(written))
        return found

    def matching(self, pattern: str) -> list[str]:
        self._note(Question("matching", str(pattern)), found := super().matching(pattern))
        return list(found)

    def read(self, written: str, *, confined: bool = False, max_bytes: int = limits.FILE_BYTES) -> bytes:
        note = partial(self._note, Question("read", str(written), (("confined", confined), ("max_bytes", max_bytes))))
        try:
            data = super().read(written, confined=confined, max_bytes=max_bytes)
        except Fault as fault:
            note((Fault, fault.message))
            raise
        note(self.hashes[self.name_of(written)])
        return data


class NotingLog(Log):
    def __init__(self, journal: Journal) -> None:
        super().__init__()
        self.journal = journal

    def add(self, diagnostic: Diagnostic) -> None:
        super().add(diagnostic)
        self.journal.entries.append(diagnostic)


@dataclass(eq=False)
class Memo:
    """A step's result. Its identity stands for that result in the keys and journals of later steps."""

    value: Any
    entries: list[Any]
    last_used: int = 0


class Memory:
    """The memos of a preview, which outlive a build."""

    def __init__(self) -> None:
        self._memos: dict[Hashable, Memo] = {}
        self._build = 0

    def get(self, key: Hashable) -> Memo | None:
        if memo := self._memos.get(key):
            memo.last_used = self._build
        return memo

    def put(self, key: Hashable, memo: Memo) -> Memo:
        self._memos[key], memo.last_used = memo, self._build
        return memo

    def pure(self, key: Hashable, make: Callable[[], T]) -> T:
        """What ``make`` gives, for a step that depends on its key alone."""
        value: T = (self.get(key) or self.put(key, Memo(make(), []))).value
        return value

    def sweep(self) -> None:
        """Call after each good build. A failed one stops early, so it says nothing of what is still wanted."""
        self._build += 1
        self._memos = {key: memo for key, memo in self._memos.items() if self._build - memo.last_used <= _KEPT_BUILDS}
