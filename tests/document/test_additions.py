"""What the author adds to any section, or leaves out of it."""

from reportgen.document.tree import text_of
from tests.support import with_text


def test_text_comes_under_the_heading_and_at_the_end(project):
    project.file("after.md", "# 考察\n\n平均は{{ r.year.all.mean_speed }}m/s（{{ ref('seasons') }}）。")
    compiled = with_text(project, "", {"before": "前書き。", "after": "after.md"}).compile()
    blocks = list(compiled.element("wind").getparent())
    assert [text_of(block) for block in (*blocks[:2], *blocks[-2:])] == [
        "①風向及び風速の状況",
        "前書き。",
        "f.考察",
        "平均は2.5m/s（表7.1-1）。",
    ]


def test_notes_and_a_source_follow_the_built_in_ones(project):
    added = {"months": {"title": "月別の風", "notes": ["追記。"], "source": "現地調査"}}
    compiled = with_text(project, "", {"annotations": added}).compile()
    lines = [text_of(line) for line in compiled.element("wind.months").iter("p")]
    assert compiled.items["wind.months"].title == "月別の風"
    assert lines[0].startswith("注1）")
    assert lines[1:] == ["注2）追記。", "出典：現地調査"]


def test_notes_and_captions_quote_results_and_cite_items(project):
    added = {
        "title": "{{ r.year.all.hours }}時間の風",
        "notes": "平均は{{ r.year.all.mean_speed }}（{{ ref('seasons') }}）。",
    }
    compiled = with_text(project, "", {"annotations": {"months": added}}).compile()
    assert compiled.items["wind.months"].title == "24時間の風"
    assert text_of(compiled.element("wind.months")[-1]) == "注2）平均は2.5（表7.1-1）。"


def test_an_omitted_item_takes_its_sentence_and_gives_up_its_number(project):
    compiled = with_text(project, "", {"omit": ["seasons", "wind.roses", "frequency.night"]}).compile()
    assert {name: item.number for name, item in compiled.items.items()} == {
        "wind.months": "表7.1-1",
        "wind.frequency.all": "表7.1-2(1)",
        "wind.frequency.day": "表7.1-2(2)",
    }
    assert "風配図" not in compiled.text
    assert "季節別の風向及び風速は" not in compiled.text
    assert "表7.1-2(1)～(2)のとおり" in compiled.text


def test_an_authors_sentence_is_never_dropped(project):
    errors = with_text(project, "{{ ref('wind.months') }}", {"omit": "months"}).errors()
    assert "text/t.md:1\n  'wind.months' is cited here, but omit leaves it out." in errors


def test_an_unknown_item_is_an_error_with_the_nearest_name(project):
    errors = with_text(project, "", {"omit": "month", "annotations": {"rose": {"notes": "x"}}}).errors()
    assert "Did you mean 'months'?" in errors
    assert "Did you mean 'roses'?" in errors
