"""Outputs that are tables of a GeoPackage."""

import sqlite3
from contextlib import closing

import pytest
from osgeo import gdal

from sgl_engine import SglError
from sgl_engine.gis.table_names import from_processing
from sgl_engine.gis.write import packages


def tables(path):
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
    layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
    return {each.GetName(): each.GetFeatureCount() for each in layers if each.GetName() != "layer_styles"}


def test_outputs_join_the_labels_in_their_file_and_replace_only_their_own_tables(files):
    before = tables(files.labels)
    for count in (5, 3):
        more = ["--areas", f"{files.labels}|layername=areas", "--suggestions", f"{files.labels}|layername=next ones"]
        labels = f"{files.labels}|layername={next(iter(before))}"
        files.command("classify", files.scene, labels, "-o", files.output, "--n-suggestions", count, *more)
        assert tables(files.labels) == before | {"areas": 3, "next ones": count}


def test_polygons_get_their_style_in_a_new_file(files):
    files.classify()
    for _ in range(2):
        files.command(
            "clean", files.output, "-o", files.path("c.tif"), "--polygons", files.path("new.gpkg|layername=cover")
        )
    with closing(sqlite3.connect(files.path("new.gpkg"))) as database:
        rows = database.execute("SELECT f_table_name, useAsDefault, styleQML FROM layer_styles").fetchall()
    assert [(name, is_default, "categorizedSymbol" in style) for name, is_default, style in rows] == [
        ("cover", 1, True)
    ]
    assert not [name for name in files.listing() if name.startswith(("new.qml", ".sgl"))]


@pytest.mark.parametrize(
    ("areas", "more", "cause"),
    [
        ("labels.gpkg|layername={}", "", "also an input"),
        ("a.gpkg|layername=t", "a.gpkg", "same path"),
        ("a.gpkg|layername=t", "a.gpkg|layername=T", "same path"),
        ("a.shp|layername=t", "", "only a GeoPackage"),
        ("a.gpkg|layername=gpkg_contents", "", "does not allow"),
    ],
)
def test_a_table_that_must_not_be_written_is_refused_and_nothing_changes(files, areas, more, cause):
    outputs = [
        "--areas",
        files.path(areas.format(next(iter(tables(files.labels))))),
        *["--suggestions", files.path(more)] * bool(more),
    ]
    before = files.listing()
    with pytest.raises(SglError, match=cause):
        files.command("classify", files.scene, files.labels, "-o", files.output, *outputs)
    assert files.listing() == before


def test_a_failure_midway_leaves_the_earlier_table(files, monkeypatch):
    files.classify()
    polygons = ["-o", files.path("c.tif"), "--polygons", f"{files.labels}|layername=cover"]
    files.command("clean", files.output, *polygons)
    before = tables(files.labels)
    monkeypatch.setattr(packages, "_put_style", lambda *_: packages._require(False))
    with pytest.raises(SglError, match="Cannot write into"):
        files.command("clean", files.output, *polygons, "--min-pixels", 2000)
    assert tables(files.labels) == before


def test_the_names_that_processing_gives():
    assert (
        from_processing("""ogr:dbname='C:\\\\it\\'s.gpkg' table="a b" (geom) sql=""") == "C:\\it's.gpkg|layername=a b"
    )
    assert from_processing("/maps/a.gpkg") == "/maps/a.gpkg"
    with pytest.raises(SglError, match="database"):
        from_processing("""postgres://dbname='gis' password='secret' table="a" (geom)""")


def test_a_report_cannot_be_a_table(files):
    with pytest.raises(SglError, match="cannot be a table"):
        files.command("classify", files.scene, files.labels, "-o", files.output, "--report", "a.gpkg|layername=r")
