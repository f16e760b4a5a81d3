from itertools import combinations

from matplotlib.text import Annotation, Text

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
