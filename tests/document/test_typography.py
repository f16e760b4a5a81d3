from reportgen.document.tree import markup_of, parse
from reportgen.document.typography import keep_names_whole


def test_a_numbered_name_is_not_broken_in_prose():
    root = parse("<p>No.1及び<a>表1</a>のSt.12。</p><h2>No.3</h2>")
    keep_names_whole(root)
    whole = '<span style="white-space:nowrap">{}</span>'.format
    assert f"<p>{whole('No.1')}及び<a>表1</a>の{whole('St.12')}。</p><h2>No.3</h2>" in markup_of(root)
