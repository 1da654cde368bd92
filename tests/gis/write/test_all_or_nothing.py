"""An output that cannot be moved into place."""

import os
from pathlib import Path

import pytest

from sgl_engine import Monitor, SglError
from sgl_engine.gis.write.staging import Staging


def test_the_earlier_files_come_back_and_the_new_ones_are_kept(tmp_path, monkeypatch):
    first, second, replace = tmp_path / "a.tif", tmp_path / "b.tif", os.replace

    def held_open(source, target):
        if Path(source) == second:
            raise PermissionError(13, "In use")
        replace(source, target)

    for path in (first, second):
        path.write_text("old")
    monkeypatch.setattr(os, "replace", held_open)
    with pytest.raises(SglError, match=r"b\.tif: In use"), Staging([str(first), str(second)], [], Monitor()) as staging:
        for path in (first, second):
            Path(staging.path(str(path))).write_text("new")
    assert first.read_text() == second.read_text() == "old"
    assert [path.read_text() for path in tmp_path.glob("*-new-*/*.tif")] == ["new", "new"]
