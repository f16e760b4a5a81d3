"""Comparisons of hand-made chapters, and a small project to compare for real."""

import shutil

from reportgen.compare.blocks import blocks_of
from reportgen.compare.changes import Findings
from reportgen.compare.pairing import match_blocks
from tests.support import Project, steady_weather

SCHEDULE = "month,site,machine,count,hours_per_day,days\n1,A,重機,2,8,20\n2,A,重機,1,8,20\n"
WIND = {"id": "wind", "kind": "wind", "weather": "site"}
NOTE = {"id": "note", "kind": "text", "title": "概要", "text": "工事は2年である。"}
# The daily value is twice the annual mean, so a background of 0.035 gives 0.070 against the standard's 0.06.
WORKS = {
    "id": "works",
    "kind": "machinery_air",
    "weather": "site",
    "hours": ["8:00-12:00"],
    "source_height": 3,
    "wind_exponent": 0.2,
    "machines": [{"name": "重機", "power_kw": 100, "fuel_l_per_kwh": 0.175, "tier": 1}],
    "sites": [{"name": "A", "east": 0, "north": 0}],
    "schedule": "schedule.csv",
    "receptors": [{"name": "No.1", "east": 0, "north": 500}, {"name": "No.2", "east": 500, "north": 0}],
    "background": {"no2": 0.004},
    "no2_conversion": "exponential",
    "daily_conversion": {"no2": {"slope": 2, "intercept": 0}},
}


def findings(old, new):
    return Findings(match_blocks(blocks_of(old), blocks_of(new)))


def brief(changes):
    return [(change.type, change.item, change.old, change.new) for change in changes]


def works(project, *sections, **top):
    project.file("weather.csv", steady_weather(days=2)).file("schedule.csv", SCHEDULE)
    return project.sections(*(sections or [WORKS]), **top)


def copy(project, name="new"):
    return Project(shutil.copytree(project.folder, project.folder.parent / name))
