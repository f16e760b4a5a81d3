"""The annual mean round point sources: what machinery, stacks and ships share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.diagnostics import Fault
from reportgen.i18n import _
from reportgen.methods import clock, dispersion
from reportgen.methods.arrays import Floats, Mask, percent
from reportgen.methods.conversion import Exponential
from reportgen.methods.geometry import Field, grid_points
from reportgen.methods.stability import CLASSES
from reportgen.methods.wind import DIRECTIONS, SpeedClasses, direction_of, speed_at_height
from reportgen.project import limits
from reportgen.sections.common.air_prediction import Assessor
from reportgen.sections.common.context import Context, Results
from reportgen.sections.common.point_settings import PointSourcePrediction
from reportgen.sections.common.weather import Weather, stability_shares

_UNITS = {"nox": "ppm", "no2": "ppm", "so2": "ppm", "spm": "mg/m³"}
_EDGE_STEP_M = 5
_EDGE_POINTS = 2000


@dataclass(frozen=True, eq=False)
class Emitter:
    """Points that share a height and running hours.

    ``rates`` has, for any of ``nox``, ``so2`` (mL/s) and ``spm`` (mg/s), each point's emission spread over the year.
    ``rise`` gives the plume's rise by [speed class, stability] from the wind speeds, by the same.
    """

    points: Floats
    rates: dict[str, Floats]
    height_m: float
    hours: Sequence[clock.ClockRange]
    months: Sequence[int] = tuple(range(1, 13))
    rise: Callable[[Floats, SpeedClasses], Floats] | None = None


def predict(settings: PointSourcePrediction, context: Context, emitters: Sequence[Emitter]) -> Results:
    """The results at the receptors, on the grid and at the highest point, with the conditions behind them."""
    weather = context.weather(settings.weather)
    sources = np.vstack([emitter.points for emitter in emitters])
    if len(sources) > limits.SOURCE_POINTS:
        message = _(
            "There are {count:,} source points, over the limit of {limit:,}.",
            count=len(sources),
            limit=limits.SOURCE_POINTS,
        )
        raise Fault(message, _("Widen their spacing."))
    assessor = Assessor(settings, context, [name for emitter in emitters for name in emitter.rates])
    model = _Model(emitters, [_release(settings, weather, emitter) for emitter in emitters], assessor.no2.exponential())
    running = np.any([_running(weather, emitter) for emitter in emitters], axis=0)
    weather.warn_if_short(running, _usable(weather))

    places = np.array([receptor.xy for receptor in settings.receptors])
    heights = np.array([receptor.height for receptor in settings.receptors])
    at_receptors = model.at(places, heights)
    site = np.array([corner for outline in context.project.map.outlines for corner in outline]).reshape(-1, 2)
    east, north = settings.grid.axes(sources, np.vstack([places, site]))
    z = heights[0] if settings.grid.height is None else settings.grid.height
    nodes = grid_points(east, north)
    on_grid = model.on_grid(nodes, z)

    allowed, edge = _searched(settings, context, sources, nodes)
    on_edge = model.on_grid(edge, z)
    candidates = np.vstack(
        [
            np.column_stack([nodes, np.full(len(nodes), z)])[allowed],
            np.column_stack([edge, np.full(len(edge), z)]),
            np.column_stack([places, heights]),
        ]
    )
    centre = (sources.min(axis=0) + sources.max(axis=0)) / 2
    highest, fields = {}, {}
    for name in assessor.pollutants:
        mapped = name if name in on_grid else "nox"
        spot = candidates[np.concatenate([on_grid[mapped][allowed], on_edge[mapped], at_receptors[mapped]]).argmax()]
        exact = {part: float(values[0]) for part, values in model.at(spot[None, :2], spot[2:]).items()}
        highest[name] = _whereabouts(spot, centre) | assessor.assess(exact, _("the highest point"), only=name)
        if not (east[0] < spot[0] < east[-1] and north[0] < spot[1] < north[-1]):
            message = _(
                "The highest point of {name} is not inside the grid, so a higher one may lie beyond.", name=name
            )
            context.log.warning(settings.place("grid"), message, _("Make grid.size larger."))
        fields[mapped] = Field(east, north, on_grid[mapped].reshape(len(north), len(east)), _UNITS[mapped])

    return {
        **assessor.describe(),
        **settings.describe(),
        "station": weather.describe(),
        "running_hours": stability_shares(weather, running, _usable(weather)),
        "joint_frequency": _joint_frequency(weather, running & _usable(weather)),
        "receptors": {
            receptor.name: assessor.assess(
                {name: float(values[index]) for name, values in at_receptors.items()}, receptor.name
            )
            for index, receptor in enumerate(settings.receptors)
        },
        "highest": highest,
        "searched": {"outside_site": settings.outside_site and len(site) > 0, "clearance": settings.clearance},
        "grid": {
            "spacing": float(east[1] - east[0]),
            "height": float(z),
            "width": float(np.ptp(east)),
            "depth": float(np.ptp(north)),
        },
        "fields": fields,
        "_positions": {receptor.name: _whereabouts(np.array(receptor.xy), centre) for receptor in settings.receptors},
    }


@dataclass(frozen=True)
class _Model:
    emitters: Sequence[Emitter]
    releases: Sequence[dispersion.Release]
    conversion: Exponential | None

    def at(self, points: Floats, z_m: Floats) -> dict[str, Floats]:
        return self._sum(
            lambda release, emitter, rates: dispersion.annual_mean(
                release, sources=emitter.points, rates=rates, points=points, z_m=z_m
            ),
            with_nox=True,
        )

    def on_grid(self, points: Floats, z_m: float) -> dict[str, Floats]:
        return self._sum(
            lambda release, emitter, rates: dispersion.annual_mean_on_grid(
                release, sources=emitter.points, rates=rates, points=points, z_m=z_m
            ),
            with_nox=not self.conversion,
        )

    def _sum(
        self, mean: Callable[[dispersion.Release, Emitter, Floats], Floats], *, with_nox: bool
    ) -> dict[str, Floats]:
        totals: dict[str, Floats] = {}
        for emitter, release in zip(self.emitters, self.releases, strict=True):
            parts = {name: (release, rates) for name, rates in emitter.rates.items() if with_nox or name != "nox"}
            if self.conversion and "nox" in emitter.rates:
                parts["no2"] = (replace(release, conversion=self.conversion), emitter.rates["nox"])
            for name, (model, rates) in parts.items():
                totals[name] = totals.get(name, 0.0) + mean(model, emitter, rates)
        return totals


def _running(weather: Weather, emitter: Emitter) -> Mask:
    return clock.in_ranges(weather.ends, emitter.hours) & np.isin(clock.month_of(weather.ends), emitter.months)


def _usable(weather: Weather) -> Mask:
    return (weather.speed_class >= 0) & (weather.stability >= 0)


def _frequency(weather: Weather, hours: Mask) -> Floats:
    if not hours.any():
        raise Fault(
            _("The weather has no valid record in a source's running hours."), _("Check the files and the station.")
        )
    return dispersion.joint_frequency(
        speed_class=weather.speed_class[hours],
        stability=weather.stability[hours],
        direction=weather.direction[hours],
        classes=weather.classes,
    )


def _release(settings: PointSourcePrediction, weather: Weather, emitter: Emitter) -> dispersion.Release:
    speeds = speed_at_height(
        speed_m_s=np.array([0, *weather.classes.speed])[:, None],
        measured_at_m=weather.source.anemometer_height,
        height_m=emitter.height_m,
        exponent=settings.exponents(),
    )
    rise = emitter.rise(speeds, weather.classes) if emitter.rise else np.zeros_like(speeds)
    return dispersion.Release(
        frequency=_frequency(weather, _running(weather, emitter) & _usable(weather)),
        classes=weather.classes,
        speed_m_s=speeds,
        height_m=emitter.height_m + rise,
        initial_sigma_z_m=settings.initial_sigma_z,
        sigma_z=settings.widths(),
        puff=settings.puffs(),
    )


def _searched(settings: PointSourcePrediction, context: Context, sources: Floats, nodes: Floats) -> tuple[Mask, Floats]:
    """The grid nodes where the highest point may lie, and points along the edge of the ground that is left out.

    Round a low source the highest value is on that edge, which a grid would miss.
    """
    import shapely

    outlines = context.project.map.outlines if settings.outside_site else []
    parts = [shapely.Polygon(outline) for outline in outlines]
    if settings.clearance:
        parts.append(shapely.MultiPoint(sources).buffer(settings.clearance))
    if not parts:
        return np.ones(len(nodes), dtype=bool), np.empty((0, 2))
    closed = shapely.union_all(parts)
    edge = shapely.segmentize(closed.boundary, max(_EDGE_STEP_M, closed.length / _EDGE_POINTS))
    return ~shapely.contains_xy(closed, nodes[:, 0], nodes[:, 1]), shapely.get_coordinates(edge)


def _whereabouts(spot: Floats, centre: Floats) -> Results:
    """A position, and its direction and distance from the middle of the sources."""
    east, north = spot[:2] - centre
    return {
        "east": float(spot[0]),
        "north": float(spot[1]),
        "direction": DIRECTIONS[int(direction_of(np.degrees(np.arctan2(east, north))))],
        "distance": float(np.hypot(east, north)),
    }


def _joint_frequency(weather: Weather, hours: Mask) -> Results:
    """Percentages of the hours, by stability: calm, and each direction in each further speed class."""
    table = _frequency(weather, hours)
    return {
        name: {
            "calm": percent(table[0, index].sum(), 1),
            "classes": [dict(zip(DIRECTIONS, (100 * row).tolist(), strict=True)) for row in table[1:, index]],
        }
        for index, name in enumerate(CLASSES)
    }
