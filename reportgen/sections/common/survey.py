"""The keys that surveys share."""

from reportgen.project.fields import Words, key
from reportgen.project.model import Section


class Survey(Section):
    """A section that reports what was measured."""

    usual_part = "survey"
    region: Words | None = key("Replaces the words for the survey's area (調査地域).", default=None)
