"""What every map of a project is drawn over."""

from typing import Any

from reportgen.project.base import Model, Reading
from reportgen.project.fields import key
from reportgen.project.positions import Position, check_outline
from reportgen.project.rows import Rows


class MapSettings(Model):
    """The ground that maps share."""

    boundary: Rows[Position] | None = key("The corners of the site (対象事業実施区域), in order.", default=None)

    def check(self, reading: Reading) -> None:
        if self.boundary:
            check_outline(self.boundary)

    @property
    def outlines(self) -> list[list[tuple[float, float]]]:
        """The site as polygons of east and north."""
        return [[corner.xy for corner in self.boundary]] if self.boundary else []

    def base(self) -> dict[str, Any]:
        """The ``base`` argument of the map figure."""
        return {"boundary": self.outlines}
