from reportgen.compare import changed_cells
from reportgen.document.tree import markup_of, text_of
from tests.compare.trees import ROWS, chapter, table


def texts(old, new):
    before = markup_of(new)
    cells = changed_cells(old, new)
    assert markup_of(new) == before
    assert all(new in cell.iterancestors() for cell in cells)
    return [text_of(cell) for cell in cells]


def test_changed_and_new_cells_are_found_but_not_moved_ones():
    rows = [ROWS[2], ["No.1", "1.5", "○"], ["No.9", "9.0", "×"], ROWS[1]]
    assert texts(chapter(s=table("t")), chapter(s=table("t", rows))) == ["1.5", "No.9", "9.0", "×"]


def test_a_row_put_into_a_long_table_does_not_mark_those_pushed_to_the_next_piece():
    rows = [[f"No.{n}", str(n), "○"] for n in range(120)]
    new = chapter(s=table("t", [["新", "0.5", "×"], *rows[:-1], ["No.119", "7", "○"]]))
    assert len(new.findall(".//figure")) > 1
    assert texts(chapter(s=table("t", rows)), new) == ["新", "0.5", "×", "7"]
