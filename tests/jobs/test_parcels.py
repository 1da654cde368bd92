"""Classify Parcels, on files."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
from gis_support import box, path_through, point, read_vector
from osgeo import gdal, ogr

from sgl_engine import SglError
from support import NAMES, make_scene


def inside_stripes():
    """Small squares that lie within one class, and their classes."""
    truth = make_scene()[1]
    corners = [(row, column) for row in range(0, 45, 6) for column in range(0, 57, 4)]
    return [(box(r, c, r + 3, c + 3), int(truth[r, c])) for r, c in corners if np.ptp(truth[r : r + 3, c : c + 3]) == 0]


def run(files, parcels, *more, output="out.gpkg"):
    path = files.vector(parcels) if isinstance(parcels, list) else parcels
    files.command("parcels", files.scene, path, "-o", files.path(output), *more)
    return read_vector(files.path(output))


def test_declared_classes_are_checked(files):
    parcels = [(wkt, NAMES[code]) for wkt, code in inside_stripes()]
    wanted = [name for _, name in parcels]
    parcels[5] = parcels[5][0], next(name for name in NAMES.values() if name != wanted[5])
    parcels[9] = parcels[9][0], None
    outputs = "--areas", files.path("areas.csv"), "--report", files.path("out.html")
    rows = run(files, parcels, "--parcel-field", "class", *outputs)
    assert [row["sgl_name"] for row in rows] == wanted
    assert [row["class"] for row in rows] == [name for _, name in parcels]
    assert [i for i, row in enumerate(rows) if (row["sgl_doubt"] or 0) > 0.5] == [5]
    assert rows[9]["sgl_doubt"] is None
    assert files.results == {"DOUBTED_PARCELS": 1, "WARNINGS": 0}
    areas = csv.DictReader(Path(files.path("areas.csv")).read_text("utf-8-sig").splitlines())
    assert [float(row["area_ha"]) for row in areas] == pytest.approx([0.81 * wanted.count(n) for n in NAMES.values()])
    assert re.search(r"most doubted.*?<td>6</td>", Path(files.path("out.html")).read_text("utf-8"), re.S)
    assert 'attr="sgl_class"' in Path(files.path("out.qml")).read_text("utf-8")


def test_parcels_of_every_shape_keep_their_own_pixels(files):
    outer, hole = (box(*corners)[9:-1] for corners in ((10, 10, 20, 20), (12, 12, 15, 15)))
    shapes = {
        box(0, 0, 4, 4): 16,
        box(2, 2, 6, 6): 16,
        box(0, 0, 6, 6): 36,
        f"POLYGON ({outer}, {hole})": 91,
        f"MULTIPOLYGON ({box(30, 0, 32, 2)[8:]}, {box(40, 50, 43, 53)[8:]})": 13,
        box(25.1, 25.1, 25.3, 25.3): 1,
        f"POLYGON (({path_through((30, 30), (34.2, 34), (30, 34), (34.2, 30), (30, 30))}))": 8,
        box(46, 58, 60, 70): 4,
        box(100, 100, 110, 110): 0,
        point(3, 3): 0,
        None: 0,
    }
    rows = run(files, [(wkt, 1) for wkt in shapes], "--labels", files.labels)
    assert [row["sgl_pixels"] for row in rows] == list(shapes.values())
    assert [row["sgl_class"] is None for row in rows] == [count == 0 for count in shapes.values()]
    assert "no usable polygon" in files.log.warnings[0]
    assert "10, 11" in files.log.warnings[0]


def test_a_training_is_a_source_of_classes(files):
    files.classify(training=files.path("t.sgl"))
    parcels = inside_stripes()
    assert [row["sgl_class"] for row in run(files, parcels, "--training", files.path("t.sgl"))] == [
        c for _, c in parcels
    ]


def test_geometry_and_fields_come_out_as_they_went_in(files):
    source = files.path("degrees.gpkg")
    columns = "geom, class, 'é' || fid AS name, fid / 3.0 AS part, NULLIF(fid, 2) AS gappy"
    gdal.VectorTranslate(
        source,
        files.vector(inside_stripes()),
        dstSRS="EPSG:4326",
        layerName="parcels",
        SQLStatement=f"SELECT {columns} FROM labels",
    )
    dataset = ogr.Open(source, 1)
    dataset.ExecuteSQL("ALTER TABLE parcels ADD COLUMN sown DATE")
    dataset.ExecuteSQL("UPDATE parcels SET sown = '2024-03-09'")
    del dataset
    before = Path(source).read_bytes()
    for new, old in zip(run(files, source, "--parcel-field", "class"), read_vector(source)):
        assert new.pop("geometry").ExportToWkb() == old.pop("geometry").ExportToWkb()
        assert new.items() >= old.items()
        assert new["sown"] == "2024/03/09"
    assert Path(source).read_bytes() == before
    mixed = [(point(1, 1), 1), *inside_stripes()]
    with pytest.raises(SglError, match="a shapefile does not hold their mixed kinds"):
        run(files, mixed, "--parcel-field", "class", output="out.shp")


def test_bad_input_is_refused_and_nothing_is_written(files):
    run(files, inside_stripes(), "--parcel-field", "class", output="first.gpkg")
    good = files.vector(inside_stripes())
    for parcels, more, cause in (
        (files.path("first.gpkg"), ["--parcel-field", "class"], "already have these fields of the result: sgl_class"),
        (good, [], "No class is known"),
        ([(box(100, 100, 110, 110), 1)], ["--parcel-field", "class"], "No parcel lies on the raster"),
        ([(box(0, 0, 4, 4), 1)], ["--parcel-field", "class"], "Fewer than two classes"),
        (good, ["--parcel-field", "class", "--method", "paper"], "needs the Automatic method"),
    ):
        with pytest.raises(SglError, match=cause):
            run(files, parcels, *more)
    with pytest.raises(SglError, match="input"):
        run(files, good, "--parcel-field", "class", output=Path(good).name)
    assert not Path(files.path("out.gpkg")).exists()
