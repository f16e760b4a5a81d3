"""A template stops at its first fault. Running it again without that line's expressions finds the next."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from reportgen.diagnostics import Fault, Log, Place

if TYPE_CHECKING:
    from reportgen.document.templates import Templates

T = TypeVar("T")
_MOST_RUNS = 20
_EXPRESSION = re.compile(r"\{\{.*?\}\}")


def muted(source: str, lines: set[int | None]) -> str:
    """The source, with nothing printed by the expressions on these lines."""
    return "\n".join(
        _EXPRESSION.sub("", line) if number in lines else line for number, line in enumerate(source.split("\n"), 1)
    )


def with_every_fault(templates: "Templates", run: Callable[[], T], log: Log | None) -> T:
    """What ``run`` gives. If it fails in a project's own template, the last fault is raised and the others logged."""
    try:
        return run()
    except Fault as first:
        if log is None:
            raise
        faults = [first]
    try:
        while len(faults) < _MOST_RUNS and _mute(templates, faults[-1].place):
            try:
                run()
                break
            except Fault as fault:
                # On a line that is muted already, it is in a statement, or the muting itself has broken the line.
                if fault.place is None or fault.place in [known.place for known in faults]:
                    break
                faults.append(fault)
    finally:
        if templates.loader.muted:
            templates.loader.muted.clear()
            templates.forget()
    for earlier in faults[:-1]:
        log.fault(earlier)
    raise faults[-1]


def _mute(templates: "Templates", place: Place | None) -> bool:
    source = templates.own_sources.get(place.file, "") if place else ""
    if place is None or muted(source, {place.line}) == source:
        return False
    templates.loader.muted.setdefault(place.file, set()).add(place.line)
    templates.forget()
    return True
