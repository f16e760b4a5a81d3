"""A comparison for the terminal."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rich.text import Text

from reportgen.compare.changes import group_of, shifts
from reportgen.compare.comparison import Comparison
from reportgen.compare.result import Change, DiffResult
from reportgen.i18n import _

_STYLES = {"old": "red", "new": "green", "same": ""}
_BRACKETS = {"old": "[-{}-]", "new": "{{+{}+}}", "same": "{}"}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]+")
_LONGEST_VALUE = 160


def heading(comparison: Comparison) -> str:
    return _("Old: {old}  New: {new}", old=comparison.old.name, new=comparison.new.name)


def totals(result: DiffResult) -> str:
    if not result.changed:
        return _("Nothing changed.")
    return _(
        "Reversed verdicts: {verdicts}. Changed inputs: {inputs}. Changes in the report: {changes}. "
        "Shifted numbers: {renumbered}. Too small to show in print: {too_small}.",
        verdicts=len(result.verdicts),
        inputs=sum(change.count or 1 for change in result.inputs),
        changes=len(result.changes),
        renumbered=len(result.renumbered),
        too_small=result.too_small,
    )


def as_text(comparison: Comparison) -> Text:
    result = comparison.result
    titles = {
        "cell": _("Cells"),
        "structure": _("Added, removed or moved"),
        "sentence": _("Sentences"),
        "formula": _("Formulas"),
        "figure": _("Figures whose data changed"),
    }
    parts = [
        (_("Reversed verdicts"), [*map(_verdict, result.verdicts)]),
        (_("Inputs"), [*_inputs(result.inputs)]),
        *((titles[group], [*_placed(list(changes))]) for group, changes in groupby(result.changes, group_of)),
        (_("Numbers that only shifted"), [*_renumbered(result.renumbered)]),
    ]
    lines = [_text(heading(comparison), "dim"), Text()] if result.changed else []
    for title, entries in parts:
        lines += [Text(title, "bold underline"), *(Text("  ") + entry for entry in entries), Text()] if entries else []
    return Text("\n").join([*lines, Text(totals(result)), Text()])


def _text(words: object, style: str = "") -> Text:
    return Text.assemble((_CONTROLS.sub(" ", str(words)), style))


def _value(value: object, side: str) -> Text:
    return _text(value if value != "" else _("(empty)"), _STYLES[side])


def _arrow(old: object, new: object) -> Text:
    return Text.assemble(_value(old, "old"), " → ", _value(new, "new"))


def _verdict(change: Change) -> Text:
    words = {True: (_("meets"), "bold green"), False: (_("does not meet"), "bold red"), None: (_("no verdict"), "bold")}
    old, new = (words[None if side is None else bool(side)] for side in (change.old, change.new))
    old = (_("(added)"), "") if change.type == "verdict_added" else old
    new = (_("(removed)"), "bold") if change.type == "verdict_removed" else new
    return Text.assemble(_text(f"{change.section}: {change.item}: {old[0]} → "), new)


def _what(change: Change) -> Text:
    """What became of the thing, with its values."""
    fate = change.type.partition("_")[2]
    if change.marks:
        return Text.assemble(*(_text(_BRACKETS[side].format(text), _STYLES[side]) for side, text in change.marks))
    if fate == "added":
        return _text(_("added: {value}", value=change.new), _STYLES["new"])
    if fate == "removed":
        return _text(_("removed: {value}", value=change.old), _STYLES["old"])
    if fate == "moved" and change.type.startswith(("row", "column", "key")):
        return _text(_("moved from position {old} to {new}", old=change.old, new=change.new), "yellow")
    if fate == "moved":
        where = change.new if change.old == change.new else f"{change.old} → {change.new}"
        return _text(_("moved: {value}", value=where), "yellow")
    return _arrow(change.old, change.new)


def _line(change: Change) -> Text:
    names = [
        *([_("row '{row}'", row=change.row)] if change.row is not None else []),
        *([_("column '{column}'", column=change.column)] if change.column is not None else []),
    ]
    lead = _text(", ".join(names) + ": " if names else "")
    if change.count:
        return Text.assemble(lead, _("{count:,} changes. The first: ", count=change.count), _what(change))
    return lead + _what(change)


def _trimmed(change: Change) -> Change:
    """A long value, from a little before the place where the two begin to differ."""
    old, new = (str(value or "") for value in (change.old, change.new))
    if max(len(old), len(new)) <= _LONGEST_VALUE:
        return change
    same = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new)))
    end = (start := max(0, same - _LONGEST_VALUE // 8)) + _LONGEST_VALUE
    old, new = ("…" * bool(start) + text[start:end] + "…" * bool(text[end:]) for text in (old, new))
    return replace(change, old=old, new=new)


def _inputs(changes: Sequence[Change]) -> Iterator[Text]:
    for change in (_trimmed(change) for change in changes if change.type.startswith("key")):
        yield _text(f"{change.section}: {change.item}: " if change.section else f"{change.item}: ") + _line(change)
    fates = {"file": _("changed"), "file_added": _("added"), "file_removed": _("removed")}
    for name, group in groupby((change for change in changes if not change.type.startswith("key")), lambda c: c.item):
        members = list(group)
        if members[0].type in fates:
            yield _text(f"{name}: {fates[members[0].type]}")
        else:
            yield _text(name, "bold")
            yield from (Text("  ") + _line(change) for change in members)


def _placed(changes: list[Change]) -> Iterator[Text]:
    """Changes under the caption or heading that they belong to."""
    for (name, place), group in groupby(changes, lambda change: (change.item or change.section, change.place)):
        members = list(group)
        source = _text(f"  [{name}]" if name else "", "dim")
        if members[0].type.startswith(("item_", "section_")):
            yield _what(members[0]) + source
            yield from [_text(f"  {members[0].text}")] if members[0].text else []
            del members[0]
        if members and (place or name):
            yield (_text(place or "", "bold") + source) if place else source[2:]
        yield from (Text("  ") + _line(change) for change in members if change.type != "figure")


def _renumbered(changes: Sequence[Change]) -> Iterator[Text]:
    for shift in shifts(changes):
        numbers = _arrow(*(number or _("(unnumbered)") for number in (shift.old, shift.new)))
        yield numbers + _text(f"  {shift.title}" if shift.count == 1 else f"  ({shift.count})")
    counts = Counter(change.type for change in changes)
    if counts["heading"] or counts["reference"] or counts["note"]:
        names = {"headings": counts["heading"], "references": counts["reference"], "notes": counts["note"]}
        yield Text(_("Headings: {headings}. References: {references}. Notes: {notes}.", **names))
