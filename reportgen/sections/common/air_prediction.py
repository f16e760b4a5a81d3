"""From a contribution to a verdict: background, NO2, the daily value and the standards. All air predictions use it."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

from reportgen.diagnostics import Fault, suggest
from reportgen.i18n import _
from reportgen.methods import conversion
from reportgen.methods.arrays import percent
from reportgen.methods.monitoring import STANDARDS
from reportgen.project.base import Model, Reading
from reportgen.project.fields import MgPerM3, Number, Positive, Ppm, Quantity, Words, key
from reportgen.project.rows import Rows
from reportgen.sections.common.context import Context, Results
from reportgen.sections.common.prediction import Prediction
from reportgen.sections.common.targets import Target, check_targets, judge_targets

Fraction = Annotated[float, Quantity(low=0, high=1)]
_EXPONENTIAL_KEYS = ("alpha", "beta_day", "beta_night", "k", "ozone_wind", "ozone_calm")


class Background(Model):
    """Annual means without the project. A value given here is used before the survey's."""

    nox: Ppm | None = key("NOx.", default=None)
    no2: Ppm | None = key("NO₂.", default=None)
    so2: Ppm | None = key("SO₂.", default=None)
    spm: MgPerM3 | None = key("SPM.", default=None)
    survey: Words | None = key("The id of an `air_survey` section, whose printed means are taken.", default=None)
    station: Words | None = key("Its station, if it has several.", default=None)
    source: Words | None = key("Where the given values come from.", default=None)

    def check(self, reading: Reading) -> None:
        if self.survey is None:
            self.refuse("station", because=_("Name the survey that the station belongs to."))


class No2Conversion(Model):
    """How NOx becomes NO₂."""

    shorthand = "method"
    method: Literal["exponential", "power_law", "road"] = key("The formula.")
    a: Positive | None = key("`power_law`: total NO₂ = a × (total NOx)^b. `road`: replaces 0.0714.", default=None)
    b: Annotated[float, Quantity(above=0, high=2)] | None = key("See `a`. `road`: replaces 0.438.", default=None)
    c: Annotated[float, Quantity(above=0, high=2)] | None = key("`road`: replaces 0.801.", default=None)
    unit: Literal["ppm", "ppb"] = key("`power_law`: the unit that a and b belong to.", default="ppm")
    alpha: Fraction | None = key("`exponential`: α, 0.9 by default.", default=None)
    beta_day: Fraction | None = key("`exponential`: β by day, 0.3 by default.", default=None)
    beta_night: Fraction | None = key("`exponential`: β by night, 0.3 by default.", default=None)
    k: Positive | None = key("`exponential`: the factor in K = k u O₃, 0.208 by default.", default=None)
    ozone_wind: list[Ppm] | None = key("`exponential`: O₃ in unstable, Dd, Dn and stable air.", default=None)
    ozone_calm: list[Ppm] | None = key("`exponential`: the same in calm air.", default=None)
    source: Words | None = key("Where the coefficients come from.", default=None)

    def check(self, reading: Reading) -> None:
        own = {"exponential": _EXPONENTIAL_KEYS, "power_law": ("a", "b", "unit"), "road": ("a", "b", "c")}[self.method]
        others = (name for name in (*_EXPONENTIAL_KEYS, "a", "b", "c", "unit") if name not in own)
        self.refuse(*others, because=_("It belongs to another method."))
        if self.method == "power_law":
            self.require("a", "b", because=_("The power law has no built-in coefficients."))
        elif self.model_fields_set & set(own):
            self.require("source", because=_("The report prints where replaced coefficients come from."))
        for name in ("ozone_wind", "ozone_calm"):
            if getattr(self, name) is not None and len(getattr(self, name)) != 4:
                raise Fault(_("Four values are wanted here."), _("Give unstable, Dd, Dn and stable."), self.place(name))

    def exponential(self) -> conversion.Exponential | None:
        if self.method != "exponential":
            return None
        return conversion.Exponential(**self.model_dump(include=set(_EXPONENTIAL_KEYS), exclude_none=True))

    def road(self) -> tuple[float, float, float]:
        a, b, c = conversion.ROAD_NO2
        return self.a or a, self.b or b, self.c or c


