"""What ``check`` does in place of writing the report."""

from reportgen.compiler import Steps
from reportgen.diagnostics import Log
from reportgen.document.model import Report
from reportgen.output import html


class CheckingSteps(Steps):
    tries_own_drawings = True

    def inspect(self, report: Report, log: Log) -> None:
        """A project's own templates of whole pages, such as the cover, would otherwise never be run."""
        if report.templates.own_sources:
            for chapter in report.chapters:
                with log.catching():
                    html.page(report, "page.html", chapter=html.outline(chapter), body="", printing=None)
            with log.catching():
                html.page(report, "index.html")
