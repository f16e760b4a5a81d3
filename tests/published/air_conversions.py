"""Air: machinery and conversions

From environmental impact statements that apply the NOx manual and the road manual.
"""

from reportgen.methods.arrays import percent
from reportgen.methods.conversion import ROAD_DAILY, linear_daily, power_law_no2_ppm, road_daily
from reportgen.methods.machinery import emission_g_per_h
from tests.published import Row


def _machine(power, factor, fuel, iso_fuel, printed):
    return Row(
        "Machinery NOx, g/h",
        f"{power} kW, {factor} g/kWh, {fuel} L/kWh, b {iso_fuel}",
        printed,
        lambda: emission_g_per_h(
            power_kw=power, factor_g_per_kwh=factor, fuel_l_per_kwh=fuel, iso_fuel_g_per_kwh=iso_fuel
        ),
    )


def _road(what, name, background, total, printed):
    return Row(
        f"{what}, road manual",
        f"background {background}, total {total}",
        printed,
        lambda: road_daily(total=total, background=background, coefficients=ROAD_DAILY[name]),
    )


def _line(what, slope, intercept, means, printed, mode="half_up"):
    formula = f"{what}, {slope} x {'−' if intercept < 0 else '+'} {abs(intercept)}"
    return Row(
        formula,
        str(means).strip("[]"),
        printed,
        lambda: linear_daily(annual_mean=means, slope=slope, intercept=intercept),
        mode,
    )


def _power_law(a, b, unit, slope, intercept, nox, printed):
    def compute():
        no2 = power_law_no2_ppm(nox_ppm=nox, a=a, b=b, in_ppb=unit == "ppb")
        return no2, linear_daily(annual_mean=no2, slope=slope, intercept=intercept)

    return Row(f"NO₂ = {a} NOx^{b} in {unit}, then {slope} x + {intercept}", f"NOx {nox} ppm", printed, compute)


ROWS = [
    _machine(208, 5.3, 0.153, 229, "614"),
    _machine(27, 5.8, 0.153, 265, "75"),
    _machine(103, 5.4, 0.103, 239, "200"),
    _machine(265, 5.3, 0.078, 229, "399"),
    _road("NO₂ 98 % value", "no2", 0.016, 0.01904, "0.035"),
    _road("SPM 2 % excluded value", "spm", 0.017, 0.018005, "0.045"),
    Row("Share, %", "0.00004 of 0.01904", "0.21", lambda: percent(0.00004, 0.01904)),
    Row("Share, %", "0.000005 of 0.018005", "0.03", lambda: percent(0.000005, 0.018005)),
    _power_law(0.330, 0.771, "ppm", 1.34, 0.0142, 0.019011, "0.0155, 0.035"),
    _power_law(2.432, 0.648, "ppb", 1.3607, 0.0144, 0.02642, "0.0203, 0.042"),
    _line("SO₂", 2.08, 0.0010, 0.001002, "0.003"),
    _line("SPM", 2.03, 0.0069, 0.017002, "0.041"),
    _line("SPM", 1.3241, 0.0252, 0.01802, "0.049"),
    _line(
        "NO₂ rounded up",
        2.1171,
        -0.0004,
        [0.001072, 0.001022, 0.001109, 0.001154],
        "0.0019, 0.0018, 0.0020, 0.0021",
        "up",
    ),
]
