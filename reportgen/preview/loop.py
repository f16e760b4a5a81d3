"""Build, show, wait for a save, and again."""

import threading
from collections.abc import Callable
from pathlib import Path

from reportgen.preview.server import Server
from reportgen.preview.session import Session, Version
from reportgen.preview.watch import Watcher


def serve(root: Path, server: Server, on_version: Callable[[Version], None], stop: threading.Event) -> None:
    """Run until told to stop or interrupted, then close the server."""
    threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
    session, shown = Session(root), Version()
    try:
        while True:
            version = session.build(shown)
            watcher = Watcher(root, version.asked)
            # Errors that came of reading a file in the middle of a save are not worth showing.
            if not (shown.pages and version.errors and watcher.changes()):
                server.show(shown := version)
                on_version(version)
            if not watcher.wait(stop):
                return
    finally:
        server.shutdown()
        server.server_close()
