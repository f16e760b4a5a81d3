"""Says which block of a new tree is which of an old one."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from reportgen.compare.blocks import Block
from reportgen.compare.matching import Matching, share_alike
from reportgen.compare.passages import likeness
from reportgen.compare.tables import TablePair
from reportgen.document.tree import markup_of

# When the order changes, a section or an item is said to have moved sooner than the heading or the text that it passed.
_WEIGHTS = {"heading": 8.0, "sentence": 1.0, "item": 0.875, "table": 0.875, "section": 1.0}


@dataclass(eq=False)
class Match:
    """A block on both sides, or on one. ``companions`` came, went or moved with it, and are no change of their own."""

    old: Block | None
    new: Block | None
    moved: bool = False
    companions: list["Match"] = field(default_factory=list)
    is_companion: bool = False

    @property
    def block(self) -> Block:
        """The newest that there is."""
        block = self.new or self.old
        assert block is not None
        return block

    @property
    def fate(self) -> str:
        return "added" if not self.old else "removed" if not self.new else "moved" if self.moved else ""

    @cached_property
    def inner(self) -> list["Match"]:
        return match_blocks(self.old.inner if self.old else [], self.new.inner if self.new else [])

    @cached_property
    def tables_differ(self) -> bool:
        """Whether there is a table that needs a closer look. Most are the same to the byte."""
        old, new = (None if not side or side.table is None else markup_of(side.table) for side in (self.old, self.new))
        return old != new

    @cached_property
    def tables(self) -> TablePair | None:
        old, new = (block.grid if block else None for block in (self.old, self.new))
        return TablePair(old, new) if old and new else None


def match_blocks(old: list[Block], new: list[Block]) -> list[Match]:
    """Every block once, in the order of reading."""
    matching = Matching([block.key for block in old], [block.key for block in new], lambda at: _WEIGHTS[old[at].kind])
    matching.by_name(matching.old, matching.new)
    matching.by_likeness(lambda a, b: _likeness(old[a], new[b]))
    gone, come = matching.left()
    items = [block for block in (*(old[at] for at in gone), *(new[at] for at in come)) if block.kind == "item"]
    matching.by_place(
        lambda a, b: (
            old[a].kind == new[b].kind
            and not old[a].id
            and not any(old[a].cites(item) or new[b].cites(item) for item in items)
        )
    )
    matches = [
        Match(None if step.old is None else old[step.old], None if step.new is None else new[step.new], step.moved)
        for step in matching.steps()
    ]
    partners = {match.old: match.new for match in matches if match.old}
    for match in matches:
        if match.old and match.new and match.new.kind == "section":  # It may keep its turn but change its heading.
            match.moved |= [partners.get(above) for above in match.old.trail[-1:]] != list(match.new.trail[-1:])
    for leader, companion in _companions(matches):
        if not companion.is_companion:
            companion.is_companion = True
            leader.companions.append(companion)
    return matches


def _likeness(old: Block, new: Block) -> float:
    if old.kind != new.kind:
        return 0
    if old.kind == "section":  # Under another id, it is the same section if most of it reads the same.
        olds, news = (Counter(block.passage.text for block in side.inner) for side in (old, new))
        titled_alike = old.passage.text == new.passage.text or not (old.number or new.number)
        return titled_alike * ((olds & news).total() / max(1, (olds | news).total()) - 0.7)
    if old.kind == "item":  # An item with no name of its own takes its id from its caption.
        same_title = bool(old.passage.key) and old.passage.key == new.passage.key
        return old.item_kind == new.item_kind and (same_title + (old.content == new.content))
    if old.kind == "table":
        return max(0, share_alike(old.content, new.content) - 0.25)
    return likeness(old.passage, new.passage)


def _companions(matches: list[Match]) -> Iterator[tuple[Match, Match]]:
    """An item takes its further parts and the sentences that cite it, a section the headings that open for it, and a
    sentence the rest of its paragraph.
    """
    events = [match for match in matches if match.fate]
    leaders: dict[tuple[str, str], Match] = {}
    for item in (match for match in events if match.block.kind == "item"):
        leader = leaders.setdefault((item.fate, item.block.group), item)
        if leader is not item:
            yield leader, item
        yield from ((leader, match) for match in events if match.fate == item.fate and match.block.cites(item.block))
    for at, match in enumerate(matches):
        if match.block.kind == "section" and match.fate:
            fates = ("moved", "added") if match.moved else (match.fate,)
            for earlier in reversed(matches[:at]):
                if earlier.block.kind not in ("heading", "sentence") or earlier.fate not in fates:
                    break
                yield match, earlier
    first = None
    for match in matches:
        if not match.fate or match.is_companion or match.block.kind != "sentence":
            first = None
        elif first and (first.fate, first.block.element) == (match.fate, match.block.element):
            yield first, match
        else:
            first = match


def walk(matches: list[Match]) -> Iterator[Match]:
    """The matches, and all within them."""
    for match in matches:
        yield match
        yield from walk(match.inner)
