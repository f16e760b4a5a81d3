"""Flow charts of a prediction's steps."""

from collections.abc import Sequence

from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from reportgen.figures._canvas import INK, WIDTH_IN

_LINE_PT, _PADDING_PT, _GAP_PT = 12.5, 9, 15
_MIDDLE_PT, _SIDE_PT = 180, 124


def draw(*, steps: Sequence[Sequence[str | None]]) -> Figure:
    """Steps run down the middle. Each is ``[input from the left, the step, input from the right]``; None is no box."""
    width = WIDTH_IN * 72
    heights = [max(_height(text) for text in step if text) for step in steps]
    total = sum(heights) + _GAP_PT * (len(steps) - 1) + 4
    figure = Figure(figsize=(WIDTH_IN, total / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(-width / 2, width / 2), ylim=(total - 2, -2))
    axes.set_axis_off()

    def arrow(start: tuple[float, float], end: tuple[float, float]) -> None:
        look = {"arrowstyle": "-|>", "color": INK, "lw": 0.7, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 8}
        axes.annotate("", end, start, arrowprops=look)

    top, last_bottom = 0.0, None
    for number, (step, height) in enumerate(zip(steps, heights, strict=True), 1):
        y = top + height / 2
        for side, text in zip((-1, 0, 1), step, strict=True):
            if not text:
                continue
            x, wide, tall = side * (width - _SIDE_PT - 4) / 2, _SIDE_PT if side else _MIDDLE_PT, _height(text)
            fill, line = ("white", 0.6) if side else ("#e9eff7", 1.4 if number == len(steps) else 0.8)
            axes.add_patch(Rectangle((x - wide / 2, y - tall / 2), wide, tall, fc=fill, ec=INK, lw=line))
            axes.text(x, y, text, ha="center", va="center", size=8 if side else 9, linespacing=1.3)
            if side:
                arrow((x - side * wide / 2, y), (side * _MIDDLE_PT / 2, y))
                continue
            if last_bottom is not None:
                arrow((0, last_bottom), (0, y - tall / 2))
            last_bottom = y + tall / 2
        top += height + _GAP_PT
    return figure


def _height(text: str) -> float:
    return (text.count("\n") + 1) * _LINE_PT + _PADDING_PT
