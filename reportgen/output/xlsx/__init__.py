"""``tables.xlsx``: an index, and a sheet for each table."""

import io
import re

from openpyxl import Workbook

from reportgen.document.tree import parse, text_of
from reportgen.document.whole_tables import whole_tables
from reportgen.i18n import _
from reportgen.output import Job, archive
from reportgen.output.xlsx import sheets

FILE = "tables.xlsx"
_NAME_LENGTH = 31
_WIDE_FORMS = str.maketrans("\\/?*[]:'", "＼／？＊［］：’")


def write(job: Job) -> dict[str, bytes]:
    job.progress(_("Writing {name}", name=FILE))
    settings = job.report.project.settings
    written = parse(job.report.templates.render("workbook.html", {"made_up": settings.made_up}, is_page=False))
    words = {part: [text_of(line) for line in written.find_class(part)] for part in ("column", "remark")}
    name, heading, back = (text_of(written.find(f"p[@class='{part}']")) for part in ("index", "title", "back"))
    book = Workbook()
    index = book.worksheets[0]
    index.title = _sheet_name(name or FILE, [])
    entries = []
    for chapter in job.chapters:
        for figure in whole_tables(chapter.root):
            number, title = (text_of(figure.find(f"figcaption/span[@class='{part}']")) for part in ("number", "title"))
            sheet = book.create_sheet(_sheet_name(number, book.sheetnames))
            sheets.fill_table(sheet, figure, number, back=(back, index.title))
            entries.append((sheet.title, [number, title, f"{chapter.number} {chapter.title}", figure.attrib["id"]]))
    sheets.fill_index(index, f"{settings.title}\u3000{heading}", words["column"], entries, words["remark"])
    book.save(saved := io.BytesIO())
    return {FILE: archive.steady(saved.getvalue(), settings, heading)}


def _sheet_name(number: str, taken: list[str]) -> str:
    """The table's number, as far as Excel allows. Two names may not differ in case alone."""
    wanted = re.sub(r"[^ -\uffff]", "_", number.translate(_WIDE_FORMS))
    used, name, repeat = {name.casefold() for name in taken}, wanted[-_NAME_LENGTH:], 1
    while name.casefold() in used:
        repeat += 1
        name = f"{wanted}_{repeat}"[-_NAME_LENGTH:]
    return name
