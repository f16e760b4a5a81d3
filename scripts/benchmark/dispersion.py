"""The annual mean on a grid, against the formulas evaluated directly and against the geometry alone."""

import time
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from reportgen.methods import dispersion
from reportgen.methods.arrays import Floats
from reportgen.methods.geometry import grid_points
from reportgen.methods.stability import CLASSES
from reportgen.methods.wind import EXPONENTS, SpeedClasses, exponent_for, speed_at_height

SIDE_M = 6000
SOURCE_HEIGHT_M = 10
RECEPTOR_HEIGHT_M = 1.5


class Comparison(NamedTuple):
    """Seconds of processor time, and the greatest relative difference from the direct values at any point."""

    tabled_s: float
    direct_s: float
    geometry_s: float
    error: float


class Job:
    """Seeded sources in the middle 4 km of a 6 km grid, in weather in which every class and direction occurs."""

    def __init__(self, sources: int = 300, side: int = 121) -> None:
        random = np.random.default_rng(8)
        self._frequency = random.uniform(0.2, 1, (len(SpeedClasses()), len(CLASSES), 16))
        self._frequency /= self._frequency.sum()
        self.sources = random.uniform(-SIDE_M / 3, SIDE_M / 3, (sources, 2))
        self.rates = random.uniform(0.5, 5, sources)
        self.points = grid_points(*[np.linspace(-SIDE_M / 2, SIDE_M / 2, side)] * 2)

    def _release(self) -> dispersion.Release:
        """A new one each time, so that no run finds the table of an earlier one."""
        classes = SpeedClasses()
        speeds = speed_at_height(
            speed_m_s=np.array([0, *classes.speed])[:, None],
            measured_at_m=10,
            height_m=SOURCE_HEIGHT_M,
            exponent=[exponent_for(name, EXPONENTS["rural"]) for name in CLASSES],
        )
        return dispersion.Release(self._frequency, classes, speeds, np.full_like(speeds, SOURCE_HEIGHT_M))

    def tabled(self) -> Floats:
        """As a build calculates a map, the making of its table included."""
        return dispersion.annual_mean_on_grid(
            self._release(), sources=self.sources, rates=self.rates, points=self.points, z_m=RECEPTOR_HEIGHT_M
        )

    def direct(self) -> Floats:
        """Every class's formula for every pair of source and point, vectorised over the points."""
        return dispersion.annual_mean(
            self._release(), sources=self.sources, rates=self.rates, points=self.points, z_m=RECEPTOR_HEIGHT_M
        )

    def geometry(self) -> None:
        """A distance and a bearing for each pair and no more, a source at a time, which is the quickest way."""
        east, north = np.ascontiguousarray(self.points.T)
        for source in self.sources:
            across, along = source[0] - east, source[1] - north
            np.sqrt(across * across + along * along)
            np.arctan2(across, along)


def compare(sources: int = 300, side: int = 121, repeats: int = 5) -> Comparison:
    """The two quick ones take turns, and each keeps its best time. The direct evaluation runs once."""
    job = Job(sources, side)
    tabled_s, geometry_s = np.min([(_seconds(job.tabled), _seconds(job.geometry)) for _run in range(repeats)], axis=0)
    start = time.process_time()
    exact = job.direct()
    direct_s = time.process_time() - start
    return Comparison(float(tabled_s), direct_s, float(geometry_s), float(np.abs(job.tabled() / exact - 1).max()))


def seconds(sources: int = 300, side: int = 121, repeats: int = 3) -> float:
    """The best time of the annual mean alone."""
    job = Job(sources, side)
    return min(_seconds(job.tabled) for _run in range(repeats))


def peak_bytes(sources: int = 300, side: int = 121) -> int:
    """The most memory that the annual mean holds at once, beyond its inputs."""
    job = Job(sources, side)
    tracemalloc.start()
    try:
        job.tabled()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
