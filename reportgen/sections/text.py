"""The author's own Markdown."""

from typing import Any

from reportgen.diagnostics import Fault
from reportgen.i18n import _
from reportgen.project.base import Reading
from reportgen.project.fields import key
from reportgen.project.model import Section
from reportgen.project.prose import Markdown, MarkdownFile
from reportgen.sections.common.context import Context


class Settings(Section):
    """Your own Markdown, with numbered tables, figures and formulas. It needs no `title`."""

    file: MarkdownFile | None = key("A Markdown file in the project folder.", default=None)
    text: Markdown | None = key("The Markdown itself, in place of `file`.", default=None)

    def check(self, reading: Reading) -> None:
        if (self.file is None) == (self.text is None):
            hint = _("Name a Markdown file with file, or write the words under text.")
            raise Fault(_("Exactly one of file and text must be given."), hint, self.place())


def calculate(settings: Settings, context: Context) -> dict[str, Any]:
    return {}