class DailyConversion(Model):
    """How an annual mean becomes the daily value: a line, or the road manual's formula."""

    shorthand = "method"
    method: Literal["line", "road"] = key("The formula.", default="line")
    slope: Annotated[float, Quantity(above=0, high=20)] | None = key("The line's slope.", default=None)
    intercept: Number | None = key("The line's intercept, in ppm or mg/m³.", default=None)
    source: Words | None = key("Where the coefficients come from.", default=None)

    def check(self, reading: Reading) -> None:
        if self.method == "line":
            self.require("slope", "intercept", because=_("A line has no built-in coefficients."))
        else:
            self.refuse("slope", "intercept", because=_("It belongs to another method."))


class AirPrediction(Prediction):
    """A prediction of annual mean concentrations."""

    background: Background = key("The background concentrations.")
    no2_conversion: No2Conversion = key(
        "How NOx becomes NO₂; `exponential` by default.", default=No2Conversion.model_construct(method="exponential")
    )
    daily_conversion: dict[Literal["no2", "so2", "spm"], DailyConversion] = key(
        "For each substance, how the daily value is found; `road` by default. SO₂ needs a line.", default={}
    )
    targets: Rows[Target] = key("Local targets.", default=[])


class Assessor:
    """Judges the contributions of one section. ``emitted`` holds any of ``nox``, ``so2`` and ``spm``."""

    def __init__(self, settings: AirPrediction, context: Context, emitted: Sequence[str]) -> None:
        self.settings, self.context, self.no2 = settings, context, settings.no2_conversion
        self.pollutants = [name for name in ("no2", "so2", "spm") if name.replace("no2", "nox") in emitted]
        for_no2 = {"exponential": ["no2"], "power_law": ["nox"], "road": ["nox", "no2"]}[self.no2.method]
        needed = [part for name in self.pollutants for part in (for_no2 if name == "no2" else [name])]
        self.surveyed_at: str | None = None
        self.background: dict[str, float] = {}
        self.daily: dict[str, DailyConversion] = {}
        with context.log.all_or_nothing():
            check_targets(settings.targets, self.pollutants, context)
            for name in needed:
                with context.log.catching(settings.place("background")):
                    self.background[name] = self._background(name)
            for name in self.pollutants:
                with context.log.catching(settings.place("daily_conversion")):
                    self.daily[name] = self._daily_conversion(name)

    def _background(self, name: str) -> float:
        given = self.settings.background
        value: float | None = getattr(given, name)
        if value is None and given.survey:
            stations = self.context.results_of(given.survey, given.place("survey"), "air_survey")["stations"]
            self.surveyed_at = given.station or (next(iter(stations)) if len(stations) == 1 else "")
            if self.surveyed_at not in stations:
                message = _("Name one station of '{name}' with the key station.", name=given.survey)
                raise Fault(message, suggest(self.surveyed_at, stations), given.place("station"))
            if name in stations[self.surveyed_at]:
                survey = self.context.project.sections[given.survey]
                assert survey is not None
                rule = self.context.rules_of(survey)["concentration"]
                value = float(rule.apply(stations[self.surveyed_at][name]["all"]["mean"]))
        if value is None:
            raise Fault(
                _("The background of {name} is missing.", name=name), _("Give it, or name a survey that has it.")
            )
        divides = self.no2.method == "road" if name == "nox" else self._line(name) is None
        if value < 0 or (value == 0 and divides):
            message = _("The conversion needs a background of {name} above 0.", name=name)
            raise Fault(message, _("Give it with more digits."), given.place(name))
        return value

    def _line(self, name: str) -> DailyConversion | None:
        found = next((given for known, given in self.settings.daily_conversion.items() if known == name), None)
        return found if found and found.method == "line" else None

    def _daily_conversion(self, name: str) -> DailyConversion:
        if not (line := self._line(name)) and name not in conversion.ROAD_DAILY:
            hint = _("Give daily_conversion.{name} a slope and an intercept.", name=name)
            raise Fault(_("There is no built-in conversion to the daily value of {name}.", name=name), hint)
        return line or DailyConversion.model_construct(method="road")

    def no2_contribution(self, nox: float) -> float:
        """For the conversions that work on the sum over sources, which the exponential one does not."""
        if self.no2.method == "road":
            background = self.background["nox"]
            return float(
                conversion.road_no2_ppm(nox_ppm=nox, background_nox_ppm=background, coefficients=self.no2.road())
            )
        return self._power_law(self.background["nox"] + nox) - self._power_law(self.background["nox"])

    def _power_law(self, nox: float) -> float:
        assert self.no2.a is not None and self.no2.b is not None
        return float(
            conversion.power_law_no2_ppm(nox_ppm=nox, a=self.no2.a, b=self.no2.b, in_ppb=self.no2.unit == "ppb")
        )

    def assess(self, contributions: Mapping[str, float], subject: str, only: str | None = None) -> Results:
        """The results at one point, by pollutant. With the exponential conversion, ``contributions`` has ``no2``."""
        results: Results = {}
        for name in [only] if only else self.pollutants:
            if name != "no2":
                results[name] = self.evaluate(name, contributions[name], self.background[name], subject)
                continue
            nox = contributions["nox"]
            results["nox"] = {"contribution": nox}
            if "nox" in self.background:
                results["nox"] |= {"background": self.background["nox"], "total": self.background["nox"] + nox}
            added = contributions["no2"] if self.no2.method == "exponential" else self.no2_contribution(nox)
            base = self._power_law(self.background["nox"]) if self.no2.method == "power_law" else self.background["no2"]
            results[name] = self.evaluate(name, added, base, subject)
        return results

    def evaluate(self, name: str, contribution: float, background: float, subject: str, others: float = 0) -> Results:
        """One pollutant at one point. ``others`` is what further sources add that are not the project's."""
        total, line = background + others + contribution, self.daily[name]
        if line.slope is None or line.intercept is None:
            daily = float(
                conversion.road_daily(total=total, background=background, coefficients=conversion.ROAD_DAILY[name])
            )
        else:
            daily = float(conversion.linear_daily(annual_mean=total, slope=line.slope, intercept=line.intercept))
            if daily < total:
                message = _("This line gives a daily value below the annual mean.")
                self.context.log.warning(line.place(), message, _("Check its slope, its intercept and their unit."))
        values = {"daily": (daily, "daily"), "annual": (total, "total")}
        return {
            "contribution": contribution,
            "background": background,
            "total": total,
            "share": percent(contribution, total),
            "daily": daily,
            "meets": self.context.judge(daily, STANDARDS[name].daily, "daily", subject=f"{subject} {name}.daily"),
            "targets": judge_targets(self.settings.targets, name, values, self.context, subject),
        }

    def describe(self) -> Results:
        """The conditions, as ``templates/common/air.html`` prints them."""
        no2: Results = {"method": self.no2.method, "source": self.no2.source}
        if exponential := self.no2.exponential():
            no2 |= vars(exponential)
        elif self.no2.method == "road":
            no2 |= dict(zip("abc", self.no2.road(), strict=True))
        else:
            no2 |= {"a": self.no2.a, "b": self.no2.b, "unit": self.no2.unit}
        return {
            "pollutants": self.pollutants,
            "standards": {name: vars(STANDARDS[name]) for name in self.pollutants},
            "background": self.background,
            "background_station": self.surveyed_at,
            "no2_conversion": no2 if "no2" in self.pollutants else None,
            "daily_conversion": {
                name: line.model_dump()
                | ({"coefficients": conversion.ROAD_DAILY[name]} if line.method == "road" else {})
                for name, line in self.daily.items()
            },
        }
