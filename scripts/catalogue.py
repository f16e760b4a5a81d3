"""Brings the Japanese catalogue into line with the messages in the source. New ones are left to translate."""

import ast
import io

from babel.messages import Catalog, pofile

from reportgen.i18n import CATALOGUE
from reportgen.resources import PACKAGE


def messages() -> list[str]:
    """The literal in each call of ``_``. Babel's own extractor misses those inside f-strings."""
    found = {}
    for path in sorted(PACKAGE.rglob("*.py")):
        calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if isinstance(call.func, ast.Name) and call.func.id == "_":
                if not isinstance(call.args[0], ast.Constant):
                    raise ValueError(f"{path}:{call.lineno}: a message must be a literal")
                found[call.args[0].value] = None
    return list(found)


def translations() -> dict[str, str]:
    return {entry.id: entry.string for entry in pofile.read_po(io.BytesIO(CATALOGUE.read_bytes())) if entry.id}


def text(known: dict[str, str]) -> str:
    catalogue = Catalog()
    for message in messages():
        catalogue.add(message, known.get(message, "")).flags.clear()
    pofile.write_po(body := io.BytesIO(), catalogue, width=0, omit_header=True)
    header = 'msgid ""\nmsgstr ""\n"Language: ja\\n"\n"Content-Type: text/plain; charset=utf-8\\n"\n\n'
    return header + body.getvalue().decode().rstrip() + "\n"


if __name__ == "__main__":
    CATALOGUE.write_bytes(text(translations()).encode())
