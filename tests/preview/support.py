"""A small project with every sort of input, and a preview of it that runs in this process."""

import io
import queue
import threading
from contextlib import contextmanager
from http.client import HTTPConnection

import openpyxl

from reportgen.preview.loop import serve
from reportgen.preview.server import HOST, Server
from tests.support import steady_weather

PATIENCE_S = 40
"""Only ends a test that would otherwise hang."""
PROJECT = """\
format: 1
title: 試験
weather:
  site: {file: weather.csv, anemometer_height: 10, daytime: 6:00-18:00, stability: net_radiation}
chapters:
- id: air
  number: 7.1
  title: 大気質
  sections:
  - {id: words, kind: text, file: words.md}
  - {id: calm, kind: stability, weather: site}
"""
WORDS = "# はじめに\n\n最初の文。\n\n![機械](book.xlsx)\n\n" + "段落。\n\n" * 120
# The built-in template draws a figure, which these tests need not pay for.
TEMPLATE = """<h1>安定度</h1>
{% call table("hours", "時間数") %}
{{ head(["項目", "値"]) }}<tr><th>有効</th><td>{{ r.year.valid_hours | num }}</td></tr>
{% endcall %}
<p>{{ (1 / 3) | num(2) }}</p>
"""


def workbook(count):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["名称", "台数"], ["クレーン", count], ["ローラ", 7]):
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def fill(project):
    project.file("project.yaml", PROJECT).file("words.md", WORDS).file("book.xlsx", workbook(2))
    return project.file("templates/stability.html", TEMPLATE).file("weather.csv", steady_weather(days=2))


def edit(project, name, old, new):
    text = (project.folder / name).read_text("utf-8")
    assert old in text
    project.file(name, text.replace(old, new, 1))


class Running:
    def __init__(self):
        self.server, self.versions = Server(0), queue.Queue()
        self.url = self.server.url

    def next(self):
        return self.versions.get(timeout=PATIENCE_S)

    def get(self, path, **headers):
        connection = HTTPConnection(HOST, self.server.server_port, timeout=PATIENCE_S)
        try:
            connection.request("GET", path, headers=headers)
            response = connection.getresponse()
            return response.status, response.read().decode()
        finally:
            connection.close()


@contextmanager
def running(folder):
    preview, stop = Running(), threading.Event()
    thread = threading.Thread(target=serve, args=(folder, preview.server, preview.versions.put, stop))
    thread.start()
    try:
        preview.next()
        yield preview
    finally:
        stop.set()
        thread.join()
