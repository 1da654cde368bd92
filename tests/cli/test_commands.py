import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from gis_support import read_raster, xy
from osgeo import ogr

from sgl_engine.cli import main
from support import same_partition

ROOT = Path(__file__).parents[2]


def test_classify_from_a_csv(files, capsys):
    rows = [
        "{};{};{}".format(*xy(r + 0.5, c + 0.5), files.drawn[r, c]).replace(".", ",")
        for r, c in np.argwhere(files.drawn)
    ]
    Path(files.path("l.csv")).write_text("\n".join(["x;y;kind", *rows]), "utf-16")
    assert (
        main(["classify", files.scene, files.path("l.csv"), "--field", "kind", "--output", files.path("cli.tif")]) == 0
    )
    np.testing.assert_array_equal(read_raster(files.path("cli.tif")), files.classify())
    printed = capsys.readouterr()
    names = ("ESTIMATED_ACCURACY", "ESTIMATED_ACCURACY_LOW", "ESTIMATED_ACCURACY_HIGH", "NOVEL_SHARE")
    assert printed.out == "".join(f"{name}: {files.results[name]:.4f}\n" for name in names)
    assert "Labels: 18 of 18 features used." in printed.err


def test_superpixels_chain_into_classify(files, capsys):
    assert (
        main(
            [
                "superpixels",
                files.scene,
                "--output",
                files.path("s.tif"),
                "--bands",
                "1-4,9",
                "--superpixels",
                "90",
                "-q",
            ]
        )
        == 0
    )
    segments = read_raster(files.path("s.tif"))
    assert capsys.readouterr() == (f"COUNT: {segments.max()}\n", "")
    assert (
        main(
            [
                "classify",
                files.scene,
                files.labels,
                "-o",
                files.output,
                "--segments",
                files.path("s.tif"),
                "--output-segments",
                files.path("u.tif"),
            ]
        )
        == 0
    )
    assert same_partition(read_raster(files.path("u.tif")), segments)


def test_errors_are_one_line(files, capsys):
    dataset = ogr.Open(files.labels, 1)
    more = dataset.CreateLayer("more", None, ogr.wkbPoint)
    more.CreateFeature(ogr.Feature(more.GetLayerDefn()))
    del more, dataset
    for labels, cause in (
        (files.labels, "several layers"),
        (files.labels + "|layername=more", 'no field "class"'),
        ("absent.shp", "Cannot read"),
    ):
        assert main(["classify", files.scene, labels, "-o", files.output]) == 1
        error = capsys.readouterr().err
        assert error.startswith("sgl: ")
        assert cause in error
        assert error.count("\n") == 1


@pytest.mark.parametrize("command", ["classify", "superpixels"])
def test_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert "--output FILE" in capsys.readouterr().out


def test_a_terminal_gets_a_progress_bar(files):
    if not hasattr(os, "openpty"):
        pytest.skip("this system has no os.openpty")
    ours, theirs = os.openpty()
    with subprocess.Popen(
        [sys.executable, "-m", "sgl_engine", "superpixels", files.scene, "-o", files.output], cwd=ROOT, stderr=theirs
    ):
        shown = b""
        while b"Time:" not in shown and b"Error" not in shown:
            shown += os.read(ours, 4096)
    assert b"\rGrowing superpixels:" in shown
