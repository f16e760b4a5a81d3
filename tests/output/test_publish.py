import errno
import itertools
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from reportgen.diagnostics import Fault
from reportgen.output import publish as module
from reportgen.output.publish import publish

OLD = {"a.html": b"old", "a.pdf": b"old", "gone.pdf": b"old"}
NEW = {"a.html": b"new", "a.pdf": b"new", "gis/b.csv": b"new"}


def _visible(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and module.STATE not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def _failing_at(patch, step, error):
    """Makes one of the writes and moves raise, counted from 0."""
    counter = itertools.count()

    def failing(real):
        def fail(*arguments):
            if next(counter) == step:
                raise error
            real(*arguments)

        return fail

    for name in ("_write", "_move"):
        patch.setattr(module, name, failing(getattr(module, name)))


def test_only_files_that_a_build_wrote_are_removed(tmp_path):
    publish(tmp_path, OLD, "1")
    (tmp_path / "mine.txt").write_bytes(b"mine")
    publish(tmp_path, NEW, "2")
    assert _visible(tmp_path) == NEW | {"mine.txt": b"mine"}


def test_files_of_the_same_edition_stay(tmp_path):
    publish(tmp_path, OLD, "1")
    publish(tmp_path, {"a.docx": b"old"}, "1")
    assert _visible(tmp_path) == OLD | {"a.docx": b"old"}


def test_a_file_of_the_users_is_not_overwritten(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"mine")
    with pytest.raises(Fault, match="is in the way"):
        publish(tmp_path, NEW, "1")
    assert _visible(tmp_path) == {"a.pdf": b"mine"}


@pytest.mark.parametrize("step", range(14))
@pytest.mark.parametrize("error", [OSError(errno.ENOSPC, "No space left"), PermissionError(errno.EACCES, "In use")])
def test_a_full_disk_or_a_file_held_open_keeps_the_last_output(tmp_path, monkeypatch, step, error):
    publish(tmp_path, OLD, "1")
    _failing_at(monkeypatch, step, error)
    with pytest.raises(Fault, match="cannot be written"):
        publish(tmp_path, NEW, "2")
    assert _visible(tmp_path) == OLD


@pytest.mark.parametrize("step", range(14))
def test_a_kill_mixes_nothing_and_the_next_build_recovers(tmp_path, step):
    publish(tmp_path, OLD, "1")
    with pytest.MonkeyPatch.context() as patch:
        _failing_at(patch, step, SystemExit())
        with pytest.raises(SystemExit):
            module._replace(tmp_path, NEW, "2")  # Without the clean-up that a killed process never reaches.
    assert len(set(_visible(tmp_path).values())) <= 1
    publish(tmp_path, {}, "1")
    assert _visible(tmp_path) == OLD


def test_builds_at_once_leave_one_of_them_whole(tmp_path):
    editions = [dict.fromkeys(OLD, bytes([number])) for number in range(6)]
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(lambda files: publish(tmp_path, files, str(files)), editions))
    assert _visible(tmp_path) in editions


def test_a_manifest_cannot_name_a_file_outside_the_folder(tmp_path):
    out, outside = tmp_path / "out", Path(tmp_path / "keep.txt")
    outside.write_bytes(b"mine")
    publish(out, OLD, "1")
    (out / module.STATE / "manifest.json").write_text(f'{{"files": ["../keep.txt", "{outside.as_posix()}"]}}')
    publish(out, {"b.html": b"new"}, "2")
    assert outside.read_bytes() == b"mine"
