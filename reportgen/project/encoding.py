"""Bytes to text, for the encodings that Japanese Windows users meet."""

import codecs

from reportgen.diagnostics import Fault, Place
from reportgen.i18n import _

_MARKS = ((codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"))


def decode(data: bytes, name: str) -> str:
    """The text of a file, with its line ends as LF."""
    marked = [encoding for mark, encoding in _MARKS if data.startswith(mark)]
    # EUC-JP goes before CP932, which accepts most EUC-JP as half-width kana; the reverse hardly happens.
    for encoding in marked or ("utf-8", "euc_jp", "cp932"):
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n")
    raise Fault(
        _("The file is not text in UTF-8, UTF-16, Shift_JIS (CP932) or EUC-JP."),
        _("Save it again as UTF-8; in Excel, as 'CSV UTF-8' or as an .xlsx workbook."),
        Place(name),
    )
