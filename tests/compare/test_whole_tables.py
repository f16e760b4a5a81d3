from reportgen.document.cells import Cells
from reportgen.document.tables import fit_table
from reportgen.document.tree import markup_of, parse, text_of
from reportgen.document.whole_tables import rejoin, whole_tables


def long_table(group):
    rows = "".join(
        "<tr>" + (f'<th rowspan="{group}">同じ</th>' if n % group == 0 else "") + f"<th>{n}</th><td>{n * 2}</td></tr>"
        for n in range(140)
    )
    head = "<thead><tr><th>区分</th><th>番号</th><th>値</th></tr></thead>"
    return parse(f'<figure id="s.t" data-whole="s.t" data-kind="table"><table>{head}{rows}</table></figure>')


def shape(figure):
    return [(cell.row, cell.column, cell.rows, cell.text) for cell in Cells(figure.find("table")).all]


def test_pieces_rejoin_into_the_table_that_was_cut():
    for group in (2, 70, 140):
        root = long_table(group)
        before = shape(root[0])
        fit_table(root[0])
        cut = markup_of(root)
        assert len(root) > 2
        assert [shape(figure) for figure in whole_tables(root)] == [before]
        assert markup_of(root) == cut


def test_every_printed_cell_is_the_origin_of_one_rejoined_cell():
    root = long_table(70)
    fit_table(root[0])
    _whole, origins = rejoin(list(root))
    assert sorted(map(id, (cell for cells in origins.values() for cell in cells))) == sorted(
        map(id, root.iter("td", "th"))
    )
    assert all(text_of(cell) == text_of(copy) for copy, cells in origins.items() for cell in cells)
