import pytest

from reportgen.compare.changes import shifts
from tests.compare.support import brief, findings
from tests.compare.trees import ROWS, chapter, cite, item, table

A, B, C = (f"<p>{cite(role)}</p>{table(role)}" for role in "abc")


def test_a_cell_is_named_by_its_headings():
    (change,) = findings(chapter(s=table("t")), chapter(s=table("t", [ROWS[0], ["No.2", "2.5", "○"], ROWS[2]]))).changes
    assert (change.section, change.row, change.column) == ("s", "No.2", "値")
    assert brief([change]) == [("cell", "s.t", "2.0", "2.5")]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        (table("t", [["No.0", "0.5", "×"], *ROWS]), [("row_added", "No.0", None)]),
        (table("t", ROWS[::2]), [("row_removed", "No.2", None)]),
        (table("t", [ROWS[2], *ROWS[:2]]), [("row_moved", "No.3", None)]),
        (table("t", [["学校", "1.0", "○"], *ROWS[1:]]), [("cell", "学校", "地点")]),
        (
            table("t", [[a, "9", b, c] for a, b, c in ROWS], ("地点", "高さ", "値", "適否")),
            [("column_added", None, "高さ")],
        ),
        (table("t", [row[:2] for row in ROWS], ("地点", "値")), [("column_removed", None, "適否")]),
        (table("t", [[b, c, a] for b, a, c in ROWS], ("地点", "適否", "値")), [("column_moved", None, "適否")]),
    ],
)
def test_rows_and_columns_are_matched_by_heading(new, expected):
    changes = findings(chapter(s=table("t")), chapter(s=new)).changes
    if expected[0][0] == "column_moved":  # Of two that swap, either may be said to have moved.
        assert [change.type for change in changes] == ["column_moved"]
    else:
        assert [(change.type, change.row, change.column) for change in changes] == expected


def test_rows_under_one_heading_are_told_apart_by_their_next_cell():
    rows = [["県道", side, value] for side, value in (("右側", "1"), ("左側", "2"), ("中央", "3"))]
    changes = findings(
        chapter(s=table("t", rows)), chapter(s=table("t", [rows[2], rows[0], ["県道", "左側", "5"]]))
    ).changes
    assert [(change.type, change.row) for change in changes] == [("cell", "県道 / 左側"), ("row_moved", "県道 / 中央")]


def test_an_inserted_table_is_one_change_and_the_rest_only_shifts():
    found = findings(chapter(s=B + C), chapter(s=A + B + C))
    assert brief(found.changes) == [("item_added", "s.a", None, "表7.1-1 a")]
    assert sorted(change.type for change in found.renumbered) == ["reference", "reference", "table", "table"]
    assert [(shift.old, shift.new) for shift in shifts(found.renumbered)] == [("表7.1-1～表7.1-2", "表7.1-2～表7.1-3")]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"s": A + B, "t": C, "u": A}, ("section_added", "u")),
        ({"t": C}, ("section_removed", "s")),
        ({"s": A, "t": C}, ("item_removed", "s")),
        ({"s": B + A, "t": C}, ("item_moved", "s")),
    ],
)
def test_what_comes_goes_or_moves_is_one_change(new, expected):
    changes = findings(chapter(s=A + B, t=C), chapter(**new)).changes
    assert [(change.type, change.section) for change in changes] == [expected]


def test_a_moved_section_is_still_compared():
    changed = f"<p>{cite('c')}</p>" + table("c", [*ROWS[:2], ["No.3", "3.0", "×"]])
    changes = findings(chapter(s=A, t=B, u=C), chapter(u=changed, s=A, t=B)).changes
    assert [(change.type, change.section) for change in changes] == [("cell", "u"), ("section_moved", "u")]


def test_a_new_chapter_number_is_no_change():
    found = findings(chapter(s=A), chapter("8.2", s=A))
    assert not found.changes
    assert [(change.old, change.new) for change in found.renumbered][:1] == [("7.1", "8.2")]


def test_a_reference_to_another_item_is_a_change():
    tables = table("a") + table("b")
    changes = findings(chapter(s=f"<p>{cite('a')}</p>{tables}"), chapter(s=f"<p>{cite('b')}</p>{tables}")).changes
    assert brief(changes) == [("sentence", None, "結果は表7.1-1のとおりである。", "結果は表7.1-2のとおりである。")]


def test_a_sentence_marks_its_changed_characters_and_whole_numbers():
    old, new = (
        chapter(s=f"<p>前の文。{text}後の文。</p>") for text in ("北側で0.012ppmである。", "南側で0.013ppmである。")
    )
    (change,) = findings(old, new).changes
    marks = [
        ("old", "北"),
        ("new", "南"),
        ("same", "側で"),
        ("old", "0.012"),
        ("new", "0.013"),
        ("same", "ppmである。"),
    ]
    assert list(change.marks) == marks


def test_a_change_that_does_not_show_in_print_is_counted():
    def side(value):
        number = f'<data value="{value}">1.0</data>'
        return chapter(s=f"<p>値は{number}である。</p>" + table("t", [["No.1", number, "○"]]))

    found = findings(side(1.01), side(1.02))
    assert (found.changes, found.too_small) == ([], 2)
    assert findings(side(1.01), side(1.01 + 1e-15)).too_small == 0


def test_changes_come_in_the_order_of_their_kinds():
    def side(n):
        figure = item("f", f'<img data-drawing="{n}">', kind="figure")
        formula = item("e", f'<img data-latex="x^{n}">', kind="equation")
        return chapter(s=f"{figure}{formula}<p>文{n}。</p>" + table("t", [["No.0", n, "○"], *ROWS[:n]]))

    kinds = [change.type for change in findings(side(1), side(2)).changes]
    assert kinds == ["cell", "row_added", "sentence", "formula", "figure"]
