"""``reportgen init``."""

import shutil
from argparse import ArgumentParser, Namespace
from pathlib import Path

from reportgen.diagnostics import Fault, suggest
from reportgen.i18n import _
from reportgen.resources import EXAMPLES


def _examples() -> list[str]:
    return sorted(path.parent.name for path in EXAMPLES.glob("*/project.yaml"))


def summary() -> str:
    return _("Start a project from an example that builds as it is.")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help=_("a new or empty folder"))
    names = ", ".join(_examples())
    parser.add_argument("--example", metavar="NAME", default="wind-farm", help=_("one of: {names}", names=names))


def _add_schema(folder: Path) -> None:
    """Let an editor complete and check ``project.yaml``, with no network."""
    from reportgen import schema

    (folder / schema.FILE).write_bytes(schema.text().encode())
    project = folder / "project.yaml"
    project.write_bytes(f"# yaml-language-server: $schema=./{schema.FILE}\n".encode() + project.read_bytes())


def run(options: Namespace) -> int:
    folder: Path = options.folder
    if options.example not in _examples():
        raise Fault(_("There is no example '{name}'.", name=options.example), suggest(options.example, _examples()))
    try:
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise Fault(_("'{folder}' exists and is not an empty folder.", folder=folder), _("Choose a new name."))
        shutil.copytree(EXAMPLES / options.example, folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        _add_schema(folder)
    except OSError as error:
        message = _("'{name}' cannot be written: {reason}.", name=folder, reason=error.strerror or error)
        raise Fault(message, _("Choose another folder.")) from None
    print(_("Made {folder}, with made-up data. Build it with: reportgen build {folder}", folder=folder))
    return 0
