"""Figures that others calculated and printed. Each is a test, and a row of ``docs/validation.md``.

A module here is one part of that page: its docstring is the heading and the introduction, and ``ROWS`` the rows.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from reportgen.methods.rounding import round_decimal

_INTRODUCTION = """# Validation

Each row is a figure that someone else calculated and printed, beside what reportgen gives for the same inputs. Ours is
rounded as the publication rounds. Every row is a test (`tests/published/`), and `make docs` writes this page from them.
"""


@dataclass(frozen=True)
class Row:
    """``printed`` is one or more numbers with ", " between them, and ``compute`` gives ours.

    They must agree to the last printed digit, or within ``tolerance`` where the publication states one.
    """

    what: str
    inputs: str
    printed: str
    compute: Callable
    mode: str = "half_up"
    tolerance: float | None = None

    def values(self):
        computed = self.compute()
        return [float(value) for value in computed] if ", " in self.printed else [float(computed)]

    def ours(self):
        places = [len(number.partition(".")[2]) for number in self.printed.split(", ")]
        pairs = zip(self.values(), places, strict=True)
        return ", ".join(f"{round_decimal(value, digits, self.mode):f}" for value, digits in pairs)


def parts():
    return [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]


def page():
    lines = [_INTRODUCTION]
    for part in parts():
        lines += [f"## {part.__doc__.strip()}", "", "| What | Inputs | Printed | Ours |", "|---|---|---|---|"]
        lines += [*(f"| {row.what} | {row.inputs} | {row.printed} | {row.ours()} |" for row in part.ROWS), ""]
    return "\n".join(lines)
