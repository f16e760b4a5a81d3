"""Pairs the members of an old and a new sequence: rows, columns, sentences or list entries."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

Pair = tuple[int, int]
Score = Callable[[int, int], float]
_MOST_TRIALS = 40_000
"""Beyond so many possible pairs, members are only tried in their order."""


@dataclass(frozen=True)
class Step:
    """A member's place on each side. One that was added or removed has None on the other."""

    old: int | None
    new: int | None
    moved: bool = False


def heaviest(candidates: Iterable[tuple[int, int, float]]) -> list[Pair]:
    """Of weighted pairs, the heaviest set that keeps the order of both sides."""
    ordered = sorted(candidates, key=lambda found: (found[0], -found[1]))
    if all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(ordered)):
        return [(old, new) for old, new, _weight in ordered]
    ranks = {new: rank for rank, new in enumerate(sorted({found[1] for found in ordered}))}
    best = [(0.0, -1)] * (len(ranks) + 1)  # A Fenwick tree: the heaviest chain that ends below each rank.
    before, last = [], (0.0, -1)
    for number, (_old, new, weight) in enumerate(ordered):
        chain, at = (0.0, -1), ranks[new]
        while at:
            chain, at = max(chain, best[at]), at & (at - 1)
        before.append(chain[1])
        chain, at = (chain[0] + weight, number), ranks[new] + 1
        last = max(last, chain)
        while at < len(best):
            best[at], at = max(best[at], chain), at + (at & -at)
    pairs, number = [], last[1]
    while number >= 0:
        pairs.append(ordered[number][:2])
        number = before[number]
    return pairs[::-1]


def _trials(olds: Sequence[int], news: Sequence[int]) -> Iterable[Pair]:
    return product(olds, news) if len(olds) * len(news) <= _MOST_TRIALS else zip(olds, news, strict=False)


class Matching:
    """Pairs are found in rounds, the surest first. The like beginnings and ends of ``old`` and ``new`` pair at once.

    Where the order changed, the members of least ``weight`` are the ones said to have moved.
    """

    def __init__(
        self, old: Sequence[Hashable], new: Sequence[Hashable], weight: Callable[[int], float] = lambda _old: 1
    ) -> None:
        self.old, self.new, self.weight = old, new, weight
        shorter = min(len(old), len(new))
        head = next((at for at in range(shorter) if old[at] != new[at]), shorter)
        tail = next((at for at in range(shorter - head) if old[-1 - at] != new[-1 - at]), shorter - head)
        self.pairs = {at: at for at in range(head)} | {len(old) - at: len(new) - at for at in range(1, tail + 1)}

    def left(self) -> tuple[list[int], list[int]]:
        """The members of each side that have no partner yet."""
        taken = set(self.pairs.values())
        olds = [at for at in range(len(self.old)) if at not in self.pairs]
        return olds, [at for at in range(len(self.new)) if at not in taken]

    def _groups(self, old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[list[int], list[int]]]:
        groups: dict[Hashable, tuple[list[int], list[int]]] = {}
        for side, (names, members) in enumerate(zip((old, new), self.left(), strict=True)):
            for at in members:
                groups.setdefault(names[at], ([], []))[side].append(at)
        return [(olds, news) for olds, news in groups.values() if olds and news]

    def by_name(self, old: Sequence[Hashable], new: Sequence[Hashable], likeness: Score = lambda _a, _b: 0) -> None:
        """Pair members of one name, wherever they stand. Order and ``likeness`` decide among repeats of a name."""
        found = []
        for olds, news in self._groups(old, new):
            if len(olds) == len(news) == 1:
                found.append((olds[0], news[0], self.weight(olds[0])))
            else:
                found += [(a, b, self.weight(a) * (1 + likeness(a, b)) / 2) for a, b in _trials(olds, news)]
        self.pairs.update(heaviest(found))
        for names in ((self.old, self.new), (old, new)):
            for olds, news in self._groups(*names):
                self.pairs.update(zip(olds, news, strict=False))

    def by_likeness(self, score: Score) -> None:
        """Pair members that stand between the same neighbours and score above 0."""
        for olds, news in self.gaps():
            self.pairs.update(heaviest((a, b, found) for a, b in _trials(olds, news) if (found := score(a, b)) > 0))

    def by_place(self, may_pair: Callable[[int, int], bool] = lambda _a, _b: True) -> None:
        """Pair members that replace as many between the same neighbours."""
        for olds, news in self.gaps():
            if len(olds) == len(news) and all(map(may_pair, olds, news)):
                self.pairs.update(zip(olds, news, strict=True))

    def _in_order(self) -> list[Pair]:
        return heaviest((old, new, self.weight(old)) for old, new in self.pairs.items())

    def _between(self) -> Iterator[tuple[range, range, Pair]]:
        """What lies before each pair that kept its order, and after the last."""
        for (a, b), (c, d) in pairwise([(-1, -1), *self._in_order(), (len(self.old), len(self.new))]):
            yield range(a + 1, c), range(b + 1, d), (c, d)

    def gaps(self) -> list[tuple[list[int], list[int]]]:
        olds, news = map(set, self.left())
        if not olds or not news:
            return []
        found = (([at for at in a if at in olds], [at for at in b if at in news]) for a, b, _next in self._between())
        return [(a, b) for a, b in found if a and b]

    def steps(self) -> list[Step]:
        """Every member once, in the new order, with those removed where they stood."""
        partners = {new: old for old, new in self.pairs.items()}
        steps = []
        for olds, news, following in self._between():
            steps += [Step(at, None) for at in olds if at not in self.pairs]
            steps += [Step(partners.get(at), at, moved=at in partners) for at in news]
            steps.append(Step(*following))
        return steps[:-1]


def share_alike(old: Sequence[object], new: Sequence[object]) -> float:
    """The share of places at which two lines hold the same. Two empty lines are alike."""
    size = max(len(old), len(new))
    return sum(a == b for a, b in zip(old, new, strict=False)) / size if size else 1.0
