"""A whole build's files, kept so that a build of unchanged inputs need only compare their contents."""

import json
from dataclasses import asdict, dataclass
from itertools import accumulate, pairwise
from pathlib import Path

from reportgen import cache
from reportgen.diagnostics import Diagnostic, Place
from reportgen.i18n import CATALOGUE, language
from reportgen.project.files import Files
from reportgen.resources import TEMPLATES


@dataclass(frozen=True)
class Built:
    """Every file of a build by name, in the order of publishing, and what it warned of."""

    files: dict[str, bytes]
    warnings: tuple[Diagnostic, ...]


class LastBuild:
    """The last build of one project folder with the given options."""

    def __init__(self, folder: Path, *options: str) -> None:
        self._folder = folder
        templates = [path for path in sorted(TEMPLATES.rglob("*")) if path.is_file()]
        wording = (part for path in templates for part in (path.relative_to(TEMPLATES).as_posix(), path.read_bytes()))
        catalogue = CATALOGUE.read_bytes() if CATALOGUE.exists() else b""
        self._key = "build " + cache.digest(str(folder.resolve()), language(), catalogue, *wording, *options)

    def recall(self) -> Built | None:
        """None unless every file that the build read, or looked for, is as it was."""
        if (stored := cache.recall(self._key)) is None:
            return None
        head, _break, body = stored.partition(b"\n")
        hashes, patterns, sizes, warnings = json.loads(head)
        if not Files(self._folder).would_give(hashes, patterns):
            return None
        spans = pairwise(accumulate(sizes.values(), initial=0))
        return Built(
            {name: body[start:end] for name, (start, end) in zip(sizes, spans, strict=True)},
            tuple(Diagnostic(**found | {"place": found["place"] and Place(**found["place"])}) for found in warnings),
        )

    def keep(self, built: Built, read: Files) -> None:
        sizes = {name: len(data) for name, data in built.files.items()}
        head = json.dumps([read.hashes, read.patterns, sizes, [asdict(found) for found in built.warnings]])
        cache.keep(self._key, b"".join([head.encode(), b"\n", *built.files.values()]))
