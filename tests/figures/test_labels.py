from itertools import combinations

from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from reportgen.figures import _canvas, map


def test_names_in_a_crowd_do_not_collide_and_stay_text():
    places = [{"name": f"${index}$号機", "east": 40 * (index % 4), "north": 40 * (index // 4)} for index in range(12)]
    places.append({"name": "遠方", "east": 2000, "north": 1000})
    base = {"boundary": [], "image": None, "overlays": []}
    with _canvas.house_style():
        figure = map.draw(base=base, boundary_label="", layers=[{"label": "音源", "mark": "source", "places": places}])
        figure.draw_without_rendering()
        names = [child for child in figure.axes[0].texts if isinstance(child, Annotation)]
        boxes = [Text.get_window_extent(name) for name in names]
    assert len(names) == 13
    assert not any(name.get_parse_math() for name in names)
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))


def test_a_layer_of_areas_and_points_has_one_legend_entry_and_a_wide_area_holds_its_name():
    square = [{"east": east, "north": north} for east, north in ((0, 0), (400, 0), (400, 400), (0, 400))]
    places = [{"name": "団地", "outline": square}, {"name": "学校", "east": 900, "north": 0}]
    base = {"boundary": [], "image": None, "overlays": []}
    with _canvas.house_style():
        figure = map.draw(base=base, boundary_label="", layers=[{"label": "住居", "mark": "station", "places": places}])
    assert [text.get_text() for text in figure.legends[0].texts] == ["住居"]
    assert [text.get_position() for text in figure.axes[0].texts if text.get_text() == "団地"] == [(200, 200)]


def _square(west, south, side):
    return [(west, south), (west + side, south), (west + side, south + side), (west, south + side)]


def _names(places, boundary=()):
    """Each name's box on the ground."""
    base = {"boundary": list(boundary), "image": None, "overlays": []}
    with _canvas.house_style():
        figure = map.draw(base=base, boundary_label="", layers=[{"label": "音源", "mark": "source", "places": places}])
        figure.draw_without_rendering()
        ground = figure.axes[0].transData.inverted()
        return {text.get_text(): Text.get_window_extent(text).transformed(ground) for text in figure.axes[0].texts}


def test_a_name_keeps_off_the_boundary():
    name = _names([{"name": "変電所", "east": 970, "north": 500}], [_square(0, 0, 1000)])["変電所"]
    assert name.x1 < 1000


def test_an_area_is_not_named_inside_one_that_it_surrounds():
    outlines = {"造成区域": _square(0, 0, 1000), "工場棟": _square(350, 350, 300)}
    names = _names(
        [{"name": name, "outline": [{"east": x, "north": y} for x, y in own]} for name, own in outlines.items()]
    )
    works = Bbox([(350, 350), (650, 650)])
    assert not names["造成区域"].overlaps(works)
    assert works.count_contains(names["工場棟"].corners()) == 4
